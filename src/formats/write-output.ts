import type { OutputOptions } from "../engine/recipe/file-options.ts";
import { printBytes, printLines } from "../json/printing/print.ts";
import type { Json } from "../json/values/value.ts";
import { csvLines } from "./csv/write-csv.ts";

/** A part of a file's text. */
export type Piece = string | Uint8Array;

/** A long list is printed this many items at a time, so that its text is never held whole. */
const ITEMS_AT_ONCE = 2000;

/** Turns results into the text of one file, as they come. */
export class OutputWriter {
  /** A table's header needs all its rows, so they wait for the end. */
  private readonly rows: Json[] = [];
  private listed = 0;

  /** @param several there may be any number of results. As `json`, they then are the items of one list. */
  constructor(
    private readonly options: OutputOptions,
    private readonly several: boolean,
  ) {}

  /** @param ofRecords without a format, these take one line each */
  *add(results: readonly Json[], ofRecords: boolean): Generator<Piece> {
    const { format, compact } = this.options;
    const indent = compact ? 0 : 2;
    if (format === "csv" || format === "tsv") for (const row of results.flatMap(itemsOf)) this.rows.push(row);
    else if (format === "lines") yield* this.print(results.flatMap(itemsOf), 0);
    else if (format === "json" && this.several) {
      for (const result of results)
        yield* [(this.listed++ ? "," : "[") + (compact ? "" : "\n  "), printBytes(result, indent, 1)];
    } else yield* this.print(results, ofRecords ? 0 : indent);
  }

  *finish(): Generator<Piece> {
    const { format, compact, keepFormulas } = this.options;
    if (format === "csv" || format === "tsv")
      yield* csvLines(this.rows, format === "csv" ? "," : "\t", keepFormulas);
    else if (format === "json" && this.several) yield this.listed === 0 ? "[]\n" : compact ? "]\n" : "\n]\n";
  }

  private *print(values: readonly Json[], indent: number): Generator<Piece> {
    if (this.options.raw) {
      for (const value of values)
        yield value.kind === "string" ? `${value.value}\n` : printLines([value], indent);
    } else {
      for (let from = 0; from < values.length; from += ITEMS_AT_ONCE)
        yield printLines(values.slice(from, from + ITEMS_AT_ONCE), indent);
    }
  }
}

function itemsOf(result: Json): Json[] {
  return result.kind === "array" ? result.values() : [result];
}

const BATCH = 1 << 16;

/** Joins small pieces, as each write has its cost. A large one is passed on as it is. */
export function* batched(texts: Iterable<Iterable<Piece>>): Generator<Piece> {
  let batch = "";
  const decoder = new TextDecoder();
  for (const pieces of texts) {
    for (const piece of pieces) {
      const large = piece.length >= (typeof piece === "string" ? BATCH : BATCH / 16);
      if (!large) batch += typeof piece === "string" ? piece : decoder.decode(piece);
      if (!large && batch.length < BATCH) continue;
      if (batch !== "") yield batch;
      if (large) yield piece;
      batch = "";
    }
  }
  if (batch !== "") yield batch;
}
