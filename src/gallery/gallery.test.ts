import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readCases } from "../engine/cases/load.ts";
import { hintsOf } from "../insight/testing.ts";
import { parseRecipe } from "../engine/recipe/read-recipe.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { resultOf } from "../engine/testing.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { GALLERY, searchGallery } from "./index.ts";

function hintKinds(recipe: Recipe, input: string): string[] {
  return hintsOf(recipe, input).map((hint) => hint.kind);
}

test("every sample gives its pinned result", async () => {
  const lines = GALLERY.flatMap(({ title, recipe }) => [
    title,
    ...recipe.samples!.flatMap(({ name, text }) => {
      const result = resultOf(recipe, text);
      return typeof result === "string"
        ? `  ${name}: ${result}`
        : result.map(({ message }) => `  ${name} fails: ${message}`);
    }),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("./fixtures/results.txt");
});

test.for(GALLERY)("$title survives a file, and has a hint only if it is a trap", ({ title, recipe }) => {
  expect(parseRecipe(writeRecipe(recipe))).toEqual(recipe);
  expect(recipe.samples!.flatMap(({ text }) => hintKinds(recipe, text))).toHaveLength(
    title.startsWith("Trap") ? 1 : 0,
  );
});

test("no job's solution gets a hint", () => {
  const jobs = readCases(readFileSync(`${import.meta.dirname}/../engine/cases/jobs.cases.json`, "utf8"));
  expect(
    jobs.filter(({ recipe, input }) => hintKinds(recipe, input).length > 0).map(({ name }) => name),
  ).toEqual([]);
});

test("the search takes titles first, then keywords and step names", () => {
  const titles = (query: string): string[] => searchGallery(query).map(({ title }) => title);
  expect(titles(" ")).toEqual([...new Set(GALLERY.map(({ title }) => title))]);
  expect(titles("MISSING default")[0]).toBe("Default for a missing field");
  expect(titles("enum")).toEqual(["Map codes to names"]);
  expect(titles("keyBy")).toEqual(["Index a list by a field"]);
  expect(titles("zebra")).toEqual([]);
});
