import { CircleCheck, Lightbulb } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { count } from "../../json/printing/preview.ts";
import { MOST_PLAY_ERRORS } from "../../worker/protocol.ts";
import { Button } from "../kit/Button.tsx";
import { CodeBlock } from "../kit/CodeBlock.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { Pane } from "../shell/Pane.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
import { focusStep, useView } from "../state/view.ts";
import { ProblemList } from "./ProblemList.tsx";
import "./problems.css";

const SkippedNote = onDemand(() => import("../checks/SkippedNote.tsx"));

export function ProblemCount(): ReactNode {
  const errors = useRun((state) => state.report?.errors ?? 0);
  return errors > 0 && <span className="badge error">{errors > 99 ? "99+" : errors}</span>;
}

function AsPlayReports({ errors }: { errors: number }): ReactNode {
  const known = useAnswer("playErrors", []);
  if (known?.answer === undefined)
    return known && <p className="no-problems muted">Play has no validation errors to report.</p>;
  return (
    <>
      {errors > MOST_PLAY_ERRORS && (
        <div className="strip muted">The first {count(MOST_PLAY_ERRORS, "error")}</div>
      )}
      <CodeBlock className="code-view" code={known.answer} language="json" label="JsError.toJson" />
    </>
  );
}

export function ProblemsPane(): ReactElement {
  const report = useRun((state) => state.report);
  const [asPlay, setAsPlay] = useState(false);
  const { errors = 0, warnings = 0, hints = [] } = report ?? {};
  const validated = errors > 0 && !report?.input.broken && report?.issues.length === 0;
  const nextHint = (): void => {
    const steps = [...new Set(hints.map((hint) => hint.step))].filter(Boolean);
    const next = steps[(steps.indexOf(useView.getState().selected ?? "") + 1) % steps.length];
    if (next) focusStep(next);
    else useView.setState({ pane: "Steps", asText: false });
  };
  const tools = (
    <>
      {errors > 0 && <span className="badge error">{count(errors, "error")}</span>}
      {warnings > 0 && <span className="badge warning">{count(warnings, "warning")}</span>}
      {hints.length > 0 && (
        <button type="button" className="badge warning" title="Go to the next hint" onClick={nextHint}>
          <Lightbulb aria-hidden />
          {count(hints.length, "hint")}
        </button>
      )}
      {report?.problems.length === 0 && (
        <p className="no-problems muted">
          {report.result && hints.length === 0 && <CircleCheck aria-hidden className="good" />}
          {hints.length > 0 ? "No errors" : "No problems"}
        </p>
      )}
      <span className="spacer" />
      {validated && (
        <Button
          small
          variant="quiet"
          className="as-play"
          title="What JsError.toJson gives in Scala"
          aria-pressed={asPlay}
          onClick={() => setAsPlay(!asPlay)}
        >
          <span className="cut">As Play reports it</span>
        </Button>
      )}
    </>
  );
  return (
    <Pane name="Problems" tools={tools}>
      {validated && <SkippedNote />}
      {report &&
        report.problems.length > 0 &&
        (asPlay && validated ? (
          <AsPlayReports errors={errors} />
        ) : (
          <ProblemList problems={report.problems} />
        ))}
    </Pane>
  );
}
