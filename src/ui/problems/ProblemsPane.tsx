import { CircleCheck } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { count } from "../../json/printing/preview.ts";
import { MOST_PLAY_ERRORS } from "../../worker/protocol.ts";
import { Button } from "../kit/Button.tsx";
import { CodeBlock } from "../kit/CodeBlock.tsx";
import { onDemand } from "../kit/on-demand.tsx";
import { Pane } from "../shell/Pane.tsx";
import { useAnswer } from "../state/ask.ts";
import { useRun } from "../state/run.ts";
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
  const { errors = 0, warnings = 0 } = report ?? {};
  const validated = errors > 0 && !report?.input.broken && report?.issues.length === 0;
  const tools = (
    <>
      {errors > 0 && <span className="badge error">{count(errors, "error")}</span>}
      {warnings > 0 && <span className="badge warning">{count(warnings, "warning")}</span>}
      {report?.problems.length === 0 && (
        <p className="no-problems muted">
          {report.result && <CircleCheck aria-hidden className="good" />}
          No problems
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
