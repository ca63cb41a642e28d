import type { Recipe } from "../engine/recipe/recipe.ts";
import { stepAt } from "../engine/recipe/step-ids.ts";
import { definitionOf } from "../engine/steps/index.ts";
import type { Trace } from "../engine/trace.ts";
import { scopeInside, Variables } from "../engine/variables/in-steps.ts";
import { tryParsePath } from "../json/paths/parse-path.ts";
import { select } from "../json/paths/select.ts";
import type { Json } from "../json/values/value.ts";

const MOST_VALUES = 50;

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
  if (definition?.fields[field]?.kind !== "expression") return { values, all };

  const narrow = (inner: (value: Json) => Json[]): void => {
    const found = values.flatMap(inner);
    all &&= found.length <= MOST_VALUES;
    values = found.slice(0, MOST_VALUES);
  };
  if (definition.inPlace) narrow((value) => select(value, tryParsePath(String(step!.path ?? "$")) ?? []));
  if (definition.fields[field].perItem) {
    narrow((value) =>
      value.kind === "array" ? value.withSlots(value.slots.slice(0, MOST_VALUES + 1)).values() : [],
    );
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
