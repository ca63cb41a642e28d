import { RecipeError, type Recipe } from "../engine/recipe/recipe.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { leftToCaller } from "../formats/caller-notes.ts";
import { sampleDocuments } from "../formats/sample-records.ts";
import { jsonArray } from "../json/values/build.ts";
import { inferModel, notesOf, printModel } from "../models/index.ts";
import {
  exportScala,
  exportScalaHelpers,
  exportScalaTest,
  playDifferences,
  scalaOptionsIssue,
  type ScalaOptions,
} from "./scala/index.ts";
import { exportShell } from "./shell.ts";
import { exportSpark } from "./spark/job.ts";
import {
  isTypeTarget,
  type Exported,
  type ExportOptions,
  type RecipeTarget,
  type Target,
} from "./targets.ts";
import { exportedNameIssue } from "./typescript/names.ts";
import { commentLines } from "./typescript/syntax.ts";
import { exportPlain } from "./typescript/plain/export.ts";
import { exportTypeScript, exportVitest } from "./typescript/export.ts";

type Exporter = (recipe: Recipe, options: ExportOptions) => Exported;

function refuseIf(message: string | undefined): void {
  if (message) throw new RecipeError([{ message }]);
}

function scalaOptions({ name, packageName, sharedHelpers }: ExportOptions): ScalaOptions {
  const options = { objectName: name, packageName, sharedHelpers };
  refuseIf(scalaOptionsIssue(options));
  return options;
}

function typeScriptName({ name }: ExportOptions): string | undefined {
  refuseIf(name === undefined ? undefined : exportedNameIssue(name));
  return name;
}

/** @param leaves the sentences on what the code leaves to its caller, which go above it */
function onPlay(
  write: (recipe: Recipe, options: ScalaOptions) => string,
  leaves: (recipe: Recipe) => string[],
): Exporter {
  return (recipe, options) => {
    const notes = leaves(recipe);
    const code = [...notes.flatMap(commentLines), write(recipe, scalaOptions(options))].join("\n");
    return { code, differences: differences(recipe), notes };
  };
}

/** The job itself reads and writes JSON Lines, one record at a time. */
function leftBySpark({ input = {}, output = {}, ...recipe }: Recipe): string[] {
  const isOwn = (input.format === undefined || input.format === "lines") && !input.asList;
  return leftToCaller({
    ...recipe,
    input: isOwn ? { ...input, format: "json" } : input,
    output: output.format === "lines" ? { ...output, format: "json" } : output,
  });
}

const EXPORTERS: Readonly<Record<RecipeTarget, Exporter>> = {
  scala: onPlay(exportScala, leftToCaller),
  "scala-helpers": (_, options) => ({ code: exportScalaHelpers(scalaOptions(options)) }),
  munit: onPlay(exportScalaTest, () => []),
  spark: onPlay(exportSpark, leftBySpark),
  "typescript-plain": (recipe, options) => ({
    ...exportPlain(recipe, typeScriptName(options)),
    notes: leftToCaller(recipe),
  }),
  typescript: (recipe, options) => ({
    code: exportTypeScript(recipe, typeScriptName(options)),
    notes: leftToCaller(recipe),
  }),
  vitest: (recipe, options) => ({ code: exportVitest(recipe, typeScriptName(options)) }),
  shell: (recipe, { sampleIndex }) => exportShell(recipe, sampleIndex),
  recipe: (recipe) => ({ code: writeRecipe(recipe) }),
};

/**
 * Some targets run the recipe on its samples, so the page calls this in a worker.
 * @throws RecipeError if the recipe cannot be exported, or a name among the options cannot be used
 */
export function exportTo(target: Target, recipe: Recipe, options: ExportOptions = {}): Exported {
  if (!isTypeTarget(target)) return EXPORTERS[target](recipe, options);
  const { packageName } = scalaOptions({ packageName: options.packageName });
  const model = inferModel(recipe, options.from, options.name);
  return { code: printModel(model, target, packageName), notes: notesOf(model, target), model };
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
