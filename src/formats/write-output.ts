import type { OutputOptions } from "../engine/recipe/file-options.ts";
import { printBytes, printPieces } from "../json/printing/print.ts";
import type { Json } from "../json/values/value.ts";
import { csvPieces } from "./csv/write-csv.ts";

/** A part of a file's text. Bytes may be overwritten by the next piece, so whoever keeps them makes a copy. */
export type Piece = string | Uint8Array;

/** Turns results into the text of one file, as they come. */
export class OutputWriter {
  /** A table's header needs all its rows, so they wait for the end. */
  private readonly waiting: Json[] = [];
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
    if (format === "csv" || format === "tsv") for (const result of results) this.waiting.push(result);
    else if (format === "lines") yield* this.print(itemsOf(results), 0);
    else if (format === "json" && this.several) {
      for (const result of results)
        yield* [(this.listed++ ? "," : "[") + (compact ? "" : "\n  "), printBytes(result, indent, 1)];
    } else yield* this.print(results, ofRecords ? 0 : indent);
  }

  *finish(): Generator<Piece> {
    const { format, compact, keepFormulas } = this.options;
    if (format === "csv" || format === "tsv")
      yield* csvPieces(
        { [Symbol.iterator]: () => itemsOf(this.waiting) },
        format === "csv" ? "," : "\t",
        keepFormulas,
      );
    else if (format === "json" && this.several) yield this.listed === 0 ? "[]\n" : compact ? "]\n" : "\n]\n";
  }

  private *print(values: Iterable<Json>, indent: number): Generator<Piece> {
    if (!this.options.raw) return yield* printPieces(values, indent);
    for (const value of values)
      yield* value.kind === "string" ? [`${value.value}\n`] : printPieces([value], indent);
  }
}

/** The items of lists, opened one at a time, and other results as they are. */
function* itemsOf(results: readonly Json[]): Generator<Json> {
  for (const result of results) {
    if (result.kind !== "array") yield result;
    else for (let i = 0; i < result.length; i++) yield result.at(i)!;
  }
}

const BATCH = 1 << 16;

/** Joins small pieces, as each write has its cost. A large one is passed on as it is. */
export function* batched(texts: Iterable<Iterable<Piece>>): Generator<Piece> {
  let batch = "";
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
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
