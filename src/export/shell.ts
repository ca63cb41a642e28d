import { compileRecipe } from "../engine/compile.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { ENDINGS } from "../formats/endings.ts";
import { readSample } from "../formats/sample-records.ts";
import { SAFE_LINK_LENGTH, tryWriteLink } from "../storage/link.ts";
import { RECIPE_FILE, type Exported } from "./targets.ts";

function shellWord(text: string): string {
  return /^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** The steps are in the command, as a link, unless that makes it unwieldy. */
export function exportShell(recipe: Recipe, sampleIndex = 0): Exported {
  compileRecipe(recipe);
  const link = tryWriteLink({ ...recipe, samples: undefined, types: undefined });
  const inline = link !== undefined && link.length <= SAFE_LINK_LENGTH;
  const { format, perRecord } = readSample(recipe.samples?.[sampleIndex]?.text || "{}", recipe.input);
  const words = [
    ...["graft", "run", inline ? link : RECIPE_FILE],
    `input.${ENDINGS[format === "documents" ? "json" : format]}`,
    ...(format === "lines" && perRecord ? ["--lines"] : []),
    ...(recipe.params ?? []).flatMap(({ name, value }) => ["--param", `${name}=${value}`]),
  ];
  return {
    code: `${words.map(shellWord).join(" ")}\n`,
    notes: inline
      ? []
      : [`The steps are too long for a command, so it reads ${RECIPE_FILE}. Download that from Recipe file.`],
  };
}
