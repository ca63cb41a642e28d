import type { FieldValue } from "../engine/declaration/fields.ts";
import { parseExpression } from "../engine/expression/parse.ts";
import { printExpression } from "../engine/expression/print.ts";
import { mapOperands, type Expression } from "../engine/expression/tree.ts";
import type { Step } from "../engine/recipe/recipe.ts";
import { definitionOf, fieldValue, type FieldsOf, type Op } from "../engine/steps/index.ts";
import { isPerItem } from "../engine/variables/in-expressions.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import { EVERY, formatPath, type Path } from "../json/paths/path.ts";

/** A path that stands in one of a step's fields. */
export interface PathUse {
  readonly path: Path;
  /** The way from what the step receives to where `path` starts. */
  readonly base: Path;
  /**
   * - `read`: the step is after what is there
   * - `maybe`: it looks there, and is made for finding nothing
   * - `write`: it puts something there
   * - `expression`: it stands in an expression
   */
  readonly role: "read" | "maybe" | "write" | "expression";
}

/** The path fields whose role is not `read`. */
const ROLES: { readonly [O in Op]?: { readonly [Name in keyof FieldsOf<O>]?: PathUse["role"] } } = {
  put: { path: "write" },
  copyFrom: { path: "write" },
  set: { path: "write" },
  rename: { to: "write" },
  fail: { path: "maybe" },
  default: { path: "maybe" },
  optional: { path: "maybe" },
};

/** The step, which must be free of issues, with its own paths rewritten. Fields that do not change keep their text. */
export function mapPaths(step: Step, rewrite: (use: PathUse) => Path): Step {
  const { fields, inPlace } = definitionOf(step.op);
  const at = inPlace ? parsePath((step.path as string | undefined) ?? "$") : [];
  const changed: Record<string, FieldValue> = {};
  for (const [name, field] of Object.entries(fields)) {
    const stored = fieldValue(step, name);
    if (stored === undefined) continue;
    const role = (ROLES[step.op] as Record<string, PathUse["role"]> | undefined)?.[name] ?? "read";
    const one = (text: string): string => formatPath(rewrite({ path: parsePath(text), base: [], role }));
    if (field.kind === "path") changed[name] = one(stored as string);
    else if (field.kind === "paths") changed[name] = (stored as readonly string[]).map(one);
    else if (field.kind === "expression") {
      const base = field.perItem ? [...at, EVERY] : at;
      const tree = parseExpression(stored as string);
      const text = printExpression(mapTree(tree, (path) => rewrite({ path, base, role: "expression" })));
      if (text !== printExpression(tree)) changed[name] = text;
    }
  }
  return { ...step, ...changed };
}

export function pathUses(step: Step): PathUse[] {
  const uses: PathUse[] = [];
  mapPaths(step, (use) => (uses.push(use), use.path));
  return uses;
}

function mapTree(node: Expression, rewrite: (path: Path) => Path): Expression {
  if (node.type === "path" && !node.from) return { ...node, path: rewrite(node.path) };
  let position = 0;
  return mapOperands(node, (operand) => (isPerItem(node, position++) ? operand : mapTree(operand, rewrite)));
}
