import type { Recipe, Rule } from "../recipe/recipe.ts";
import { definitionOf, type Op, makeStep } from "../steps/index.ts";

/** The recipe of a step's declared example. */
export function exampleRecipe(op: Op): Recipe {
  const { example, exampleRules } = definitionOf(op);
  return {
    steps: [makeStep(op, example.fields)],
    ...(exampleRules && { rules: exampleRules as readonly Rule[] }),
  };
}
