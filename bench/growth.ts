// Runs every step, and the expressions that could be quadratic, on 10,000 items and on 100,000. Linear work takes
// about 10 times as long, and quadratic work 100 times. Arguments narrow it to the jobs whose names hold them.
import { compileRecipe } from "../src/engine/compile.ts";
import { exampleRecipe } from "../src/engine/declaration/example.ts";
import { issueMessage } from "../src/engine/issues/locate.ts";
import type { Pipeline, Recipe } from "../src/engine/recipe/recipe.ts";
import { runProgram } from "../src/engine/run.ts";
import { definitionOf, OPS, type Op } from "../src/engine/steps/index.ts";
import { printBytes } from "../src/json/printing/print.ts";
import { parseJson } from "../src/json/reading/parse.ts";
import { encodeJsonText } from "../src/json/reading/utf8.ts";

const SMALL = 10_000;
/** Above n log n and the noise of garbage collection, and far below quadratic. */
const TOO_STEEP = 35;

type Input = (size: number) => unknown;
type Job = readonly [input: Input, ...steps: Pipeline];

const listOf =
  (item: (i: number, size: number) => unknown): Input =>
  (size) =>
    Array.from({ length: size }, (_, i) => item(i, size));
const objectOf =
  (value: (i: number) => unknown, prefix = "k"): Input =>
  (size) =>
    Object.fromEntries(Array.from({ length: size }, (_, i) => [prefix + i, value(i)]));

const numbers = listOf((i, size) => (i * 7919) % size);
const records = listOf((i, size) => ({
  id: i,
  up: i >> 1 || null,
  k: `k${(i * 7919) % (size / 4)}`,
  n: i % 97,
  tags: [i, 1],
}));
const wide = objectOf((i) => ({ net_kg: i, note: null }));
const text: Input = (size) => "word, 12; ".repeat(size);
const two =
  (input: Input): Input =>
  (size) => ({ a: input(size), b: input(size) });
const longTexts: Input = (size) =>
  Array.from({ length: size / 100 }, (_, i) => String(i).padStart(17_000, "x"));
const compute = (expression: string): Pipeline[number] => ({ op: "compute", expression });

/** A step on one large value. Nothing for a step that only ever sees a small one, or runs other steps. */
const ON_LARGE_VALUE: Readonly<Record<Op, Job | undefined>> = {
  keep: [records, { op: "keep", paths: ["$[?@.n > 5].id", "$[-1]"] }],
  remove: [wide, { op: "remove", paths: ["$..note", "$.k1"] }],
  rename: [records, { op: "rename", from: "$[*].id", to: "$[*].key.id" }],
  default: [wide, { op: "default", path: "$[*].note", value: "0" }],
  set: [records, { op: "set", path: "$[1:].n", value: "0" }],
  replace: [wide, { op: "replace", path: "$[*].net_kg", steps: [compute("$ + length($parent)")] }],
  optional: [records, { op: "optional", path: "$[*].up", steps: [compute("$ + 1")] }],
  compute: [records, compute("map($, {id, share: n / sum($parent[*].n), next: $parent[$index - 1].id})")],
  check: [records, { op: "check", path: "$[*].n", steps: [{ op: "min", value: "0" }] }],
  pattern: [text, { op: "pattern", regex: String.raw`[\w,; ]*` }],
  each: [records, { op: "each", steps: [{ op: "min", value: "0" }], onError: "keep" }],
  filter: [two(numbers), { op: "filter", path: "$.a", where: "contains($root.b, $)" }],
  sort: [records, { op: "sort", by: "k", thenBy: ["n descending"] }],
  take: [records, { op: "take", count: 2 ** 30, skip: 1 }],
  distinct: [longTexts, { op: "distinct" }],
  flatten: [listOf((i) => [i, i]), { op: "flatten" }],
  unnest: [records, { op: "unnest", path: "$.tags" }],
  joinLists: [two(records), { op: "joinLists", left: "a", right: "b", leftKey: "up", rightKey: "id" }],
  totals: [records, { op: "totals", by: ["$.k"], count: "count", sum: ["$.n"], greatest: ["$.id"] }],
  fold: [
    numbers,
    { op: "fold", next: "$total + $", running: true },
    { op: "fold", start: "[]", next: "$total + [$]" },
  ],
  group: [records, { op: "group", by: "k" }],
  keyBy: [longTexts, { op: "keyBy", by: "$" }],
  buildTree: [records, { op: "buildTree", parent: "up" }],
  eachValue: [wide, { op: "eachValue", steps: [compute("$key")] }],
  anywhere: [records, { op: "anywhere", where: "$ > 5", steps: [compute("$ + 1")] }],
  renameKeys: [wide, { op: "renameKeys", style: "pascal" }],
  dropEmpty: [wide, { op: "dropEmpty" }],
  merge: [two(wide), { op: "merge", base: "a", with: "b", mode: "patch" }],
  mergeAll: [listOf((i) => ({ [`k${i}`]: i, all: { list: [i] } })), { op: "mergeAll", mode: "append" }],
  entries: [wide, { op: "entries" }],
  flattenKeys: [records, { op: "flattenKeys", arrays: true }],
  nestKeys: [objectOf((i) => i, "a.b."), { op: "nestKeys", arrays: true }],
  transpose: [two(wide), { op: "transpose" }],
  convert: [records, { op: "convert", to: "jsonText" }, { op: "convert", to: "json" }],
  split: [text, { op: "split", separator: ";" }],
  join: [numbers, { op: "join", separator: "," }],
  replaceText: [text, { op: "replaceText", regex: String.raw`\d+`, with: "<$0>" }],
  capture: [text, { op: "capture", regex: "(word)(.*)" }],
  pick: [records, { op: "pick", path: "$[*].tags[*]" }],
  pickBranch: [records, { op: "pickBranch", path: "$[*].id" }],
  update: [two(wide), { op: "update", path: "$.a", steps: [{ op: "dropEmpty" }] }],
  prune: [records, { op: "prune", path: "$[*].id" }],
  and: [two(wide), { op: "and", branches: [[{ op: "pick", path: "$.a" }], [{ op: "pick", path: "$.b" }]] }],
  ...{ expect: undefined, min: undefined, max: undefined, minLength: undefined, maxLength: undefined },
  ...{ email: undefined, oneOf: undefined, itemCount: undefined, all: undefined, fail: undefined },
  ...{ orElse: undefined, when: undefined, switch: undefined, let: undefined, rule: undefined },
  ...{ fromTuple: undefined, pure: undefined, lookup: undefined, date: undefined, put: undefined },
  ...{ copyFrom: undefined, scala: undefined },
};

