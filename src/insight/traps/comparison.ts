import type { Json } from "../../json/values/value.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { binary, isBinary, isCall } from "../expressions/expression-nodes.ts";

// What the traps of comparisons share.

/** A longer text is not compared with anything to find a slip. */
export const LONGEST_WORD = 100;

/** The two sides of `==` or `!=`, or the arguments of a function that compares. */
export function sidesOf(node: Expression): readonly [Expression, Expression] | undefined {
  if (isBinary(node, "==", "!=")) return [node.left, node.right];
  return isCall(node, "contains", "count", "startsWith", "endsWith")
    ? [node.args[0]!, node.args[1]!]
    : undefined;
}

export function withSide(node: Expression, side: Expression, mended: Expression): Expression {
  const [a, b] = sidesOf(node)!.map((each) => (each === side ? mended : each)) as [Expression, Expression];
  return node.type === "binary" ? binary(a, node.operator, b) : ({ ...node, args: [a, b] } as Expression);
}

/** Whether the node's result says that its sides are equal, or that one is in the other. */
export function agrees(node: Expression, result: Json | undefined): boolean {
  if (result?.kind === "number") return result.text !== "0";
  return result?.kind === "boolean" && result.value !== isBinary(node, "!=");
}
