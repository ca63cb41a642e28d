import { compileRecipe } from "../../../engine/compile.ts";
import type { Recipe } from "../../../engine/recipe/recipe.ts";
import { leftToCaller } from "../../../formats/caller-notes.ts";
import { sampleDocuments } from "../../../formats/sample-records.ts";
import type { Exported } from "../../targets.ts";
import { javaScriptDifferences } from "./differences.ts";
import { plainFile } from "./file.ts";
import { sampleTypes } from "./sample-types.ts";

const MOST_NOTES = 5;
const LOSSLESS = "The lossless TypeScript export (--to typescript) keeps every digit and the order of keys.";

/** Where JavaScript changes the result of a sample, each under the step and the sample that it is about. */
function sampleDifferences(recipe: Recipe): string[] {
  const { samples = [], input } = recipe;
  const differencesOn = javaScriptDifferences(recipe);
  const notes = new Set<string>();
  for (const { name, text } of samples) {
    for (const parsed of sampleDocuments(text, input)) {
      if (parsed.kind !== "document" || notes.size >= MOST_NOTES) continue;
      for (const { step, message } of differencesOn(parsed.value))
        notes.add(`${step ? `Step ${step}, sample` : "Sample"} ${JSON.stringify(name)}: ${message}.`);
    }
  }
  return [...notes].slice(0, MOST_NOTES);
}

/**
 * A module without imports that exports the recipe as one function on parsed values.
 * @throws RecipeError if the recipe cannot run
 */
export function exportPlain(recipe: Recipe, name = "transform"): Exported {
  compileRecipe(recipe);
  const found = sampleDifferences(recipe);
  const differences = found.length > 0 ? [...found, LOSSLESS] : [];
  const remarks = [recipe.name, recipe.description, ...differences, ...leftToCaller(recipe)].filter(
    (text): text is string => !!text,
  );
  return { code: plainFile(recipe, { name, remarks, sampleTypes: sampleTypes(recipe) }), differences };
}
