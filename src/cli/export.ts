import { parse } from "node:path";
import type { Sample } from "../engine/recipe/recipe.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { TYPE_SOURCES } from "../models/targets.ts";
import { exportTo } from "../export/index.ts";
import { isTypeTarget, TARGET_NAMES } from "../export/targets.ts";
import { misuse, readArguments, unknown } from "./arguments.ts";
import { readUtf8 } from "./files.ts";
import { withRecipe } from "./recipe.ts";
import { SUCCESS, tell, write, type Status, type Terminal } from "./terminal.ts";

export const HELP = `Options:
    --to TARGET              code: scala, munit, spark, typescript, vitest, recipe
                             types: play-json, circe, json4s, spray-json, argonaut, typescript-types
    --sample FILE            use this file in place of the recipe's samples; may be repeated
    --from results|inputs    what the types describe
`;

const OPTIONS = {
  to: { type: "string" },
  from: { type: "string" },
  sample: { type: "string", multiple: true },
} as const;

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["RECIPE"], OPTIONS);
  const { to } = values;
  if (to === undefined) throw misuse(`--to is missing. Choose from: ${TARGET_NAMES.join(", ")}`);
  const target = TARGET_NAMES.find((name) => name === to);
  if (!target) throw unknown("target", to, TARGET_NAMES);
  const from = TYPE_SOURCES.find((source) => source === values.from);
  if (from !== values.from) throw unknown("--from", values.from!, TYPE_SOURCES);

  const samples: Sample[] = [];
  for (const file of values.sample ?? []) {
    samples.push({ name: parse(file).name, text: decodeUtf8(await readUtf8(file, terminal)) });
  }
  await withRecipe(positionals[0]!, terminal, async (saved) => {
    const recipe = samples.length > 0 ? { ...saved, samples } : saved;
    if (!recipe.samples?.length && isTypeTarget(target))
      throw misuse("Types are inferred from samples, and the recipe has none. Give one with --sample FILE");
    const { code, differences = [], notes = [] } = exportTo(target, recipe, { from });
    await write(terminal.stdout, code.endsWith("\n") ? code : `${code}\n`);
    await tell(
      terminal,
      [...differences, ...notes].map(
        (note) => `note: ${note.replace(/^(Step|Sample) /, (word) => word.toLowerCase())}`,
      ),
    );
  });
  return SUCCESS;
}
