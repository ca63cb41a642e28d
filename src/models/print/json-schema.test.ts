import { Ajv2020, type ValidateFunction } from "ajv/dist/2020.js";
import formats from "ajv-formats";
import { expect, test } from "vitest";
import { compileRecipe } from "../../engine/compile.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { runProgram } from "../../engine/run.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { PITFALLS, sampled } from "../fixtures/pitfalls.ts";
import { crowdedCases, withSomeMarks } from "../fixtures/random.ts";
import { exportTypes, inferModel, notesOf } from "../index.ts";
import { sampleValues } from "../infer/samples.ts";

const ajv = new Ajv2020({ strictTypes: true, allowUnionTypes: true, ownProperties: true });
formats.default(ajv);

function validator(recipe: Recipe): (text: string) => boolean {
  const validate: ValidateFunction = ajv.compile(JSON.parse(exportTypes(recipe, "json-schema")));
  return (text) => validate(JSON.parse(text));
}

function samplesOf(recipe: Recipe): string[] {
  return sampleValues(recipe, compileRecipe(recipe), inferModel(recipe).from).values.map((value) =>
    printJson(value),
  );
}

test.each(PITFALLS)("$name", ({ recipe, shows = {}, wrong, invalid = [] }) => {
  const isValid = validator(recipe);
  expect([...samplesOf(recipe), ...Object.keys(shows)].filter((text) => !isValid(text))).toEqual([]);
  expect([...wrong, ...invalid].filter(isValid)).toEqual([]);
});

test("the schema of a random recipe takes its samples", { timeout: 120_000 }, () => {
  for (const [n, { name, recipe, inputs }] of crowdedCases(60).entries()) {
    const program = compileRecipe(recipe);
    const samples = inputs
      .filter((text) => runProgram(program, parseJson(text)).ok)
      .map((text) => ({ name, text }));
    if (samples.length === 0) continue;
    const marked = withSomeMarks({ ...recipe, samples }, n % 2 ? "inputs" : "results", n);
    const isValid = validator(marked);
    expect(
      samplesOf(marked).filter((text) => !isValid(text)),
      name,
    ).toEqual([]);
  }
});

test("bounds keep their digits, and keys their order", () => {
  const recipe = sampled(['{"b":1,"2":1,"c":1}']);
  const bounded: Recipe = {
    ...recipe,
    steps: [{ op: "check", path: "$.b", steps: [{ op: "max", value: "9007199254740993" }] }],
  };
  expect(exportTypes(bounded, "json-schema")).toMatch(
    /"b": [^]*"maximum": 9007199254740993[^]*"2": [^]*"c": /,
  );
});

test("two patterns both hold, and one that ignores case is named as unchecked", () => {
  const patterns = (...regexes: string[]): Recipe =>
    sampled(
      ['"ab"'],
      regexes.map((regex) => ({ op: "pattern", regex })),
    );
  expect(['"ab"', '"ac"', '"cb"', '"xab"'].map(validator(patterns("a.", ".b")))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(notesOf(inferModel(patterns("(?i)AB")), "json-schema")).toEqual([
    "A pattern in JSON Schema cannot ignore case, so (?i)AB is not checked.",
  ]);
});

test("a field that may be null takes null beside its listed values", () => {
  const recipe = sampled(
    [{ n: 1 }],
    [{ op: "optional", path: "$.n", steps: [{ op: "oneOf", values: [1, 2] }] }],
  );
  expect(['{"n":null}', '{"n":2}', "{}", '{"n":3}'].map(validator(recipe))).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
