import { parseExpression } from "../../engine/expression/parse.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";

/** `let name = value in …` */
export type Binding = readonly [name: string, value: Expression];

/**
 * One field of a result, as a view of the expression that makes it:
 * - a value has only a `source`
 * - a group, `{…}`, has only `rows`
 * - a list, `map(source, {…})`, has both
 *
 * A whole shape is a group or a list without a name.
 */
export interface Row {
  readonly name: string;
  readonly source?: Expression;
  readonly rows?: readonly Row[];
  /** The variables that are named around a list, and those that are named right around the object. */
  readonly listBindings?: readonly Binding[];
  readonly bindings?: readonly Binding[];
}

/** The indexes that lead from the shape to a row. */
export type Address = readonly number[];

/** The source of a row that is still to be filled. Being `null`, it keeps the expression whole. */
export const BLANK: Expression = { type: "literal", json: "null" };

export function isBlank(source: Expression | undefined): boolean {
  return source?.type === "literal" && source.json === "null";
}

function unwrap(expression: Expression): { bindings: Binding[]; body: Expression } {
  const bindings: Binding[] = [];
  let body = expression;
  for (; body.type === "let"; body = body.body) bindings.push([body.name, body.value]);
  return { bindings, body };
}

export function withBindings(bindings: readonly Binding[] = [], inner: Expression): Expression {
  return bindings.reduceRight((body, [name, value]) => ({ type: "let", name, value, body }), inner);
}

function readGroup(expression: Expression): Pick<Row, "rows" | "bindings"> | undefined {
  const { bindings, body } = unwrap(expression);
  if (body.type !== "object" || body.members.some(([key]) => typeof key !== "string")) return undefined;
  return { bindings, rows: body.members.map(([key, value]) => readRow(key as string, value)) };
}

export function readRow(name: string, expression: Expression): Row {
  const { bindings, body } = unwrap(expression);
  const item = body.type === "call" && body.name === "map" ? readGroup(body.args[1]!) : undefined;
  if (item && body.type === "call") return { name, source: body.args[0], listBindings: bindings, ...item };
  return { name, ...(readGroup(expression) ?? { source: expression }) };
}

export function rowExpression({ source, rows, bindings, listBindings }: Row): Expression {
  if (!rows) return source!;
  const members = rows.map((row) => [row.name, rowExpression(row)] as const);
  const object = withBindings(bindings, { type: "object", members });
  return source ? withBindings(listBindings, { type: "call", name: "map", args: [source, object] }) : object;
}

/** How many values it has, at any depth. */
export function fieldCount({ rows }: Row): number {
  return rows ? rows.reduce((sum, row) => sum + fieldCount(row), 0) : 1;
}

/** The expression, or what is wrong with its text. */
export function tryParseExpression(text: string): Expression | TextSyntaxError {
  try {
    return parseExpression(text);
  } catch (error) {
    if (error instanceof TextSyntaxError) return error;
    throw error;
  }
}

/** The rows of a `compute` that builds an object, or a list of them. */
export function shapeOf(step: Step | undefined): Row | undefined {
  const expression = step?.op === "compute" ? tryParseExpression(step.expression) : undefined;
  const shape = expression && !(expression instanceof TextSyntaxError) ? readRow("", expression) : undefined;
  return shape?.rows && shape;
}
