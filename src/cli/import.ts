import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { ImportError, importScala, type Answer, type Imported } from "../import/index.ts";
import { assignment, readArguments, unknown } from "./arguments.ts";
import { nameOf, readUtf8 } from "./files.ts";
import {
  INVALID,
  placed,
  CommandError,
  SUCCESS,
  tell,
  write,
  type Status,
  type Terminal,
} from "./terminal.ts";

export const HELP = `Options:
    --entry NAME                 which transformer, if not the last
    --assume NAME=input|empty    what an undefined transformer gives
    --samples                    keep the JSON literals of the file as samples

Exit status: 1 if some Scala is left untranslated.
`;

const OPTIONS = {
  entry: { type: "string" },
  assume: { type: "string", multiple: true },
  samples: { type: "boolean" },
} as const;

function readAnswer(text: string): [string, Answer] {
  const [name, answer] = assignment(text, "--assume NAME=input or NAME=empty");
  if (answer !== "input" && answer !== "empty") throw unknown("assumption", answer, ["input", "empty"]);
  return [name, answer];
}

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["FILE.scala"], OPTIONS);
  const name = nameOf(positionals[0]!);
  const answers = Object.fromEntries((values.assume ?? []).map(readAnswer));
  const source = decodeUtf8(await readUtf8(positionals[0]!, terminal));
  let imported: Imported;
  try {
    imported = importScala(source, { entry: values.entry, answers });
  } catch (error) {
    throw error instanceof ImportError ? new CommandError(placed(name, error, error.reason)) : error;
  }

  const { recipe, warnings, untranslated, questions } = imported;
  const samples = values.samples ? imported.samples : undefined;
  await write(terminal.stdout, writeRecipe({ ...recipe, samples }));
  const open = questions.filter((question) => !question.answer);
  await tell(terminal, [
    ...warnings.map((each) => placed(name, each, `warning: ${each.message}`)),
    ...untranslated.map((each) => placed(name, each, `not translated: ${each.message}`)),
    ...open.map((each) => `Say what ${each.name} gives: --assume ${each.name}=input or ${each.name}=empty`),
  ]);
  return untranslated.length > 0 ? INVALID : SUCCESS;
}
