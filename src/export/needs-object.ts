import type { Expression } from "../engine/expression/tree.ts";
import { isKeyPath } from "../json/paths/path.ts";

/** Whether the expression must read a key of its input, and so fails on anything but an object. "No" means "not known". */
export function needsObject(node: Expression): boolean {
  switch (node.type) {
    case "path":
      return !node.from && node.path.length > 0 && isKeyPath(node.path);
    case "not":
      return needsObject(node.operand);
    case "if":
      return needsObject(node.condition);
    case "binary":
      return !["==", "!=", "??"].includes(node.operator) && needsObject(node.left);
    case "template":
      return node.parts.some((part) => typeof part !== "string" && needsObject(part));
    case "call":
      return node.name !== "exists" && node.name !== "try" && node.args.slice(0, 1).some(needsObject);
    default:
      return false;
  }
}
