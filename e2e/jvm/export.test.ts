import { describe, expect, test } from "vitest";
import { allSteps, stepAt } from "../../src/engine/recipe/step-ids.ts";
import { compileRecipe } from "../../src/engine/compile.ts";
import { Failure } from "../../src/engine/issues/failure.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { runProgram } from "../../src/engine/run.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { helperObject, HELPERS } from "../../src/export/scala/helpers/index.ts";
import { AWKWARD_CASES } from "../support/awkward-cases.ts";
import { knownCases } from "../support/known-cases.ts";
import { operandCases } from "../support/operand-cases.ts";
import { RANDOM_OPS, randomCases } from "../support/random-recipes.ts";
import { withGaps } from "../support/random-values.ts";
import type { Trial } from "../support/trial.ts";
import { compareWithPlay, disagreements } from "./comparison.ts";
import { compileScala, SCALA_VERSIONS } from "./toolchain.ts";

const SEED = Number(process.env.GRAFT_SEED ?? 1);
const MOST_REPORTED = 10;

const LINT = { "2.13": ["-Xlint", "-Wvalue-discard"], "3.3": ["-Wunused:all", "-Wvalue-discard"] };

function holdsScala({ recipe }: Trial): boolean {
  return allSteps(recipe).some(([, step]) => step.op === "scala");
}

const random = randomCases(SEED, Math.max(550, 10 * RANDOM_OPS.length)).map((trial) => ({
  ...trial,
  // Running costs next to nothing beside compiling.
  inputs: [
    ...new Set([...trial.inputs, ...withGaps(parseJson(trial.inputs[0]!)).map((gap) => printJson(gap))]),
  ],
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

describe.for<[string, readonly Trial[]]>([
  ["the cases, the declared examples and the gallery", knownCases().filter((trial) => !holdsScala(trial))],
  ["awkward recipes and operands", [...AWKWARD_CASES, ...operandCases(SEED)]],
  ["random recipes", random],
])("the export does what the engine does for %s", ([name, trials]) => {
  test.concurrent.for(SCALA_VERSIONS)("on Scala %s", async (version) => {
    const comparisons = await compareWithPlay(version, trials);
    const reports = disagreements(comparisons);
    const summary = `${reports.length} of ${comparisons.length} runs of ${trials.length} recipes differ`;
    expect(reports.length, [summary, ...reports.slice(0, MOST_REPORTED), ""].join("\n\n")).toBe(0);
    console.log(`Scala ${version}, ${name}: ${summary}`);
  });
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
    const source = `import play.api.libs.json._\n${helperObject("All", HELPERS.keys()).replace("private ", "")}`;
    const build = compileScala(version, { "All.scala": source }, { flags: LINT[version] });
    await expect(build.then(({ remove }) => remove())).resolves.toBeUndefined();
  });
});
