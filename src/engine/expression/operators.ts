import { KIND_NAMES, preview } from "../../json/printing/preview.ts";
import { jsonBoolean, jsonString } from "../../json/values/build.ts";
import { compareJson, jsonEquals } from "../../json/values/compare.ts";
import { concatenated } from "../../json/values/concat.ts";
import { shallowMerge } from "../../json/values/merge.ts";
import { Derivation, type Json, type JsonArray, type Kind } from "../../json/values/value.ts";
import { guardSize, type Context } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import { fail, wrongKind, type Failure } from "../issues/failure.ts";
import { calculate } from "./arithmetic.ts";
import type { Compute, Operands } from "./functions/definition.ts";
import { operandPath, type BinaryOperator, type Expression } from "./tree.ts";

export function compileOperator(
  node: Expression & { type: "binary" },
  operands: Operands,
  outer: Site,
): Compute {
  const { operator } = node;
  const made = new Derivation(outer.id);
  const site = { ...outer, made };
  const fromLeft = operands.sourceAmong([node.left, node.right]) === 0;
  const onlyLeft = operands.sourceAmong([node.right, node.left]) === 1;

  /** For an operator whose left operand has one of `kinds`, and whose right operand has the left one's kind. */
  const alike = <const K extends Kind>(
    kinds: readonly K[],
    combine: (a: Extract<Json, { kind: K }>, b: Extract<Json, { kind: K }>, context: Context) => Json,
  ): Compute => {
    const left = operands.typed(node.left, kinds);
    const right = operands.value(node.right);
    return (current, context) => {
      const a = left(current, context);
      const b = right(current, context);
      if (b.kind !== a.kind) throw mismatch(operator, a, b, onlyLeft, site).under(operandPath(node.right));
      made.from(fromLeft ? a : b);
      return combine(a, b as typeof a, context);
    };
  };

  switch (operator) {
    case "and":
    case "or": {
      const left = operands.typed(node.left, ["boolean"]);
      const right = operands.typed(node.right, ["boolean"]);
      const decisive = operator === "or";
      return (current, context) => {
        const first = left(current, context);
        const last = first.value === decisive ? first : right(current, context);
        return jsonBoolean(last.value, made.from(last));
      };
    }
    case "==":
    case "!=": {
      const left = operands.maybe(node.left);
      const right = operands.maybe(node.right);
      return (current, context) => {
        const a = left(current, context);
        const b = right(current, context);
        const equal = a && b ? jsonEquals(a, b) : a === b;
        return jsonBoolean(equal === (operator === "=="), made.from((fromLeft ? a : b) ?? outer.made));
      };
    }
    case "??": {
      const left = operands.maybe(node.left);
      const right = operands.value(node.right);
      return (current, context) => {
        const value = left(current, context);
        return value && value.kind !== "null" ? value : right(current, context);
      };
    }
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const [ifLess, ifEqual] = [operator.startsWith("<"), operator.endsWith("=")];
      return alike(["number", "string"], (a, b) => {
        const order = compareJson(a, b);
        return jsonBoolean(order === 0 ? ifEqual : order < 0 === ifLess, made);
      });
    }
    case "+":
      return alike(["number", "string", "array", "object"], (a, b, context) => {
        if (a.kind === "number") return calculate("+", a, b as typeof a, site);
        guardSize(a.size + b.size, site.id, a, context);
        if (a.kind === "string") return jsonString(a.value + (b as typeof a).value, made);
        if (a.kind === "array") return concatenated(a, b as JsonArray, made);
        return shallowMerge(a, b as typeof a);
      });
    default:
      return alike(["number"], (a, b) => calculate(operator, a, b, site));
  }
}

/**
 * Play's key and path are those of the right operand, which is not of the left one's kind. The message is about the
 * operand that comes from the data, since a constant is seldom the surprise.
 */
function mismatch(operator: BinaryOperator, a: Json, b: Json, blameLeft: boolean, site: Site): Failure {
  const plain = wrongKind(site.id, b, a.kind);
  const isTextAndNumber = [a.kind, b.kind].sort().join() === "number,string";
  if (!isTextAndNumber || !/^[+<>]/.test(operator)) return plain;
  const [at, other] = blameLeft ? [a, b] : [b, a];
  const advice =
    operator === "+"
      ? "cannot be added. To join them, use a template such as `${a}${b}`; to add, convert the text with number(…)"
      : "cannot be compared. Convert the text with number(…), or put the number in quotes";
  const says = (): string =>
    `is ${KIND_NAMES[at.kind]}, ${preview(at)}, and ${preview(other)} is ${KIND_NAMES[other.kind]}: a number and a text ${advice}`;
  return fail(site.id, at, plain.issues[0]!.key, says);
}
