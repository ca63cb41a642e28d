import type { ExpressionPlace } from "../../engine/declaration/step-watch.ts";
import type { FieldValue } from "../../engine/declaration/fields.ts";
import { splitSortKey } from "../../engine/expression/parse.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, fieldValue, withFields } from "../../engine/steps/index.ts";
import { replaceNodes, spelled, spelledAsCondition } from "./expression-nodes.ts";
import { ExpressionWatch, type WatchedExpression } from "./expression-watch.ts";
import { fixWith, type Advice, type HintKind, type Subject } from "../hint.ts";

export function expressionsOf({ trace, id }: Subject): WatchedExpression[] {
  return trace.steps
    .get(id)!
    .insides.flatMap((watch) => (watch instanceof ExpressionWatch ? watch.expressions : []));
}

/** The node as it is written in that place. */
export function spelledAt(place: ExpressionPlace, node: Expression): string {
  return "where" in place ? spelledAsCondition(node) : spelled(node);
}

/** The step with the text of one of its expressions edited. */
export function withText(step: Step, place: ExpressionPlace, edit: (text: string) => string): Step {
  if ("field" in place) {
    const stored = fieldValue(step, place.field) ?? definitionOf(step.op).fields[place.field]!.fallback;
    if (place.item === undefined) return withFields(step, { [place.field]: edit(stored as string) });
    const keys = stored as readonly string[];
    const { by, descending } = splitSortKey(keys[place.item]!);
    return withFields(step, {
      [place.field]: keys.with(place.item, edit(by) + (descending ? " descending" : "")),
    });
  }
  const inText = (text: string): string => text.replaceAll(place.where, () => edit(place.where));
  const changed: Record<string, FieldValue> = {};
  for (const [field, { kind }] of Object.entries(definitionOf(step.op).fields)) {
    const stored = fieldValue(step, field);
    if (stored === undefined) continue;
    if (kind === "path" || kind === "expression") changed[field] = inText(stored as string);
    else if (kind === "paths" || kind === "sortKeys")
      changed[field] = (stored as readonly string[]).map(inText);
  }
  return withFields(step, changed);
}

/** The step with nodes of one of its expressions exchanged. */
export function withNodes(
  step: Step,
  { place, root }: WatchedExpression,
  replace: (node: Expression) => Expression | undefined,
): Step {
  const text = spelledAt(place, replaceNodes(root.node, replace));
  return text === spelledAt(place, root.node) ? step : withText(step, place, () => text);
}

/** The advice to write `mended` in the place of `node`. */
export function exchanging(
  subject: Subject,
  expression: WatchedExpression,
  node: Expression,
  { kind, cause, mended }: { kind: HintKind; cause: string; mended?: Expression },
): Advice {
  if (!mended) return { kind, message: cause };
  const step = withNodes(subject.step, expression, (each) => (each === node ? mended : undefined));
  const text = spelledAt(expression.place, mended);
  return { kind, message: `${cause} Write ${text}.`, fix: fixWith(subject, `Use ${text}`, [step]) };
}
