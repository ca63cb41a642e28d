import fc from "fast-check";
import { expect, test } from "vitest";
import { compileRecipe } from "../../engine/compile.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import { printExpression } from "../../engine/expression/print.ts";
import { issueMessage } from "../../engine/issues/locate.ts";
import { runProgram } from "../../engine/run.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { layOutExpression } from "../steps/form/lay-out-expression.ts";
import { chainExpression, readChain } from "./chain.ts";
import { addRow, addRowIn } from "./fill.ts";
import { offersFor } from "./offers.ts";
import { placeOf, reference, scopeInside, stepScope, type Place } from "./scope.ts";
import { allRows, moveRow, removeRow, withoutUnusedNames } from "./shape-edits.ts";
import { readRow, rowExpression, shapeOf, type Row } from "./shape.ts";

const RUNS = { seed: 15, numRuns: 300 };
const key = fc.constantFrom("a", "b", "a.b", "", "if", "it's", "ü", "0", "$x", "`${");

const { expression } = fc.letrec<{ expression: string; object: string }>((tie) => {
  const inner = tie("expression");
  const pair = (spell: (a: string, b: string) => string) =>
    fc.tuple(inner, inner).map(([a, b]) => spell(a, b));
  return {
    object: fc
      .array(fc.tuple(key, inner), { maxLength: 3 })
      .map(
        (members) => `{${members.map(([name, value]) => `${JSON.stringify(name)}: ${value}`).join(", ")}}`,
      ),
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        "a",
        "$",
        "$['a.b'].c",
        "$parent.x",
        "$root",
        "xs[*].n",
        "1.50",
        "-1",
        "null",
        "'t'",
        "''",
      ),
      tie("object"),
      fc.tuple(inner, tie("object")).map(([list, item]) => `map(${list}, ${item})`),
      pair((a, b) => `map(${a}, ${b})`),
      pair((a, b) => `(let v = ${a} in ${b})`),
      fc.constantFrom("+", "-", "/", "??", "==").chain((sign) => pair((a, b) => `(${a} ${sign} ${b})`)),
      pair((a, b) => `\`\${${a}} and \${${b}}\``),
      pair((a, b) => `\`No. \${${a}}\${${b}}\``),
      pair((a, b) => `round(${a}, ${b})`),
      pair((a, b) => `{[${a}]: ${b}}`),
      pair((a, b) => `(if ${a} then ${b} else 0)`),
    ),
  };
});

const textOf = (shape: Row): string => printExpression(rowExpression(shape));
const shapeFrom = (text: string): Row => shapeOf({ op: "compute", expression: text })!;
const at = (path: string, variable = ""): Place => ({ variable, path: parsePath(path) });

function result(shape: Row, input: unknown): unknown {
  const program = compileRecipe({ steps: [{ op: "compute", expression: textOf(shape) }] });
  const outcome = runProgram(program, parseJson(JSON.stringify(input)));
  return outcome.ok ? JSON.parse(printJson(outcome.value)) : outcome.errors.map(issueMessage);
}

test("any expression is the same after it was rows, and reopens as the same rows", () => {
  fc.assert(
    fc.property(expression, (text) => {
      const tree = parseExpression(text);
      const row = readRow("", tree);
      expect(rowExpression(row)).toEqual(tree);
      expect(readRow("", parseExpression(textOf(row)))).toEqual(row);
      expect(parseExpression(layOutExpression(tree))).toEqual(tree);
    }),
    RUNS,
  );
});

test("any expression is the same after it was a chain of conversions", () => {
  fc.assert(
    fc.property(expression, (text) => {
      expect(chainExpression(readChain(parseExpression(text)))).toEqual(parseExpression(text));
    }),
    RUNS,
  );
});

