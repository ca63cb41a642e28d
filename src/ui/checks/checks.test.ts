import { expect, test } from "vitest";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { stepAt } from "../../engine/recipe/step-ids.ts";
import { Session } from "../../worker/session.ts";
import { readRow, rowsForFields, rowStep, withChecks, type CheckRow } from "./check-rows.ts";
import { skippedChecks } from "./gather.ts";

async function sessionOn(steps: Pipeline, ...samples: unknown[]) {
  const session = new Session();
  const keys = samples.map((_, index) => String(index));
  for (const key of keys) await session.load(key, JSON.stringify(samples[Number(key)]), keys);
  return { session, report: session.run("0", { steps }) };
}

const number = (path: string): Step => ({ op: "check", path, steps: [{ op: "expect", type: "number" }] });

test.each([0, 1, 2])("a row with %i rules reads back, and knows their ids", (length) => {
  const rules: Step[] = [{ op: "minLength", value: 9 }, { op: "email" }];
  const row: CheckRow = { path: "$.a", required: false, type: "string", rules: rules.slice(0, length) };
  const { ruleIds, ...read } = readRow([rowStep(row)], "1")!;
  expect(read).toEqual(row);
  expect(ruleIds.map((id) => stepAt({ steps: [rowStep(row)] }, id))).toEqual(row.rules);
});

test("every broken rule of a row reports", async () => {
  const rules: Step[] = [{ op: "minLength", value: 9 }, { op: "email" }];
  const { report } = await sessionOn([rowStep({ path: "$.a", required: true, type: "string", rules })], {
    a: "x",
  });
  expect(report.errors).toBe(2);
});

test("a check that computes is no row", () => {
  expect(
    readRow([{ op: "check", path: "$.a", steps: [{ op: "compute", expression: "1" }] }], "1"),
  ).toBeUndefined();
});

test("new checks go last, and a path gets one row", () => {
  expect(withChecks(number("$.b"), [number("$.a"), number("b")]).branches).toEqual([
    [number("$.b")],
    [number("$.a")],
  ]);
});

test("the rows of a shape are what all samples have in common, and all samples pass them", async () => {
  const samples = [
    { id: 1, "a.b": "x", user: { name: "n" }, tags: [{ n: 1, v: 1 }, { n: 2 }], gift: { to: "t" }, no: null },
    { id: "2", "a.b": "y", user: { name: "m" }, tags: [], gift: null, no: null },
  ];
  const rows = rowsForFields(await (await sessionOn([], ...samples)).session.sampleShape(0, []));
  expect(rows.map(({ path, required, type }) => `${path}${required ? "" : "?"} ${type ?? "any"}`)).toEqual([
    "$.id any",
    "$['a.b'] string",
    "$.user.name string",
    "$.tags array",
    "$.tags[*].n number",
    "$.tags[*].v? number",
    "$.gift? object",
    "$.gift.to? string",
  ]);
  for (const sample of samples)
    expect((await sessionOn([withChecks(undefined, rows.map(rowStep))], sample)).report.errors).toBe(0);
});

const BAD = { a: "", b: "", c: "", rows: [{ x: "", y: "" }] };

test.each<[string, Pipeline, count: number, gathered: number, errorsThen: number]>([
  ["in a row", [number("a"), number("b"), withChecks(number("c"), [number("d")])], 3, 3, 4],
  [
    "past a step that leaves them alone",
    [number("a"), { op: "remove", paths: ["$.c"] }, number("b")],
    1,
    1,
    2,
  ],
  ["past a keep of their field", [number("a"), { op: "keep", paths: ["$.b"] }, number("b")], 1, 1, 2],
  [
    "behind a step that makes their value",
    [number("a"), number("c"), { op: "convert", path: "$.b", to: "number" }, number("b")],
    2,
    1,
    2,
  ],
  ["inside each", [{ op: "each", path: "$.rows", steps: [number("x"), number("y")] }, number("a")], 2, 2, 3],
  ["after a step that is no check", [{ op: "pick", path: "$.z" }, number("a")], 1, 0, 1],
  [
    "after a wrong type",
    [
      {
        op: "check",
        path: "$.a",
        steps: [
          { op: "expect", type: "number" },
          { op: "min", value: "1" },
        ],
      },
    ],
    0,
    0,
    1,
  ],
])(
  "checks %s are counted, and gathered if that keeps their meaning",
  async (_, steps, count, gathered, errorsThen) => {
    const { report } = await sessionOn(steps, BAD);
    const skipped = skippedChecks({ steps }, (id) => Boolean(report.steps!.get(id)?.failures));
    expect(skipped).toMatchObject({ count, gathered });
    expect((await sessionOn(skipped.recipe.steps, BAD)).report.errors).toBe(errorsThen);
  },
);
