import type { Expression } from "../../../../engine/expression/tree.ts";
import type { Code } from "../../../layout.ts";
import { spread } from "../code.ts";
import { helper } from "../helpers/index.ts";
import { pathCode } from "../place.ts";
import type { ExpressionWriter } from "../expressions.ts";
import { arrayOf } from "../shape.ts";
import { applied, type Value } from "../value.ts";

/** Writes a call. It gets the arguments that were given, and checks each one's kind before the next is computed. */
export type FunctionWriter = (writer: ExpressionWriter, ...args: Expression[]) => Value;

export const STRINGS = arrayOf({ kind: "string" });

export function string(writer: ExpressionWriter, node: Expression): Code {
  return writer.typed(node, "string").code;
}

function isWholeLiteral(node: Expression): boolean {
  const written = node.type === "negate" ? node.operand : node;
  return written.type === "literal" && /^-?\d{1,9}$/.test(written.json);
}

/** A number that must be whole. */
export function wholeNumber(writer: ExpressionWriter, node: Expression): Code {
  const value = writer.value(node);
  return isWholeLiteral(node) ? value.code : applied("checkInt", value);
}

/** One or two whole numbers. Both must be numbers before either must be whole. */
export function wholeNumbers(writer: ExpressionWriter, nodes: readonly Expression[]): Code[] {
  if (nodes.length < 2 || nodes.some(isWholeLiteral)) return nodes.map((node) => wholeNumber(writer, node));
  const numbers = nodes.map((node) => writer.typed(node, "number"));
  return [spread(helper("checkInts", ...numbers.flatMap(({ code, place }) => [code, pathCode(place)])))];
}

/** A whole number from 0 to `most`. */
export function wholeWithin(writer: ExpressionWriter, node: Expression, most: number): Code {
  const isValid = node.type === "literal" && /^\d+$/.test(node.json) && Number(node.json) <= most;
  return isValid ? node.json : applied("checkWithin", writer.typed(node, "number"), "0", String(most));
}
