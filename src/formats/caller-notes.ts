import type { Recipe } from "../engine/recipe/recipe.ts";
import type { FoundFormat } from "./detect.ts";
import { readSample } from "./sample-records.ts";

/** What Graft does around the steps and exported code does not, as sentences. Nothing if it is JSON in and out. */
export function leftToCaller({ input = {}, output = {}, samples = [] }: Recipe): string[] {
  const formats = new Set(
    input.format ? [input.format] : samples.map(({ text }) => readSample(text, input).format),
  );
  const each = (noun: string): string =>
    input.asList ? `one list of all ${noun}s` : `one ${noun} at a time`;
  const row = input.headerLine === 0 ? "a list of its cells" : "an object keyed by the column names";
  const cells = input.numbers
    ? "Columns of numbers are numbers, and other cells strings"
    : "All cells are strings";
  const reading: Record<FoundFormat, string | false | undefined> = {
    json: input.asList && "Pass one list of all the documents.",
    lines: `Splitting JSON Lines is left to the caller: pass ${each("record")}.`,
    documents: `Splitting the input into documents is left to the caller: pass ${each("document")}.`,
    text: `Splitting text into lines is left to the caller: pass ${each("line")}, as strings.`,
    csv: `Reading CSV is left to the caller: pass a list that has, for each row, ${row}. ${cells}.`,
  };
  const writing = { json: undefined, lines: "JSON Lines", csv: "CSV", tsv: "TSV" }[output.format ?? "json"];
  return [
    ...[...formats].map((format) => reading[format]),
    input.repair && "Repairing near-JSON is left to the caller.",
    writing && `Writing the result as ${writing} is left to the caller.`,
    output.raw && "Writing a string without its quotes is left to the caller.",
  ].filter((note) => typeof note === "string");
}
