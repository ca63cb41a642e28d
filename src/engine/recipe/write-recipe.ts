import { jsonArray, jsonBoolean, jsonNumber, jsonObject, jsonString } from "../../json/values/build.ts";
import { normalPath } from "../../json/paths/parse-path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { printFitted } from "../../json/printing/print-fitted.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json } from "../../json/values/value.ts";
import type { Field, FieldValue } from "../declaration/fields.ts";
import { chosenOptions } from "./file-options.ts";
import { FORMAT_VERSION, type Pipeline, type Recipe, type Sample, type Step } from "./recipe.ts";
import { definitionOf, fieldValue } from "../steps/index.ts";
import { storedValue } from "./unfinished-values.ts";

/** The text of a recipe file, which `readDraft` reads back. */
export function writeRecipe(recipe: Recipe, layout: "readable" | "compact" = "readable"): string {
  const json = recipeJson(recipe);
  return layout === "compact" ? printJson(json) : `${printFitted(json)}\n`;
}

function present(members: readonly (readonly [string, Json | undefined])[]): Json {
  return jsonObject(members.filter((member): member is [string, Json] => member[1] !== undefined));
}

function recipeJson({
  $schema,
  name,
  description,
  steps,
  rules,
  params,
  types,
  input,
  output,
  samples,
}: Recipe): Json {
  return present([
    ["graft", jsonNumber(String(FORMAT_VERSION))],
    ["$schema", textJson($schema)],
    ["name", textJson(name)],
    ["description", textJson(description)],
    ["steps", pipelineJson(steps)],
    [
      "rules",
      rules?.length ? jsonObject(rules.map((rule) => [rule.name, pipelineJson(rule.steps)])) : undefined,
    ],
    [
      "params",
      params?.length ? jsonObject(params.map((param) => [param.name, storedValue(param.value)])) : undefined,
    ],
    ["types", types === undefined ? undefined : parseJson(types)],
    ["input", optionsJson(input)],
    ["output", optionsJson(output)],
    ["samples", samples?.length ? jsonArray(samples.map(sampleJson)) : undefined],
  ]);
}

function textJson(text: string | undefined): Json | undefined {
  return text ? jsonString(text) : undefined;
}

function optionsJson(options: object | undefined): Json | undefined {
  const chosen = chosenOptions(options);
  return chosen && parseJson(JSON.stringify(chosen));
}

function sampleJson({ name, text, expected }: Sample): Json {
  return present([
    ["name", jsonString(name)],
    ["text", jsonString(text)],
    ["expected", expected === undefined ? undefined : jsonString(expected)],
  ]);
}

function pipelineJson(steps: Pipeline): Json {
  return jsonArray(steps.map(stepJson));
}

function stepJson(step: Step): Json {
  const fields = Object.entries(definitionOf(step.op).fields).map(([name, field]) => {
    const value = fieldValue(step, name);
    return [name, value === undefined ? undefined : fieldJson(value, field)] as const;
  });
  return present([
    ["op", jsonString(step.op)],
    ...fields,
    ["off", step.off ? jsonBoolean(true) : undefined],
    ["note", textJson(step.note)],
  ]);
}

function fieldJson(value: FieldValue, { kind }: Field): Json {
  if (kind === "steps") return pipelineJson(value as Pipeline);
  if (kind === "branches") return jsonArray((value as readonly Pipeline[]).map(pipelineJson));
  if (typeof value === "number") return jsonNumber(String(value));
  if (typeof value === "boolean") return jsonBoolean(value);
  const one = (text: string): Json =>
    kind === "value" || kind === "values"
      ? storedValue(text)
      : jsonString(kind === "path" || kind === "paths" ? normalPath(text) : text);
  return typeof value === "string" ? one(value) : jsonArray((value as readonly string[]).map(one));
}
