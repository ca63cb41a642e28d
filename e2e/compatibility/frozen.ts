import { readdirSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { resultOf } from "../../src/engine/testing.ts";

export const FIXTURES = `${import.meta.dirname}/fixtures`;

/** The compact result, or Play's path and the key of each error. */
export type Behaviour = string | string[][];

/** One recipe in every form that a release wrote it in, and what it gave there. */
export interface Frozen {
  readonly name: string;
  readonly file: string;
  readonly link: string;
  readonly typescript: string;
  readonly scala: string;
  readonly runs: readonly { readonly input: string; readonly result: Behaviour }[];
}

export function behaviour(recipe: Recipe, input: string): Behaviour {
  const result = resultOf(recipe, input);
  return typeof result === "string" ? result : result.map(({ playPath, key }) => [playPath, key]);
}

export function releases(): { commit: string; recipes: Frozen[] }[] {
  return readdirSync(FIXTURES).map((file) => ({
    commit: file.split(".")[0],
    recipes: JSON.parse(gunzipSync(readFileSync(`${FIXTURES}/${file}`)).toString()),
  }));
}
