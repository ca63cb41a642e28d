import { describe, expect, test } from "vitest";
import { SCALA_FORM_CASES } from "../../e2e/support/scala-form-cases.ts";
import { AWKWARD_CASES } from "../../e2e/support/awkward-cases.ts";
import { knownCases } from "../../e2e/support/known-cases.ts";
import { RANDOM_OPS, randomCases } from "../../e2e/support/random-recipes.ts";
import type { Trial } from "../../e2e/support/trial.ts";
import { allSteps } from "../engine/recipe/step-ids.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { resultOf } from "../engine/testing.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { exportScala } from "../export/scala/index.ts";
import { importScala } from "./index.ts";

/** The result's very text, or the errors as Play reports them. */
function behaviour(recipe: Recipe, input: string) {
  const result = resultOf(recipe, input);
  return typeof result === "string" ? result : result.map(({ playPath, key, args }) => [playPath, key, args]);
}

function untranslatedIn(recipe: Recipe) {
  return allSteps(recipe).flatMap(([, { op, code }]) => (op === "scala" ? [code] : []));
}

function expectRoundTrip({ name, recipe, inputs }: Trial) {
  const imported = importScala(exportScala(recipe));
  const context = `${name}\n${writeRecipe(recipe, "compact")}\n${writeRecipe(imported.recipe, "compact")}`;
  expect([imported.entry, imported.warnings], context).toEqual(["transformer", []]);
  expect(untranslatedIn(imported.recipe), context).toEqual(untranslatedIn(recipe));
  for (const input of inputs)
    expect(behaviour(imported.recipe, input), `${context}\n${input}`).toEqual(behaviour(recipe, input));
}

describe("the Scala export imports back with the same behaviour", () => {
  test("for seeded random recipes that use every step", () => {
    const trials = randomCases(Number(process.env.SEED ?? 6), Number(process.env.COUNT ?? 220));
    const written = trials.map(({ recipe }) => writeRecipe(recipe, "compact")).join();
    expect(RANDOM_OPS.filter((op) => !written.includes(`"op":"${op}"`))).toEqual([]);
    trials.forEach(expectRoundTrip);
  }, 600_000);

  test("for every case and example", () => knownCases().forEach(expectRoundTrip));

  test("for the forms that random recipes seldom reach", () => SCALA_FORM_CASES.forEach(expectRoundTrip));

  test("for awkward names and values", () =>
    AWKWARD_CASES.filter(({ recipe }) => untranslatedIn(recipe).length === 0).forEach(expectRoundTrip));
});
