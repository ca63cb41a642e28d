import { parseJson } from "../json/reading/parse.ts";
import { printJson } from "../json/printing/print.ts";
import { compileRecipe } from "./compile.ts";
import { locate, type LocatedIssue } from "./issues/locate.ts";
import { parseRecipe } from "./recipe/read-recipe.ts";
import type { Recipe } from "./recipe/recipe.ts";
import { runProgram } from "./run.ts";

// For tests.

/** A recipe from steps, and other fields, as a file has them. */
export function recipeOf(steps: readonly unknown[], more: object = {}): Recipe {
  return parseRecipe(JSON.stringify({ graft: 1, steps, ...more }));
}

/** The compact result, or the errors. */
export function resultOf(recipe: Recipe, input: string): string | LocatedIssue[] {
  const outcome = runProgram(compileRecipe(recipe), parseJson(input));
  return outcome.ok ? printJson(outcome.value) : outcome.errors.map((issue) => locate(issue));
}

/** As `resultOf`, with the errors as one text of paths and keys: `$.qty error.min`. */
export function briefly(recipe: Recipe, input: string): string {
  const result = resultOf(recipe, input);
  return typeof result === "string" ? result : result.map(({ path, key }) => `${path} ${key}`).join(", ");
}
