import { CircleEllipsis, CircleX, ClipboardPaste, LoaderCircle, Play, Square } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { count } from "../../json/printing/preview.ts";
import { Button } from "../kit/Button.tsx";
import { Notice } from "../kit/Notice.tsx";
import { Blank } from "../shell/Pane.tsx";
import { requestRun, stopRun, useRun, worker } from "../state/run.ts";
import { deleteAllSteps } from "../state/step-actions.ts";
import { useTypedRecipe } from "../state/typed-recipe.ts";

/** Why there is no result for what is on screen. */
export interface Staleness {
  readonly reason: string;
  readonly kind: "empty" | "unfinished" | "failed" | "halted" | "busy";
}

function running(): string {
  return worker.matching ? `Running… Step ${worker.matching} is matching a pattern` : "Running…";
}

export function useStaleness(): Staleness | undefined {
  const { report, halted, busy } = useRun();
  const unreadable = useTypedRecipe()?.readable === false;
  if (halted) return { kind: "halted", reason: halted };
  if (busy) return { kind: "busy", reason: busy.progress === undefined ? running() : "Reading the input…" };
  if (!report) return undefined;
  const { input, issues, result, errors } = report;
  if (input.broken?.empty) return { kind: "empty", reason: "The input is empty." };
  if (input.broken)
    return {
      kind: "unfinished",
      reason: `The input ${input.format === "json" ? "is not valid JSON" : "cannot be read"}.`,
    };
  if (unreadable) return { kind: "unfinished", reason: "The recipe's text cannot be read." };
  if (issues[0])
    return {
      kind: "unfinished",
      reason: `${issues[0].step ? `Step ${issues[0].step}` : "The recipe"} is not finished.`,
    };
  return result ? undefined : { kind: "failed", reason: `The input fails with ${count(errors, "error")}.` };
}

function Busy({ reason }: { reason: string }): ReactElement {
  const progress = useRun((state) => state.busy?.progress);
  return (
    <div className="strip busy">
      <LoaderCircle aria-hidden />
      <span role="status">{reason}</span>
      {progress === undefined ? (
        <span className="spacer" />
      ) : (
        <progress aria-label="Reading the input" value={progress} />
      )}
      <Button small icon={Square} onClick={stopRun}>
        Stop
      </Button>
    </div>
  );
}

const ICONS = {
  empty: <ClipboardPaste aria-hidden />,
  unfinished: <CircleEllipsis aria-hidden />,
  failed: <CircleX aria-hidden className="bad" />,
};

/** Says why the result in `children` is out of date, or why there is none. */
export function RunState({
  staleness,
  children,
}: {
  staleness: Staleness | undefined;
  children: ReactNode;
}): ReactElement {
  const shown = useRun((state) => state.shown !== undefined);
  const otherData = useRun((state) => state.otherData);
  const said = ({ kind, reason }: Staleness): ReactElement => {
    if (kind === "busy") return <Busy reason={reason} />;
    if (kind === "halted") {
      const again = (
        <Button small icon={Play} onClick={requestRun}>
          Run again
        </Button>
      );
      return (
        <Notice tone="warning" role="status" actions={again}>
          {reason}
        </Notice>
      );
    }
    if (shown) {
      return (
        <Notice tone={kind === "failed" ? "error" : "warning"}>
          {reason} <span className="muted">The result below is stale.</span>
        </Notice>
      );
    }
    return (
      <Blank icon={ICONS[kind]}>
        <p className="blank-title">{kind === "empty" ? "Nothing to transform yet" : reason}</p>
        {kind === "empty"
          ? "Paste JSON or CSV into Input, drop a file, or open one of the examples."
          : "Problems says where and why."}
        {kind === "failed" && otherData && (
          <p className="other-data">
            These steps were made for other data.
            <Button small onClick={deleteAllSteps}>
              Delete all steps
            </Button>
          </p>
        )}
      </Blank>
    );
  };
  return (
    <>
      {staleness && said(staleness)}
      {children}
    </>
  );
}
