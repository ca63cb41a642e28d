import type { ReactNode } from "react";
import { count } from "../../json/printing/preview.ts";
import { Button } from "../kit/Button.tsx";
import { Notice } from "../kit/Notice.tsx";
import { offerUndo } from "../state/offer-undo.ts";
import { useRun } from "../state/run.ts";
import { selectStep } from "../state/view.ts";
import { changeRecipe, currentWork } from "../state/work.ts";
import { skippedChecks } from "./gather.ts";

/** Says that there may be more errors than are listed, and offers to show them. */
export default function SkippedNote(): ReactNode {
  const statuses = useRun((state) => state.report?.steps);
  const recipe = useRun((state) => state.reported?.recipe);
  const skipped = recipe && skippedChecks(recipe, (id) => Boolean(statuses?.get(id)?.failures));
  if (!skipped || skipped.count === 0) return null;

  const gather = (): void => {
    if (recipe !== currentWork().recipe) return;
    selectStep(undefined);
    changeRecipe(() => skipped.recipe);
    offerUndo(`${count(skipped.gathered, "more check")} now ${skipped.gathered === 1 ? "runs" : "run"}`);
  };
  const waiting = skipped.count - skipped.gathered;
  return (
    <Notice
      actions={
        skipped.gathered > 0 && (
          <Button small onClick={gather}>
            Gather the checks
          </Button>
        )
      }
    >
      {count(skipped.count, "later check")} did not run
      {waiting > 0 && (
        <span className="muted">
          {skipped.gathered > 0 ? `; ${waiting} of them must wait` : ", waiting"} for the result of an earlier
          step
        </span>
      )}
    </Notice>
  );
}
