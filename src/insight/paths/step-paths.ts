import type { FieldValue } from "../../engine/declaration/fields.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { formatPath, type Path } from "../../json/paths/path.ts";
import { parseExpression } from "../../engine/expression/parse.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, fieldValue, withFields, type FieldsOf, type Op } from "../../engine/steps/index.ts";
import { nodesOf } from "../expressions/expression-nodes.ts";

/**
 * - `read`: the step is after what is there
 * - `maybe`: it looks there, and is made for finding nothing
 * - `write`: it puts something there
 */
export type Role = "read" | "maybe" | "write";

/** A path that stands in one of a step's path fields. */
export interface PathUse {
  readonly field: string;
  readonly path: Path;
  readonly role: Role;
}

/** The path fields whose role is not `read`. */
const ROLES: { readonly [O in Op]?: { readonly [Name in keyof FieldsOf<O>]?: Role } } = {
  put: { path: "write" },
  copyFrom: { path: "write" },
  set: { path: "write" },
  rename: { to: "write" },
  fail: { path: "maybe" },
  default: { path: "maybe" },
  optional: { path: "maybe" },
};

/** The step, which must be free of issues, with its path fields rewritten. Paths that do not change keep their text. */
export function mapPaths(step: Step, rewrite: (use: PathUse) => Path): Step {
  const changed: Record<string, FieldValue> = {};
  for (const [field, { kind }] of Object.entries(definitionOf(step.op).fields)) {
    const stored = fieldValue(step, field);
    if (stored === undefined) continue;
    const role = (ROLES[step.op] as Record<string, Role> | undefined)?.[field] ?? "read";
    const one = (text: string): string => {
      const path = parsePath(text);
      const mended = rewrite({ field, path, role });
      return mended === path ? text : formatPath(mended);
    };
    if (kind === "path") changed[field] = one(stored as string);
    else if (kind === "paths") changed[field] = (stored as readonly string[]).map(one);
  }
  return withFields(step, changed);
}

export function pathUses(step: Step): PathUse[] {
  const uses: PathUse[] = [];
  mapPaths(step, (use) => (uses.push(use), use.path));
  return uses;
}

/** The step's expression fields that are filled in, with their texts. */
function expressionFields(step: Step): [field: string, text: string][] {
  return Object.entries(definitionOf(step.op).fields).flatMap(([field, { kind }]) => {
    const text = fieldValue(step, field);
    return kind === "expression" && text !== undefined ? [[field, text as string] as [string, string]] : [];
  });
}

/** Every path that the step's own fields name, those in expressions too. */
export function namedPaths(step: Step): Path[] {
  const inExpressions = expressionFields(step).flatMap(([, text]) =>
    nodesOf(parseExpression(text)).flatMap((node) => (node.type === "path" ? [node.path] : [])),
  );
  return [...pathUses(step).map((use) => use.path), ...inExpressions];
}

/** Where the step applies, from the value that it receives. */
export function placeOf(step: Step): Path {
  return definitionOf(step.op).inPlace ? parsePath(step.path ?? "$") : [];
}
