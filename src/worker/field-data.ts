import type { Recipe } from "../engine/recipe/recipe.ts";
import { stepAt } from "../engine/recipe/step-ids.ts";
import { definitionOf } from "../engine/steps/index.ts";
import type { Trace } from "../engine/trace.ts";
import { scopeInside, Variables } from "../engine/variables/in-steps.ts";
import { tryParsePath } from "../json/paths/parse-path.ts";
import { select } from "../json/paths/select.ts";
import { isContainer, type Json } from "../json/values/value.ts";

const MOST_VALUES = 50;

/** One more than are looked at, which shows that there are more. */
function firstChildren(value: Json): Json[] {
  return isContainer(value)
    ? Array.from({ length: Math.min(value.length, MOST_VALUES + 1) }, (_, at) => value.at(at)!)
    : [];
}

/** The values that a step's field is applied to, and whether those are all of them. */
export function valuesReaching(
  recipe: Recipe,
  trace: Trace | undefined,
  id: string,
  field: string,
): { values: Json[]; all: boolean } {
  const step = stepAt(recipe, id);
  const { runs = 0, visits = [] } = trace?.steps.get(id) ?? {};
  let values = visits.map((visit) => visit.input);
  let all = values.length === runs;
  const definition = step && definitionOf(step.op);
  const declared = definition?.fields[field];

  const narrow = (inner: (value: Json) => Json[]): void => {
    const found = values.flatMap(inner);
    all &&= found.length <= MOST_VALUES;
    values = found.slice(0, MOST_VALUES);
  };
  if (definition?.inPlace && field !== "path")
    narrow((value) => select(value, tryParsePath(step?.path ?? "$") ?? []));
  if (declared?.perItem) narrow((value) => (value.kind === "array" ? firstChildren(value) : []));
  if (step?.op === "unnest") narrow((value) => (value.kind === "array" ? firstChildren(value) : [value]));
  if (step?.op === "anywhere" && field === "where") {
    const found = [...values];
    for (const value of found) if (found.length <= MOST_VALUES) found.push(...firstChildren(value));
    return { values: found.slice(0, MOST_VALUES), all: all && found.length <= MOST_VALUES };
  }
  return { values, all };
}

/** The names that an expression in the step `id`, or in one of its fields, may use after `$`. */
export function variablesAt(recipe: Recipe, id: string, fieldName = ""): readonly string[] {
  const scope = new Variables(recipe).scopeAt(id);
  const step = stepAt(recipe, id);
  const field = step && definitionOf(step.op).fields[fieldName];
  return (field ? scopeInside(scope, step, field) : scope).names;
}
