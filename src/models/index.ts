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
import type { TypeSource, TypeTarget } from "./targets.ts";

export { inferModel } from "./infer/index.ts";
export { TYPE_SOURCES, TYPE_TARGETS, type TypeSource, type TypeTarget } from "./targets.ts";

export const LIBRARIES = {
  "play-json": PLAY_JSON,
  circe: CIRCE,
  json4s: JSON4S,
  "spray-json": SPRAY_JSON,
  argonaut: ARGONAUT,
} as const;

export function printModel(model: Model, target: TypeTarget): string {
  return target === "typescript-types" ? printTypeScript(model) : printScala(model, LIBRARIES[target]);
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
