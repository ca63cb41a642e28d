import { beforeAll, expect, test } from "vitest";
import type { Step } from "../../src/engine/recipe/recipe.ts";
import { jsonEquals } from "../../src/json/values/compare.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { playDifferences } from "../../src/export/scala/index.ts";
import { compareWithPlay, type Comparison } from "./comparison.ts";

/** Each is a true difference: the note's words, the step and the input. */
const DIFFERENCES: [RegExp, Step[], string][] = [
  [/rounds it to 34 digits/, [], "1".repeat(35)],
  [/Json.parse throws/, [], "1".repeat(311)],
  [/Json.parse throws/, [], "1e6179"],
  [/rounds or refuses a number in it/, [{ op: "convert", to: "json" }], '"[1e9999]"'],
  [/BigDecimal cannot hold/, [{ op: "pure", value: "1e9999999999" }], "0"],
  [/larger stack/, [{ op: "renameKeys", style: "upper" }], `${'{"a":'.repeat(990)}0${"}".repeat(990)}`],
  [/case of ASCII letters only/, [{ op: "pattern", regex: "(?i)é" }], '"É"'],
  [/parts of words/, [{ op: "replaceText", regex: "\\b", with: "|" }], '"aéa"'],
  [/back-reference/, [{ op: "pattern", regex: "(a)?b\\1" }], '"b"'],
  [/counts that as a round/, [{ op: "capture", regex: "(a*)?b" }], '"b"'],
  [/earlier attempt/, [{ op: "capture", regex: "(?:(a)|b)+" }], '"ab"'],
  [/halves of an emoji/, [{ op: "replaceText", regex: "x*", with: "-" }], '"😀"'],
  [/refuse a look-behind/, [{ op: "replaceText", regex: "(?<=(ab)+)c" }], '"abc"'],
];

const NUMBERS = [
  ...[
    "0",
    "-0",
    "0.0",
    "1.0",
    "1.50",
    "1.5",
    "100",
    "1e2",
    "1E+2",
    "0.000001",
    "0.0000001",
    "1E-7",
    "1.5E-11",
  ],
  ...[
    "1E+19",
    "1E+20",
    "1".padEnd(20, "0"),
    "1".padEnd(21, "0"),
    "1".repeat(21),
    "1".repeat(34),
    "1.1E+400",
    "1E+6178",
  ],
];

let comparisons: Comparison[];

beforeAll(async () => {
  comparisons = await compareWithPlay("2.13", [
    ...DIFFERENCES.map(([, steps, input]) => ({ name: "difference", recipe: { steps }, inputs: [input] })),
    { name: "number", recipe: { steps: [] }, inputs: NUMBERS },
  ]);
});

function notes({ trial, input }: Comparison): string {
  return playDifferences(trial.recipe, parseJson(input))
    .map(({ message }) => message)
    .join("\n");
}

test.for([...DIFFERENCES.entries()].map(([index, [words]]) => ({ index, words })))(
  "real Play differs where the export says $words",
  ({ index, words }) => {
    const comparison = comparisons[index]!;
    expect(notes(comparison)).toMatch(words);
    expect(jsonEquals(comparison.engine, comparison.play)).toBe(false);
  },
);

test("a number is noted exactly when Play prints it in another form", () => {
  const numbers = comparisons.filter(({ trial }) => trial.name === "number");
  const respelled = numbers.filter(({ engine, play }) => printJson(engine) !== printJson(play));
  const noted = numbers.filter((comparison) => notes(comparison).includes("prints it in another form"));
  expect(noted.map(({ input }) => input)).toEqual(respelled.map(({ input }) => input));
  expect(respelled.length).toBeGreaterThan(5);
});
