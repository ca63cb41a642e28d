import { parseJson } from "../../json/reading/parse.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json, JsonArray, JsonObject, JsonString } from "../../json/values/value.ts";
import { parseRecipe } from "../recipe/read-recipe.ts";
import type { JsonText, Recipe } from "../recipe/recipe.ts";
import { jsonNumber } from "../../json/values/build.ts";

export interface CaseError {
  readonly playPath: string;
  readonly key: string;
  readonly args?: readonly unknown[];
}

/** One run of a `*.cases.json` file: a recipe, an input, and the output or the errors, sorted by path and key. */
export interface Case {
  readonly name: string;
  readonly recipe: Recipe;
  readonly input: JsonText;
  readonly output?: JsonText;
  readonly errors?: readonly CaseError[];
  /** Where the errors really are in the input, in the order of raising, where the case states it. */
  readonly paths?: readonly string[];
  /** The paths of the warnings, where the case states them. */
  readonly warnings?: readonly string[];
}

/**
 * Reads a cases file without losing a digit. Each entry is a recipe (`steps`, `rules`, `params`) with a `name` and
 * `runs`. A run has `inputText` in place of `input` where its white space or a repeated key matters.
 */
export function readCases(text: string): Case[] {
  const objectsIn = (list: Json | undefined): JsonObject[] => (list as JsonArray).values() as JsonObject[];
  return objectsIn(parseJson(text)).flatMap((entry) => {
    const name = (entry.get("name") as JsonString).value;
    const recipe = parseRecipe(
      printJson(entry.without("name").without("runs").with("graft", jsonNumber("1"))),
    );
    const runs = objectsIn(entry.get("runs"));
    return runs.map((run) => {
      const { inputText, errors, paths, warnings } = JSON.parse(printJson(run)) as Case & {
        inputText?: string;
      };
      const input = inputText ?? printJson(run.get("input")!);
      const output = run.get("output");
      return {
        name: runs.length > 1 ? `${name}, on ${input.slice(0, 60)}` : name,
        recipe,
        input,
        output: output && printJson(output),
        errors,
        paths,
        warnings,
      };
    });
  });
}
