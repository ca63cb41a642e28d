import { FUNCTIONS } from "../../../engine/expression/functions/index.ts";
import type { Expression } from "../../../engine/expression/tree.ts";
import { readsCurrent, variablesRead } from "../../../engine/variables/in-expressions.ts";
import { isPlain } from "../../../json/paths/path.ts";
import type { Scope, Variable } from "../scope.ts";

// `sum($root.items[*].kg)` inside a loop is the same for every item. Computed for each, it would take quadratic time.

/** Whether it goes through a list or an object. */
export function isCostly(node: Expression): boolean {
  if (node.type === "path") return !isPlain(node.path);
  if (node.type !== "call") return false;
  const [first = []] = FUNCTIONS[node.name].takes;
  const isCheap = ["length", "exists", "type", "text", "number", "get", "try"].includes(node.name);
  return !isCheap && (first.length === 0 || first.includes("array") || first.includes("object"));
}

/** The innermost variable that the expression reads, if its value depends on variables and nothing else. */
export function decidingVariable(node: Expression, scope: Scope): Variable | undefined {
  const { declared } = scope.here;
  if (readsCurrent(node, declared)) return undefined;
  const variables = variablesRead(node, declared).map((name) => scope.find(name)!);
  return variables.sort((a, b) => b.depth - a.depth)[0];
}
