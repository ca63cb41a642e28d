import { compileRecipe } from "../../../engine/compile.ts";
import { describeIssue, RecipeError, type Recipe } from "../../../engine/recipe/recipe.ts";
import { writeRecipe } from "../../../engine/recipe/write-recipe.ts";
import { jsonArray } from "../../../json/values/build.ts";
import { isJsonLines } from "../../../json/reading/lines.ts";
import { encodeJsonText } from "../../../json/reading/utf8.ts";
import { inferModel, printModel } from "../../../models/index.ts";
import { documentsOf } from "../../../models/infer/samples.ts";
import { exportScala, exportScalaTest, playDifferences } from "../../../export/scala/index.ts";
import { exportSpark } from "../../../export/spark/job.ts";
import { SAFE_LINK_LENGTH, writeAddress } from "../../../storage/link.ts";
import { exportTypeScript, exportVitest } from "../../../export/typescript/export.ts";
import { RECIPE_FILE, type Answer, type Made, type Order } from "./protocol.ts";

/** Runs the recipe for some targets, so it belongs in a worker. */
export function answer(order: Order): Answer {
  try {
    return make(order);
  } catch (error) {
    return { issues: error instanceof RecipeError ? error.issues.map(describeIssue) : [String(error)] };
  }
}

function make({ recipe, target, sampleIndex }: Order): Made {
  const onPlay = (code: string): Made => ({ code, differences: differences(recipe) });
  switch (target) {
    case "scala":
      return onPlay(exportScala(recipe));
    case "munit":
      return onPlay(exportScalaTest(recipe));
    case "spark":
      return onPlay(exportSpark(recipe));
    case "typescript":
      return { code: exportTypeScript(recipe) };
    case "vitest":
      return { code: exportVitest(recipe) };
    case "recipe":
      return { code: writeRecipe(recipe) };
    case "shell":
      return shellCommand(recipe, sampleIndex);
    default: {
      const model = inferModel(recipe);
      const classes = model.declarations.map(({ name, addresses }) => ({ name, addresses })).reverse();
      const outline = { classes, markable: model.markable };
      return { code: printModel(model, target), notes: model.notes, outline };
    }
  }
}

/** Those of the steps, and those of each sample under its name. */
function differences(recipe: Recipe): string[] {
  const samples = recipe.samples ?? [];
  const found = samples.flatMap(({ name, text }) => {
    const values = documentsOf(text).flatMap((parsed) => (parsed.kind === "document" ? [parsed.value] : []));
    return playDifferences(recipe, jsonArray(values)).map(({ step, message }) => ({
      step,
      message: step || samples.length === 1 ? message : `Sample ${JSON.stringify(name)}: ${message}`,
    }));
  });
  const all = [...playDifferences(recipe), ...found];
  return [...new Set(all.map(({ step, message }) => (step ? `Step ${step}: ${message}` : message)))];
}

function shellWord(text: string): string {
  return /^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** The steps are in the command, as a link, unless that makes it unwieldy. */
function shellCommand(recipe: Recipe, sampleIndex: number): Made {
  compileRecipe(recipe);
  const link = writeAddress("", { ...recipe, samples: undefined, types: undefined });
  const inline = link !== undefined && link.length <= SAFE_LINK_LENGTH;
  const lines = isJsonLines(encodeJsonText(recipe.samples?.[sampleIndex]?.text ?? ""));
  const words = [
    ...["graft", "run", inline ? link : RECIPE_FILE],
    ...(lines ? ["input.jsonl", "--lines"] : ["input.json"]),
    ...(recipe.params ?? []).flatMap(({ name, value }) => ["--param", `${name}=${value}`]),
  ];
  return {
    code: `${words.map(shellWord).join(" ")}\n`,
    notes: inline
      ? []
      : [`The steps are too long for a command, so it reads ${RECIPE_FILE}. Download that from Recipe file.`],
  };
}
