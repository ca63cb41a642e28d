import { newContext } from "../../engine/context.ts";
import { compileExpression } from "../../engine/expression/evaluate.ts";
import type { FunctionName } from "../../engine/expression/functions/index.ts";
import { printExpression } from "../../engine/expression/print.ts";
import {
  mapOperands,
  operandsOf,
  type BinaryOperator,
  type Expression,
} from "../../engine/expression/tree.ts";
import { Failure, LimitReached } from "../../engine/issues/failure.ts";
import { isPerItem } from "../../engine/variables/in-expressions.ts";
import { Scope } from "../../engine/variables/scope.ts";
import { isPlain, type Path } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { jsonArray, jsonNull, jsonObject } from "../../json/values/build.ts";
import { NOWHERE, type Json, type Kind } from "../../json/values/value.ts";
import { bounded, unsupported } from "./unsupported.ts";

// Builders of expressions. They work out what is constant, so that a key or a bound can be computed in Scala.

export function literal(value: string | number | boolean | null): Expression {
  return { type: "literal", json: JSON.stringify(value) };
}

export const NULL = literal(null);
export const TRUE = literal(true);
export const FALSE = literal(false);
export const CURRENT: Expression = { type: "path", path: [] };

export function variable(name: string): Expression {
  return { type: "variable", name };
}

export function fromJson(value: Json): Expression {
  if (value.kind === "array") return { type: "array", items: value.values().map(fromJson) };
  if (value.kind !== "object") return { type: "literal", json: printJson(value) };
  return { type: "object", members: value.entries().map(([key, child]) => [key, fromJson(child)]) };
}

export function constantOf(node: Expression): Json | undefined {
  if (node.type === "literal") return parseJson(node.json);
  if (!isConstant(node)) return undefined;
  if (node.type === "array") return jsonArray(node.items.map((item) => constantOf(item)!));
  const { members } = node as Expression & { type: "object" };
  return jsonObject(members.map(([key, value]) => [key as string, constantOf(value)!]));
}

export function isConstant(node: Expression): boolean {
  if (node.type === "array") return node.items.every(isConstant);
  if (node.type !== "object") return node.type === "literal";
  return node.members.every(([key, value]) => typeof key === "string" && isConstant(value));
}

export function textIn(node: Expression): string | undefined {
  return node.type === "literal" && node.json[0] === '"' ? (JSON.parse(node.json) as string) : undefined;
}

export function truthIn(node: Expression): boolean | undefined {
  return node.type === "literal" && /^[tf]/.test(node.json) ? node.json === "true" : undefined;
}

export function same(a: Expression, b: Expression): boolean {
  return a === b || printExpression(a) === printExpression(b);
}

export function isCurrent(node: Expression): boolean {
  return node.type === "path" && !node.from && node.path.length === 0;
}

/** `node` with `change` applied to each operand whose `$` is that of `node`. */
export function mapAtCurrent(node: Expression, change: (operand: Expression) => Expression): Expression {
  if (node.type === "path") return node.from ? descend(change(node.from), node.path) : node;
  let position = 0;
  return mapOperands(node, (operand) => (isPerItem(node, position++) ? operand : change(operand)));
}

/** `node` with `value` for its `$`. */
export function onValue(node: Expression, value: Expression): Expression {
  if (node.type === "path" && !node.from) return at(value, ...node.path);
  return bounded(mapAtCurrent(node, (operand) => onValue(operand, value)));
}

export function contains(node: Expression, test: (part: Expression) => boolean): boolean {
  return test(node) || operandsOf(node).some((operand) => contains(operand, test));
}

function folded(node: Expression): Expression {
  if (!operandsOf(bounded(node)).every(isConstant)) return node;
  const nothing = jsonNull();
  const site = {
    id: "",
    made: NOWHERE,
    scope: Scope.of(),
    refuse: (_: string, message: string) => unsupported(message),
  };
  try {
    const value = compileExpression(node, site).value(nothing, newContext(nothing, []));
    return value instanceof Failure ? node : bounded(fromJson(value));
  } catch (thrown) {
    if (thrown instanceof LimitReached) unsupported("This grows too large for a recipe");
    throw thrown;
  }
}

function descend(from: Expression, path: Path): Expression {
  if (path.length === 0) return from;
  const extends_ = from.type === "path" && isPlain(from.path);
  return extends_ ? { ...from, path: [...from.path, ...path] } : { type: "path", from, path };
}

export function at(from: Expression, ...path: Path): Expression {
  const [key, ...rest] = path;
  const member =
    from.type === "object" &&
    from.members.every(([each]) => typeof each === "string") &&
    from.members.findLast(([each]) => each === key);
  if (member) return at(member[1], ...rest);
  if (from.type === "array" && typeof key === "number" && from.items[key])
    return at(from.items[key], ...rest);
  const node = descend(from, path);
  return isConstant(from) && path.length > 0 ? folded(node) : node;
}

