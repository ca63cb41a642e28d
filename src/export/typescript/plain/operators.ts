import type { BinaryOperator, Expression } from "../../../engine/expression/tree.ts";
import type { Code } from "../../layout.ts";
import { array, braced } from "../syntax.ts";
import { binary, operatorOf, spread, unary } from "./code.ts";
import type { ExpressionWriter } from "./expressions.ts";
import { helper } from "./helpers/index.ts";
import { pathCode } from "./place.ts";
import { either, UNKNOWN } from "./shape.ts";
import { applied, expect, made, type Value } from "./value.ts";

export function writeOperator(
  writer: ExpressionWriter,
  operator: BinaryOperator,
  left: Expression,
  right: Expression,
): Value {
  switch (operator) {
    case "and":
    case "or":
      return writer.made(
        binary(writer.truth(left), operator === "and" ? "&&" : "||", writer.truth(right)),
        "boolean",
      );
    case "==":
    case "!=":
      return writer.made(equality(writer.maybe(left), writer.maybe(right), operator === "=="), "boolean");
    case "??":
      return fallback(writer.maybe(left), writer.whole(right));
    case "<":
    case "<=":
    case ">":
    case ">=":
      return writer.made(comparison(writer, operator, left, right), "boolean");
    case "+":
      return addition(writer, left, right);
    case "-":
    case "*":
    case "/":
    case "%": {
      const a = writer.typed(left, "number");
      const b = writer.value(right);
      const isSafe =
        operator === "-" ||
        operator === "*" ||
        (right.type === "literal" && b.kind === "number" && Number(right.json) !== 0);
      return made(
        binary(a.code, operator, isSafe ? expect(b, "number").code : applied("divisor", b)),
        a.isLiteral ? b : a,
        "number",
      );
    }
  }
}

function isScalar({ kind }: Value): boolean {
  return kind !== undefined && kind !== "array" && kind !== "object";
}

export function equality(a: Value, b: Value, wanted = true): Code {
  // TypeScript rejects === on values that it can tell apart.
  const isOpen = (value: Value, other: Value): boolean =>
    !value.isLiteral &&
    (value.kind
      ? value.kind === other.kind
      : value.mayBeMissing === true || (value.repeatable === true && !value.shape.kind));
  if ((isScalar(b) && isOpen(a, b)) || (isScalar(a) && isOpen(b, a)))
    return binary(a.code, wanted ? "===" : "!==", b.code);
  const same = helper("isEqual", a.code, b.code);
  return wanted ? same : unary("!", same);
}

function fallback(left: Value, right: Value): Value {
  const shape = left.mayBeMissing || left.shape.kind === "null" ? UNKNOWN : either(left.shape, right.shape);
  // TypeScript rejects ?? after a literal or an operator that it knows never to give null.
  const isOpen = !left.kind && !left.isLiteral && (operatorOf(left.code) === undefined || left.mayBeMissing);
  const first = isOpen ? left.code : helper("opaque", left.code);
  return {
    code: binary(first, "??", right.code),
    place: left.place,
    shape,
    name: left.name,
    mayBeMissing: false,
    isLiteral: right.isLiteral || !!right.kind,
  };
}

/** The left operand, checked before the right one is computed if that may fail too. */
function first(
  writer: ExpressionWriter,
  node: Expression,
  right: Value,
  ...kinds: Parameters<ExpressionWriter["oneOf"]>[1][]
): Value {
  return writer.scope.module.canFail(right.code) ? writer.oneOf(node, ...kinds) : writer.value(node);
}

function comparison(
  writer: ExpressionWriter,
  operator: "<" | "<=" | ">" | ">=",
  left: Expression,
  right: Expression,
): Code {
  const b = writer.value(right);
  const a = first(writer, left, b, "number", "string");
  if (a.kind === "number" || a.kind === "string") return binary(a.code, operator, expect(b, a.kind).code);
  if (b.kind === "number" && !writer.scope.module.canFail(b.code))
    return binary(applied("numberToCompare", a), operator, b.code);
  return binary(applied("order", a, b.code, pathCode(b.place)), operator, "0");
}

function addition(writer: ExpressionWriter, left: Expression, right: Expression): Value {
  const b = writer.value(right);
  const a = first(writer, left, b, "number", "string", "array", "object");
  const from = a.isLiteral ? b : a;
  const kind = a.mayBeMissing ? undefined : a.shape.kind;
  if (kind === "number" || kind === "string")
    return made(binary(expect(a, kind).code, "+", expect(b, kind).code), from, kind);
  if (kind === "array" || kind === "object") {
    const parts = [spread(expect(a, kind).code), spread(expect(b, kind).code)];
    return made(
      kind === "array"
        ? array(parts)
        : braced(
            parts.map((part, i) =>
              i === 1 && b.kind ? spread(helper("asObject", b.code, pathCode(b.place))) : part,
            ),
          ),
      from,
      kind,
    );
  }
  const shape = b.shape.kind === "number" || b.shape.kind === "string" ? { kind: b.shape.kind } : UNKNOWN;
  return { ...made(applied("add", a, b.code, pathCode(b.place)), from), shape };
}
