import fc from "fast-check";
import { expect, test } from "vitest";
import { HintCollector } from "../../insight/hint-collector.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { call, file, recipeFile } from "../testing.ts";
import { runInSlices } from "./slices.ts";

const compute = (expression) => [{ op: "compute", expression }];

/** Steps on the list at `list`: those that treat each item by itself, and look-alikes that do not. */
const stepsOn = (list) => [
  { op: "pick", path: list },
  { op: "pick", path: `${list}[*].tags[*]` },
  { op: "pick", path: `${list}[0]` },
  { op: "pick", path: "$.meta" },
  ...[
    "{id, n: n * 2, tags}",
    "{id, at: $index, tags}",
    "{id, of: length($parent), tags}",
    "{id, all: length($root)}",
  ].map((expression) => ({ op: "each", path: list, steps: compute(expression) })),
  { op: "each", path: list, steps: [{ op: "check", path: "$.n" }], onError: "skip" },
  { op: "filter", path: list, where: "id > 3" },
  { op: "filter", path: list, where: "id % 2 == 0" },
  { op: "flatten", path: list },
  { op: "sort", path: list, by: "-id" },
  { op: "sort", path: `${list}[*].tags` },
  { op: "distinct", path: list, by: "id % 2" },
  { op: "take", path: list, count: 2 },
  { op: "unnest", path: "$.tags" },
  { op: "keep", paths: [`${list}[*].id`, `${list}[*].tags`, "$.meta"] },
  { op: "keep", paths: [`${list}[*].n`] },
  { op: "keep", paths: [`${list}[1]`] },
  { op: "keep", paths: ["$.meta"] },
  ...[
    `${list}[*].n`,
    `${list}[*]`,
    `${list}[0]`,
    `${list}[-1]`,
    `${list}[1:]`,
    "$..n",
    "$..rows",
    "$.meta.v",
  ].map((path) => ({ op: "remove", paths: [path] })),
  { op: "remove", paths: [`${list}[?@.id > length($)]`] },
  { op: "rename", from: `${list}[*].id`, to: `${list}[*].key.id` },
  { op: "rename", from: "$.meta.v", to: "$.version" },
  { op: "rename", from: "$.rows", to: "$.list" },
  { op: "rename", from: "$.meta", to: "$.rows", onCollision: "moved" },
  { op: "default", path: `${list}[*].n`, value: "0" },
  { op: "set", path: `${list}[*].k`, value: "1" },
  { op: "set", path: "$.count", expression: "length(rows)" },
  { op: "set", path: "$.meta.k", value: "1" },
  { op: "replace", path: `${list}[*].id`, steps: compute("$ + 1") },
  { op: "replace", path: list, steps: compute("reverse($)") },
  { op: "check", path: `${list}[*].id`, steps: [{ op: "max", value: "7" }] },
  { op: "itemCount", min: 2 },
  { op: "renameKeys", style: "upper" },
  { op: "renameKeys", style: "upper", only: ["id"] },
  { op: "renameKeys", style: "upper", deep: false },
  { op: "dropEmpty" },
];

const rows = fc
  .array(
    fc.record({ n: fc.nat(9), tags: fc.array(fc.nat(3), { maxLength: 2 }) }, { requiredKeys: ["tags"] }),
    {
      minLength: 1,
      maxLength: 9,
    },
  )
  .map((all) => all.map((row, id) => ({ id, ...row })));

test("a run in slices gives the plain run's text, and never passes over an error, a warning or a hint", () => {
  const sliced = new Set();
  const steps = fc.array(fc.constantFrom(...stepsOn("$"), ...stepsOn("$.rows")), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(rows, fc.boolean(), steps, fc.nat(2), fc.nat(60), (list, isNested, steps, indent, bytes) => {
      const input = parseJson(JSON.stringify(isNested ? { meta: { v: 1 }, rows: list, z: 0 } : list));
      const pieces = runInSlices({ steps }, input, indent, bytes + 1, 0);
      if (!pieces) return;
      const collector = new HintCollector({ steps });
      const outcome = collector.run(input);
      expect([outcome.ok, outcome.warnings, collector.takeHints()]).toEqual([true, [], []]);
      expect(Buffer.concat(pieces).toString()).toBe(`${printJson(outcome.value, indent)}\n`);
      for (const { op } of steps) sliced.add(op);
    }),
    { seed: 11, numRuns: 12_000 },
  );
  expect(sliced.size).toBeGreaterThanOrEqual(12);
});

const LARGE = Array.from({ length: 80_000 }, (_, id) => ({ id, qty: id === 79_000 ? -1 : 1 }));

test("the command prints a large result whole, or nothing and the error's place", async () => {
  const input = file("large.json", JSON.stringify({ rows: LARGE }));
  const doubling = [{ op: "replace", path: "rows[*].qty", steps: compute("$ * 2") }];
  const doubled = await call(["run", recipeFile("double.json", doubling), input]);
  const expected = { rows: LARGE.map(({ id, qty }) => ({ id, qty: qty * 2 })) };
  expect(doubled.stdout === `${JSON.stringify(expected, null, 2)}\n`).toBe(true);

  const checking = [{ op: "check", path: "rows[*].qty", steps: [{ op: "min", value: 0 }] }];
  expect(await call(["run", recipeFile("check.json", checking), input])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("rows[79000].qty must be at least 0"),
  });
});