test("moving a row loses none, and is refused if it would leave its list", () => {
  const shape = shapeFrom("{a: 1, g: {b: 2, h: {c: 3}}, l: map(xs, {d: n, e: {f: 4}}), z: 5}");
  const names = (of: Row) =>
    allRows(of)
      .map(([, row]) => row.name)
      .sort();
  const addresses = allRows(shape)
    .slice(1)
    .map(([address]) => address);
  for (const from of addresses) {
    for (const target of addresses) {
      const moved = moveRow(shape, from, target);
      const inList = (address: readonly number[]) => address[0] === 2 && address.length > 1;
      if (inList(from) !== inList(target)) expect(moved).toBeUndefined();
      if (moved) expect(names(moved.shape)).toEqual(names(shape));
    }
  }
  expect(textOf(moveRow(shapeFrom("{a: 1, g: {a: 2}}"), [0], [1, 1])!.shape)).toBe("{g: {a: 2, a2: 1}}");
});

test.each([
  ["an expression of another kind", "a + 1"],
  ["a computed key", "{[a]: 1}"],
  ["a list of values", "map(xs, n)"],
  ["half an object", "{a: "],
])("%s has no rows", (_, text) => expect(shapeFrom(text)).toBeUndefined());

const FLEET = {
  "org.name": "north",
  depots: [{ city: "Oulu", vans: [{ no: 1, stops: [{ at: "a" }, { at: "b" }] }] }],
};

test("a field deep in lists brings those lists with it, and its neighbours join it", () => {
  let edited = addRow(shapeFrom("{}"), undefined, at("depots[*].vans[*].stops[*].at"), stepScope(true));
  for (const path of ["depots[*].city", "['org.name']", "depots[*].vans[*].no"])
    edited = addRow(edited.shape, edited.address, at(path), stepScope(true));
  expect(result(edited.shape, FLEET)).toEqual(FLEET);
});

test.each([
  [true, "$root"],
  [false, "let top = $ in"],
])("the innermost list reaches every outer level (first step: %s)", (receivesInput, spelling) => {
  const outer = stepScope(receivesInput);
  let { shape } = addRow(shapeFrom("{}"), undefined, at("depots[*].vans[*].stops[*].at"), outer);
  const before = textOf(shape);
  for (const path of ["depots[*].vans[*].no", "depots[*].city", "['org.name']"])
    ({ shape } = addRowIn(shape, [0, 0, 0], at(path), outer));
  const stop = { no: 1, city: "Oulu", "org.name": "north" };
  expect(result(shape, FLEET)).toEqual({
    depots: [
      {
        vans: [
          {
            stops: [
              { at: "a", ...stop },
              { at: "b", ...stop },
            ],
          },
        ],
      },
    ],
  });
  for (const part of [spelling, "$parent.no", "let depot = $ in", "$depot.city"])
    expect(textOf(shape)).toContain(part);
  for (let left = 3; left > 0; left--) shape = removeRow(shape, [0, 0, 0, 1]);
  expect(textOf(withoutUnusedNames(shape))).toBe(before);
});

test("from any group, a reference leads back to its place, also after reopening", () => {
  const shape = shapeFrom(
    "let p = a in {g: {l: map(filter(xs, ok), {m: map(ys, {k: map($parent.zs, {})})})}, n: map(f[*].g, {})}",
  );
  const places = [
    at("a.b"),
    at("xs[*].n"),
    at("xs[*].ys[*].n"),
    at("xs[*].zs[*]"),
    at("f[*].g.h"),
    at("id", "parent"),
    at("$", "index"),
  ];
  for (const [address] of allRows(shape).filter(([, row]) => row.rows)) {
    for (const place of places) {
      const found = reference(shape, scopeInside(shape, address, stepScope(false)), place);
      const scope = scopeInside(shapeFrom(textOf(found.shape)), address, stepScope(false));
      expect(placeOf(found.expression, scope)).toEqual(place);
    }
  }
});

test.each(["string", "number", "boolean", "null", "array", "object"] as const)(
  "a value of the kind %s has conversions",
  (kind) => {
    const offers = offersFor(kind).flat();
    expect(offers.length).toBeGreaterThan(0);
    for (const { conversion, asks } of offers) expect(asks ?? -1).toBeLessThan(conversion.args.length);
  },
);
