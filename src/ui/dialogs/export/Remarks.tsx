import type { ReactElement } from "react";
import { TARGETS, type Target } from "../../../export/targets.ts";
import { Notice } from "../../kit/Notice.tsx";
import "./export.css";

export function Lines({ lines }: { readonly lines: readonly string[] }): ReactElement {
  return (
    <ul>
      {lines.map((line, i) => (
        <li key={i}>{line}</li>
      ))}
    </ul>
  );
}

interface RemarksProps {
  readonly target: Target;
  readonly differences?: readonly string[];
  readonly notes?: readonly string[];
}

/** Where exported code may not do what the page shows, and what else its user should know. */
export function Remarks({ target, differences = [], notes = [] }: RemarksProps): ReactElement | null {
  if (differences.length + notes.length === 0) return null;
  return (
    <div className="export-remarks" role="group" aria-label="Remarks" tabIndex={0}>
      {differences.length > 0 && (
        <Notice tone="warning">
          <strong>Where {TARGETS[target].language === "scala" ? "Play" : "JavaScript"} differs</strong>
          <Lines lines={differences} />
        </Notice>
      )}
      {notes.length > 0 && (
        <Notice>
          <Lines lines={notes} />
        </Notice>
      )}
    </div>
  );
}
