import { expect, test } from "vitest";
import type { Pipeline } from "../engine/recipe/recipe.ts";
import { Session } from "./session.ts";

async function started(text: string | Blob, steps: Pipeline, expected?: string) {
  const session = new Session();
  await session.load("s", text, ["s"]);
  return { session, report: session.run("s", { steps }, expected) };
}

test("a half-typed step gives a fault, and the steps before it still feed its completions", async () => {
  const { session, report } = await started('{"a":{"name":"x"}}', [
    { op: "pick", path: "$.a" },
    { op: "pick", path: "" },
  ]);
  expect(report.issues).toMatchObject([{ step: "2", field: "path" }]);
  expect(report.result).toBeUndefined();
  expect(report.errors).toBe(1);
  expect((await session.complete("2", "path", "na", 2))!.suggestions).toEqual([
    { text: "name", type: "string", sample: '"x"' },
  ]);
});

test("after a failed run the last good result can be read, but not taken as the file", async () => {
  const { session } = await started('{"a":1}', [{ op: "pick", path: "$.a" }]);
  expect(session.run("s", { steps: [{ op: "pick", path: "$.b" }] }).verdict).toBe("failed");
  expect((await session.rows("result", 0, 5))!.rows.map((row) => row.text)).toEqual(["1"]);
  expect(await session.resultFile()).toBeUndefined();
});

test.each([
  [undefined, "passed"],
  ['{"a":1}', "passed"],
  ['{"a":2}', "differs"],
])("with %s pinned, the sample has %s", async (expected, verdict) => {
  expect((await started('{"a":1}', [], expected)).report.verdict).toBe(verdict);
});

test.each<[string, Pipeline, number, unknown[]]>([
  ["moved", [{ op: "rename", from: "$.a", to: "$.z" }], 1, ["z", 1, "n"]],
  ["reordered", [{ op: "sort", path: "$.a", by: "n" }], 1, ["a", 0, "n"]],
  ["replaced", [{ op: "replace", path: "$.a[*].n", steps: [{ op: "pure", value: "0" }] }], 1, ["a", 1, "n"]],
  [
    "dropped",
    [
      { op: "pick", path: "$.a" },
      { op: "pick", path: "$[0]" },
    ],
    1,
    [1, "n"],
  ],
])("a value of the input that is %s is followed as far as it exists", async (_, steps, index, path) => {
  const { session } = await started('{"a":[{"n":2},\n{"n":1}]}', steps);
  expect((await session.point("input", { line: 2, column: 3 }))!.insertAt).toEqual({ index, path });
});

test("many alike problems fold into a group that opens to any of them", async () => {
  const { session, report } = await started(JSON.stringify([...Array(5000).fill(0), "x"]), [
    { op: "each", steps: [{ op: "min", value: "1" }] },
  ]);
  expect(report.errors).toBe(5001);
  expect(report.problems.first.map((row) => row.group?.count)).toEqual([5000, undefined]);
  const { length, rows } = session.problems([report.problems.first[0]!.group!.id], 5000, 10);
  expect(length).toBe(5002);
  expect(rows.map((row) => row.spot!.path)).toEqual(["$[4999]", "$[5000]"]);
  expect(rows.map((row) => session.visitRaising(row.issue!))).toEqual([4999, 5000]);
});

test("JSON Lines in a file keeps each record's line", async () => {
  const { session, report } = await started(new Blob(['{"a":1}\n\n{"b":2}\n{"a":3}']), [
    { op: "pick", path: "$.a" },
  ]);
  const { spot } = report.problems.first[0]!;
  expect(spot!.range.line).toBe(3);
  expect(session.rowOf(spot!)).toBe(3);
  expect((await session.point("result", [1]))!.source!.range.line).toBe(4);
  expect(await (await session.resultFile())!.text()).toBe("1\n3\n");
});

test("indenting is refused where it would drop a duplicate key", async () => {
  expect((await started('{"a":1.0}', [])).session.indentedInput()).toBe('{\n  "a": 1.0\n}');
  expect((await started('{"a":1,"a":2}', [])).session.indentedInput()).toBeUndefined();
});
