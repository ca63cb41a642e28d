import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseRecipe } from "../../src/engine/recipe/read-recipe.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";

export interface ExportCase {
  readonly name: string;
  readonly recipe: Recipe;
  readonly input: string;
  /** The Scala that one would write without a generator. It is laxer on bad input. */
  readonly handwritten?: string;
}

function load(file: string): ExportCase[] {
  const cases = JSON.parse(readFileSync(join(import.meta.dirname, file), "utf8")) as ExportCase[];
  return cases.map((each) => ({ ...each, recipe: parseRecipe(JSON.stringify(each.recipe)) }));
}

/** Dozens of everyday recipes, the first with handwritten versions. All are model-written. */
export const ORDINARY = load("ordinary.json");
export const MORE = load("more.json");
export const DOZENS: Readonly<Record<string, readonly ExportCase[]>> = {
  "ordinary.json": ORDINARY,
  "more.json": MORE,
  ...Object.fromEntries(["third.json", "fourth.json", "fifth.json"].map((file) => [file, load(file)])),
};

export function lineCount(code: string): number {
  return code.split("\n").length - 1;
}
