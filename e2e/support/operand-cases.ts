import type { Takes } from "../../src/engine/expression/functions/definition.ts";
import { FUNCTION_NAMES, FUNCTIONS } from "../../src/engine/expression/functions/index.ts";
import { PRECEDENCE } from "../../src/engine/expression/tree.ts";
import type { Pipeline, Step } from "../../src/engine/recipe/recipe.ts";
import { DEFINITIONS } from "../../src/engine/steps/index.ts";
import { KEY_STYLES } from "../../src/engine/steps/keys.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { Dice } from "./dice.ts";
import { PATTERNS } from "./random-expressions.ts";
import { NUMBERS, randomValue, TEXTS } from "./random-values.ts";
import type { Trial } from "./trial.ts";

// Few recipes on many values: where JavaScript's and Java's numbers, texts, patterns and dates could part.

const EDGE_NUMBERS = [
  ...NUMBERS,
  ...[
    "0.00",
    "0e5",
    "0.5",
    "1.5",
    "2.5",
    "-2.5",
    "-7",
    "1e20",
    "1e21",
    "1e33",
    "1e34",
    "1e-6",
    "1e-7",
    "120e-1",
  ],
  ...[
    "9".repeat(34),
    "9e6144",
    "1e6145",
    "1e-6144",
    "1e-6145",
    "-2147483648",
    "253402300799999",
    "-62135596800001",
  ],
];

const EDGE_TEXTS = [
  ...TEXTS,
  ...[
    "İI",
    "ΟΔΟΣ ΟΔΟΣ",
    "ǅß_ﬁ",
    "HTTPServer2Go",
    "__a__b",
    "a-B c",
    "𐐀𐐨",
    "\ud83d",
    "\u00a0a\u00a0",
    "\0a\x1f",
    "a\r\n",
  ],
  ...[
    "+7",
    "007",
    ".5",
    "5.",
    "1e",
    "1E+05",
    "-0.0",
    "٣",
    "NaN",
    "0x10",
    "1e6145",
    "1,2",
    '1,"it":2',
    "01",
    "nul",
    '"\t"',
  ],
];

const DATES = [
  ...[
    "0001-01-01",
    "0000-12-31",
    "9999-12-31T23:59:59.999Z",
    "9999-12-31T23:59-01:00",
    "0001-01-01T00:00+0100",
  ],
  ...[
    "2024-03-05 09:30",
    "2024-03-05T24:00",
    "2024-03-05T23:59:60Z",
    "1969-12-31T23:59:59.999999999Z",
    "2024-03-05\n",
  ],
  ...["5.3.2024", "05.03.0000", "31.04.2024", "29.02.1900", "05.03.12024", "05.03.+12024", "5 Mar 2024 9:05"],
  ...[
    "05 Mar 2024 09:05",
    "005 Mar 2024 9:05",
    "5 mar 2024 9:05",
    "20240305",
    "120240305",
    "23:59:59.001",
    "24:00:00.000",
  ],
];
const DATE_FORMATS = [
  "iso",
  "millis",
  "seconds",
  "dd.MM.yyyy",
  "d MMM yyyy H:mm",
  "yyyyMMdd",
  "HH:mm:ss.SSS",
  "d.M.yyyy",
];

const EDGE_PATTERNS = [
  ...PATTERNS,
  ...[
    "(?i)[a-z]\\d?",
    "[]a]+",
    "[\\w-.]+",
    "\\S+$",
    "\\Aa\\Z\\s*",
    "\\p{Punct}",
    "\\p{Lu}\\p{L}*",
    "[^\\s\\d]{2,3}?",
    "(?<=a),",
  ],
];

const quoted = (texts: readonly string[]): string[] => texts.map((text) => JSON.stringify(text));

/** JSON text shows what comparing values would hide: a number's scale, and the order of keys. */
function spelled(step: Step): Pipeline {
  return [step, { op: "convert", to: "jsonText" }];
}

function trial(step: Step, inputs: readonly string[]): Trial {
  return { name: `operands: ${Object.values(step).join(" ")}`, recipe: { steps: spelled(step) }, inputs };
}

