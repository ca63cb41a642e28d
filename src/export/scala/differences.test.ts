import { expect, test } from "vitest";
import { parseJson } from "../../json/reading/parse.ts";
import { playDifferences } from "./index.ts";
import { regexTraits } from "./regex-traits.ts";

test("an ordinary recipe on an ordinary input has no notes", () => {
  const steps = [
    { op: "update", path: "$.a", steps: [{ op: "pattern", regex: "(?i)[a-z]+(-\\d+)?\\b" }] },
    { op: "replace", path: "$.b[*]", steps: [] },
  ];
  expect(playDifferences({ steps }, parseJson('{"a":"x","b":[9007199254740993,0.5]}'))).toEqual([]);
});

test("the first number of each fate is noted, with its place", () => {
  const input = parseJson(`{"a":[1.50,2.50],"b":${"1".repeat(35)},"c":1e7000}`);
  expect(playDifferences({ steps: [] }, input).map(({ message }) => message)).toEqual([
    expect.stringMatching(/1\.50 at \$\.a\[0\]: Play keeps its value/),
    expect.stringMatching(/at \$\.b: Json.parse rounds/),
    expect.stringMatching(/1e7000 at \$\.c: Json.parse throws/),
  ]);
});

test("deep nesting is noted", () => {
  const notes = (depth) =>
    playDifferences({ steps: [] }, parseJson(`${"[".repeat(depth)}0${"]".repeat(depth)}`));
  expect([notes(200), notes(201)]).toEqual([[], [{ message: expect.stringContaining("-Xss") }]]);
});

test("notes name their step, and pass over steps that are off or faulty", () => {
  const steps = [
    { op: "prune", path: "$.a[*]", off: true },
    { op: "prune", path: "$[" },
    { op: "optional", path: "$.a", steps: [{ op: "update", path: "$[0]", steps: [] }] },
    { op: "compute", expression: "matches(a, '(x)?\\\\1')" },
  ];
  expect(playDifferences({ steps })).toEqual([
    { step: "3.1", message: expect.stringContaining("the export calls a helper") },
    { step: "4", message: expect.stringContaining("back-reference") },
  ]);
});

test.for<[string, string[]]>([
  ["[(\\]*]+\\(\\Q(a*)*\\E", []],
  ["(a)+(b|c)?", []],
  ["(a|)+b", ["emptyRound"]],
  ["(?:(a)b)+", ["innerCapture"]],
  ["(?<=a)b", ["lookBehind"]],
  ["(?<!(?:ab)+)c", ["lookBehind", "unevenLookBehind"]],
  ["a{0,2}|b", ["emptyMatch"]],
  ["(?<x>a)\\k<x>\\b", ["backReference", "wordBoundary"]],
])("the pattern %s has the traits %j", ([regex, traits]) => expect([...regexTraits(regex)]).toEqual(traits));
