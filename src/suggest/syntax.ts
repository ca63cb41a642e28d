import { parseExpression } from "../engine/expression/parse.ts";
import { mapOperands, operandsOf, type Expression } from "../engine/expression/tree.ts";
import { isPerItem } from "../engine/variables/in-expressions.ts";
import { EVERY, isPlain, isWildcard, type Path } from "../json/paths/path.ts";
import type { Json } from "../json/values/value.ts";

/*
 * The search writes expressions without `$`. The input is the variable `s0`, the item of the outermost list `s1`, the
 * item of a list inside that `s2`, and their positions `i1`, `i2`. So an expression means the same wherever it is put,
 * and the engine can run it as it is. `localize` gives the spelling that people use.
 */

const variable = (name: string): Expression => ({ type: "variable", name });

export function itemAt(level: number): Expression {
  return variable(`s${level}`);
}

export function indexAt(level: number): Expression {
  return variable(`i${level}`);
}

export const CURRENT: Expression = { type: "path", path: [] };

export function descend(from: Expression, path: Path): Expression {
  if (path.length === 0) return from;
  const goesOn = from.type === "path" && isPlain(from.path);
  return goesOn ? { ...from, path: [...from.path, ...path] } : { type: "path", from, path };
}

/** `list[*].path`, or the list itself for an empty path. */
export function eachOf(list: Expression, path: Path): Expression {
  if (path.length === 0) return list;
  const isHits = list.type === "path" && isWildcard(list.path.at(-1));
  return isHits ? { ...list, path: [...list.path, ...path] } : descend(list, [EVERY, ...path]);
}

function literal(value: string | number | boolean | null): Expression {
  return { type: "literal", json: JSON.stringify(value) };
}

export function constant(value: Json): Expression {
  if (value.kind === "array") return { type: "array", items: value.values().map(constant) };
  if (value.kind === "object")
    return { type: "object", members: value.entries().map(([key, child]) => [key, constant(child)]) };
  return value.kind === "number"
    ? { type: "literal", json: value.text }
    : literal(value.kind === "null" ? null : value.value);
}

export type Operand = Expression | string | number;

const templates = new Map<string, Expression>();

/** The expression `template` with the operands in place of `$a`, `$b` and `$c`. */
export function build(template: string, ...operands: readonly Operand[]): Expression {
  if (!templates.has(template)) templates.set(template, parseExpression(template));
  const fill = (node: Expression): Expression => {
    if (node.type !== "variable") return mapOperands(node, fill);
    const operand = operands["abc".indexOf(node.name)]!;
    return typeof operand === "object" ? operand : literal(operand);
  };
  return fill(templates.get(template)!);
}

type PerItemFunction = "map" | "filter" | "find" | "any" | "all" | "sortBy" | "groupBy";

/** A call such as `map(list, body)`, in whose body the item is that of `level`. */
export function overItems(
  name: PerItemFunction,
  list: Expression,
  level: number,
  body: Expression,
): Expression {
  const withIndex: Expression = { type: "let", name: `i${level}`, value: variable("index"), body };
  return {
    type: "call",
    name,
    args: [list, { type: "let", name: `s${level}`, value: CURRENT, body: withIndex }],
  };
}

export function reads(node: Expression, name: string): boolean {
  if (node.type === "let" && node.name === name) return false;
  return node.type === "variable"
    ? node.name === name
    : operandsOf(node).some((operand) => reads(operand, name));
}

export function isSame(a: Expression, b: Expression): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** The path, if the expression only reads one from the item of `level`. */
export function pathFrom(node: Expression, level: number): Path | undefined {
  if (node.type === "variable") return node.name === `s${level}` ? [] : undefined;
  return node.type === "path" && node.from && pathFrom(node.from, level)?.length === 0
    ? node.path
    : undefined;
}

/** Where an expression stands. */
export interface Place {
  /** The levels of the values around it, from the outermost to `$`. */
  readonly levels: readonly number[];
  /** Whether `$root` is the value of level 0. It is not after a step that changes the input as a whole. */
  readonly hasRoot: boolean;
}

export function inItems(place: Place, level: number): Place {
  return { ...place, levels: [...place.levels, level] };
}

/** The expression with `$`, `$parent`, `$root` and `$index`, and a `let` for whatever lies further out. */
export function localize(expression: Expression, { levels, hasRoot }: Place): Expression {
  const far = new Set<string>();
  const visit = (node: Expression, stack: readonly number[]): Expression => {
    if (node.type === "variable") {
      const level = Number(node.name.slice(1));
      const distance = stack.includes(level) ? stack.length - 1 - stack.lastIndexOf(level) : Infinity;
      if (node.name[0] === "i" && distance === 0) return variable("index");
      if (node.name[0] === "s" && distance <= 1) return distance === 0 ? CURRENT : variable("parent");
      if (level === 0 && hasRoot) return variable("root");
      far.add(node.name);
      return variable(farName(node.name));
    }
    if (node.type === "path" && node.from) return descend(visit(node.from, stack), node.path);
    if (node.type !== "call" || !isPerItem(node, 1))
      return mapOperands(node, (operand) => visit(operand, stack));
    const [list, item] = node.args as [Expression, Expression & { type: "let" }];
    const level = Number(item.name.slice(1));
    const body = named(level, visit((item.body as typeof item).body, [...stack, level]));
    return { ...node, args: [visit(list, stack), body] };
  };
  /** The body with a `let` before it for the level's item or position, if it reads that from far inside. */
  const named = (level: number, body: Expression): Expression =>
    Object.entries({ [`i${level}`]: variable("index"), [`s${level}`]: CURRENT }).reduce<Expression>(
      (inner, [name, value]) =>
        far.delete(name) ? { type: "let", name: farName(name), value, body: inner } : inner,
      body,
    );
  return named(levels.at(-1)!, visit(expression, levels));
}

function farName(name: string): string {
  return `${name[0] === "s" ? "outer" : "position"}${name.slice(1) === "1" ? "" : name.slice(1)}`;
}
