import { expect, test } from "vitest";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { compileRecipe } from "../compile.ts";
import { runProgram } from "../run.ts";
import { recipeOf, resultOf } from "../testing.ts";
import { issueJson, locate, playErrorJson, type LocatedIssue } from "./locate.ts";

const INPUT = `{
  "id": 1, "note": "é😀", "age": 17,
  "user_info": {
    "tags": ["b", 2, "a"],
    "blob": "{\\"n\\": true}"
  },
  "rows": [{ "k": "z", "n": "9" },
           { "k": "y", "n": "x" }]
}`;

const first = (steps: object[], more = {}): LocatedIssue =>
  resultOf(recipeOf(steps, more), INPUT)[0] as LocatedIssue;
const check = (path: string, type: string) => ({ op: "check", path, steps: [{ op: "expect", type }] });

test.for<[string, object[], string]>([
  ["in place, in UTF-16 columns", [check("age", "string")], "$.age 2:34"],
  [
    "after a rename",
    [{ op: "rename", from: "age", to: "p.years" }, check("p.years", "string")],
    "$.age 2:34",
  ],
  [
    "after restyled keys",
    [{ op: "renameKeys", style: "camel" }, check("userInfo.tags[*]", "string")],
    "$.user_info.tags[1] 4:19",
  ],
  [
    "after a sort",
    [
      { op: "sort", path: "rows", by: "k" },
      { op: "convert", path: "rows[0].n", to: "number" },
    ],
    "$.rows[1].n 8:29",
  ],
  [
    "after a filter",
    [{ op: "filter", path: "rows", where: "k == 'y'" }, check("rows[0].n", "number")],
    "$.rows[1].n 8:29",
  ],
  ["after keyBy", [{ op: "keyBy", path: "rows", by: "k" }, check("rows.y.n", "number")], "$.rows[1].n 8:29"],
  [
    "after an expression moved it",
    [{ op: "compute", expression: "{a: [age]}" }, check("a[0]", "string")],
    "$.age 2:34",
  ],
  ["after a conversion", [{ op: "convert", path: "age", to: "text" }, check("age", "number")], "$.age 2:34"],
  [
    "inside parsed text, on the string",
    [{ op: "convert", path: "user_info.blob", to: "json" }, check("user_info.blob.n", "number")],
    "$.user_info.blob 5:13",
  ],
  [
    "a missing key, on its nearest parent",
    [
      { op: "pick", path: "user_info" },
      { op: "pick", path: "a.b" },
    ],
    "$.user_info.a.b 3:3",
  ],
  [
    "a missing key of an edited item",
    [
      { op: "remove", paths: ["rows[0]", "rows[1].k"] },
      { op: "pick", path: "rows[0].k" },
    ],
    "$.rows[1].k 8:12",
  ],
])("an error's place: %s", ([, steps, expected]) => {
  const { path, place } = first(steps);
  expect(`${path} ${place?.line}:${place?.column}`).toBe(expected);
});

test("Play's path can be nonsense where ours is not", () => {
  const steps = [
    { op: "prune", path: "id" },
    { op: "prune", path: "note" },
    { op: "pick", path: "owner" },
  ];
  expect(first(steps)).toMatchObject({
    path: "$.owner",
    playPath: "/id/note/owner",
    step: "3",
    message: "owner is missing",
  });
});

const set = (path: string, expression: string) => ({ op: "set", path, expression });
const sorted = { op: "sort", path: "rows", by: "k" };

test.for<[string, object[], string, string]>([
  [
    "a sum",
    [set("x.y", "1 + age"), check("x.y", "string")],
    "$.age 2",
    "x.y must be a string, found 18 (made by step 1 from age)",
  ],
  [
    "a function, after a filter",
    [
      { op: "filter", path: "rows", where: "k == 'y'" },
      { op: "replace", path: "rows[*].n", steps: [{ op: "compute", expression: "trim($)" }] },
      check("rows[*].n", "number"),
    ],
    "$.rows[1].n 8",
    'rows[1].n must be a number, found "x" (made by step 2.1)',
  ],
  [
    "a template, by the item and not the outer value",
    [
      { op: "each", path: "rows", steps: [set("t", "`${$root.id}${k}`")] },
      sorted,
      check("rows[0].t", "number"),
    ],
    "$.rows[1].k 8",
    'rows[1].t must be a number, found "1y" (made by step 1.1 from rows[1].k)',
  ],
  [
    "a constant, by its record",
    [{ op: "default", path: "rows[*].c", value: 0 }, sorted, check("rows[0].c", "string")],
    "$.rows[1].c 8",
    "rows[1].c must be a string, found 0 (made by step 1)",
  ],
  [
    "a key that a built record lacks",
    [sorted, { op: "compute", expression: "map(rows, {k})" }, check("[0].z", "string")],
    "$.rows[1].z 8",
    "rows[1].z is missing (made by step 2)",
  ],
  [
    "a total, by the group's first item",
    [sorted, { op: "totals", path: "rows", by: ["k"], count: "c" }, check("rows[0].c", "string")],
    "$.rows[1] 8",
    "rows[1].c must be a string, found 1 (made by step 2)",
  ],
  [
    "a constant alone, by the input",
    [{ op: "pure", value: 1 }, check("$", "string")],
    "$ 1",
    "The value must be a string, found 1 (made by step 1)",
  ],
])("a value that a step made is placed by its source: %s", ([, steps, where, message]) => {
  const located = first(steps);
  expect([`${located.path} ${located.place?.line}`, located.message]).toEqual([where, message]);
});

test("a parameter's value names the parameter", () => {
  const located = first([{ op: "compute", expression: "age / $by" }], { params: { by: 0 } });
  expect(located).toMatchObject({ key: "error.division.zero", madeBy: "$by" });
});

test("a failed orElse carries the errors of its earlier branches", () => {
  const located = first([
    { op: "orElse", branches: [[check("age", "string")], [{ op: "pick", path: "z" }]] },
  ]);
  expect([located, ...located.causes!].map(({ step, path }) => `${step} ${path}`)).toEqual([
    "1b.1 $.z",
    "1a.1.1 $.age",
  ]);
});

test("reports and Play's error JSON", () => {
  const recipe = recipeOf([
    {
      op: "check",
      path: "[0].a",
      steps: [{ op: "all", branches: [[{ op: "min", value: 5 }], [{ op: "expect", type: "int" }]] }],
    },
  ]);
  const { errors } = runProgram(compileRecipe(recipe), parseJson('[{"a":1.5}]'));
  expect(printJson(playErrorJson(errors))).toBe(
    '{"obj[0].a":[{"msg":["error.min"],"args":[5]},{"msg":["error.expected.int"],"args":[]}]}',
  );
  expect(JSON.parse(printJson(issueJson(locate(errors[0]))))).toEqual({
    key: "error.min",
    args: [5],
    message: "[0].a must be at least 5, found 1.5",
    step: "1.1a.1",
    path: "$[0].a",
    line: 1,
    column: 7,
    playPath: "(0)/a",
  });
});

test("of duplicate keys the last wins, with a warning at it", () => {
  const { value, warnings } = runProgram(compileRecipe({ steps: [] }), parseJson('{"a":1,\n"a":2}'));
  expect(printJson(value)).toBe('{"a":2}');
  expect(warnings.map((issue) => locate(issue))).toMatchObject([{ path: "$.a", place: { line: 2 } }]);
});
