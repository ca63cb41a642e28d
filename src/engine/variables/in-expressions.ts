import { isCondition, type Path } from "../../json/paths/path.ts";
import { FUNCTIONS } from "../expression/functions/index.ts";
import { parseCondition } from "../expression/parse.ts";
import { operandsOf, type Expression } from "../expression/tree.ts";
import { ITEM_LOOP, type BuiltIn, type Loop, type Scope } from "./scope.ts";

/** Whether the operand at `position` is one that a function such as `map` evaluates on each item. */
export function isPerItem(node: Expression, position: number): boolean {
  return node.type === "call" && position === 1 && FUNCTIONS[node.name].perItem !== undefined;
}

/** Of the variables that the inside of a loop reads, those that come from outside it. */
export function outsideLoop(read: readonly string[], loop: Loop, scope: Scope): string[] {
  const set: readonly string[] = scope.setBy(loop);
  return read.filter((name) => !set.includes(name));
}

/** The built-in variables that a loop must set, because `body` reads them. */
export function builtInsRead(body: Expression, loop: Loop, scope: Scope): BuiltIn[] {
  const read = variablesRead(body, scope);
  return scope.setBy(loop).filter((name) => read.includes(name));
}

/** Compiling asks this of every node, and again for each node above it. */
const lastRead = new WeakMap<Expression, { readonly scope: Scope; readonly names: readonly string[] }>();

/** The variables that an expression reads and does not set itself. */
export function variablesRead(node: Expression, scope: Scope): readonly string[] {
  let known = lastRead.get(node);
  if (known?.scope !== scope) lastRead.set(node, (known = { scope, names: findVariables(node, scope) }));
  return known.names;
}

function findVariables(node: Expression, scope: Scope): string[] {
  if (node.type === "variable") return [node.name];
  const read = operandsOf(node).flatMap((operand, position) => {
    if (node.type === "let" && position === 1)
      return variablesRead(operand, scope.declare(node.name)).filter((name) => name !== node.name);
    const inner = variablesRead(operand, scope);
    return isPerItem(node, position) ? outsideLoop(inner, ITEM_LOOP, scope) : inner;
  });
  return [...new Set(node.type === "path" ? [...read, ...variablesInPath(node.path, scope)] : read)];
}

/** The same for the conditions of a path. */
export function variablesInPath(path: Path, scope: Scope): string[] {
  return path
    .filter(isCondition)
    .flatMap((segment) => outsideLoop(variablesRead(parseCondition(segment), scope), ITEM_LOOP, scope));
}

/** Whether the expression's value can depend on `$`. */
export function readsCurrent(node: Expression, scope: Scope): boolean {
  const asParent = (body: Expression): boolean => builtInsRead(body, ITEM_LOOP, scope).includes("parent");
  if (
    node.type === "path" &&
    (!node.from ||
      node.path
        .filter(isCondition)
        .map((segment) => parseCondition(segment))
        .some(asParent))
  )
    return true;
  return operandsOf(node).some((operand, position) =>
    isPerItem(node, position) ? asParent(operand) : readsCurrent(operand, scope),
  );
}
