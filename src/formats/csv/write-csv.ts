import { ByteWriter } from "../../json/printing/byte-writer.ts";
import { PIECE_BYTES, printJson } from "../../json/printing/print.ts";
import type { JsonDocument } from "../../json/reading/document.ts";
import { END, START } from "../../json/reading/tape.ts";
import { jsonString } from "../../json/values/build.ts";
import type { Json, JsonArray } from "../../json/values/value.ts";
import { TableColumns } from "../table-columns.ts";

/** Spreadsheets run a cell that starts with one of these, also in their full-width forms and after spaces. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@－＝＋＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?$/;

const encoder = new TextEncoder();

/**
 * The text of a table with a row for each value, in pieces of which each overwrites the last. Records get a header of
 * all their fields, and lists are rows as they are.
 * @param rows is gone through several times
 */
export function* csvPieces(
  rows: Iterable<Json>,
  delimiter: string,
  keepFormulas = false,
): Generator<Uint8Array> {
  const writer = new CsvWriter(delimiter, keepFormulas);
  const table = allAreLists(rows) ? undefined : new TableColumns(rows);
  if (table) writer.row(table.columns.map(({ name }) => jsonString(name)));
  for (const row of rows) {
    writer.row(table ? table.cellsOf(row) : (row as JsonArray).values());
    if (writer.length >= PIECE_BYTES) yield writer.take();
  }
  yield writer.take();
}

function allAreLists(rows: Iterable<Json>): boolean {
  for (const row of rows) if (row.kind !== "array") return false;
  return true;
}

function isLetterOrDigit(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a);
}

class CsvWriter extends ByteWriter {
  private readonly separator: number;
  private readonly needsQuotes: RegExp;

  constructor(
    delimiter: string,
    private readonly keepFormulas: boolean,
  ) {
    super(1024);
    this.separator = delimiter.charCodeAt(0);
    this.needsQuotes = new RegExp(`["\\n\\r${delimiter}]|^ | $`);
  }

  row(cells: readonly (Json | undefined)[]): void {
    const start = this.length;
    for (let i = 0; i < cells.length; i++) {
      if (i > 0) this.byte(this.separator);
      const cell = cells[i];
      if (cell && !(cell.untouched && this.copied(cell))) this.cell(cell);
    }
    if (this.length === start) this.ascii('""');
    this.byte(0x0a);
  }

  /** The fast path: a number, or a text that plainly needs no care, is copied from its document. */
  private copied({ kind, origin, node }: Json): boolean {
    const source = origin as JsonDocument;
    const { bytes, cells } = source;
    const quote = kind === "string" ? 1 : 0;
    const start = cells[node + START]! + quote;
    const end = cells[node + END]! - quote;
    if (kind !== "number") {
      if (kind !== "string" || !isLetterOrDigit(bytes[start]!) || bytes[end - 1] === 0x20) return false;
      for (let at = start; at < end; at++)
        if (bytes[at] === 0x5c || bytes[at] === this.separator) return false;
    }
    this.span(source, start, end);
    return true;
  }

  private cell(value: Json): void {
    if (value.kind === "null") return;
    if (value.kind === "number") return this.ascii(value.text);
    if (value.kind === "boolean") return this.ascii(value.value ? "true" : "false");
    const text = value.kind === "string" ? value.value : printJson(value);
    const safe = this.keepFormulas || !FORMULA.test(text) || NEGATIVE_NUMBER.test(text) ? text : `'${text}`;
    const cell = this.needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
    if (/^[ -~]*$/.test(cell)) this.ascii(cell);
    else this.bytes(encoder.encode(cell));
  }
}
