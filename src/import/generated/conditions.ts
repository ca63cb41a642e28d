import { lenient } from "../../engine/expression/lenient.ts";
import { printExpression } from "../../engine/expression/print.ts";
import { mapOperands, operandsOf, type Expression } from "../../engine/expression/tree.ts";
import type { Condition } from "../../json/paths/path.ts";

/** The condition as it was typed, before the engine made it `lenient`. */
export function beforeLeniency(node: Expression): Expression {
  const isLogic = node.type === "not" || (node.type === "binary" && /^(?:and|or)$/.test(node.operator));
  if (isLogic) return mapOperands(node, beforeLeniency);
  const [first] = operandsOf(node);
  const candidates = first ? [first, ...operandsOf(first).slice(0, 1)] : [];
  return candidates.find((each) => printExpression(lenient(each)) === printExpression(node)) ?? node;
}

/** No expression prints this, so it can mark where `@` belongs. */
const ITEM = "\0";

function fromItem(node: Expression): Expression {
  if (node.type !== "path" || node.from) return mapOperands(node, fromItem);
  return { ...node, from: { type: "variable", name: ITEM } };
}

/** The segment of a path that holds for the items on which the expression does. */
export function conditionSegment(node: Expression): Condition {
  return { where: printExpression(fromItem(beforeLeniency(node))).replaceAll(`$${ITEM}`, "@") };
}
