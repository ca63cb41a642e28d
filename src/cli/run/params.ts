import { compileRecipe } from "../../engine/compile.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { startRun } from "../../engine/run.ts";
import { readWhole } from "../../formats/read-input.ts";
import { printJson } from "../../json/printing/print.ts";
import { tryParseJson } from "../../json/reading/parse.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import { jsonNull } from "../../json/values/build.ts";
import type { Json } from "../../json/values/value.ts";
import { assignment, misuse } from "../arguments.ts";
import { nameOf, readUtf8 } from "../files.ts";
import { CommandError, placed, tell, type Terminal } from "../terminal.ts";
import type { ReadSettings } from "./inputs.ts";

const FORM = "--param NAME=JSON or NAME=@FILE";

/** The files that `--param` names. */
export function paramFiles(assignments: readonly string[]): string[] {
  const texts = assignments.map((each) => assignment(each, FORM)[1]);
  return texts.filter((text) => text.startsWith("@")).map((text) => text.slice(1));
}

/**
 * The recipe with other values for its parameters. As part of the recipe they are prepared once, and not for each
 * record of a stream.
 * @throws RecipeError if the recipe has no such parameter, before any input is read
 */
export async function withParams(
  recipe: Recipe,
  assignments: readonly string[],
  settings: ReadSettings,
  terminal: Terminal,
): Promise<Recipe> {
  if (assignments.length === 0) return recipe;
  const given = new Map(assignments.map((each) => assignment(each, FORM)));
  for (const [name, text] of given) if (!text.startsWith("@")) checkTyped(name, text);
  startRun(compileRecipe(recipe), jsonNull(), new Map([...given.keys()].map((name) => [name, jsonNull()])));
  const values = new Map<string, string>();
  for (const [name, text] of given) {
    values.set(
      name,
      text.startsWith("@") ? printJson(await fileValue(text.slice(1), settings, terminal)) : text,
    );
  }
  return {
    ...recipe,
    params: recipe.params!.map(({ name, value }) => ({ name, value: values.get(name) ?? value })),
  };
}

function checkTyped(name: string, text: string): void {
  const value = tryParseJson(text);
  if (!(value instanceof JsonSyntaxError)) return;
  throw misuse(
    `--param ${name} is not JSON: ${value.reason}. A string needs quotes: --param '${name}="text"'. ` +
      `A file needs an @: --param ${name}=@FILE`,
  );
}

/** Its format is its own, but numbers are read as in the input, so that keys of both sides of a join match. */
export async function fileValue(
  file: string,
  { numbers, repair }: Pick<ReadSettings, "numbers" | "repair">,
  terminal: Terminal,
): Promise<Json> {
  const name = nameOf(file);
  const { records, notes, repairs } = readWhole(
    { bytes: await readUtf8(file, terminal), name },
    { numbers, repair },
  );
  await tell(terminal, [
    ...repairs.flatMap(({ changes, line }) =>
      changes.map((change) => placed(name, { line }, `repaired: ${change}`)),
    ),
    ...notes.map((note) => placed(name, note, `warning: ${note.message}`)),
  ]);
  const [first] = records;
  if (first!.parsed.kind === "document") return first!.parsed.value;
  throw new CommandError(placed(name, first!.parsed.diagnosis, first!.parsed.diagnosis.message));
}
