import { insertSteps, MAIN, replaceStep, stepId } from "../../engine/recipe/step-ids.ts";
import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import { normalPath, tryParsePath } from "../../json/paths/parse-path.ts";
import { formatPath, startsWith, type Path, type PlainPath } from "../../json/paths/path.ts";
import type { Pointed } from "../../worker/protocol.ts";
import { isOneOf, withFields } from "../../engine/steps/index.ts";

/** The recipe with the step in it, or the same recipe if the step `id` already does that. */
export interface PlacedStep {
  readonly recipe: Recipe;
  readonly id: string;
}

function pathsOf(step: Step): string[] {
  return isOneOf(step, "keep", "remove") ? step.paths.map(normalPath) : [];
}

function joined(recipe: Recipe, index: number, path: Path): PlacedStep {
  const old = recipe.steps[index]!;
  const id = stepId(MAIN, index);
  const paths = [...new Set([...pathsOf(old), formatPath(path)])];
  return {
    id,
    recipe:
      paths.length === pathsOf(old).length ? recipe : replaceStep(recipe, id, [withFields(old, { paths })]),
  };
}

/**
 * Puts a step for the value that is pointed at into the main pipeline.
 * @param widen gives the path that the user means by a value's path: its own, or that of every item's
 */
export function placeStep(
  recipe: Recipe,
  step: Step,
  { insertAt, keeper, dropped }: Pointed,
  widen: (path: PlainPath) => Path,
): PlacedStep {
  const { index } = insertAt;
  const id = stepId(MAIN, index);
  const path = widen(insertAt.path);
  const hasIndex = path.some((segment) => typeof segment === "number");
  if (step.op === "keep" && keeper) {
    // A second keep would drop what the first one kept, so it is only right for narrowing that down.
    const wanted = widen(keeper.path);
    const kept = pathsOf(recipe.steps[keeper.index]!).map(tryParsePath);
    const narrows = kept.some((each) => each && each.length < wanted.length && startsWith(wanted, each));
    if (!narrows) return joined(recipe, keeper.index, wanted);
  }
  if (step.op === "remove") {
    const isPlain = formatPath(path) === formatPath(insertAt.path);
    if (dropped && isPlain && isOneOf(recipe.steps[index]!, "remove", "prune", "keep")) return { recipe, id };
    // An index means another item once a remove has run, so such a path cannot join it.
    const before = recipe.steps[index - 1];
    if (!hasIndex && before?.op === "remove" && !before.off) return joined(recipe, index - 1, path);
  }
  return { recipe: insertSteps(recipe, id, [step]), id };
}
