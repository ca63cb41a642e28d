import { parse } from "node:path";
import { type Recipe, type Sample } from "../engine/recipe/recipe.ts";
import { exportTo } from "../export/index.ts";
import {
  codeOptionsOf,
  isTypeTarget,
  TARGET_NAMES,
  type CodeOption,
  type ExportOptions,
  type Target,
} from "../export/targets.ts";
import { sampleDocuments } from "../formats/sample-records.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { TYPE_SOURCES } from "../models/targets.ts";
import { misuse, readArguments, unknown } from "./arguments.ts";
import { readUtf8 } from "./files.ts";
import { withRecipe } from "./recipe.ts";
import { CommandError, SUCCESS, tell, write, type Status, type Terminal } from "./terminal.ts";

/** The names, on as many lines of the help as they need. */
function listed(targets: readonly Target[]): string {
  return targets
    .join(", ")
    .replace(/(.{1,60}(?:,|$)) ?/g, `$1\n${" ".repeat(29)}`)
    .trimEnd();
}

export const HELP = `Options:
    --to TARGET              code: ${listed(TARGET_NAMES.filter((target) => !isTypeTarget(target)))}
                             types: ${listed(TARGET_NAMES.filter(isTypeTarget))}
    --name NAME              of the Scala object, the TypeScript function or the outermost type
    --package PACKAGE        of the Scala file
    --shared-helpers         leave the Scala helpers to one file, which --to scala-helpers prints
    --sample FILE            use this file in place of the recipe's samples; may be repeated
    --from results|inputs    what the types describe
`;

const OPTIONS = {
  to: { type: "string" },
  name: { type: "string" },
  package: { type: "string" },
  "shared-helpers": { type: "boolean" },
  from: { type: "string" },
  sample: { type: "string", multiple: true },
} as const;

const FLAGS: Readonly<Record<CodeOption, string>> = {
  name: "--name",
  packageName: "--package",
  sharedHelpers: "--shared-helpers",
};

function refuseIdleOptions(target: Target, options: ExportOptions): void {
  for (const [option, flag] of Object.entries(FLAGS) as [CodeOption, string][]) {
    if (options[option] === undefined || codeOptionsOf(target).includes(option)) continue;
    const fitting = TARGET_NAMES.filter((other) => codeOptionsOf(other).includes(option));
    throw misuse(`${flag} does not apply to ${target}. It does to: ${fitting.join(", ")}`);
  }
}

/** The file, the place and the cause, if nothing in a sample can be read. */
function whyUnreadable(file: string, { text }: Sample, { input }: Recipe): string[] {
  const documents = sampleDocuments(text, input);
  const [first] = documents;
  if (!first) return [`${file}: It is empty`];
  if (first.kind === "document" || documents.some(({ kind }) => kind === "document")) return [];
  const { line, column, message, repairable } = first.diagnosis;
  const advice = repairable ? [`For a repaired copy: graft run '[]' ${file} --repair`] : [];
  return [`${file}:${line}:${column}: ${message}`, ...advice];
}

export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { values, positionals } = readArguments(args, ["[RECIPE]"], OPTIONS);
  const { to, sample: files = [] } = values;
  if (to === undefined) throw misuse(`--to is missing. Choose from: ${TARGET_NAMES.join(", ")}`);
  const target = TARGET_NAMES.find((name) => name === to);
  if (!target) throw unknown("target", to, TARGET_NAMES);
  const from = TYPE_SOURCES.find((source) => source === values.from);
  if (from !== values.from) throw unknown("--from", values.from!, TYPE_SOURCES);
  const options = {
    from,
    name: values.name,
    packageName: values.package,
    sharedHelpers: values["shared-helpers"],
  };
  refuseIdleOptions(target, options);
  // The shared helpers are the same for every recipe.
  const [source = target === "scala-helpers" ? '{"graft":1,"steps":[]}' : undefined] = positionals;
  if (source === undefined) throw misuse("RECIPE is missing");

  const samples: Sample[] = [];
  for (const file of files)
    samples.push({ name: parse(file).name, text: decodeUtf8(await readUtf8(file, terminal)) });
  await withRecipe(source, terminal, async (saved) => {
    const recipe = samples.length > 0 ? { ...saved, samples } : saved;
    const reasons = samples.map((sample, index) => whyUnreadable(files[index]!, sample, recipe));
    if (isTypeTarget(target)) {
      if (!recipe.samples?.length)
        throw misuse("Types are inferred from samples, and the recipe has none. Give one with --sample FILE");
      if (reasons.length > 0 && reasons.every((lines) => lines.length > 0))
        throw new CommandError(...reasons.flat());
    }
    await tell(terminal, reasons.flat());
    const { code, differences = [], notes = [] } = exportTo(target, recipe, options);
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
