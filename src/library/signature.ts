import type { Field, Fields, FieldValue } from "../engine/declaration/fields.ts";
import { definitionOf, type Op } from "../engine/steps/index.ts";
import { tryParsePath } from "../json/paths/parse-path.ts";
import { isCondition } from "../json/paths/path.ts";

/** Ops that are reserved words, or that every test file imports. */
const RENAMED = new Map<Op, string>([
  ["default", "withDefault"],
  ["switch", "switchOn"],
  ["let", "bind"],
  ["expect", "expectType"],
]);

export type NamedField = readonly [name: string, field: Field];

/** How a step is called in TypeScript. The builders and the export are both made from this. */
export interface Signature {
  readonly name: string;
  /** The required fields in their declared order, then inner steps if they are the only optional field. */
  readonly positional: readonly NamedField[];
  /** The other fields, as one last argument. */
  readonly options: readonly NamedField[];
  /** The option that may be given bare, in place of all options: `set(path, steps)`. */
  readonly shorthand?: "steps";
}

export function isRequired(field: Field): boolean {
  return !field.optional && field.fallback === undefined;
}

/** What a positional field is called in the signature. Named branches are one parameter each. */
export function parametersOf([name, field]: NamedField): string[] {
  return field.named?.map((label) => `${label}Steps`) ?? [name === "with" ? "other" : name];
}

export function takesExpressions(fields: Fields): boolean {
  return Object.values(fields).some(({ kind }) => kind === "expression" || kind === "sortKeys");
}

/** Whether the field holds a path with a condition, which only the expression language can judge. */
export function hasCondition({ kind }: Field, value: FieldValue | undefined): boolean {
  const paths =
    value !== undefined && (kind === "path" || kind === "paths") ? ([value].flat() as string[]) : [];
  return paths.some((path) => tryParsePath(path)?.some(isCondition));
}

export function signatureOf(op: Op): Signature {
  const fields = Object.entries(definitionOf(op).fields);
  const name = RENAMED.get(op) ?? op;
  const required = fields.filter(([, field]) => isRequired(field));
  const others = fields.filter(([, field]) => !isRequired(field));
  return others.length === 1 && others[0]![1].kind === "steps"
    ? { name, positional: [...required, ...others], options: [] }
    : { name, positional: required, options: others, ...(op === "set" && { shorthand: "steps" }) };
}
