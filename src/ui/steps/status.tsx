import {
  CircleCheck,
  CircleDashed,
  CircleEllipsis,
  CircleMinus,
  CircleSlash,
  CircleX,
  Lightbulb,
} from "lucide-react";
import type { ReactElement } from "react";
import { enclosures, isInside } from "../../engine/recipe/step-ids.ts";
import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import type { Report } from "../../worker/protocol.ts";

const STATES = {
  passed: [CircleCheck, "good"],
  "passed, with a hint": [Lightbulb, "warn"],
  failed: [CircleX, "bad"],
  "failed, but handled": [CircleMinus, "muted"],
  unfinished: [CircleEllipsis, "warn"],
  "not reached": [CircleDashed, "muted"],
  off: [CircleSlash, "muted"],
} as const;

export type StepState = keyof typeof STATES;

export function stateOf(id: string, step: Step, recipe: Recipe, report: Report | undefined): StepState {
  if (step.off || enclosures(recipe, id).some((outer) => outer.step.off)) return "off";
  if (report?.issues.some((issue) => issue.step === id || isInside(issue.step ?? "", id)))
    return "unfinished";
  const status = report?.steps?.get(id);
  if (!status) return "not reached";
  if (status.failures === 0)
    return report?.hints.some((hint) => hint.step === id || isInside(hint.step, id))
      ? "passed, with a hint"
      : "passed";
  const isHandled = enclosures(recipe, id).some(
    (outer) => outer.step.op === "orElse" && report?.steps?.get(outer.id)?.failures === 0,
  );
  return isHandled ? "failed, but handled" : "failed";
}

export function StateIcon({ state }: { state: StepState }): ReactElement {
  const [Icon, tone] = STATES[state];
  return (
    <Icon role="img" aria-label={state} className={tone}>
      <title>{state}</title>
    </Icon>
  );
}
