import type { Recipe } from "../engine/recipe.ts";

/** @throws RecipeError */
export function exportSpark(recipe: Recipe): string {
  throw new Error(`No Spark job yet (${recipe.steps.length})`);
}
