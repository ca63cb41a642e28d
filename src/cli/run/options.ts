import {
  DELIMITERS,
  INPUT_FORMATS,
  OUTPUT_FORMATS,
  type InputOptions,
  type OutputFormat,
  type OutputOptions,
} from "../../engine/recipe/file-options.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { formatOfName } from "../../formats/endings.ts";
import { misuse, unknown, type Parsed } from "../arguments.ts";

export const HELP = `Each INPUT is run in turn. It may be packed with gzip; - or none at all stands for stdin.

Reading:
    --from json|lines|csv|text   default: by the file's ending and content; csv covers TSV too
    --lines                      JSON Lines in and out, streamed
    --slurp, -s                  all documents, lines or CSV rows of all inputs as one array
    --repair                     mend comments, trailing commas and the like, and list them on stderr
    --encoding NAME              the input's code page, such as windows-1251 or shift_jis
    --delimiter , ; tab |        of CSV; default: the one that fits
    --header LINE|none           the line of the CSV's column names; none: each row is a list
    --numbers                    CSV columns of numbers become numbers; default: all cells are text
    --param NAME=JSON            override a parameter of the recipe
    --param NAME=@FILE           the same, from a JSON, JSON Lines or CSV file

Writing:
    --to json|lines|csv|tsv      lines: an array's items, one a line; default: by the ending of --output
    --compact, -c                no white space
    --raw, -r                    a string result without its quotes
    --keep-formulas              no ' before CSV cells that a spreadsheet would run
    --output, -o FILE            written whole or not at all; packed if it ends in .gz
    --report                     print {"ok":true,"value":…} or {"ok":false,"errors":[…]}

Running:
    --strict                     a warning or a hint gives exit status 1
    --timeout SECONDS            give up after this long, with exit status 2; also 500ms or 2m

These override the choices that the recipe holds. --no-slurp, --no-numbers and the like switch one off.
Exit status: 0 success; 1 validation errors; 2 anything unusable, or out of time or memory.
`;

export const OPTIONS = {
  from: { type: "string" },
  lines: { type: "boolean" },
  slurp: { type: "boolean", short: "s" },
  repair: { type: "boolean" },
  encoding: { type: "string" },
  delimiter: { type: "string" },
  header: { type: "string" },
  numbers: { type: "boolean" },
  param: { type: "string", multiple: true },
  to: { type: "string" },
  compact: { type: "boolean", short: "c" },
  raw: { type: "boolean", short: "r" },
  "keep-formulas": { type: "boolean" },
  output: { type: "string", short: "o" },
  report: { type: "boolean" },
  strict: { type: "boolean" },
  timeout: { type: "string" },
} as const;

export type Flags = Parsed<typeof OPTIONS>["values"];

/** Other names by which people know the formats. */
const ALIASES: Readonly<Record<string, string>> = { jsonl: "lines", ndjson: "lines", txt: "text" };

function choice<Word extends string>(
  what: string,
  word: string | undefined,
  known: readonly Word[],
): Word | undefined {
  if (word === undefined) return undefined;
  const found = known.find((each) => each === word || each === ALIASES[word]);
  if (!found) throw unknown(what, word, known);
  return found;
}

function delimiterOf({ delimiter, from }: Flags): InputOptions["delimiter"] {
  const wanted = delimiter ?? (from === "tsv" ? "tab" : undefined);
  if (wanted === undefined) return undefined;
  const found = DELIMITERS.find((each) => each === wanted.replace(/^(tab|\\t)$/, "\t"));
  if (!found) throw misuse(`--delimiter takes , ; tab or |, found ${wanted}`);
  return found;
}

function headerLineOf({ header }: Flags): number | undefined {
  if (header === undefined) return undefined;
  if (!/^(none|\d{1,9})$/.test(header)) throw misuse(`--header takes a line number or none, found ${header}`);
  return header === "none" ? 0 : Number(header);
}

export function inputOptions(flags: Flags, { input = {} }: Recipe, files: readonly string[]): InputOptions {
  const from = choice("input format", flags.from === "tsv" ? "csv" : flags.from, INPUT_FORMATS);
  const isTable = (file: string): boolean => formatOfName(file) === "csv";
  if (flags.lines && (from ? from === "csv" : files.some(isTable)))
    throw misuse("--lines reads JSON Lines. For a table's rows one a line, use --to lines");
  const delimiter = delimiterOf(flags);
  const headerLine = headerLineOf(flags);
  const implied = flags.lines ? "lines" : delimiter || headerLine !== undefined ? "csv" : undefined;
  return {
    format: from ?? implied ?? input.format,
    asList: flags.slurp ?? input.asList,
    repair: flags.repair ?? input.repair,
    delimiter: delimiter ?? input.delimiter,
    headerLine: headerLine ?? input.headerLine,
    numbers: flags.numbers ?? input.numbers,
  };
}

function formatOfOutput(file = ""): OutputFormat | undefined {
  const format = formatOfName(file);
  if (format === "csv") return /\.t(sv|ab)(\.gz)?$/i.test(file) ? "tsv" : "csv";
  return format === "lines" ? format : undefined;
}

export function outputOptions(flags: Flags, { output = {} }: Recipe): OutputOptions {
  const to = choice("output format", flags.to, OUTPUT_FORMATS);
  if (flags.report && (to === "csv" || to === "tsv"))
    throw misuse(`--report is JSON, so it cannot go with --to ${to}`);
  // The ending .json overrules a recipe that writes CSV. Otherwise it changes nothing: records stay one to a line.
  const named =
    formatOfOutput(flags.output) ??
    (output.format && /\.json(\.gz)?$/i.test(flags.output ?? "") ? "json" : undefined);
  return {
    format: to ?? named ?? output.format,
    compact: flags.compact ?? (flags.lines || to === "lines" || output.compact),
    raw: flags.raw ?? output.raw,
    keepFormulas: flags["keep-formulas"] ?? output.keepFormulas,
  };
}

const SECONDS_IN: Readonly<Record<string, number>> = { ms: 0.001, s: 1, m: 60, h: 3600 };

export function timeoutOf({ timeout }: Flags): number | undefined {
  if (timeout === undefined) return undefined;
  const [, amount, unit = "s"] = /^(\d*\.?\d+)(ms|s|m|h)?$/.exec(timeout) ?? [];
  if (!amount) throw misuse(`--timeout takes seconds, such as 30, 0.5 or 2m, found ${timeout}`);
  return Number(amount) * SECONDS_IN[unit]!;
}
