import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkRecipe } from "../engine/compile.ts";
import { parseJson } from "../json/reading/parse.ts";
import { suggest } from "./index.ts";
import { resultsOf, sameAll } from "./proposal.ts";
import { readTasks } from "./tasks/load.ts";

const json = (value: unknown) => parseJson(JSON.stringify(value));
const from = (...pairs: [unknown, unknown][]) =>
  suggest(pairs.map(([input, output]) => ({ input: json(input), output: json(output) })));

describe.for(["basic.json", "everyday.json", "further.json"])("%s", (file) => {
  test.for(readTasks(readFileSync(`${import.meta.dirname}/tasks/${file}`, "utf8")))("$name", (task) => {
    const { steps, matches } = suggest([task]);
    expect(matches).toBe(true);
    expect(sameAll(resultsOf(steps, [task.input2]), [task.output2]), JSON.stringify(steps)).toBe(true);
  });
});

test.for<[string, unknown, unknown, object[]]>([
  ["nothing for no change", { a: 1 }, { a: 1 }, []],
  [
    "remove",
    { id: 1, n: "x", rows: [{ k: 5, pin: 9 }] },
    { id: 1, n: "x", rows: [{ k: 5 }] },
    [{ op: "remove", paths: ["$.rows[*].pin"] }],
  ],
  ["rename", { nm: "Io", age: 4 }, { name: "Io", age: 4 }, [{ op: "rename", from: "$.nm", to: "$.name" }]],
  [
    "default",
    [{ u: "kg" }, {}],
    [{ u: "kg" }, { u: "box" }],
    [{ op: "default", path: "$[*].u", value: '"box"' }],
  ],
  [
    "a naming style",
    { a_b: 1, c_d: { e_f: 2 } },
    { aB: 1, cD: { eF: 2 } },
    [{ op: "renameKeys", style: "camel" }],
  ],
  [
    "totals",
    [
      { g: "a", kg: 12 },
      { g: "b", kg: 5 },
      { g: "a", kg: 30 },
    ],
    [
      { g: "a", kg: 42 },
      { g: "b", kg: 5 },
    ],
    [{ op: "totals", by: ["$.g"], sum: ["$.kg"] }],
  ],
  [
    "a shape",
    { o: { id: "A-1", by: "Io" } },
    { ref: "A-1", to: { name: "IO" } },
    [{ op: "compute", expression: "{ref: o.id, to: {name: upper(o.by)}}" }],
  ],
])("the steps are ordinary ones: %s", ([, input, output, steps]) => {
  expect(from([input, output])).toMatchObject({ steps, complete: true });
});

test("equal values are told apart by the other items", () => {
  const input = [
    { a: "x", b: "x" },
    { a: "y", b: "z" },
  ];
  expect(from([input, ["x", "z"]])).toMatchObject({ steps: [{ op: "pick", path: "$[*].b" }], notes: [] });
});

test("a toss-up offers the other recipe", () => {
  const { notes, complete } = from([{ a: "same", b: "same" }, { c: "same" }]);
  expect([complete, notes]).toMatchObject([
    true,
    [
      {
        path: "$.c",
        kind: "toss-up",
        chosen: "a",
        alternatives: [{ label: "b", steps: [{ expression: "{c: b}" }] }],
      },
    ],
  ]);
});

test("two equal records are a toss-up for each of their fields", () => {
  const place = { p: "Oulu", q: 901 };
  const { notes } = from([{ a: place, b: place }, { out: { town: "Oulu", code: 901 } }]);
  expect(
    notes.map(({ chosen, alternatives }) => [chosen, ...alternatives.map(({ label }) => label)]),
  ).toEqual([
    ["a.p", "b.p"],
    ["a.q", "b.q"],
  ]);
});

test("a shape can be asked for, and is given where edits would lose the order of keys", () => {
  const example = { input: json({ a: "x1", b: "y2" }), output: json({ a: "x1" }) };
  expect(suggest([example], { asShape: true }).steps).toEqual([{ op: "compute", expression: "{a: a}" }]);
  expect(
    from([
      { a: "x1", b: "y2" },
      { big: "X1", a: "x1", b: "y2" },
    ]).steps,
  ).toMatchObject([{ op: "compute" }]);
});

test("a value from nowhere is a constant to confirm, and a second example can refute it", () => {
  const first: [unknown, unknown] = [{ n: 3 }, { n: 3, code: 8471 }];
  expect(from(first)).toMatchObject({
    matches: true,
    complete: false,
    notes: [{ path: "$.code", kind: "constant" }],
  });
  expect(from(first, [{ n: 4 }, { n: 4, code: 8471 }]).complete).toBe(true);
  expect(from(first, [{ n: 4 }, { n: 4, code: 19 }])).toMatchObject({
    matches: false,
    notes: [{ path: "$.code", kind: "unexplained" }],
  });
});

test("made-up values give the fields by their names", () => {
  const input = {
    order_id: "A-1",
    buyer: { full_name: "Io Moss", mail: "io@x.io" },
    lines: [
      { sku: "K7", qty: 2 },
      { sku: "B1", qty: 5 },
    ],
  };
  const wanted = {
    orderId: "xxx",
    customer: { name: "John Doe", email: "john@example.com" },
    items: [{ sku: "abc", quantity: 99 }],
  };
  const { steps, complete, notes } = from([input, wanted]);
  expect(steps).toEqual([
    {
      op: "compute",
      expression:
        "{orderId: order_id, customer: {name: buyer.full_name, email: buyer.mail}, items: map(lines, {sku: sku, quantity: qty})}",
    },
  ]);
  expect([complete, [...new Set(notes.map(({ kind }) => kind))]]).toEqual([false, ["by-name"]]);
});

test("no digit is lost", () => {
  const example = {
    input: parseJson('{"a":9007199254740993,"b":9007199254740992}'),
    output: parseJson('{"id":9007199254740992,"big":1e400}'),
  };
  expect(suggest([example]).steps).toEqual([{ op: "compute", expression: "{id: b, big: 1e400}" }]);
});

test("a large input is sampled, and the result is checked on all of it", () => {
  const input = Array.from({ length: 20_000 }, (_, i) => ({
    id: `r${i}`,
    on: i % 3 === 0,
    cents: (i * 7919) % 10_000,
  }));
  const output = input.filter(({ on }) => on).map(({ id, cents }) => ({ key: id, price: cents / 100 }));
  expect(from([input, output])).toMatchObject({
    complete: true,
    steps: [{ op: "filter", where: "on" }, { op: "each" }],
  });
  output[5001].price = -1;
  expect(from([input, output])).toMatchObject({ matches: false, complete: false });
});

test("any two documents give a recipe that runs, and a true verdict", () => {
  const value = fc.jsonValue({ maxDepth: 3 });
  const property = fc.property(value, value, fc.boolean(), (a, b, holds) => {
    const [input, output] = [json(holds ? { a, b } : a), json(holds ? [{ x: b }, a] : b)];
    const { steps, matches, complete, notes } = suggest([{ input, output }]);
    expect(checkRecipe({ steps })).toEqual([]);
    expect(sameAll(resultsOf(steps, [input]), [output])).toBe(matches);
    expect(complete || notes.length > 0).toBe(true);
  });
  fc.assert(property, { seed: 15, numRuns: 150 });
});
