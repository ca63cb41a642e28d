import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { buildLibrary } from "../../scripts/library.ts";
import { compileRecipe } from "../../src/engine/compile.ts";
import { locate } from "../../src/engine/issues/locate.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { runProgram } from "../../src/engine/run.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { exportTypeScript, exportVitest } from "../../src/export/typescript/export.ts";
import type { Transformer } from "../../src/library/types.ts";
import { AWKWARD_CASES } from "../support/awkward-cases.ts";
import { knownCases } from "../support/known-cases.ts";
import { randomCases } from "../support/random-recipes.ts";
import type { Trial } from "../support/trial.ts";
import { typeErrors } from "./support.ts";

const root = join(import.meta.dirname, "../..");

const AWKWARD = ['"', "'", "\\", "`${x}`", "*/", "\u2028", "\ud800", "__proto__", "1", "é😀", "</script>"];
const awkward: Recipe = {
  params: [{ name: "__proto__", value: "1.50" }],
  steps: [
    { op: "fail", off: true },
    ...AWKWARD.map((key) => ({
      op: "default",
      path: `$[${JSON.stringify(key)}]`,
      value: `{"b":${JSON.stringify(key)},${JSON.stringify(key)}:[-0.5]}`,
    })),
    { op: "set", path: "$.n", steps: [{ op: "pure", value: "[9007199254740993,1e400,-0,1.0]" }] },
    { op: "set", path: "$.p", steps: [{ op: "compute", expression: "$__proto__" }] },
  ],
};

const cases: Trial[] = [
  ...knownCases(),
  ...AWKWARD_CASES,
  ...randomCases(3, 220),
  { name: "what breaks JavaScript", recipe: awkward, inputs: ["{}"] },
];

// Inside the checkout, so that the exported test finds Vitest.
mkdirSync(join(root, ".cache"), { recursive: true });
const folder = mkdtempSync(join(root, ".cache/typescript-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name: string, code: string): string {
  writeFileSync(join(folder, name), code.replace('from "json-graft"', 'from "./graft"'));
  return join(folder, name);
}

const { source } = buildLibrary();
write("graft.ts", source);
const files = cases.map(({ recipe }, index) => write(`case${index}.ts`, exportTypeScript(recipe)));

async function load(file: string): Promise<Transformer> {
  return ((await import(pathToFileURL(file).href)) as { transformer: Transformer }).transformer;
}

test("the one-file library imports nothing, and carries the licence of decimal.js", () => {
  expect(ts.preProcessFile(source, true, true).importedFiles).toEqual([]);
  expect(source).toMatch(/decimal\.js[^]*The MIT Licence[^]*Permission is hereby granted/);
});

test("every export type-checks, and wrong calls do not", () => {
  const misuse = write(
    "misuse.ts",
    `import { each, expectType, min, prune } from "./graft";
    // @ts-expect-error
    expectType("text");
    // @ts-expect-error
    min("1");
    // @ts-expect-error
    each(prune("$.a"), { onEror: "skip" });
    // @ts-expect-error
    prune("$.a").runText("{}").value;`,
  );
  expect(typeErrors([...files, misuse])).toEqual([]);
});

function engineResult(recipe: Recipe, input: string): object {
  const outcome = runProgram(compileRecipe(recipe), parseJson(input));
  const warnings = outcome.warnings.map(({ key }) => ({ key }));
  if (outcome.ok) return { ok: true, value: printJson(outcome.value), warnings };
  const errors = outcome.errors.map((issue) => {
    const { key, path, playPath, args, place } = locate(issue);
    return {
      key,
      path,
      playPath,
      args: args.map((arg) => JSON.parse(arg)),
      ...(place && { line: place.line }),
    };
  });
  return { ok: false, errors, warnings };
}

describe("the export gives what the engine gives", () => {
  test.for(cases.map((each, index) => ({ ...each, file: files[index]! })))(
    "$name",
    async ({ recipe, inputs, file }) => {
      const transformer = await load(file);
      expect(inputs.map((input) => transformer.runText(input))).toMatchObject(
        inputs.map((input) => engineResult(recipe, input)),
      );
    },
  );
});

test("the exported Vitest file passes, and fails once the transformer changes", () => {
  const samples = [
    { name: 'a "good" one', text: '{\n  "age": 18, "note": "`${x}` \\\\"\n}' },
    { name: "too young", text: '{"age":3}\r\n' },
    { name: "lines", text: '{"age":30}\n{"age":\n' },
  ];
  const recipe = (least: string): Recipe => ({
    steps: [{ op: "check", path: "$.age", steps: [{ op: "min", value: least }] }],
    samples,
  });
  const run = (least: string) => {
    write("transformer.ts", exportTypeScript(recipe(least)));
    const args = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json"];
    return JSON.parse(spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).stdout);
  };
  write("vitest.config.js", "export default {};");
  const file = write("transformer.test.ts", exportVitest(recipe("18")));
  expect(run("18")).toMatchObject({ numPassedTests: 4, numFailedTests: 0 });
  expect(run("21")).toMatchObject({ numPassedTests: 3, numFailedTests: 1 });
  expect(typeErrors([file], { lib: undefined })).toEqual([]);
});
