import { parseJson } from "../json/reading/parse.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { HintCollector } from "./hint-collector.ts";
import type { Hint } from "./hints.ts";

// For tests.

/** The hints for one document, or for a stream of records. */
export function hintsOf(recipe: Recipe, ...inputs: string[]): Hint[] {
  const collector = new HintCollector(recipe);
  for (const input of inputs) collector.run(parseJson(input));
  return collector.takeHints();
}
