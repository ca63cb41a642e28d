import { useEffect, useState, type ReactElement } from "react";
import { count } from "../../json/printing/preview.ts";
import type { Report } from "../../worker/protocol.ts";
import { useRun } from "../state/run.ts";

/** A run is announced when nothing has changed for this many milliseconds, so that typing is not talked over. */
const QUIET = 600;

function describe({ input, result, errors, warnings }: Report): string {
  if (input.broken?.empty) return "The input is empty.";
  const outcome = result ? `Result: ${count(result.length, "line")}.` : "No result.";
  return `${outcome} ${errors > 0 ? count(errors, "error") : "No errors"}${warnings > 0 ? `, ${count(warnings, "warning")}` : ""}.`;
}

/** Tells screen readers how each run went. */
export function Announcer(): ReactElement {
  const report = useRun((state) => state.report);
  const [said, setSaid] = useState({ text: "", turn: 0 });
  useEffect(() => {
    if (!report) return;
    const timer = setTimeout(
      () => setSaid(({ turn }) => ({ text: describe(report), turn: turn + 1 })),
      QUIET,
    );
    return () => clearTimeout(timer);
  }, [report]);
  return (
    <div className="visually-hidden" role="status" aria-live="polite" aria-label="Outcome">
      <span key={said.turn}>{said.text}</span>
    </div>
  );
}
