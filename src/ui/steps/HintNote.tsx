import { Lightbulb } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { Hint } from "../../insight/hints.ts";
import { Button } from "../kit/Button.tsx";
import { useRun } from "../state/run.ts";
import { changeRecipe, currentWork } from "../state/work.ts";

/** The hints about the steps whose ids pass `isFor`. */
export function HintNotes({ isFor }: { isFor(id: string): boolean }): ReactNode {
  const hints = useRun((state) => state.report?.hints);
  return hints
    ?.filter((hint) => isFor(hint.step))
    .map((hint) => <HintNote key={hint.step + hint.message} hint={hint} />);
}

export function HintNote({ hint: { message, fix } }: { hint: Hint }): ReactElement {
  // A fix is a whole recipe, so it must not be applied to any but the one that it was made from.
  const apply = (): void => {
    if (useRun.getState().reported?.recipe === currentWork().recipe) changeRecipe(() => fix!.recipe);
  };
  return (
    <div className="hint" role="note">
      <Lightbulb aria-hidden />
      <div>
        <p>{message}</p>
        {fix && (
          <Button small onClick={apply}>
            <span className="cut">{fix.label}</span>
          </Button>
        )}
      </div>
    </div>
  );
}
