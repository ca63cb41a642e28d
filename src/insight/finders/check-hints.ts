import type { Pipeline } from "../../engine/recipe/recipe.ts";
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

/** Steps that are written for what they change. Others, such as `convert`, also test their value. */
const CHANGING = [
  "keep",
  "remove",
  "rename",
  "default",
  "set",
  "renameKeys",
  "dropEmpty",
  "filter",
  "sort",
  "replaceText",
] as const;

/** A check passes its value on as it was, so a change at the end of its steps is lost. */
export const ignoredChange: Finder = (subject) => {
  const { recipe, id, step, trace } = subject;
  const [around] = enclosures(recipe, id);
  if (!isOneOf(step, ...CHANGING) || !around || !isOneOf(around.step, "check", "all")) return undefined;
  const isLast = live(pipelineAt(recipe, splitStepId(id).pipelineId)).at(-1) === step;
  if (!isLast || trace.steps.get(id)!.changes === 0 || live(step.steps).length > 0) return undefined;
  const outer = around.step;
  const [advice, label, steps]: [string, string, Pipeline] =
    outer.op === "check"
      ? ["use replace", "Use replace", [{ op: "replace", path: outer.path, steps: outer.steps ?? [] }]]
      : ["put the steps one after the other", "Run them in sequence", outer.branches.flat()];
  return {
    kind: "ignored-result",
    message: `${outer.op} passes its value on unchanged, so what ${step.op} changes is lost. To keep it, ${advice}.`,
    fix: fixWith({ ...subject, id: around.id }, label, steps),
  };
};
