import type { Recipe } from "../engine/recipe/recipe.ts";
import { stepAt } from "../engine/recipe/step-ids.ts";
import { definitionOf, fieldValue, type Op } from "../engine/steps/index.ts";
import { ITEM_LOOP } from "../engine/variables/scope.ts";
import type { Json } from "../json/values/value.ts";
import { caretContext } from "./caret-context.ts";
import { completeDate } from "./complete-date.ts";
import { completeExpression, completePath } from "./complete.ts";
import { valuesReaching, variablesAt } from "./field-data.ts";
import { evaluateAt, valuesInside } from "./probe.ts";
import type { Completions } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

const NEED_A_KEY: readonly Op[] = ["rename", "set", "default", "put", "copyFrom", "prune", "pickBranch"];

/**
 * Completes a path or an expression in a step's field from the data that reaches it.
 * @param recipe as it is typed; in that of the run, a half-typed step has been replaced
 */
export function completeField(
  run: SampleRun,
  recipe: Recipe,
  id: string,
  name: string,
  text: string,
  caret: number,
): Completions | undefined {
  const step = stepAt(recipe, id);
  if (!step) return undefined;
  const { fields, inPlace } = definitionOf(step.op);
  const { values, all } = valuesReaching(recipe, run.trace, id, name);
  if (step.op === "date" && name !== "path") return completeDate(step, name, text, values);
  const described = (found: Omit<Completions, "partial">): Completions => ({
    ...found,
    matches: values.length > 0 ? found.matches : undefined,
    partial: all ? undefined : values.length,
  });
  const field = fields[name];
  if (!field || field.kind === "path" || field.kind === "paths")
    return described(completePath(values, text, field?.kind === "path" && !NEED_A_KEY.includes(step.op)));

  const { inText, scopes } = caretContext(text.slice(0, caret));
  if (inText) return { start: caret, end: caret, suggestions: [], matches: undefined };
  const list = field.itemsOf ? String(fieldValue(step, field.itemsOf) ?? "$") : "$";
  const around = field.perItem ? [{ list }, ...scopes] : scopes;
  const depth = around.filter((scope) => "list" in scope).length;
  const wrap = (inner: string): string =>
    around.reduceRight(
      (body, scope) =>
        "list" in scope
          ? `map(slice(${scope.list}, 0, 50), ${body})`
          : `let ${scope.name} = ${scope.value} in ${body}`,
      inner,
    );
  const valuesOf = (variables: readonly string[]): (readonly Json[])[] => {
    const texts = variables.map((variable) => wrap(`$${variable}`));
    const found = evaluateAt(run, id, texts, { from: 0, until: 1 }, inPlace ? step.path : undefined);
    return found.map((each) => valuesInside(each.values, depth));
  };
  const variables = [
    ...new Set([
      ...scopes.flatMap((scope) => ("name" in scope ? scope.name : ITEM_LOOP.sets)),
      ...variablesAt(recipe, id, name),
    ]),
  ];
  if (scopes.length === 0 && !field.itemsOf)
    return described(completeExpression(values, text, caret, variables, valuesOf));
  return { ...completeExpression(valuesOf([""])[0]!, text, caret, variables, valuesOf), matches: undefined };
}
