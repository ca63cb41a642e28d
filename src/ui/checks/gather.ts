import type { Recipe } from "../../engine/recipe/recipe.ts";
import { innerPipelines, MAIN, pipelineAt, stepId, withPipeline } from "../../engine/recipe/step-ids.ts";
import { definitionOf, isInPlace, isOneOf, type Pipeline, type Step } from "../../engine/steps/index.ts";
import { tryParsePath } from "../../json/paths/parse-path.ts";
import { EVERY, isDescent, startsWith, type Path } from "../../json/paths/path.ts";

/** The checks that a failure kept from running. */
export interface SkippedChecks {
  readonly count: number;
  /** How many of them run in `recipe`. The others look at what a step in between makes. */
  readonly gathered: number;
  readonly recipe: Recipe;
}

function isLoop(step: Step): step is Step & { op: "each" | "eachValue" } {
  return isOneOf(step, "each", "eachValue") && (step.onError ?? "fail") === "fail";
}

/** Whether the step only looks, and hands its value on as it is. */
function isCheck(step: Step): boolean {
  if (step.op !== "optional" && !isLoop(step)) return definitionOf(step.op).group === "Checks";
  return step.steps.length > 0 && step.steps.every((inner) => inner.off || isCheck(inner));
}

function countChecks(steps: Pipeline): number {
  const inStep = (step: Step): number => {
    if (step.off || step.op === "orElse") return 0;
    if (isCheck(step) && step.op !== "all" && !isLoop(step)) return 1;
    return countChecks(step.steps ?? step.branches?.flat() ?? []);
  };
  return steps.reduce((sum, step) => sum + inStep(step), 0);
}

function parsed(path: string | undefined): Path {
  return tryParsePath(path ?? "$") ?? [];
}

/** The places that a check looks at, or that another step may change. The empty path stands for everything. */
function placesOf(step: Step): Path[] {
  if (step.off) return [];
  if (step.op === "all") return step.branches.flat().flatMap(placesOf);
  if (step.op === "remove") return step.paths.map(parsed);
  if (step.op === "rename") return [parsed(step.from), parsed(step.to)];
  if (isLoop(step)) {
    const inner = step.steps.filter((each) => isCheck(step) || !isCheck(each));
    return inner.flatMap(placesOf).map((path) => [...parsed(step.path), EVERY, ...path]);
  }
  const staysAtPath = isInPlace(step) || isOneOf(step, "check", "optional", "set", "default", "replace");
  return [staysAtPath ? parsed(step.path) : []];
}

/** Two paths are apart only if they lead into different keys. */
function areApart(a: Path, b: Path): boolean {
  for (let i = 0; i < a.length && i < b.length && !isDescent(a[i]) && !isDescent(b[i]); i++)
    if (typeof a[i] === "string" && typeof b[i] === "string" && a[i] !== b[i]) return true;
  return false;
}

function canGoBefore(check: Step, step: Step): boolean {
  return placesOf(check).every((place) =>
    step.op === "keep" && !step.off
      ? step.paths
          .map(parsed)
          .some((kept) => !kept.some((at) => typeof at === "number") && startsWith(place, kept))
      : placesOf(step).every((changed) => areApart(place, changed)),
  );
}

/** The check at `index` with those beside it and all later ones that can join it, in their order, as one `all`. */
function gatherAt(steps: Pipeline, index: number): { steps: Pipeline; gathered: number } {
  const joins = (step: Step | undefined): boolean => step !== undefined && !step.off && isCheck(step);
  if (!joins(steps[index])) return { steps, gathered: 0 };
  let start = index;
  while (joins(steps[start - 1]) && steps[start - 1]!.op !== "expect") start--;
  const later: Step[] = [];
  const between: Step[] = [];
  let end = index + 1;
  for (; end < steps.length; end++) {
    const step = steps[end]!;
    if (!joins(step)) between.push(step);
    else if (between.every((other) => canGoBefore(step, other))) later.push(step);
    else break;
  }
  if (later.length === 0) return { steps, gathered: 0 };
  const branches = [...steps.slice(start, index + 1), ...later].flatMap((step) =>
    step.op === "all" && !step.note ? step.branches : [[step]],
  );
  return {
    steps: [...steps.slice(0, start), { op: "all", branches }, ...between, ...steps.slice(end)],
    gathered: countChecks(later),
  };
}

/** @param failed whether the step with this id failed in the run */
export function skippedChecks(recipe: Recipe, failed: (id: string) => boolean): SkippedChecks {
  const found = { count: 0, gathered: 0, recipe };
  const visit = (pipelineId: string, steps: Pipeline): void => {
    const index = steps.findIndex((_, at) => failed(stepId(pipelineId, at)));
    const step = steps[index];
    // On a value of the wrong type, further checks would only say the same again.
    if (!step || step.op === "expect") return;
    // Inner pipelines come first, as gathering changes the ids of what it moves.
    const inner = step.op === "orElse" ? [] : innerPipelines(step, stepId(pipelineId, index));
    for (const pipeline of inner) visit(...pipeline);
    const gathering = gatherAt(pipelineAt(found.recipe, pipelineId)!, index);
    found.count += countChecks(steps.slice(index + 1));
    found.gathered += gathering.gathered;
    found.recipe = withPipeline(found.recipe, pipelineId, gathering.steps);
  };
  visit(MAIN, recipe.steps);
  return found;
}
