import fc from "fast-check";
import { expect, test } from "vitest";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { EVERY } from "../../json/paths/path.ts";
import { parseExpression } from "./parse.ts";
import { printExpression } from "./print.ts";
import { KEYWORDS, PRECEDENCE, type Expression } from "./tree.ts";

const text = fc.oneof(
  fc.constantFrom("a", "b2", "é", "notes", "first-name", ...KEYWORDS),
  fc.string({ unit: fc.constantFrom(..." a'\"`\\${}\n\u0000😀"), maxLength: 4 }),
);
const segment = fc.oneof(text, fc.nat(3), fc.constant(EVERY), fc.record({ descend: text }));
const node = (type: string, fields: object) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });

const { tree } = fc.letrec((tie) => {
  const inner = tie("tree");
  const few = { maxLength: 3 };
  // A literal key is read as a part of the path.
  const computed = inner.filter((key) => key.type !== "literal");
  const piece = text.filter((part) => part !== "");
  return {
    tree: fc.oneof(
      { maxDepth: 4 },
      node("path", { path: fc.array(segment, few) }),
      node("literal", {
        json: fc.oneof(
          fc.constantFrom("0", "-1", "1.50", "2e-3", "true", "null"),
          text.map((each) => JSON.stringify(each)),
        ),
      }),
      node("variable", { name: fc.constant("v") }),
      node("template", { parts: fc.tuple(piece, inner, inner, piece) }),
      node("array", { items: fc.array(inner, few) }),
      node("object", { members: fc.array(fc.tuple(fc.oneof(text, inner), inner), few) }),
      node("path", { from: inner, path: fc.array(segment, { ...few, minLength: 1 }) }),
      node("index", { target: inner, key: computed }),
      node("not", { operand: inner }),
      node("negate", { operand: inner }),
      {
        weight: 3,
        arbitrary: node("binary", {
          operator: fc.constantFrom(...Object.keys(PRECEDENCE)),
          left: inner,
          right: inner,
        }),
      },
      node("if", { condition: inner, yes: inner, no: inner }),
      node("call", { name: fc.constant("max"), args: fc.tuple(inner, inner) }),
    ),
  };
});

test("what is printed is read back as the same tree", () => {
  fc.assert(
    fc.property(
      tree,
      (expression: Expression) =>
        void expect(parseExpression(printExpression(expression))).toEqual(expression),
    ),
    { seed: 11, numRuns: 3000 },
  );
});

test("a damaged expression is read, or refused with a place in it", () => {
  const property = fc.property(tree, fc.nat(), fc.string({ maxLength: 2 }), (expression, at, insert) => {
    const whole = printExpression(expression);
    const damaged = whole.slice(0, at % whole.length) + insert + whole.slice((at % whole.length) + 1);
    try {
      parseExpression(damaged);
    } catch (error) {
      expect(error).toBeInstanceOf(TextSyntaxError);
      expect(error.offset).toBeLessThanOrEqual(damaged.length);
    }
  });
  fc.assert(property, { seed: 12, numRuns: 2000 });
});

test.for([
  "a - (b - c)",
  "a - b - c",
  "(a or b) and not c",
  "-(a + 1) * 2",
  "(a + b) ?? c",
  "(if a then b else c) + 1",
])("%s keeps just its brackets", (source) =>
  expect(printExpression(parseExpression(`((${source}))`))).toBe(source),
);

test.for<[string, string, number]>([
  ["", "Type an expression, such as qty * price or kg > 25", 0],
  ["a && b", "Write and", 2],
  ["a = 1", "Write ==", 2],
  ["a ? b : c", "Write if … then … else …", 2],
  ["if a then b", "Expected else", 11],
  ["'open", "never closed", 0],
  ["1 + `a${b}", "never closed", 4],
  ["lenght(a)", "no function lenght", 0],
  ["constructor(a)", "no function constructor", 0],
  ["round()", "Write round(number, decimals?)", 0],
  ["matches(a, b)", "pattern in quotes", 0],
  ["then", "For the key, write $.then", 0],
  ["(".repeat(5000), "nests more than 100", 100],
])("%s is refused", ([source, message, offset]) => {
  expect(() => parseExpression(source)).toThrow(
    expect.objectContaining({ message: expect.stringContaining(message), offset }),
  );
});
