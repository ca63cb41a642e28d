import { Fragment, type CSSProperties, type ReactElement } from "react";
import type { Step } from "../../engine/recipe/recipe.ts";
import { splitAtLastKey, summarize, summaryText } from "./summary.ts";

function keeping(text: string, characters: number): CSSProperties {
  return { minWidth: `${Math.min(text.length, characters)}ch` };
}

/** A step's fields on one line. Where room is short, paths lose their middle first, and then all parts their end. */
export function StepSummary({ step }: { step: Step }): ReactElement {
  return (
    <span className="mono card-summary" title={summaryText(step)}>
      {summarize(step).map(({ lead, text, isPath }, index) => {
        const [start, end] = isPath ? splitAtLastKey(text) : ["", text];
        return (
          <Fragment key={index}>
            <span className="muted">{`${index > 0 ? " " : ""}${lead && `${lead} `}`}</span>
            {start && (
              <span className="cut path-start" style={keeping(start, 3)}>
                {start}
              </span>
            )}
            <span className={`cut ${isPath ? "path-end" : ""}`} style={keeping(end, 6)}>
              {end}
            </span>
          </Fragment>
        );
      })}
    </span>
  );
}
