import { ownerOf, splitStepId, stepAt } from "../engine/recipe/step-ids.ts";
import { boundName } from "../engine/compile.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { definitionOf } from "../engine/steps/index.ts";
import type { Trace } from "../engine/trace.ts";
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

/** The names that an expression in the step `id` may use after `$`. */
export function variablesAt(recipe: Recipe, id: string): string[] {
  const owner = ownerOf(splitStepId(id).pipelineId);
  if (!owner) return recipe.params?.map((param) => param.name) ?? [];
  const step = stepAt(recipe, owner.id);
  const bound = step && owner.branch === 1 ? boundName(step) : undefined;
  return [...(bound ? [bound] : []), ...variablesAt(recipe, owner.id)];
}
