import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { compileRecipe } from "../compile.ts";
import { exampleRecipe } from "../declaration/example.ts";
import { locate } from "../issues/locate.ts";
import { readDraft } from "../recipe/read-recipe.ts";
import { allSteps } from "../recipe/step-ids.ts";
import { writeRecipe } from "../recipe/write-recipe.ts";
import { runProgram } from "../run.ts";
import { definitionOf, OPS } from "../steps/index.ts";
import { Tracer } from "../trace.ts";
import { readCases } from "./load.ts";

function summary(outcome, withArgs = false) {
  if (outcome.ok) return { output: printJson(outcome.value) };
  const errors = outcome.errors.map((issue) => {
    const { playPath, key, args } = locate(issue);
    return {
      playPath,
      key,
      ...(withArgs && args.length > 0 && { args: args.map((arg) => JSON.parse(arg)) }),
    };
  });
  const order = (error) => `${error.playPath} ${error.key}`;
  return { errors: errors.sort((a, b) => (order(a) < order(b) ? -1 : order(a) > order(b) ? 1 : 0)) };
}

for (const file of readdirSync(import.meta.dirname).filter((name) => name.endsWith(".cases.json"))) {
  describe(file, () => {
    test.for(readCases(readFileSync(`${import.meta.dirname}/${file}`, "utf8")))("$name", (each) => {
      const expected = each.errors ? { errors: each.errors } : { output: each.output };
      const withArgs = each.errors?.some((error) => error.args);
      const outcome = runProgram(compileRecipe(each.recipe), parseJson(each.input));
      expect(summary(outcome, withArgs)).toEqual(expected);
      if (each.paths) expect(outcome.errors.map((issue) => locate(issue).path)).toEqual(each.paths);
      if (each.warnings) expect(outcome.warnings.map((issue) => locate(issue).path)).toEqual(each.warnings);

      const spaced = printJson(parseJson(each.input), 2);
      expect(summary(new Tracer(parseJson(spaced)).run(each.recipe).outcome, withArgs)).toEqual(expected);
      expect(readDraft(writeRecipe(each.recipe)).recipe).toEqual(each.recipe);
    });
  });
}

test.for(OPS)("the example of %s", (op) => {
  const { example } = definitionOf(op);
  const found = summary(runProgram(compileRecipe(exampleRecipe(op)), parseJson(example.input)));
  if ("output" in example) expect(found).toEqual({ output: example.output });
  else expect(found.errors.map((error) => error.key)).toEqual([example.error]);
});

/** The cases of a file that take more than `most` steps, nested ones counted. */
function longerThan(most: number, file: string) {
  const sizes = readCases(readFileSync(`${import.meta.dirname}/${file}`, "utf8")).map(
    ({ name, recipe }) => [name.split(", on ")[0], allSteps(recipe).length] as const,
  );
  return Object.fromEntries(sizes.filter(([, size]) => size > most));
}

test("only a few everyday jobs take more than three steps", () =>
  expect(longerThan(3, "jobs.cases.json")).toEqual({
    "several constraints at once": 4,
    "report all errors at once": 5,
    "first matching list picks the constant": 4,
    "recursive structures": 4,
    "dispatch on a discriminator": 4,
    "dispatch with a nested payload": 4,
    "depth of a tree": 6,
  }));

test("no reshaping task takes more than four", () =>
  expect(longerThan(4, "reshaping.cases.json")).toEqual({}));
