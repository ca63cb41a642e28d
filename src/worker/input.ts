import type { InputOptions } from "../engine/recipe/file-options.ts";
import type { Reading } from "../formats/read-input.ts";
import type { Note } from "../formats/source.ts";
import { jsonArray } from "../json/values/build.ts";
import { DecodeError, decodeFile, type Decoded } from "../json/reading/decode.ts";
import type { Diagnosis } from "../json/repair/diagnose.ts";
import { formatPath, type PlainPath } from "../json/paths/path.ts";
import { tryParseJson } from "../json/reading/parse.ts";
import type { Position } from "../json/reading/positions.ts";
import type { Parsed } from "../json/reading/read-document.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import { decodeUtf8, encodeJsonText } from "../json/reading/utf8.ts";
import { documentOf, type Json } from "../json/values/value.ts";
import { opening, type Outline } from "./outline.ts";
import type { InputSpot, InputSummary } from "./protocol.ts";

const EXCERPT_BYTES = 300;

function asOne(parsed: Parsed): Reading {
  const records = [{ start: 0, end: 0, line: 1, parsed }];
  return { format: "json", perRecord: false, records, notes: [], repairs: [] };
}

/** @param source a sample's text, or the bytes of a large one */
export async function loadInput(source: string | Uint8Array, options?: InputOptions): Promise<Input> {
  const isFile = typeof source !== "string";
  const decoded = isFile ? decodeFile(source) : { bytes: encodeJsonText(source) };
  if (decoded instanceof DecodeError) {
    const diagnosis = { message: decoded.message, offset: 0, line: 1, column: 1, repairable: false };
    const reading = asOne({ kind: "broken", diagnosis: { ...diagnosis, cause: "other" } });
    return new Input({ bytes: new Uint8Array() }, reading, isFile);
  }
  // One JSON document needs none of the other formats, which therefore load after the first result.
  const value = options ? undefined : tryParseJson(decoded.bytes);
  if (value && !(value instanceof JsonSyntaxError))
    return new Input(decoded, asOne({ kind: "document", value }), isFile);
  const { readInput } = await import("../formats/read-input.ts");
  return new Input(decoded, readInput(decoded, options), isFile);
}

/** A sample, read once: one document or table, the records of JSON Lines or text, or why it is none of them. */
export class Input {
  readonly bytes: Uint8Array;
  /** The document, or the records that could be read. */
  readonly values: Json[] = [];
  /** The issue of the document, or of each bad line. */
  readonly issues: Diagnosis[] = [];
  readonly notes: readonly Note[];
  /** The steps run on each record. */
  readonly isLines: boolean;
  readonly outline: Outline | undefined;
  readonly summary: InputSummary;

  constructor({ bytes, notice }: Decoded, reading: Reading, isFile: boolean) {
    const { values, issues } = this;
    const { format, delimiter, perRecord } = reading;
    const repairs = new Set(reading.repairs.flatMap(({ changes }) => changes));
    for (const { parsed, repairs: changes = [] } of reading.records) {
      if (parsed.kind === "broken") issues.push(parsed.diagnosis);
      else values.push(parsed.value);
      for (const change of changes) repairs.add(change);
    }
    const broken = perRecord ? undefined : issues[0];
    this.bytes = bytes;
    this.notes = reading.notes;
    this.isLines = perRecord;
    this.outline = broken ? undefined : outlineOf(values, perRecord);
    this.summary = {
      bytes: bytes.length,
      format,
      delimiter,
      records: perRecord ? values.length + issues.length : undefined,
      items: !perRecord && values[0]?.kind === "array" && format !== "json" ? values[0].length : undefined,
      notice:
        notice ??
        (repairs.size > 0 ? `Read with repairs. ${[...repairs].slice(0, 5).join(". ")}` : undefined),
      broken: broken && brokenSummary(bytes, broken),
      repairable: issues.some((issue) => issue.repairable),
      rows: isFile && this.outline ? opening(this.outline, true) : undefined,
    };
  }

  /** The path in the outline of what is at `position` in the text. */
  pathAt(position: Position): PlainPath | undefined {
    const record = this.recordAt(position);
    const value = this.values[record];
    if (!value) return undefined;
    const source = documentOf(value)!;
    const path = source.pathOf(source.nodeAt(source.positions.offsetOf(position)));
    return this.isLines ? [record, ...path] : path;
  }

  /** The index among `values` of the one that holds a position, or -1. */
  recordAt({ line, column }: Position): number {
    if (!this.isLines) return 0;
    const placeIn = (record: number, offset: number): Position =>
      documentOf(this.values[record]!)!.positions.at(offset);
    let low = -1;
    for (let high = this.values.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      const start = placeIn(middle, 0);
      if ((start.line - line || start.column - column) <= 0) low = middle;
      else high = middle;
    }
    return low >= 0 && placeIn(low, this.values[low]!.size).line >= line ? low : -1;
  }
}

export function outlineOf(values: readonly Json[], records: boolean): Outline {
  return { value: records ? jsonArray(values) : values[0]!, records };
}

function brokenSummary(bytes: Uint8Array, { message, offset, cause }: Diagnosis): InputSummary["broken"] {
  const before = decodeUtf8(bytes, Math.max(0, offset - EXCERPT_BYTES), offset);
  const after = decodeUtf8(bytes, offset, Math.min(bytes.length, offset + EXCERPT_BYTES));
  return { message, empty: cause === "empty", excerpt: [before, after] };
}

/** The whole of a value in the input, if it has a place there. */
export function spotOf(value: Json): InputSpot | undefined {
  const source = documentOf(value);
  return (
    source && { range: source.place(source.span(value.node)), path: formatPath(source.pathOf(value.node)) }
  );
}
