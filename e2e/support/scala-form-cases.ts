import type { Pipeline, Recipe } from "../../src/engine/recipe/recipe.ts";
import type { Trial } from "./trial.ts";

// The ways of writing Scala that random recipes seldom reach.

const compute = (expression: string): Pipeline => [{ op: "compute", expression }];
const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

function trial(name: string, steps: Pipeline, inputs: readonly unknown[], more: Partial<Recipe> = {}): Trial {
  return {
    name: `forms: ${name}`,
    recipe: { steps, ...more },
    inputs: inputs.map((input) => JSON.stringify(input)),
  };
}

const KINDS = [1, "b", [1], { a: 1 }, null, true];
const AT_A = [{}, ...KINDS.map((a) => ({ a }))];
const ORDERS = [
  {
    id: 1,
    rate: 2,
    lines: [
      { n: 1, parts: [1, 2] },
      { n: 5, parts: [] },
    ],
  },
  { id: 1, rate: "x", lines: [{ n: 1, parts: [3] }, {}] },
  { lines: [] },
  { lines: null },
];
const NOTE = String.raw`*/ \u000a val x = " \\u0041 ${"$"}{y}` + "\n\u2028\0 scala> 1";

export const SCALA_FORM_CASES: readonly Trial[] = [
  ...[
    "a < 'c'",
    "a >= 1",
    "a + 1",
    "a + 'c'",
    "1 < a",
    "a == 1 or a != 'b'",
    "if a == 1 then a else 'no'",
  ].map((each) => trial(each, compute(each), AT_A)),
  ...(["fail", "moved", "existing"] as const).flatMap((onCollision) =>
    ["$.b", "$.c[0]", "$.d.e"].map((to) =>
      trial(
        `a move to ${to} where ${onCollision}`,
        [{ op: "rename", from: "$.a", to, onCollision }],
        [{ a: 1 }, { b: 2, a: 1, c: [3], d: { e: 4 } }, { a: 1, c: 2, d: 3 }, [], {}],
      ),
    ),
  ),
  trial(
    "rows from the list under one key",
    [
      { op: "unnest", path: "$.a" },
      { op: "each", steps: [{ op: "check", path: "$.n" }] },
    ],
    [...AT_A, AT_A, { n: 1, a: [{ n: 2 }, 3] }, [{ n: 1, a_n: 0, a: [{}, { n: 2 }] }, 4], null],
  ),
  trial(
    "steps on one key, each before an error",
    [
      { op: "remove", paths: ["$.b"] },
      { op: "optional", path: "$.a", steps: [{ op: "keyBy", by: "$" }] },
      { op: "check", path: "$.n" },
    ],
    [...AT_A, ...KINDS, { n: 1, b: 2, a: [1, "x"] }, { n: 1, a: [1, "1", 2, 1] }],
  ),
  trial("nulls at the top only", [{ op: "dropEmpty", deep: false }], [...AT_A, { a: { b: null } }, [null]]),
  trial("a date in nanoseconds", [{ op: "date", to: "nanos" }], ["1970-01-02T00:00:00.000000007Z", "x"]),
  trial("a table with an error of its own", [{ op: "lookup", table: '{"b":2}', key: "error.code" }], KINDS),
  ...["padStart($, 3)", "padEnd($, 3)", "slice($, 1)", "matchAll($, 'b')"].map((each) =>
    trial(each, compute(each), KINDS),
  ),
  ...[
    ["$.lines[*].n", "$.id"],
    ["$.lines[*].parts[*]", "$.lines[*].by.name", "$.a.a"],
    ["$[*].a", "$.a"],
    ["$[*][*].n"],
    ["$.a[*]", "$.b.c[*].d"],
    ["$['*']", "$.a[*].a"],
  ].map((paths) =>
    trial(
      `keep ${paths}`,
      [{ op: "keep", paths }],
      [...ORDERS, ORDERS, ...AT_A, AT_A, ...KINDS, { "*": 1, b: {} }],
    ),
  ),
  trial("a list in a parameter", [{ op: "filter", where: "contains($ids, $)" }], [KINDS, [1.0, 2]], {
    params: [{ name: "ids", value: '[1.0,"b",{"a":1}]' }],
  }),
  trial(
    "a list in the input",
    [
      {
        op: "each",
        path: "$.b",
        steps: compute("[contains($root.a, $), try(indexOf($root.a, $), -1), try(count($root.a, $), -1)]"),
      },
    ],
    AT_A.map((each) => ({ ...each, b: ["a", "b", 1] })),
  ),
  ...[
    "n / sum($parent.lines[*].n)",
    "map(parts, $ * $root.rate + $index + $parent.n)",
    "length(filter($root.lines, n > $parent.n)) + max(map($root.lines, n))",
    "let m = max($parent.lines[*].n) in map(parts, [$m, count($root.lines[*].n, $)])",
  ].map((each) => trial(each, [{ op: "each", path: "$.lines", steps: compute(each) }], ORDERS)),
  trial(
    "a loop inside a check",
    [
      {
        op: "check",
        path: "$.lines[*]",
        steps: [{ op: "each", path: "$.parts", steps: [{ op: "fail", when: "$ > $parent.n" }] }],
      },
    ],
    ORDERS,
  ),
  trial(
    "an outer parent at a wildcard",
    [{ op: "each", steps: [{ op: "merge", path: "$.lines[*]", with: "{of: length($parent), at: $index}" }] }],
    [ORDERS.slice(0, 3)],
  ),
  trial(
    "a rule that reads its caller's variables",
    [
      {
        op: "let",
        name: "key",
        branches: [compute("id"), [{ op: "each", path: "$.lines", steps: [{ op: "rule", name: "tag" }] }]],
      },
    ],
    ORDERS,
    { rules: [{ name: "tag", steps: compute("[$key, $index, $parent.rate, contains($root.lines, $)]") }] },
  ),
  trial(
    "an object of 300 fields",
    compute(`{${upTo(300).map((i) => `k${i}: $[${i}] * 2`)}, all: [${upTo(60).map((i) => `$[${i}]`)}]}`),
    [upTo(300), upTo(200)],
  ),
  trial(
    "notes",
    [
      {
        op: "when",
        condition: "a == 1",
        note: NOTE,
        branches: [
          [{ op: "pick", path: "$.a", note: NOTE }],
          [{ op: "when", condition: "exists(a)", note: "else", branches: [[], compute("0")] }],
        ],
      },
      { op: "each", note: "x".repeat(200), steps: [{ op: "email", note: NOTE }], onError: "skip" },
    ],
    AT_A,
    { name: NOTE, description: NOTE },
  ),
];
