import { jsonEquals } from "../../json/values/compare.ts";
import { isContainer, type Json } from "../../json/values/value.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { agrees, LONGEST_WORD, withSide } from "./comparison.ts";
import { binary, call, isBinary, isCall, literal, spelled } from "../expressions/expression-nodes.ts";
import { typed } from "../provenance.ts";
import { isNumericText, type TrapMaker } from "./trap.ts";

// Comparisons of values of two types, which are never equal.

/** A number or a boolean, as the text that could be mistaken for it. */
function scalarText(value: Json): string | undefined {
  if (value.kind === "number") return value.text;
  return value.kind === "boolean" ? String(value.value) : undefined;
}

function isTextOf(text: Json, other: Json): boolean {
  return text.kind === "string" && text.size <= LONGEST_WORD && text.value === scalarText(other);
}

/** How data spells true and false. */
export const FLAGS = [
  ["true", "false"],
  ["True", "False"],
  ["TRUE", "FALSE"],
  ["yes", "no"],
  ["Yes", "No"],
  ["Y", "N"],
  ["1", "0"],
] as const;

/** The constant with the type of `like`, if it can be written so. */
function retyped(constant: Json, like: Json): Expression | undefined {
  if (constant.kind === "number" && like.kind === "boolean" && /^[01]$/.test(constant.text))
    return literal(constant.text === "1");
  if (constant.kind === "boolean" && like.kind === "number" && /^[01]$/.test(like.text))
    return literal(Number(constant.value));
  const words = FLAGS.find((pair) => like.kind === "string" && pair.some((word) => word === like.value));
  if (constant.kind === "boolean" && words) return literal(words[constant.value ? 0 : 1]);
  if (like.kind === "string")
    return scalarText(constant) === undefined ? undefined : literal(scalarText(constant)!);
  const fits =
    like.kind === "number" ? isNumericText(constant) : like.kind === "boolean" && isBooleanText(constant);
  return fits && constant.kind === "string"
    ? { type: "literal", json: constant.value.toLowerCase() }
    : undefined;
}

function isBooleanText(value: Json): boolean {
  return value.kind === "string" && value.size <= 7 && /^(?:true|false)$/i.test(value.value);
}

function mendTypes(
  node: Expression & { type: "binary" },
  a: Json,
  b: Json,
  mixed: boolean,
): Expression | undefined {
  const { left, right, operator } = node;
  if (isContainer(a) || isContainer(b)) {
    if (a.kind === "array" && b.kind === "string" && b.value === "")
      return binary(call("length", left), operator, literal(0));
    if (a.kind === "object" && left.type === "path") {
      const key = a.keys.find((each) => !isContainer(b) && jsonEquals(a.get(each)!, b));
      if (key !== undefined) return binary({ ...left, path: [...left.path, key] }, operator, right);
    }
    if (a.kind !== "array" && b.kind !== "array") return undefined;
    const test = a.kind === "array" ? call("contains", left, right) : call("contains", right, left);
    return operator === "==" ? test : { type: "not", operand: test };
  }
  const [newLeft, newRight] = [
    left.type === "literal" && retyped(a, b),
    right.type === "literal" && retyped(b, a),
  ];
  if (!mixed && (newLeft || newRight)) return binary(newLeft || left, operator, newRight || right);
  const asText = (side: Expression, value: Json): Expression => {
    if (side.type === "literal") return literal(value.kind === "string" ? value.value : scalarText(value)!);
    return value.kind === "string" && !mixed ? side : call("text", binary(side, "??", literal("")));
  };
  return binary(asText(left, a), operator, asText(right, b));
}

/** `age == 30`, where ages are texts, as they are in CSV. */
const otherType: TrapMaker = (node, { step }) => {
  if (!isBinary(node, "==", "!=") || (node.left.type === "literal" && node.right.type === "literal"))
    return undefined;
  let mixed = false;
  return {
    kind: "other-type",
    operands: [node.left, node.right],
    judge(a, b) {
      if (!a || !b || a.kind === "null" || b.kind === "null") return undefined;
      if (a.kind === b.kind) mixed = true;
      else if (isTextOf(a, b) || isTextOf(b, a)) return "slip";
      // A value that may have several types is rightly compared with one of them.
      if (mixed) return "cleared";
      return step.op === "anywhere" ? undefined : "suspect";
    },
    explain(a, b) {
      const [side, value, other] = node.left.type === "literal" ? [node.right, b!, a!] : [node.left, a!, b!];
      return {
        cause: `${spelled(side)} is ${typed(value)}, which never equals ${typed(other)}.`,
        mended: mendTypes(node, a!, b!, mixed),
      };
    },
  };
};

/** `contains($ids, id)`, where the list has numbers and the ids are texts. */
const otherItemType: TrapMaker = (node) => {
  if (!isCall(node, "contains", "count")) return undefined;
  const [list, item] = node.args as [Expression, Expression];
  return {
    kind: "other-type",
    operands: [list, item],
    judge(a, b, result) {
      if (a?.kind !== "array" || agrees(node, result) || a.at(0)?.kind === b?.kind) return "sound";
      const first = a.at(0);
      if (!first || !b) return undefined;
      const differs = (text: Json, number: Json): boolean => isNumericText(text) && number.kind === "number";
      return differs(first, b) || differs(b, first) ? "suspect" : undefined;
    },
    explain(a, b) {
      const first = (a as Json & { kind: "array" }).at(0)!;
      const converted = item.type === "literal" ? retyped(b!, first) : undefined;
      return {
        cause: `${spelled(list)} holds ${typed(first)}, and ${typed(b!)} never equals a value of that type.`,
        mended: withSide(node, item, converted ?? call(first.kind === "number" ? "number" : "text", item)),
      };
    },
  };
};

export const TYPE_TRAPS = [otherType, otherItemType];
