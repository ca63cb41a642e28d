import { compileRecipe } from "../engine/compile.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { isJsonLines } from "../json/reading/lines.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import { SAFE_LINK_LENGTH, writeAddress } from "../storage/link.ts";
import { RECIPE_FILE, type Exported } from "./targets.ts";

function shellWord(text: string): string {
  return /^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** The steps are in the command, as a link, unless that makes it unwieldy. */
export function exportShell(recipe: Recipe, sampleIndex = 0): Exported {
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