export function index(target: Expression, key: Expression): Expression {
  const name = textIn(key);
  if (name !== undefined) return at(target, name);
  if (key.type === "literal" && /^\d{1,9}$/.test(key.json)) return at(target, Number(key.json));
  return folded({ type: "index", target, key });
}

export function call(name: FunctionName, ...args: Expression[]): Expression {
  return folded({ type: "call", name, args });
}

/** Unlike `call`, it does not run the pattern, which may take any time. */
export function matches(text: Expression, regex: string): Expression {
  return { type: "call", name: "matches", args: [text, literal(regex)] };
}

export function exists(node: Expression): Expression {
  if (node.type === "path" && node.from && isConstant(node.from)) return FALSE;
  return node.type === "path" || node.type === "index" ? call("exists", node) : TRUE;
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (operator === "and" || operator === "or") {
    const neutral = operator === "and";
    if (truthIn(left) !== undefined) return truthIn(left) === neutral ? right : left;
    if (truthIn(right) === neutral) return left;
  }
  return folded({ type: "binary", operator, left, right });
}

export function allOf(...conditions: Expression[]): Expression {
  return conditions.reduce((left, right) => binary("and", left, right), TRUE);
}

const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

export function not(operand: Expression): Expression {
  if (operand.type === "not") return operand.operand;
  const opposite = operand.type === "binary" && OPPOSITES[operand.operator];
  return opposite ? { ...operand, operator: opposite } : folded({ type: "not", operand });
}

export function negate(operand: Expression): Expression {
  return folded({ type: "negate", operand });
}

export function hasKind(node: Expression, kind: Kind): Expression {
  return kind === "null" ? binary("==", node, NULL) : binary("==", call("type", node), literal(kind));
}

/** Neither missing nor null. */
export function isPresent(node: Expression): Expression {
  return allOf(isCurrent(node) ? TRUE : exists(node), binary("!=", node, NULL));
}

function isNullable(node: Expression): node is Expression & { type: "binary" } {
  return node.type === "binary" && node.operator === "??" && same(node.right, NULL);
}

const TESTS = ["exists", "contains", "startsWith", "endsWith", "matches", "any", "all"];

/** Whether it is sure to give true or false, as `and` and `or` demand. */
function isTruth(node: Expression): boolean {
  if (node.type === "binary")
    return node.operator in OPPOSITES || node.operator === "and" || node.operator === "or";
  return (
    node.type === "not" || (node.type === "call" && TESTS.includes(node.name)) || truthIn(node) !== undefined
  );
}

export function conditional(condition: Expression, yes: Expression, no: Expression): Expression {
  const known = truthIn(condition);
  if (known !== undefined) return known ? yes : no;
  if (truthIn(no) === false && isTruth(yes)) return binary("and", condition, yes);
  if (truthIn(yes) === true && isTruth(no)) return binary("or", condition, no);
  if (same(condition, isPresent(yes)) || (isNullable(yes) && same(condition, binary("!=", yes, NULL))))
    return binary("??", isNullable(yes) ? yes.left : yes, no);
  if (yes.type !== "path" && yes.type !== "index" && same(condition, binary("!=", yes, NULL)))
    return binary("??", yes, no);
  return bounded({ type: "if", condition, yes, no });
}

export function template(...pieces: (string | Expression)[]): Expression {
  const parts: (string | Expression)[] = [];
  for (const piece of pieces.flatMap((each) =>
    typeof each !== "string" && each.type === "template" ? each.parts : each,
  )) {
    const part = typeof piece === "string" ? piece : (textIn(piece) ?? piece);
    if (typeof part === "string" && typeof parts.at(-1) === "string")
      parts.push((parts.pop() as string) + part);
    else if (part !== "") parts.push(part);
  }
  return folded({ type: "template", parts });
}

export function array(...items: Expression[]): Expression {
  return bounded({ type: "array", items });
}

export function object(members: readonly (readonly [Expression, Expression])[]): Expression {
  return bounded({ type: "object", members: members.map(([key, value]) => [textIn(key) ?? key, value]) });
}

export function mentions(node: Expression, name: string): boolean {
  return contains(node, (part) => part.type === "variable" && part.name === name);
}

/** `let name = value in body`, if the body needs it. */
export function within(name: string, value: Expression, body: Expression): Expression {
  if (!mentions(body, name)) return body;
  const swap = (node: Expression): Expression => {
    if (node.type === "path" && node.from) return at(swap(node.from), ...node.path);
    return node.type === "variable" && node.name === name ? value : mapAtCurrent(node, swap);
  };
  const isShort = (node: Expression): boolean =>
    node.type === "array" ? node.items.every(isShort) : ["variable", "path", "literal"].includes(node.type);
  const direct = isShort(value) ? swap(body) : body;
  return bounded(mentions(direct, name) ? { type: "let", name, value, body: direct } : direct);
}
