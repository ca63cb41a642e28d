import { expect, test, vi } from "vitest";
import { JsonDocument } from "../json/reading/document.ts";
import { parseJson } from "../json/reading/parse.ts";
import { recipeOf } from "../engine/testing.ts";
import { Tracer } from "../engine/trace.ts";
import { diffJson, type Diff } from "./diff.ts";

function lines({ changes }: Diff): string[] {
  return changes.map(({ kind, path, from, before, after }) =>
    [kind, from && `${from} to`, path, ...(kind === "changed" ? [before, after] : [])]
      .filter(Boolean)
      .join(" "),
  );
}

function diffOf(input: string, steps: object[], limit = 100): Diff {
  const { values } = new Tracer(parseJson(input)).run(recipeOf(steps));
  expect(values).toHaveLength(steps.length + 1);
  return diffJson(values[0]!, values.at(-1)!, limit);
}

const ROWS = '[{"n":3,"ok":true},{"n":1,"ok":false},{"n":2,"ok":true}]';
const compute = (expression: string) => ({ op: "compute", expression });

test.for<[string, string, object[], string[]]>([
  ["nothing", ROWS, [], []],
  [
    "a value set to what it was",
    '{"a":true,"b":"x"}',
    [{ op: "set", path: "b", steps: [compute("'x'")] }],
    [],
  ],
  [
    "keys",
    '{"a":1,"b":{"c":2}}',
    [
      { op: "remove", paths: ["b.c"] },
      { op: "default", path: "d", value: 0 },
    ],
    ["removed $.b.c", "added $.d"],
  ],
  ["a conversion", '{"a":"1"}', [{ op: "convert", path: "a", to: "number" }], ['changed $.a "1" 1']],
  ["a rename", '{"a":true,"b":2}', [{ op: "rename", from: "a", to: "z" }], ["moved $.a to $.z"]],
  [
    "a move to another parent",
    '{"a":{"x":1},"b":{}}',
    [{ op: "rename", from: "a.x", to: "b.y" }],
    ["moved $.a.x to $.b.y"],
  ],
  [
    "a lift out of a removed parent",
    '{"a":{"x":1,"y":2}}',
    [
      { op: "rename", from: "a.x", to: "x" },
      { op: "remove", paths: ["a"] },
    ],
    ["removed $.a", "moved $.a.x to $.x"],
  ],
  [
    "a rename and a change",
    '{"a":"1"}',
    [
      { op: "rename", from: "a", to: "b" },
      { op: "convert", path: "b", to: "number" },
    ],
    ["moved $.a to $.b", 'changed $.b "1" 1'],
  ],
  [
    "renames within renames",
    '{"a_b":{"c_d":1}}',
    [{ op: "renameKeys", style: "camel" }],
    ["moved $.a_b to $.aB", "moved $.a_b.c_d to $.aB.cD"],
  ],
  ["a copy", '{"a":1}', [{ op: "set", path: "b", steps: [compute("a")] }], ["added $.b"]],
  [
    "unwrapping",
    '{"code":200,"body":{"n":3}}',
    [{ op: "pick", path: "body" }],
    ["moved $.body to $", "removed $.code"],
  ],
  ["wrapping", '{"n":3}', [{ op: "copyFrom", path: "crate", steps: [] }], ["moved $ to $.crate"]],
  ["a filter", ROWS, [{ op: "filter", where: "ok" }], ["removed $[1]"]],
  ["a filter of equal scalars", "[true,false,true]", [{ op: "filter", where: "$" }], ["removed $[1]"]],
  ["a sort", ROWS, [{ op: "sort", by: "n" }], ["moved $[0] to $[2]"]],
  [
    "a filter and an edit",
    ROWS,
    [
      { op: "filter", where: "n < 3" },
      { op: "remove", paths: ["[*].ok"] },
    ],
    ["removed $[0]", "removed $[1].ok", "removed $[2].ok"],
  ],
  [
    "a filter and new items",
    ROWS,
    [
      { op: "filter", where: "n < 3" },
      { op: "each", steps: [compute("{n}")] },
    ],
    ["removed $[0]", "removed $[1].ok", "removed $[2].ok"],
  ],
  [
    "computed items",
    "[1,2]",
    [{ op: "each", steps: [compute("$ * 2")] }],
    ["changed $[0] 1 2", "changed $[1] 2 4"],
  ],
  ["an appended item", "[1,2]", [compute("$ + [3]")], ["added $[2]"]],
  ["a prepended item", "[1,2]", [compute("[0] + $")], ["added $[0]"]],
])("%s", ([, input, steps, expected]) => expect(lines(diffOf(input, steps))).toEqual(expected));

test("values of two documents are compared by key and position", () => {
  const diff = diffJson(
    parseJson('{"a":[1,2,3],"b":1.0,"c":null}'),
    parseJson('{"c":null,"b":1,"a":[1,5]}'),
    10,
  );
  expect(diff).toEqual({
    complete: true,
    changes: [
      { kind: "changed", path: "$.a[1]", before: "2", after: "5" },
      { kind: "removed", path: "$.a[2]", before: "3" },
      { kind: "changed", path: "$.b", before: "1.0", after: "1" },
    ],
  });
});

test("parts of one parsed string are not taken for each other", () => {
  const steps = [
    { op: "convert", to: "json" },
    { op: "remove", paths: ["a"] },
    { op: "set", path: "c", steps: [compute("b")] },
  ];
  const { values } = new Tracer(parseJson(JSON.stringify('{"a":1,"b":2}'))).run(recipeOf(steps));
  expect(lines(diffJson(values[1]!, values[3]!, 10))).toEqual(["removed $.a", "added $.c"]);
});

test("the limit cuts the list, and says so", () => {
  const steps = [{ op: "remove", paths: ["[*].ok"] }];
  expect(diffOf(ROWS, steps, 3).complete).toBe(true);
  expect(diffOf(ROWS, steps, 2)).toMatchObject({ complete: false, changes: { length: 2 } });
});

test("a shared subtree is not opened", () => {
  const { values } = new Tracer(parseJson(`{"a":1,"rows":${ROWS}}`)).run(
    recipeOf([{ op: "prune", path: "a" }]),
  );
  // The root itself has changed, and has to be opened.
  expect(values.map((value) => value.length > 0)).toEqual([true, true]);
  const opened = vi.spyOn(JsonDocument.prototype, "children");
  expect(lines(diffJson(values[0]!, values[1]!, 10))).toEqual(["removed $.a"]);
  expect(opened).not.toHaveBeenCalled();
  opened.mockRestore();
});

test("a change 1,000 levels down is found", () => {
  const deep = `${'{"a":'.repeat(999)}{"x":1}${"}".repeat(999)}`;
  expect(lines(diffOf(deep, [{ op: "remove", paths: ["..x"] }]))).toEqual([`removed $${".a".repeat(999)}.x`]);
});
