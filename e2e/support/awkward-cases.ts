import type { Pipeline, Step } from "../../src/engine/recipe/recipe.ts";
import { formatPath } from "../../src/json/paths/path.ts";
import type { Trial } from "./trial.ts";

// What tends to break generated code.

const TEXTS = [
  ...['"', '""', '"""', 'a"', "\\", "\\u0041", "\\\\u", "$", "${x}", "$x", "*/", "/*", "//", "`", "'", ""],
  ...[
    "\n",
    "\r\n",
    "\t",
    "\0",
    "\x1f",
    "\x7f",
    "\u0085",
    "\u2028",
    "\u202e",
    "\ufeff",
    "\ud800",
    "é",
    "日本",
    "😀",
  ],
];

const NUMBERS = [
  ...["2147483647", "2147483648", "-2147483648", "-2147483649", "9223372036854775807", "9223372036854775808"],
  ...[
    "-9223372036854775808",
    "-0",
    "0.0",
    "1.10",
    "1e400",
    "-1E-400",
    "1E+2",
    `1${"23".repeat(30)}`,
    `0.${"7".repeat(50)}`,
  ],
];

const NAMES = [
  ...[
    "type",
    "val",
    "given",
    "then",
    "_",
    "__",
    "_1",
    "x_",
    "Params",
    "params",
    "transformer",
    "transformerWith",
  ],
  ...[
    "Reads",
    "Json",
    "JsValue",
    "JsNull",
    "Every",
    "of",
    "min",
    "map",
    "field",
    "lit",
    "copy",
    "toString",
    "wait",
    "and",
  ],
];

const key = (name: string): string => formatPath([name]);
const compute = (expression: string): Pipeline => [{ op: "compute", expression }];
const set = (name: string, steps: Pipeline): Step => ({ op: "set", path: key(name), steps });
const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
const objectText = (members: readonly (readonly [string, string])[]): string =>
  `{${members.map(([name, value]) => `${JSON.stringify(name)}:${value}`).join()}}`;

function trial(name: string, steps: Pipeline, inputs: readonly string[], more: object = {}): Trial {
  return { name: `awkward: ${name}`, recipe: { steps, ...more }, inputs };
}

const TEXT_TABLE = objectText(TEXTS.map((text) => [text, JSON.stringify(text)]));

export const AWKWARD_CASES: readonly Trial[] = [
  trial(
    "texts as keys",
    [{ op: "and", branches: TEXTS.map((text) => [{ op: "pickBranch", path: key(text) }]) }],
    [TEXT_TABLE, "{}"],
  ),
  trial("texts as values", [{ op: "pure", value: TEXT_TABLE }], ["0"]),
  trial("texts as JSON text", [{ op: "convert", to: "jsonText" }], [TEXT_TABLE]),
  trial(
    "texts as patterns and error keys",
    [
      {
        op: "all",
        branches: TEXTS.flatMap((text) => [
          [{ op: "pattern", regex: `\\Q${text}\\E.?` }],
          [{ op: "fail", when: `$ == ${JSON.stringify(text)}`, key: text }],
        ]),
      },
    ],
    TEXTS.map((text) => JSON.stringify(text)),
  ),
  trial(
    "numbers as values",
    NUMBERS.map((number) => set(number, [{ op: "pure", value: number }])),
    ["{}"],
  ),
  trial(
    "numbers in expressions",
    compute(`[${NUMBERS.map((number) => `${number}, ${number} + 1`).join()}]`),
    ["0"],
  ),
  trial(
    "numbers as bounds",
    [{ op: "all", branches: NUMBERS.flatMap((value) => [[{ op: "min", value }], [{ op: "max", value }]]) }],
    [...NUMBERS.slice(0, -2), '"1"'],
  ),
  ...[0, 1, 2, 21, 22, 23, 43, 44, 70].map((count) =>
    trial(
      `and of ${count}`,
      [
        {
          op: "and",
          branches: upTo(count).map((i) => [
            { op: "copyFrom", path: key(`k${i % 20}`), steps: [{ op: "pick", path: `$[${i}]` }] },
          ]),
        },
      ],
      [JSON.stringify(upTo(70).map((i) => (i % 3 === 0 ? i : { [i]: i }))), "[1]"],
    ),
  ),
  ...["last", "all"].map((errors) =>
    trial(
      `alternatives of different types, reporting ${errors}`,
      [
        {
          op: "orElse",
          errors,
          branches: ["null", "int", "string", "array", "object"].map((type) => [{ op: "expect", type }]),
        },
      ],
      ["null", "1", "1.5", '"a"', "[]", "{}", "true"],
    ),
  ),
  trial(
    "a pipeline of 300 steps",
    upTo(300).map((i) => ({ op: "default", path: key(`k${i}`), value: `[${i}]` })),
    ["{}"],
  ),
  trial(
    "steps nested 30 deep",
    upTo(30).reduce<Pipeline>((steps) => [{ op: "update", path: "$.a", steps }], [{ op: "min", value: "2" }]),
    ["1", "2"].map((leaf) => `${'{"a":'.repeat(30)}${leaf}${"}".repeat(30)}`),
  ),
  trial(
    "a table of 10,000 rows",
    [{ op: "lookup", table: objectText(upTo(10_000).map((i) => [`${i}`, `"é😀${i}"`])) }],
    ["9999", "-1"],
  ),
  trial(
    "a text of 100,000 characters",
    [{ op: "pure", value: JSON.stringify("日😀\\".repeat(25_000)) }],
    ["0"],
  ),
  trial(
    "names of parameters",
    NAMES.map((name) => set(name, compute(`$${name}`))),
    ["{}"],
    { params: NAMES.map((name, i) => ({ name, value: `${i}` })) },
  ),
  trial(
    "names of variables",
    NAMES.reduce(
      (steps, name, i) => [{ op: "let", name, branches: [[{ op: "pick", path: `$[${i}]` }], steps] }],
      compute(`[${NAMES.map((name) => `$${name}`).join()}, null, $[*]]`),
    ),
    [JSON.stringify(upTo(NAMES.length))],
  ),
  trial(
    "names of rules",
    NAMES.map((name) => set(name, [{ op: "rule", name }])),
    ["{}"],
    { rules: NAMES.map((name, i) => ({ name, steps: [{ op: "pure", value: `${i}` }] })) },
  ),
  trial(
    "a computed whole number as text",
    [...compute("$ + 50"), { op: "convert", to: "jsonText" }],
    ["50", "1e39", "1e40"],
  ),
  trial(
    "a variable that is not used",
    [{ op: "let", name: "it", branches: [[{ op: "pick", path: "$.a" }], []] }],
    ['{"a":1}', "{}"],
  ),
  trial(
    "rules that run each other, with a parameter",
    [{ op: "rule", name: "even" }],
    ['{"a":{"a":{}}}', '{"a":{"a":1}}'],
    {
      params: [{ name: "mark", value: '"x"' }],
      rules: [
        ["even", "odd"],
        ["odd", "even"],
      ].map(([name, other]) => ({
        name,
        steps: [
          set(name!, compute("$mark")),
          { op: "optional", path: "$.a", steps: [{ op: "rule", name: other }] },
        ],
      })),
    },
  ),
];
