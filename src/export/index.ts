import type { Recipe } from "../engine/recipe/recipe.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { sampleDocuments } from "../formats/sample-records.ts";
import { jsonArray } from "../json/values/build.ts";
import { inferModel, notesOf, printModel } from "../models/index.ts";
import { exportScala, exportScalaTest, playDifferences } from "./scala/index.ts";
import { exportShell } from "./shell.ts";
import { exportSpark } from "./spark/job.ts";
import {
  isTypeTarget,
  type Exported,
  type ExportOptions,
  type RecipeTarget,
  type Target,
} from "./targets.ts";
import { exportPlain } from "./typescript/plain/export.ts";
import { exportTypeScript, exportVitest } from "./typescript/export.ts";

const EXPORTERS: Readonly<Record<RecipeTarget, (recipe: Recipe, options: ExportOptions) => Exported>> = {
  scala: (recipe) => ({ code: exportScala(recipe), differences: differences(recipe) }),
  munit: (recipe) => ({ code: exportScalaTest(recipe), differences: differences(recipe) }),
  spark: (recipe) => ({ code: exportSpark(recipe), differences: differences(recipe) }),
  "typescript-plain": (recipe) => exportPlain(recipe),
  typescript: (recipe) => ({ code: exportTypeScript(recipe) }),
  vitest: (recipe) => ({ code: exportVitest(recipe) }),
  shell: (recipe, { sampleIndex }) => exportShell(recipe, sampleIndex),
  recipe: (recipe) => ({ code: writeRecipe(recipe) }),
};

/**
 * Some targets run the recipe on its samples, so the page calls this in a worker.
 * @throws RecipeError if the recipe cannot be exported
 */
export function exportTo(target: Target, recipe: Recipe, options: ExportOptions = {}): Exported {
  if (!isTypeTarget(target)) return EXPORTERS[target](recipe, options);
  const model = inferModel(recipe, options.from);
  return { code: printModel(model, target), notes: notesOf(model, target), model };
}

/** Those of the steps, and those of each sample under its name. */
function differences(recipe: Recipe): string[] {
  const samples = recipe.samples ?? [];
  const found = samples.flatMap(({ name, text }) => {
    const values = sampleDocuments(text, recipe.input).flatMap((parsed) =>
      parsed.kind === "document" ? [parsed.value] : [],
    );
    return playDifferences(recipe, jsonArray(values)).map(({ step, message }) => ({
      step,
      message: step || samples.length === 1 ? message : `Sample ${JSON.stringify(name)}: ${message}`,
    }));
  });
  const all = [...playDifferences(recipe), ...found];
  return [...new Set(all.map(({ step, message }) => (step ? `Step ${step}: ${message}` : message)))];
}
