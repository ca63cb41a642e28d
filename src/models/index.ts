import type { Recipe } from "../engine/recipe/recipe.ts";
import { inferModel } from "./infer/index.ts";
import type { Model } from "./model.ts";
import { ARGONAUT } from "./print/argonaut.ts";
import { CIRCE } from "./print/circe.ts";
import { JSON4S } from "./print/json4s.ts";
import { PLAY_JSON } from "./print/play-json.ts";
import { printScala } from "./print/scala.ts";
import { SPRAY_JSON } from "./print/spray-json.ts";
import { printTypeScript } from "./print/typescript.ts";
import { ELASTIC4S } from "./print/elastic4s.ts";
import { JACKSON } from "./print/jackson.ts";
import { printJsonSchema, schemaLimits } from "./print/json-schema.ts";
import { JSONITER } from "./print/jsoniter.ts";
import { LIFT_JSON } from "./print/lift-json.ts";
import { PICKLING } from "./print/pickling.ts";
import { SCALA_JSON_PARSER } from "./print/scala-json-parser.ts";
import type { TypeSource, TypeTarget } from "./targets.ts";

export { inferModel } from "./infer/index.ts";
export { TYPE_SOURCES, TYPE_TARGETS, type TypeSource, type TypeTarget } from "./targets.ts";

export const LIBRARIES = {
  "play-json": PLAY_JSON,
  circe: CIRCE,
  jackson: JACKSON,
  jsoniter: JSONITER,
  json4s: JSON4S,
  "spray-json": SPRAY_JSON,
  argonaut: ARGONAUT,
  elastic4s: ELASTIC4S,
  "lift-json": LIFT_JSON,
  "scala-json-parser": SCALA_JSON_PARSER,
  pickling: PICKLING,
} as const;

/** @param packageName for Scala */
export function printModel(model: Model, target: TypeTarget, packageName?: string): string {
  if (target === "typescript-types") return printTypeScript(model);
  return target === "json-schema"
    ? printJsonSchema(model)
    : printScala(model, LIBRARIES[target], packageName);
}

/** The notes in the file's heading: those of inference, and what the target cannot express. */
export function notesOf(model: Model, target: TypeTarget): string[] {
  if (target === "typescript-types") return [...model.notes];
  const limits = target === "json-schema" ? schemaLimits : LIBRARIES[target].limits;
  return [...model.notes, ...(limits?.(model) ?? [])];
}

/**
 * One source file with types for the recipe's samples.
 * @throws RecipeError if the recipe cannot run, its choices are faulty, or no sample gives a value
 */
export function exportTypes(
  recipe: Recipe,
  target: TypeTarget,
  options: { readonly from?: TypeSource } = {},
): string {
  return printModel(inferModel(recipe, options.from), target);
}
