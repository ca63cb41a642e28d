import { ArrowRight, CornerDownRight, Equal, Minus, PencilLine, Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Change } from "../../insight/diff.ts";
import { count } from "../../json/printing/preview.ts";
import { highlight } from "../kit/highlight.tsx";
import { Select } from "../kit/inputs.tsx";
import { Blank } from "../shell/Pane.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { useView } from "../state/view.ts";
import { activeSample, useWork } from "../state/work.ts";
import { typedPath } from "../steps/summary.ts";

const ICONS = { added: Plus, removed: Minus, changed: PencilLine, moved: CornerDownRight } as const;

function ChangeRow({ change: { kind, path, from, before, after } }: { change: Change }): ReactElement {
  const Icon = ICONS[kind];
  return (
    <li className={`change ${kind}`}>
      <Icon aria-hidden />
      <div>
        <span className="change-path">{typedPath(path)}</span>{" "}
        <span className="muted change-kind">{from ? `moved from ${typedPath(from)}` : kind}</span>
        <div className="change-values">
          {before !== undefined && <del>{highlight(before, "json")}</del>}
          {before !== undefined && after !== undefined && <ArrowRight role="img" aria-label="to" />}
          {after !== undefined && <span>{highlight(after, "json")}</span>}
        </div>
      </div>
    </li>
  );
}

/** How the result differs from the input or from the pinned result, or what the selected step changed. */
export default function Changes(): ReactElement {
  const expected = useWork((state) => activeSample(state.work).expected);
  const differs = useRun((state) => state.report?.verdict === "differs");
  const selected = useView((state) => state.selected);
  const inspected = useView((state) => state.inspected);
  const [chosen, setChosen] = useState(differs ? "pinned" : "input");
  const choices = [
    { value: "input", label: "From the input to the result", against: "input" as const },
    ...(expected === undefined
      ? []
      : [{ value: "pinned", label: "From the pinned result to this one", against: { expected } }]),
    ...(inspected ? [{ value: "step", label: `What step ${selected} changed`, against: inspected }] : []),
  ];
  const { value, against } = choices.find((choice) => choice.value === chosen) ?? choices[0]!;
  const known = useAnswer("changes", [against]);
  const diff = known?.answer;

  return (
    <>
      <div className="strip">
        {choices.length > 1 ? (
          <Select
            aria-label="Compare"
            value={value}
            options={choices.map((choice) => [choice.value, choice.label])}
            onChange={setChosen}
          />
        ) : (
          <span className="muted cut">{choices[0]!.label}</span>
        )}
        <span className="spacer" />
        {diff && (
          <span className="muted change-count">
            {(diff.complete ? "" : "the first ") + count(diff.changes.length, "change")}
          </span>
        )}
      </div>
      {diff?.changes.length ? (
        <ul className="changes mono" aria-label="Changes" tabIndex={0}>
          {diff.changes.map((change, index) => (
            <ChangeRow key={index} change={change} />
          ))}
        </ul>
      ) : (
        known && (
          <Blank icon={<Equal aria-hidden />}>
            {diff ? "Nothing has changed." : "There is no output to compare."}
          </Blank>
        )
      )}
    </>
  );
}
