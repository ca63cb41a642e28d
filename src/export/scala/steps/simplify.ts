import type { Pipeline, Step } from "../../../engine/recipe/recipe.ts";
import { splitRename } from "../../../engine/steps/everyday.ts";
import { isInPlace, isOneOf, stepsOfSet, withFields } from "../../../engine/steps/index.ts";
import { parsePath } from "../../../json/paths/parse-path.ts";
import { formatPath, isWildcard, type Path } from "../../../json/paths/path.ts";
import { isPlayPlain } from "../paths.ts";
import { PLAN, type Planned } from "./plan.ts";

/**
 * The same pipeline in steps that each do one thing, and so need small helpers only: a step's own `path` becomes a
 * `replace` around it, and a path is cut at each `[*]`. Inner pipelines are left as they are.
 * @param isUsed whether the pipeline's value matters, and not only its errors
 */
export function simplified(pipeline: Pipeline, isUsed: boolean): Pipeline {
  const steps = withPathsOutside(pipeline.filter((step) => !step.off)).map(cut);
  return steps.map((step, index) =>
    (isUsed || index < steps.length - 1) && isReading(step) ? { op: "all", branches: [[step]] } : step,
  );
}

/** Neighbours at one plain path share their `replace`. */
function withPathsOutside(pipeline: readonly Planned[]): Step[] {
  const steps: Planned[] = [];
  let open: { path: string; steps: Step[] } | undefined;
  for (const step of pipeline) {
    const path = isInPlace(step) ? parsePath(step.path ?? "$") : [];
    if (path.length === 0) {
      steps.push(step);
      open = undefined;
      continue;
    }
    if (open?.path !== formatPath(path) || !isPlayPlain(path)) {
      open = { path: formatPath(path), steps: [] };
      steps.push({ op: "replace", ...open, ...asWrapper(step) });
    }
    open.steps.push(withFields(step, { path: undefined }));
  }
  return steps;
}

function asWrapper(step: Planned): Pick<Planned, typeof PLAN> {
  return { [PLAN]: { parent: step[PLAN]?.parent, isWrapper: true } };
}

export function isCuttable(path: Path): boolean {
  return isPlayPlain(path.filter((segment) => !isWildcard(segment)));
}

function cut(step: Planned): Step {
  if (step.op === "set") return { ...step, steps: stepsOfSet(step), value: undefined, expression: undefined };
  if (step.op === "rename") {
    const { shared, from, to } = splitRename(parsePath(step.from), parsePath(step.to))!;
    if (shared.length === 0) return step;
    const steps = [{ ...step, from: formatPath(from), to: formatPath(to) }];
    return cut({ op: "optional", path: formatPath(shared), steps, ...asWrapper(step) });
  }
  if (!isOneOf(step, "replace", "optional", "check")) return step;
  const path = parsePath(step.path);
  const wildcard = path.findIndex(isWildcard);
  if (wildcard < 0 || path.length === 1 || !isCuttable(path)) return step;
  const length = Math.max(wildcard, 1);
  const steps = [{ ...step, path: formatPath(path.slice(length)) }];
  return { ...step, path: formatPath(path.slice(0, length)), steps };
}

/** Play checks a value by reading it. To go on with the input, such a check stands in a `keepAnd`, which is an `all`. */
function isReading(step: Step): boolean {
  if (step.op === "expect") return step.type === "int" || step.type === "long";
  return step.op === "check" && isCuttable(parsePath(step.path));
}
