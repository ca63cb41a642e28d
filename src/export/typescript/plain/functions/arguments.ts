import type { Expression } from "../../../../engine/expression/tree.ts";
import type { Code } from "../../../layout.ts";
import type { ExpressionWriter } from "../expressions.ts";
import { arrayOf } from "../shape.ts";
import { applied, type Value } from "../value.ts";

/** Writes a call. It gets the arguments that were given, and checks each one's kind before the next is computed. */
export type FunctionWriter = (writer: ExpressionWriter, ...args: Expression[]) => Value;

export const STRINGS = arrayOf({ kind: "string" });

export function string(writer: ExpressionWriter, node: Expression): Code {
  return writer.typed(node, "string").code;
}

/** A number that must be whole. */
export function wholeNumber(writer: ExpressionWriter, node: Expression): Code {
  const value = writer.value(node);
  const written = node.type === "negate" ? node.operand : node;
  return written.type === "literal" && /^-?\d{1,9}$/.test(written.json)
    ? value.code
    : applied("checkInt", value);
}

/** A whole number from 0 to `most`. */
export function wholeWithin(writer: ExpressionWriter, node: Expression, most: number): Code {
  const isValid = node.type === "literal" && /^\d+$/.test(node.json) && Number(node.json) <= most;
  return isValid ? node.json : applied("checkWithin", writer.typed(node, "number"), "0", String(most));
}
