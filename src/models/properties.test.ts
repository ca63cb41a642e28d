import { expect, test } from "vitest";
import { knownCases } from "../../e2e/support/known-cases.ts";
import { randomCases } from "../../e2e/support/random-recipes.ts";
import { compileRecipe } from "../engine/compile.ts";
import { runProgram } from "../engine/run.ts";
import { jsonEquals } from "../json/values/compare.ts";
import { parseJson, tryParseJson } from "../json/reading/parse.ts";
import { printJson } from "../json/printing/print.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import type { Json } from "../json/values/value.ts";
import { Analysis } from "./facts/analysis.ts";
import { allMeet, CHECKED_KINDS } from "./facts/checks.ts";
import { casesOf, settled, type Facts } from "./facts/facts.ts";
import { inputFacts } from "./facts/inputs.ts";
import { resultFacts } from "./facts/results.ts";
import { misfit } from "./fixtures/misfit.ts";
import { crowdedCases, withSomeMarks } from "./fixtures/random.ts";
import { inferModel, printModel, TYPE_TARGETS } from "./index.ts";
import { valuesAt } from "./infer/values.ts";

const COUNT = Number(process.env.GRAFT_RANDOM_MODELS ?? 110);

const TRIALS = [...knownCases(), ...randomCases(8, 55), ...crowdedCases(COUNT * 5)].flatMap(
  ({ name, recipe, inputs }) => {
    const program = compileRecipe(recipe);
    const runs = inputs.flatMap((text) => {
      const input = tryParseJson(text);
      const outcome = input instanceof JsonSyntaxError ? undefined : runProgram(program, input);
      return outcome?.ok ? [{ text, inputs: input as Json, results: outcome.value }] : [];
    });
    return runs.length > 0
      ? [{ name, runs, recipe: { ...recipe, samples: runs.map(({ text }) => ({ name, text })) } }]
      : [];
  },
);
const SIDES = ["results", "inputs"] as const;

test.each(SIDES)(
  "a model fits the %s that it came from, however it is marked",
  { timeout: 120_000 },
  (from) => {
    for (const [n, { name, recipe, runs }] of TRIALS.entries()) {
      const plain = inferModel(recipe, from);
      const marked = inferModel(withSomeMarks(recipe, from, n));
      for (const model of [plain, marked]) {
        expect(
          runs.filter((run) => misfit(run[from], model)).map(({ text }) => text),
          name,
        ).toEqual([]);
        const names = model.declarations.map((declaration) => declaration.name.toLowerCase());
        expect(new Set(names).size, name).toBe(names.length);
        expect(printModel(model, TYPE_TARGETS[n % TYPE_TARGETS.length]!), name).toContain(model.root.name);
      }
    }
  },
);

/** Of the facts, those that make a codec refuse something. */
function holds(facts: Facts, value: Json): boolean {
  return (
    value.kind === "null" ||
    casesOf(facts).some((one) => {
      return (
        (one.checks ?? []).every(
          (check) => CHECKED_KINDS[check.kind] !== value.kind || allMeet([value], check),
        ) &&
        (!one.role ||
          !one.values ||
          value.kind !== "string" ||
          one.values.some((text) => jsonEquals(parseJson(text), value))) &&
        [...(one.children ?? [])].every(([part, child]) =>
          valuesAt([value], [part]).every((inner) => holds(child, inner)),
        )
      );
    })
  );
}

// Inference checks facts against the samples, but a false one that they happen to meet would refuse good data later.
test.each(SIDES)("what a recipe is taken to say of its %s is true", { timeout: 120_000 }, (from) => {
  const untrue = TRIALS.flatMap(({ name, recipe, runs }) => {
    const facts = (from === "inputs" ? inputFacts : resultFacts)(new Analysis(recipe), recipe.steps);
    const run = runs.find((each) => !holds(facts, each[from]) || !holds(settled(facts), each[from]));
    return run
      ? [`${name}: ${JSON.stringify(recipe.steps)} on ${run.text} gives ${printJson(run.results)}`]
      : [];
  });
  expect(untrue.toSorted((a, b) => a.length - b.length).slice(0, 12)).toEqual([]);
});
