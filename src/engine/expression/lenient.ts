import { isPlain } from "../../json/paths/path.ts";
import type { Expression } from "./tree.ts";

const FALSE: Expression = { type: "literal", json: "false" };
const TRUE: Expression = { type: "literal", json: "true" };

function cannotFail(node: Expression): boolean {
  if (node.type === "path") return !node.from || cannotFail(node.from);
  return node.type === "literal" || node.type === "variable";
}

/**
 * A condition for searching, which meets values of every shape and so must never fail. As in RFC 9535, a comparison
 * that cannot be made is false. A path alone holds if its value is there and is neither false nor null.
 */
export function lenient(node: Expression): Expression {
  const orFalse = (test: Expression): Expression => ({ type: "call", name: "try", args: [test, FALSE] });
  if (node.type === "not") return { ...node, operand: lenient(node.operand) };
  if (node.type === "binary") {
    const { operator, left, right } = node;
    if (operator === "and" || operator === "or")
      return { ...node, left: lenient(left), right: lenient(right) };
    if (/^[=!]=$/.test(operator) && cannotFail(left) && cannotFail(right)) return node;
    if (/^[=!<>]/.test(operator)) return orFalse(node);
  }
  if (!cannotFail(node)) return orFalse({ type: "binary", operator: "==", left: node, right: TRUE });
  if (node.type === "path" && !isPlain(node.path)) return { type: "call", name: "exists", args: [node] };
  return {
    type: "binary",
    operator: "!=",
    left: { type: "binary", operator: "??", left: node, right: FALSE },
    right: FALSE,
  };
}
