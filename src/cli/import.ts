import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { ImportError, importScala, type Answer, type Imported, type ScalaFile } from "../import/index.ts";
import { assignment, readArguments, unknown } from "./arguments.ts";
import { nameOf, readUtf8 } from "./files.ts";
import { readScalaFiles } from "./scala-files.ts";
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
    --with FILE_OR_FOLDER        where to find what the file uses; may be repeated
    --entry NAME                 which transformer, if not the main one
    --assume NAME=input|empty    what an undefined transformer gives
    --samples                    keep the JSON literals of the file as samples

Exit status: 1 if some Scala is left untranslated.
`;

const OPTIONS = {
  with: { type: "string", multiple: true },
  entry: { type: "string" },
  assume: { type: "string", multiple: true },
  samples: { type: "boolean" },
} as const;

function readAnswer(text: string): [string, Answer] {
  const [name, answer] = assignment(text, "--assume NAME=input or NAME=empty");
  if (answer !== "input" && answer !== "empty") throw unknown("assumption", answer, ["input", "empty"]);
  return [name, answer];
}

/** How many other entries are named. */
const MOST_LISTED = 8;

function entryLine(file: string, { entry, entries, partOf }: Imported): string {
  const others = entries.map(({ name }) => name).filter((name) => name !== entry);
  const more = others.length > MOST_LISTED ? ` and ${others.length - MOST_LISTED} more` : "";
  const choice =
    others.length > 0 ? `. --entry also takes ${others.slice(0, MOST_LISTED).join(", ")}${more}` : "";
  const place = entries.find(({ name }) => name === entry)!;
  return placed(
    file,
    place,
    `imported ${entry}${partOf ? `, without the code around it in ${partOf}` : ""}${choice}`,
  );
}

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["FILE.scala"], OPTIONS);
  const name = nameOf(positionals[0]!);
  const answers = Object.fromEntries((values.assume ?? []).map(readAnswer));
  const source = decodeUtf8(await readUtf8(positionals[0]!, terminal));
  const others: ScalaFile[] = [];
  for (const path of values.with ?? []) others.push(...(await readScalaFiles(path, terminal)));
  let imported: Imported;
  try {
    imported = importScala(source, { name, others, entry: values.entry, answers });
  } catch (error) {
    throw error instanceof ImportError ? new CommandError(placed(name, error, error.reason)) : error;
  }

  const { recipe, warnings, untranslated, questions } = imported;
  const samples = values.samples ? imported.samples : undefined;
  await write(terminal.stdout, writeRecipe({ ...recipe, samples }));
  const open = questions.filter((question) => !question.answer);
  const isUndefined = untranslated.some(({ message }) =>
    /is not defined here|^There is no \w+\[/.test(message),
  );
  await tell(terminal, [
    entryLine(name, imported),
    ...warnings.map((each) => placed(each.file ?? name, each, `warning: ${each.message}`)),
    ...untranslated.map((each) => placed(each.file ?? name, each, `not translated: ${each.message}`)),
    ...open.map((each) => `Say what ${each.name} gives: --assume ${each.name}=input or ${each.name}=empty`),
    ...(isUndefined && others.length === 0 ? ["If that is in another file, add --with FILE_OR_FOLDER"] : []),
  ]);
  return untranslated.length > 0 ? INVALID : SUCCESS;
}
