import type { Recipe } from "../engine/recipe.ts";
import type { TypeSource, TypeTarget } from "./targets.ts";

export { TYPE_SOURCES, TYPE_TARGETS, type TypeSource, type TypeTarget } from "./targets.ts";

/** @throws RecipeError */
export function exportTypes(
  recipe: Recipe,
  target: TypeTarget,
  options: { readonly from?: TypeSource } = {},
): string {
  throw new Error(`No printer for ${target} yet (${options.from}, ${recipe.steps.length})`);
}
