import type { InputOptions } from "../engine/recipe/file-options.ts";
import { printJson } from "../json/printing/print.ts";
import { encodeJsonText } from "../json/reading/utf8.ts";
import { readInput } from "./read-input.ts";

/** What a file is read as: each record as compact JSON or as its error, and each note, with line and column. */
export function read(
  text: string,
  options?: InputOptions,
  name?: string,
): { records: string[]; notes: string[] } {
  const { records, notes } = readInput({ bytes: encodeJsonText(text), name }, options);
  const placed = (at: { line: number; column: number; message: string }): string =>
    `${at.line}:${at.column} ${at.message}`;
  return {
    records: Array.from(records, ({ parsed }) =>
      parsed.kind === "document" ? printJson(parsed.value) : placed(parsed.diagnosis),
    ),
    notes: notes.map(placed),
  };
}
