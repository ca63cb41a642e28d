import { enclosures, pipelineAt, splitStepId } from "../../engine/recipe/step-ids.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import { fixWith, live, type Finder } from "../hint.ts";

/** A check fails by an error, so a condition that is merely false lets everything pass. */
export const ignoredCondition: Finder = (subject) => {
  const { recipe, id, step, visits } = subject;
  if (step.op !== "compute" || !isOneOf(enclosures(recipe, id)[0]?.step, "check", "all")) return undefined;
  const isLast = live(pipelineAt(recipe, splitStepId(id).pipelineId)).at(-1) === step;
  if (!isLast || !visits.some(({ output }) => output?.kind === "boolean")) return undefined;
  const when = `not (${step.expression})`;
  return {
    kind: "ignored-result",
    message: `A check passes whatever its steps give, false too. To reject a value, use fail when ${when}.`,
    fix: fixWith(subject, "Fail when it is false", [{ op: "fail", when }]),
  };
};
