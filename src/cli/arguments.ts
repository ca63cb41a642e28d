import { parseArgs, type ParseArgsConfig } from "node:util";
import { nearTwin } from "../engine/issues/spelling.ts";
import { CommandError } from "./terminal.ts";

export function misuse(message: string): CommandError {
  return new CommandError(`graft: ${message}`, "See graft --help");
}

/**
 * Refuses a word that is none of `known`, and suggests the one that was meant.
 * @param meant what the word stands for in another tool, if that is known
 */
export function unknown(what: string, word: string, known: readonly string[], meant?: string): CommandError {
  const twin = meant || nearTwin(word, known);
  return misuse(
    `There is no ${what} ${word}. ${twin ? `Did you mean ${twin}?` : `Choose from: ${known.join(", ")}`}`,
  );
}

/** Graft's options for those of jq and other tools. */
const HABITS = new Map([
  ["--raw-output", "--raw"],
  ["--compact-output", "--compact"],
  ["--raw-input", "--from text"],
  ["-R", "--from text"],
  ["--arg", "--param NAME='\"TEXT\"'"],
  ["--argjson", "--param NAME=JSON"],
  ["--slurpfile", "--param NAME=@FILE"],
  ["--stream", "--lines"],
  ["--jsonl", "--lines"],
  ["--ndjson", "--lines"],
  ["--csv", "--to csv"],
  ["--format", "--to"],
  ["--out", "--output"],
  ["--in-place", "--output"],
]);

type Options = NonNullable<ParseArgsConfig["options"]>;
export type Parsed<O extends Options> = ReturnType<typeof parseArgs<{ options: O; allowPositionals: true }>>;

/** @param operands their names, of which those in brackets may be left out, and a last one with … repeated */
export function readArguments<const O extends Options>(
  args: string[],
  operands: readonly string[],
  options: O,
): Parsed<O> {
  for (const token of parseArgs({ args, options, strict: false, allowNegative: true, tokens: true }).tokens) {
    if (token.kind !== "option" || Object.hasOwn(options, token.name)) continue;
    const known = Object.keys(options).map((name) => `--${name}`);
    const habit = HABITS.get(token.rawName);
    throw unknown(
      "option",
      token.rawName,
      known,
      known.find((each) => each === habit?.split(" ")[0]) && habit,
    );
  }
  let parsed: Parsed<O>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true, allowNegative: true });
  } catch (error) {
    throw misuse((error as Error).message.split("\n")[0]!);
  }
  const lacking = operands[parsed.positionals.length];
  if (lacking && !lacking.startsWith("[")) throw misuse(`${lacking} is missing`);
  const surplus = parsed.positionals[operands.length];
  if (surplus !== undefined && !operands.at(-1)?.includes("…"))
    throw misuse(`One argument too many: ${surplus}`);
  return parsed;
}

/** The two sides of `NAME=VALUE`. */
export function assignment(text: string, form: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at <= 0) throw misuse(`Expected ${form}, found ${text}`);
  return [text.slice(0, at), text.slice(at + 1)];
}
