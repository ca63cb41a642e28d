import { parseJson } from "../../json/reading/parse.ts";
import { printJson } from "../../json/printing/print.ts";
import type { JsonArray, JsonObject } from "../../json/values/value.ts";
import { parseRecipe } from "../recipe/read-recipe.ts";
import type { JsonText, Recipe } from "../recipe/recipe.ts";

export interface CaseError {
  readonly playPath: string;
  readonly key: string;
  readonly args?: readonly unknown[];
}

/** One entry of a `*.cases.json` file: a recipe, an input, and the output or the errors, sorted by path and key. */
export interface Case {
  readonly name: string;
  readonly recipe: Recipe;
  readonly input: JsonText;
  readonly output?: JsonText;
  readonly errors?: readonly CaseError[];
  /** Where the errors really are in the input, in the order of raising, where the case states it. */
  readonly paths?: readonly string[];
  /** The paths of the warnings, where the case states them. */
  readonly warnings?: readonly string[];
}

/** Reads a cases file without losing a digit of its recipes. */
export function readCases(text: string): Case[] {
  const entries = (parseJson(text) as JsonArray).values() as JsonObject[];
  return entries.map((entry) => ({
    ...(JSON.parse(printJson(entry.without("recipe"))) as Omit<Case, "recipe">),
    recipe: parseRecipe(printJson(entry.get("recipe")!)),
  }));
}
