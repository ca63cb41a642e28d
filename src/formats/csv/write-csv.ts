import { printJson } from "../../json/printing/print.ts";
import type { Json, JsonArray } from "../../json/values/value.ts";
import { TableColumns } from "../table-columns.ts";

/** Spreadsheets run a cell that starts with one of these, also in their full-width forms and after spaces. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@－＝＋＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?$/;

/**
 * The lines of a table with a row for each value. Records get a header of all their fields, and lists are rows as
 * they are.
 */
export function* csvLines(rows: readonly Json[], delimiter: string, keepFormulas = false): Generator<string> {
  const needsQuotes = new RegExp(`["\\n\\r${delimiter}]|^ | $`);
  const text = (value: string): string => {
    const safe = keepFormulas || !FORMULA.test(value) || NEGATIVE_NUMBER.test(value) ? value : `'${value}`;
    return needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  const cell = (value: Json | undefined): string => {
    if (!value || value.kind === "null") return "";
    if (value.kind === "number") return value.text;
    return text(value.kind === "string" ? value.value : printJson(value));
  };
  const line = (cells: readonly string[]): string => `${cells.join(delimiter) || '""'}\n`;

  if (rows.every((row): row is JsonArray => row.kind === "array")) {
    for (const row of rows) yield line(row.values().map(cell));
    return;
  }
  const table = new TableColumns(rows);
  yield line(table.columns.map(({ name }) => text(name)));
  for (const row of rows) yield line(table.cellsOf(row).map(cell));
}
