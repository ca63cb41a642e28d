import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { lineCount, ORDINARY } from "../../bench/scala/cases.ts";
import type { Recipe, Step } from "../../src/engine/recipe/recipe.ts";
import { HELPER_NAMES, helpersFor, helpersText } from "../../src/export/typescript/plain/helpers/index.ts";
import { exportPlain } from "../../src/export/typescript/plain/export.ts";
import { AWKWARD_CASES } from "../support/awkward-cases.ts";
import { EVERYDAY_CASES } from "../support/everyday-cases.ts";
import { knownCases } from "../support/known-cases.ts";
import { operandCases } from "../support/operand-cases.ts";
import { randomCases } from "../support/random-recipes.ts";
import type { Trial } from "../support/trial.ts";
import { comparePlain, loadPlain, plainOf } from "./plain-comparison.ts";
import { typeErrors } from "./support.ts";

const folder = mkdtempSync(join(tmpdir(), "graft-plain-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SEED = Number(process.env.SEED ?? 5);
const COUNT = Number(process.env.COUNT ?? 250);

/** Texts that would end a literal or a comment, and keys that every object inherits or that the code uses as names. */
const AWKWARD = [
  "`${x}`",
  "*/",
  "\u2028",
  "\ud800",
  "\n@ts-expect-error",
  "__proto__",
  "constructor",
  "toString",
];
const NAMES = [
  "input",
  "params",
  "get",
  "fail",
  "i",
  "item",
  "error",
  "value",
  "Object",
  "undefined",
  "class",
];

const awkwardKeys: Trial[] = [...AWKWARD, ...NAMES].map((key) => {
  const [text, path] = [JSON.stringify(key), `$[${JSON.stringify(key)}]`];
  const steps: Step[] = [
    { op: "default", path, value: `{${text}:[{${text}:1}]}`, note: key },
    {
      op: "each",
      path: `${path}[${text}]`,
      steps: [{ op: "set", path, expression: `{${text}: [${path}, $index]}` }],
    },
    { op: "rename", from: path, to: "$.moved" },
    { op: "set", path, expression: `[moved[${text}], $constructor, $__proto__, \`\${${text}}\`]` },
  ];
  const params = ["constructor", "__proto__"].map((name) => ({ name, value: text }));
  return {
    name: `the key ${text}`,
    recipe: { name: key, params, steps },
    inputs: ["{}", `{${text}:{${text}:[{}]}}`],
  };
});

test.for<[string, () => Trial[], number]>([
  ["known", () => [...knownCases(), ...EVERYDAY_CASES, ...AWKWARD_CASES, ...awkwardKeys], 0.98],
  ["operand", () => operandCases(SEED), 0.8],
  ["random", () => randomCases(SEED, COUNT), 0.9],
])(
  "on the %s cases it compiles, and gives what the engine gives or says why not",
  ([name, trials, samePaths]) => {
    mkdirSync(join(folder, name));
    const { files, differences, ...counts } = comparePlain(trials(), join(folder, name));
    if (process.env.COUNT) console.log(name, counts);
    expect(differences).toEqual([]);
    expect(counts.announced / counts.runs).toBeLessThan(0.1);
    expect(counts.falseAlarms / counts.runs).toBeLessThan(0.01);
    expect(counts.samePath / counts.errors).toBeGreaterThan(samePaths);
    expect(typeErrors(files)).toEqual([]);
  },
);

test("every helper compiles, and fits the page", () => {
  const text = helpersText(helpersFor(HELPER_NAMES));
  const result = exportPlain({ steps: [] }).code.match(/^export type Result.*/m)![0];
  writeFileSync(join(folder, "helpers.ts"), `${result}\n${text}`);
  expect(typeErrors([join(folder, "helpers.ts")], { noUnusedLocals: false })).toEqual([]);
  expect(text.split("\n").filter((line) => line.length > 120)).toEqual([]);
});

test("the twelve ordinary recipes take at most 400 lines, and import nothing", () => {
  const codes = ORDINARY.map(({ recipe }) => exportPlain(recipe).code);
  expect(codes.map(lineCount).reduce((sum, lines) => sum + lines)).toBeLessThanOrEqual(400);
  expect(codes.join("")).not.toMatch(/\bimport\b|^.{121}/m);
});

test("an error names the record as it stood in the input, and its key before a rename", () => {
  const transform = plainOf({
    steps: [
      { op: "filter", where: "on" },
      { op: "sort", by: "rank" },
      {
        op: "each",
        steps: [
          { op: "rename", from: "mail", to: "email" },
          { op: "check", path: "email", steps: [{ op: "email" }] },
        ],
      },
    ],
  });
  const rows = [{ on: false }, { on: true, rank: 2, mail: "a@b.co" }, { on: true, rank: 1, mail: "x" }];
  expect(transform(rows)).toEqual({
    ok: false,
    errors: [{ path: "$[2].mail", key: "error.email", message: "$[2].mail must be an email address" }],
  });
});

test("a parameter can be overridden, with null too", () => {
  const transform = plainOf({
    params: [{ name: "unit", value: '"kg"' }],
    steps: [{ op: "compute", expression: "[$unit]" }],
  });
  const values = [undefined, { unit: "g" }, { unit: null }].map((params) => transform(0, params));
  expect(values).toMatchObject([{ value: ["kg"] }, { value: ["g"] }, { value: [null] }]);
});

test("what does not change from item to item is computed once", () => {
  let reads = 0;
  const rows = Array.from({ length: 100 }, () =>
    Object.defineProperty({}, "kg", { enumerable: true, get: () => (reads++, 2) }),
  );
  const transform = plainOf({
    steps: [{ op: "each", steps: [{ op: "compute", expression: "kg / sum($root[*].kg)" }] }],
  });
  expect(transform(rows)).toEqual({ ok: true, value: Array(100).fill(0.01) });
  expect(reads).toBe(200);
});

test.for<[string, string, RegExp | undefined]>([
  [
    "$",
    '{"id":9007199254740993}',
    /^Sample "s": \$\.id is 9007199254740993, but 9007199254740992 in JavaScript/,
  ],
  ["{t: q * p}", '{"q":3,"p":0.1}', /^Step 1, sample "s": \$\.t is 0\.3, but 0\.30000000000000004/],
  ["$", '{"a":{"b":1,"7":2}}', /\$\.a has its keys in another order/],
  ["text(p)", '{"p":1.50}', /"1\.50", but "1\.5"/],
  ["q * p == 0.3", '{"q":3,"p":0.1}', /true, but false/],
  ["round(q * p, 2)", '{"q":3,"p":0.1}', undefined],
  ["{p}", '{"id":9007199254740993,"p":1.50,"7":1}', undefined],
])("%s on %s: JavaScript is remarked on only where it changes the result", ([expression, text, remark]) => {
  const recipe: Recipe = { steps: [{ op: "compute", expression }], samples: [{ name: "s", text }] };
  const { code, differences } = exportPlain(recipe);
  expect(differences).toEqual(
    remark ? [expect.stringMatching(remark), expect.stringContaining("--to typescript")] : [],
  );
  expect(code.includes("--to typescript")).toBe(remark !== undefined);
  expect(loadPlain(code)(JSON.parse(text)).ok).toBe(true);
});
