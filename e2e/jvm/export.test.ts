import { describe, expect, test } from "vitest";
import { allSteps, stepAt } from "../../src/engine/recipe/step-ids.ts";
import { compileRecipe } from "../../src/engine/compile.ts";
import { Failure } from "../../src/engine/issues/failure.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { runProgram } from "../../src/engine/run.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import type { Json } from "../../src/json/values/value.ts";
import { HELPERS, isHelper } from "../../src/export/scala/helpers/index.ts";
import { exportScala, exportScalaHelpers } from "../../src/export/scala/index.ts";
import { SCALA_FORM_CASES } from "../support/scala-form-cases.ts";
import { AWKWARD_CASES } from "../support/awkward-cases.ts";
import { dateTrials } from "../support/date-cases.ts";
import { EVERYDAY_CASES, withDamage } from "../support/everyday-cases.ts";
import { knownCases } from "../support/known-cases.ts";
import { operandCases } from "../support/operand-cases.ts";
import { RANDOM_OPS, randomCases } from "../support/random-recipes.ts";
import type { Trial } from "../support/trial.ts";
import { compareWithPlay, disagreements, type Comparison, type ComparisonOptions } from "./comparison.ts";
import { compileScala, SCALA_VERSIONS, type AnyScalaVersion } from "./toolchain.ts";

const SEED = Number(process.env.GRAFT_SEED ?? 1);
const MOST_REPORTED = 10;

const LINT = { "2.13": ["-Xlint", "-Wvalue-discard"], "3.3": ["-Wunused:all", "-Wvalue-discard"] };

function holdsScala({ recipe }: Trial): boolean {
  return allSteps(recipe).some(([, step]) => step.op === "scala");
}

// Running on more inputs costs next to nothing beside compiling.
const random = randomCases(SEED, Math.max(550, 10 * RANDOM_OPS.length)).map((trial) => ({
  ...trial,
  inputs: withDamage(trial.inputs),
}));

test("in the random recipes every step passes somewhere, and many inputs succeed and many fail", () => {
  const ops = new Set<string>();
  const passed = random.flatMap(({ recipe, inputs }) => {
    const program = compileRecipe(recipe, (id, run) => (value, context) => {
      const result = run(value, context);
      if (/\d$/.test(id) && !(result instanceof Failure)) ops.add(stepAt(recipe, id)!.op);
      return result;
    });
    return inputs.map((input) => runProgram(program, parseJson(input)).ok);
  });
  const share = passed.filter(Boolean).length / passed.length;
  expect([...ops].sort()).toEqual(RANDOM_OPS.toSorted());
  expect(share).toBeGreaterThan(0.3);
  expect(share).toBeLessThan(0.7);
});

const known = knownCases().filter((trial) => !holdsScala(trial));
const operands = operandCases(SEED);

/** The first trials that between them call every helper and class that any of them does. */
function covering(trials: readonly Trial[]): Trial[] {
  const seen = new Set<string>();
  return trials.filter(({ recipe }) => {
    const before = seen.size;
    for (const word of wordsOf(recipe)) seen.add(word);
    return seen.size > before;
  });
}

/** The members, classes and helpers in a recipe's export, as opposed to the names that come from the recipe. */
function wordsOf(recipe: Recipe): string[] {
  const code = exportScala(recipe).replace(/"(?:[^"\\\n]|\\.)*"|params\.\w+|\/[/*].*/g, "");
  return (code.match(/\.?[A-Za-z]\w*/g) ?? []).filter((word) => /^[.A-Z]/.test(word) || isHelper(word));
}

const everyHelper = covering([...SCALA_FORM_CASES, ...operands, ...known, ...dateTrials(SEED, 80, 10)]);

/** The keys of every object in a value, in reading order. */
function keysIn(json: Json): string[] {
  if (json.kind === "array") return json.values().flatMap(keysIn);
  return json.kind === "object" ? [...json.entries()].flatMap(([key, child]) => [key, ...keysIn(child)]) : [];
}

/** Errors are left out, since their order in Play can be that of a hash map. */
function isReordered({ engine, play }: Comparison): boolean {
  const [ours, theirs] = [keysIn(engine), keysIn(play)];
  return ours[0] === "value" && ours.some((key, index) => key !== theirs[index]);
}

async function expectAgreement(
  version: AnyScalaVersion,
  trials: readonly Trial[],
  options: ComparisonOptions = {},
) {
  const comparisons = await compareWithPlay(version, trials, options);
  const reports = disagreements(comparisons);
  const summary = `${reports.length} of ${comparisons.length} runs of ${trials.length} recipes differ`;
  expect(reports.length, [summary, ...reports.slice(0, MOST_REPORTED), ""].join("\n\n")).toBe(0);
  // On play-json 2.9, deepMerge loses the order of keys.
  if (options.play !== "2.9")
    expect(comparisons.filter(isReordered).map(({ trial }) => trial.name)).toEqual([]);
  console.log(`Scala ${version}: ${summary}`);
}

test("the smaller set calls every helper", () => {
  const called = new Set(everyHelper.flatMap(({ recipe }) => wordsOf(recipe)));
  expect([...HELPERS.keys()].filter((name) => !called.has(name))).toEqual([]);
});

// Compiling is what takes the time, and shared helpers halve it. Where each export has its own, one that is missing
// or not used stops the compiler.
const SHARED = { sharedHelpers: true };

describe.concurrent("the export does what the engine does", () => {
  test("for random recipes", () => expectAgreement("2.13", random, SHARED));
  test("for the cases, the declared examples and the gallery", () => expectAgreement("2.13", known, SHARED));
  test("for awkward recipes and operands", () =>
    expectAgreement("2.13", [...AWKWARD_CASES, ...operands, ...SCALA_FORM_CASES], SHARED));
  test("on play-json 2.10", () => expectAgreement("2.13", EVERYDAY_CASES, { play: "2.10" }));
  test("on Scala 3.9", () => expectAgreement("3.9", [...EVERYDAY_CASES, ...everyHelper]));
  test("on Scala 3.3", () =>
    expectAgreement("3.3", [...everyHelper, ...AWKWARD_CASES], { ...SHARED, play: "2.10" }));
  test("on Scala 2.12 and play-json 2.9, as in Spark 3.5", () =>
    expectAgreement("2.12", [...everyHelper, ...AWKWARD_CASES], { ...SHARED, play: "2.9" }));
});

describe.concurrent.for(SCALA_VERSIONS)("on Scala %s", (version) => {
  test("untranslated Scala runs as it was written", async () => {
    const pasted = (code: string): Recipe["steps"] => [{ op: "scala", code }];
    const branches = [
      pasted('(__ \\ "a").json.update(of[JsNumber].map(n => JsNumber(n.value.pow(3)))) // cubed'),
      pasted('(__ \\ "none").json.pickBranch orElse\n  (__ \\ "b").json.put(JsTrue)'),
    ];
    const recipe = {
      steps: [
        { op: "and", branches },
        { op: "orElse", branches: [pasted("JsValueReads"), []] },
      ],
    };
    const [run] = await compareWithPlay(version, [{ name: "pasted", recipe, inputs: ['{"a":2}'] }]);
    expect(printJson(run!.play)).toBe('{"value":{"a":8,"b":true}}');
  });

  test("the helpers pass the compiler's lint", async () => {
    const build = compileScala(version, { "Helpers.scala": exportScalaHelpers() }, { flags: LINT[version] });
    await expect(build.then(({ remove }) => remove())).resolves.toBeUndefined();
  });
});
