import { parseArgs, type ParseArgsConfig } from "node:util";
import { nearTwin } from "../engine/issues/spelling.ts";
import { CommandError } from "./terminal.ts";

export function misuse(message: string): CommandError {
  return new CommandError(`graft: ${message}`, "See graft --help");
}

/** Refuses a word that is none of `known`, and suggests the one that was meant. */
export function unknown(what: string, word: string, known: readonly string[]): CommandError {
  const twin = nearTwin(word, known);
  return misuse(
    `There is no ${what} ${word}. ${twin ? `Did you mean ${twin}?` : `Choose from: ${known.join(", ")}`}`,
  );
}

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
    throw unknown(
      "option",
      token.rawName,
      Object.keys(options).map((name) => `--${name}`),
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
