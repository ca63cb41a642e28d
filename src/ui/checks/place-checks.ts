import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import { insertSteps, MAIN, replaceStep, stepId } from "../../engine/recipe/step-ids.ts";
import type { CheckPlace } from "../../worker/protocol.ts";
import type { PlacedStep } from "../pointing/place-step.ts";
import { withChecks } from "./check-rows.ts";

/** Adds checks to the card at a place, or makes a card there. */
export function placeChecks(
  recipe: Recipe,
  { index, joins }: CheckPlace,
  checks: readonly Step[],
): PlacedStep {
  const id = stepId(MAIN, index);
  const old = joins ? recipe.steps[index] : undefined;
  const card = withChecks(old, checks);
  if (card.branches.length === withChecks(old, []).branches.length) return { recipe, id };
  return { recipe: (old ? replaceStep : insertSteps)(recipe, id, [card]), id };
}
