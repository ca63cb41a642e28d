import { parse } from "node:path";
import type { Recipe, Sample } from "../engine/recipe/recipe.ts";
import { writeRecipe } from "../engine/recipe/write-recipe.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { exportTypes, TYPE_SOURCES, TYPE_TARGETS, type TypeSource } from "../models/index.ts";
import { exportScala, exportScalaTest, playDifferences } from "../export/scala/index.ts";
import { exportSpark } from "../export/spark/job.ts";
import { exportTypeScript, exportVitest } from "../export/typescript/export.ts";
import { misuse, readArguments, unknown } from "./arguments.ts";
import { readUtf8 } from "./files.ts";
import { withRecipe } from "./recipe.ts";
import { SUCCESS, tell, write, type Status, type Terminal } from "./terminal.ts";

type Exporter = (recipe: Recipe, from?: TypeSource) => string;

const TARGETS = new Map<string, Exporter>([
  ["scala", (recipe) => exportScala(recipe)],
  ["munit", (recipe) => exportScalaTest(recipe)],
  ["spark", (recipe) => exportSpark(recipe)],
  ["typescript", exportTypeScript],
  ["vitest", exportVitest],
  ["recipe", (recipe) => writeRecipe(recipe)],
  ...TYPE_TARGETS.map((target): [string, Exporter] => [
    target,
    (recipe, from) => exportTypes(recipe, target, { from }),
  ]),
]);

const RUN_ON_PLAY = ["scala", "spark"];

const OPTIONS = {
  to: { type: "string" },
  from: { type: "string" },
  sample: { type: "string", multiple: true },
} as const;

export async function exportRecipe(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["RECIPE"], OPTIONS);
  const { to } = values;
  if (to === undefined) throw misuse(`--to is missing. Choose from: ${[...TARGETS.keys()].join(", ")}`);
  const exporter = TARGETS.get(to);
  if (!exporter) throw unknown("target", to, [...TARGETS.keys()]);
  const from = TYPE_SOURCES.find((source) => source === values.from);
  if (from !== values.from) throw unknown("--from", values.from!, TYPE_SOURCES);

  const samples: Sample[] = [];
  for (const file of values.sample ?? []) {
    samples.push({ name: parse(file).name, text: decodeUtf8(await readUtf8(file, terminal)) });
  }
  await withRecipe(positionals[0]!, terminal, async (saved) => {
    const recipe = samples.length > 0 ? { ...saved, samples } : saved;
    if (!recipe.samples?.length && TYPE_TARGETS.some((target) => target === to))
      throw misuse("Types are inferred from samples, and the recipe has none. Give one with --sample FILE");
    const code = exporter(recipe, from);
    await write(terminal.stdout, code.endsWith("\n") ? code : `${code}\n`);
    const differences = RUN_ON_PLAY.includes(to) ? playDifferences(recipe) : [];
    await tell(
      terminal,
      differences.map(({ step, message }) => `note: ${step ? `step ${step}: ` : ""}${message}`),
    );
  });
  return SUCCESS;
}
