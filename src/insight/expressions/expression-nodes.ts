import { formatPath } from "../../json/paths/path.ts";
import type { FunctionName } from "../../engine/expression/functions/index.ts";
import { printExpression } from "../../engine/expression/print.ts";
import {
  mapOperands,
  operandsOf,
  type BinaryOperator,
  type Expression,
} from "../../engine/expression/tree.ts";

export type PathNode = Expression & { type: "path" };

/** The node and all below it, in reading order. */
export function nodesOf(node: Expression): Expression[] {
  return [node, ...operandsOf(node).flatMap(nodesOf)];
}

/** The tree with each node for which `replace` gives another exchanged. */
export function replaceNodes(
  node: Expression,
  replace: (node: Expression) => Expression | undefined,
): Expression {
  return replace(node) ?? mapOperands(node, (child) => replaceNodes(child, replace));
}

export function literal(value: string | number | boolean | null): Expression {
  return { type: "literal", json: JSON.stringify(value) };
}

export function call(name: FunctionName, ...args: Expression[]): Expression {
  return { type: "call", name, args };
}

export function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  return { type: "binary", operator, left, right };
}

/** The condition that the value at a path is there, and not null. */
export function isPresent(path: Expression): Expression {
  return binary(call("exists", path), "and", binary(path, "!=", literal(null)));
}

export function isCall(
  node: Expression | undefined,
  ...names: FunctionName[]
): node is Expression & { type: "call" } {
  return node?.type === "call" && names.includes(node.name);
}

export function isBinary(
  node: Expression | undefined,
  ...operators: BinaryOperator[]
): node is Expression & { type: "binary" } {
  return node?.type === "binary" && operators.includes(node.operator);
}

/** The expression as the docs spell it, with simple texts in single quotes. */
export function spelled(node: Expression): string {
  const quote = (each: Expression): Expression | undefined =>
    each.type === "literal" && /^"[^'\\]*"$/.test(each.json)
      ? { ...each, json: `'${each.json.slice(1, -1)}'` }
      : undefined;
  return printExpression(replaceNodes(node, quote));
}

/** As `spelled`, for the condition in a path, where the item is `@`. */
export function spelledAsCondition(node: Expression): string {
  const fromItem = (each: Expression): Expression | undefined =>
    each.type === "path" && !each.from
      ? { type: "literal", json: `@${formatPath(each.path).slice(1)}` }
      : undefined;
  return spelled(replaceNodes(node, fromItem));
}
