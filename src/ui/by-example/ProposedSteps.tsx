import { ArrowLeft } from "lucide-react";
import type { CSSProperties, ReactElement } from "react";
import { printExpression } from "../../engine/expression/print.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import { highlight } from "../kit/highlight.tsx";
import { allRows } from "../mapper/shape-edits.ts";
import { isBlank, shapeOf, type Row } from "../mapper/shape.ts";
import { summarize } from "../steps/summary.ts";

function indented(depth: number): CSSProperties {
  return { paddingLeft: 14 * depth };
}

function ShapeRows({ shape }: { shape: Row }): ReactElement {
  const rows = allRows(shape).filter(([address, row]) => address.length > 0 || row.source);
  return (
    <div className="proposed-rows mono">
      {rows.flatMap(([address, { name, source, rows: inner, bindings = [], listBindings = [] }]) => [
        <span key={`name ${address}`} style={indented(Math.max(0, address.length - 1))}>
          {inner ? <strong>{name}</strong> : name}
        </span>,
        <span key={`source ${address}`}>
          {source &&
            (inner ? (
              <span className="muted">for each of </span>
            ) : (
              <ArrowLeft aria-hidden className="muted" />
            ))}
          {source &&
            (isBlank(source) ? (
              <span className="warn">null</span>
            ) : (
              highlight(printExpression(source), "expression")
            ))}
          {[...listBindings, ...bindings].map(([variable, value]) => (
            <span key={variable} className="muted">{`, with $${variable} = ${printExpression(value)}`}</span>
          ))}
        </span>,
      ])}
    </div>
  );
}

/** Steps to read, not to edit. A shape is shown as its rows. */
export function ProposedSteps({ steps }: { steps: Pipeline }): ReactElement {
  return (
    <ol className="proposed-steps" aria-label="Proposed steps">
      {allSteps({ steps }).map(([id, step]) => {
        const shape = shapeOf(step);
        return (
          <li key={id} style={indented(id.split(".").length - 1)}>
            <div className="card">
              <strong>{shape ? "Shape" : step.op}</strong>{" "}
              {shape ? (
                <ShapeRows shape={shape} />
              ) : (
                summarize(step).map(({ lead, text }, index) => (
                  <code key={index}>
                    {lead && <span className="muted">{lead} </span>}
                    {text}{" "}
                  </code>
                ))
              )}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
