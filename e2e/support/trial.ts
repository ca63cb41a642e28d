import type { JsonText, Recipe } from "../../src/engine/recipe/recipe.ts";

/** A recipe, and the inputs on which two implementations of it are compared. */
export interface Trial {
  readonly name: string;
  readonly recipe: Recipe;
  readonly inputs: readonly JsonText[];
}
