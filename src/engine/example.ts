import type { Recipe } from "./recipe.ts";
import { definitionOf, type Op } from "./steps/index.ts";

/** The recipe of a step's declared example. */
export function exampleRecipe(op: Op): Recipe {
  const { example, exampleRules } = definitionOf(op);
  return { steps: [{ op, ...example.fields }], ...(exampleRules && { rules: exampleRules }) };
}
