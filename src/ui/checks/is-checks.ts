import { isOneOf, type Step, type StepOf } from "../../engine/steps/index.ts";

/** Whether the step is shown as a "Checks" card: an `all` that checks fields, or has nothing to check yet. */
export function isChecksCard(step: Step | undefined): step is StepOf<"all"> {
  return (
    step?.op === "all" &&
    (step.branches.length === 0 ||
      step.branches.some((steps) => steps.length === 1 && isOneOf(steps[0], "check", "optional")))
  );
}