const EXPRESSIONS: readonly (readonly [Input, string])[] = [
  [two(numbers), "map(a, [count($parent.b, $), indexOf($root.b[*], $)])"],
  [two(numbers), "fromPairs(zip(a, distinct(sortBy(b, -$))))"],
  [(size) => ({ ids: numbers(size), titles: objectOf((i) => i, "")(size) }), "map(ids, $root.titles[$])"],
  [text, String.raw`[matchAll($, '\d+'), splitBy($, '[,;] *')]`],
];

/** The step's own example, once for each item of a list. */
function repeatedExample(op: Op): [string, Input, Recipe] {
  const recipe = exampleRecipe(op);
  const item: unknown = JSON.parse(definitionOf(op).example.input);
  return [
    `${op}, on each item`,
    listOf(() => item),
    { ...recipe, steps: [{ op: "each", steps: recipe.steps, onError: "skip" }] },
  ];
}

/** The least of three runs, from bytes to bytes. */
function milliseconds(recipe: Recipe, input: unknown): number {
  const program = compileRecipe(recipe);
  const bytes = encodeJsonText(JSON.stringify(input));
  const once = (): number => {
    const start = performance.now();
    const outcome = runProgram(program, parseJson(bytes));
    if (!outcome.ok) throw new Error(issueMessage(outcome.errors[0]!));
    printBytes(outcome.value);
    return performance.now() - start;
  };
  return Math.min(once(), once(), once());
}

const jobs = [
  ...OPS.map((op): [string, Input, Recipe] => {
    if (!ON_LARGE_VALUE[op]) return repeatedExample(op);
    const [input, ...steps] = ON_LARGE_VALUE[op];
    return [op, input, { steps }];
  }),
  ...EXPRESSIONS.map(([input, text]): [string, Input, Recipe] => [text, input, { steps: [compute(text)] }]),
];
const wanted = process.argv.slice(2);
console.log("| Job | 1×, ms | 10×, ms | Ratio |\n| --- | --: | --: | --: |");
for (const [name, input, recipe] of jobs) {
  if (wanted.length > 0 && !wanted.some((word) => name.includes(word))) continue;
  const [small, large] = [SMALL, 10 * SMALL].map((size) => milliseconds(recipe, input(size))) as [
    number,
    number,
  ];
  const ratio = large / small;
  console.log(
    `| ${name} | ${small.toFixed(1)} | ${large.toFixed(0)} | ${ratio.toFixed(1)}${ratio > TOO_STEEP ? " too steep" : ""} |`,
  );
  if (ratio > TOO_STEEP) process.exitCode = 1;
}
