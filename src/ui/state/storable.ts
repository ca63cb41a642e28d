import type { JsonText, Recipe } from "../../engine/recipe.ts";
import { definitionOf } from "../../engine/steps/index.ts";
import { tryParseJson } from "../../json/parse.ts";
import { JsonSyntaxError } from "../../json/syntax-error.ts";
import { mapSteps } from "./recipe-edits.ts";
import type { Work } from "./work.ts";

export function isJson(text: string): boolean {
  return !(tryParseJson(text) instanceof JsonSyntaxError);
}

function asJson(text: string): JsonText {
  return isJson(text) ? text : JSON.stringify(text);
}

/** A recipe that can be written. A recipe file is JSON, so a half-typed value is kept as a string of what was typed. */
export function storableRecipe(recipe: Recipe): Recipe {
  const mended = mapSteps(recipe, (step) => {
    const values = Object.entries(definitionOf(step.op).fields).flatMap(([name, { kind }]) => {
      const stored = step[name];
      if (stored === undefined || (kind !== "value" && kind !== "values")) return [];
      return [
        [name, kind === "value" ? asJson(stored as string) : (stored as string[]).map(asJson)] as const,
      ];
    });
    return { ...step, ...Object.fromEntries(values) };
  });
  return { ...mended, params: recipe.params?.map((param) => ({ ...param, value: asJson(param.value) })) };
}

/** The work as one recipe. A large sample's text is empty in it. */
export function recipeOf({ recipe, samples }: Work): Recipe {
  return {
    ...storableRecipe(recipe),
    samples: samples.map(({ name, text, expected }) => ({ name, text, expected })),
  };
}