export function operandCases(seed: number): Trial[] {
  const dice = new Dice(seed);
  const scalars = [...EDGE_NUMBERS, ...quoted(EDGE_TEXTS), "true", "null", "[]", "{}"];
  const operand = (kinds: Takes): string => {
    const kind = kinds.length > 0 && dice.chance(0.9) ? dice.pick(kinds) : undefined;
    if (kind === "number") return dice.pick(dice.chance(0.3) ? NUMBERS.slice(0, 8) : EDGE_NUMBERS);
    if (kind === "array" && dice.chance(0.4)) return `[${dice.list(0, 3, () => operand(["number"])).join()}]`;
    if (kind === "string" || (!kind && dice.chance(0.3)))
      return dice.pick(kind ? quoted(EDGE_TEXTS) : scalars);
    return printJson(randomValue(dice, 2, kind));
  };
  const computing = (expression: string, takes: readonly Takes[]): Trial =>
    trial(
      { op: "compute", expression },
      dice.list(
        200,
        200,
        () =>
          `[${takes
            .slice(0, dice.chance(0.05) ? -1 : undefined)
            .map(operand)
            .join()}]`,
      ),
    );

  return [
    // The functions on dates have their cases in date-cases.ts.
    ...FUNCTION_NAMES.filter((name) => !FUNCTIONS[name].quoted).flatMap((name) => {
      const { takes, least = takes.length, patternAt, perItem } = FUNCTIONS[name];
      const argument = (i: number): string =>
        i === patternAt
          ? String.raw`'(\\d)|\\s*'`
          : perItem && i === 1
            ? takes[1].length > 0
              ? "$ != $parent[0][1]"
              : "[$, $index]"
            : `$[${i}]`;
      return [...new Set([least, takes.length])].map((count) => {
        const given = takes.slice(0, count);
        return computing(`${name}(${given.map((_, i) => argument(i)).join(", ")})`, given);
      });
    }),
    ...Object.keys(PRECEDENCE).flatMap((operator) => {
      const kinds: Takes[] = /^[a-z]/.test(operator)
        ? [["boolean"]]
        : [["number"], ["string"], ["array", "object"]];
      return kinds.map((kind) => computing(`$[0] ${operator} $[1]`, [kind, kind]));
    }),
    computing("$[0][$[1]]", [
      ["array", "object"],
      ["number", "string"],
    ]),
    computing("{[$[0]]: `${$[1]}`, n: -$[0]}", [["number"], []]),
    ...["sort", "distinct", "flatten"].map((op) =>
      trial(
        { op },
        dice.list(100, 100, () => `[${dice.list(2, 40, () => operand([])).join()}]`),
      ),
    ),
    ...Object.keys(DEFINITIONS.convert.fields.to.options).map((to) => trial({ op: "convert", to }, scalars)),
    ...Object.keys(DEFINITIONS.expect.fields.type.options).map((type) =>
      trial({ op: "expect", type }, scalars),
    ),
    ...Object.keys(KEY_STYLES).map((style) =>
      trial(
        { op: "renameKeys", style },
        quoted(EDGE_TEXTS).map((key) => `{${key}:1}`),
      ),
    ),
    ...DATE_FORMATS.flatMap((format) => [
      trial({ op: "date", from: format }, [...quoted(DATES), ...scalars]),
      trial({ op: "date", to: format }, quoted(DATES)),
    ]),
    ...EDGE_PATTERNS.flatMap((regex) => [
      trial({ op: "capture", regex }, quoted(EDGE_TEXTS)),
      trial({ op: "replaceText", regex, with: "<$0\\$\\\\$>" }, quoted(EDGE_TEXTS)),
    ]),
    trial({ op: "email" }, quoted(["a@b", "a@b\n", "a@-b", "ſ@K.fi", "A.b+c@x-y.Z9", `a@${"b".repeat(64)}`])),
    trial({ op: "entries" }, ['{"a":1,"2":2,"a":3,"1":4}']),
  ];
}
