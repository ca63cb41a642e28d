import { jsonArray } from "../json/values/build.ts";
import { readContent, readDocument } from "../json/reading/read-document.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import type { Diagnosis } from "../json/repair/diagnose.ts";
import { splitLines } from "../json/reading/lines.ts";
import { formatPath, type PlainPath } from "../json/paths/path.ts";
import type { Position } from "../json/reading/positions.ts";
import { decodeUtf8, encodeJsonText } from "../json/reading/utf8.ts";
import { documentOf, type Json } from "../json/values/value.ts";
import { opening, type Outline } from "./outline.ts";
import type { InputSpot, InputSummary } from "./protocol.ts";

const EXCERPT_BYTES = 300;

/** A sample, read once: one document, the records of JSON Lines, or why it is neither. */
export class Input {
  readonly bytes: Uint8Array;
  /** The document, or the records that could be read. */
  readonly values: Json[] = [];
  /** The issue of the document, or of each bad line. */
  readonly issues: Diagnosis[] = [];
  readonly isLines: boolean = false;
  readonly outline: Outline | undefined;
  readonly summary: InputSummary;
  private readonly recordLines: number[] = [];

  constructor(source: string | Uint8Array) {
    const decoded = typeof source === "string" ? { bytes: encodeJsonText(source) } : decodeFile(source);
    if (decoded instanceof DecodeError) {
      this.bytes = new Uint8Array();
      this.issues.push({
        cause: "other",
        message: decoded.message,
        offset: 0,
        line: 1,
        column: 1,
        repairable: false,
      });
      this.summary = {
        bytes: source.length,
        broken: { message: decoded.message, empty: false },
        repairable: false,
      };
      return;
    }
    const { bytes } = decoded;
    this.bytes = bytes;
    const content = readContent(bytes);
    if (content.kind === "document") this.values.push(content.value);
    else if (content.kind === "broken") this.issues.push(content.diagnosis);
    else {
      this.isLines = true;
      this.readLines();
    }
    if (content.kind !== "broken") this.outline = outlineOf(this.values, this.isLines);

    this.summary = {
      bytes: bytes.length,
      records: this.isLines ? this.values.length + this.issues.length : undefined,
      notice: "notice" in decoded ? decoded.notice : undefined,
      broken: content.kind === "broken" ? brokenSummary(bytes, content.diagnosis) : undefined,
      repairable: this.issues.some((issue) => issue.repairable),
      rows: typeof source !== "string" && this.outline ? opening(this.outline, true) : undefined,
    };
  }

  private readLines(): void {
    for (const { start, end, line } of splitLines(this.bytes)) {
      const record = readDocument(this.bytes.subarray(start, end), line);
      if (record.kind === "broken") this.issues.push(record.diagnosis);
      else {
        this.values.push(record.value);
        this.recordLines.push(line);
      }
    }
  }

  /** The path in the outline of what is at `position` in the text. */
  pathAt(position: Position): PlainPath | undefined {
    const record = this.recordAt(position.line);
    const value = this.values[record];
    if (!value) return undefined;
    const source = documentOf(value)!;
    const path = source.pathOf(source.nodeAt(source.positions.offsetOf(position)));
    return this.isLines ? [record, ...path] : path;
  }

  /** The index among `values` of the one that holds a line, or -1. */
  recordAt(line: number): number {
    return this.isLines ? this.recordLines.indexOf(line) : 0;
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
