import { JsonDocument, type Span } from "../json/reading/document.ts";
import { splitLines } from "../json/reading/lines.ts";
import { Positions } from "../json/reading/positions.ts";
import { readDocument, type Parsed } from "../json/reading/read-document.ts";
import { decodeUtf8, encodeJsonText } from "../json/reading/utf8.ts";
import { repair } from "../json/repair/repair.ts";
import { valueAt } from "../json/values/value.ts";

/** One of the values that the steps run on, or why it cannot be read. The span is in its source. */
export interface InputRecord extends Span {
  readonly line: number;
  readonly parsed: Parsed;
  /** What was done to make it JSON. */
  readonly repairs?: readonly string[];
}

export type LineFormat = "lines" | "text";

/** One line of JSON Lines, or one line of text as a string. */
export function readLine(
  bytes: Uint8Array,
  line: number,
  format: LineFormat,
  repairing = false,
): Pick<InputRecord, "parsed" | "repairs"> {
  const parsed = readDocument(format === "text" ? asString(bytes) : bytes, line);
  if (!repairing || parsed.kind === "document" || !parsed.diagnosis.repairable) return { parsed };
  const repaired = repair(decodeUtf8(bytes), true);
  return repaired
    ? { parsed: readDocument(encodeJsonText(repaired.text), line), repairs: repaired.changes }
    : { parsed };
}

/** A line that was nothing but a comment or a code fence. Once repaired it is blank, and no record. */
export function isRepairedAway({ parsed, repairs }: Pick<InputRecord, "parsed" | "repairs">): boolean {
  return repairs !== undefined && parsed.kind === "broken" && parsed.diagnosis.cause === "empty";
}

/** Byte by byte, so that the parser finds any that are not UTF-8. */
function asString(text: Uint8Array): Uint8Array {
  const isSpecial = (byte: number): boolean => byte < 0x20 || byte === 0x22 || byte === 0x5c;
  let length = text.length + 2;
  for (const byte of text) if (isSpecial(byte)) length += 5;
  const out = new Uint8Array(length);
  let at = 0;
  out[at++] = 0x22;
  for (const byte of text) {
    if (!isSpecial(byte)) out[at++] = byte;
    else
      for (const part of JSON.stringify(String.fromCharCode(byte)).slice(1, -1))
        out[at++] = part.charCodeAt(0);
  }
  out[at++] = 0x22;
  return out.subarray(0, at);
}

export function* lineRecords(
  bytes: Uint8Array,
  format: LineFormat,
  repairing?: boolean,
): Generator<InputRecord> {
  for (const { start, end, line } of splitLines(bytes, 1, format === "text")) {
    const read = readLine(bytes.subarray(start, end), line, format, repairing);
    if (!isRepairedAway(read)) yield { start, end, line, ...read };
  }
}

/** Documents that follow each other, with or without white space between them. A bad one ends them. */
export function* documentRecords(bytes: Uint8Array): Generator<InputRecord> {
  const positions = new Positions(bytes);
  for (
    let start = afterSeparators(bytes, 0), end;
    start < bytes.length;
    start = afterSeparators(bytes, end)
  ) {
    end = documentEnd(bytes, start);
    const from = start;
    const { line, column } = positions.at(start);
    const part = bytes.subarray(start, end);
    const parsed = readDocument(part, line);
    if (parsed.kind === "broken") {
      const offset = start + parsed.diagnosis.offset;
      const diagnosis = { ...parsed.diagnosis, offset, ...positions.at(offset) };
      return yield { start, end, line, parsed: { kind: "broken", diagnosis } };
    }
    if (column === 1) yield { start, end, line, parsed };
    else {
      const shifted = new JsonDocument(part, line, {
        at: (offset) => positions.at(from + offset),
        offsetOf: (position) => positions.offsetOf(position) - from,
      });
      yield { start, end, line, parsed: { kind: "document", value: valueAt(shifted, 0) } };
    }
  }
}

/** White space, and the record separator of RFC 7464. */
function isSeparator(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09 || byte === 0x1e;
}

function afterSeparators(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && isSeparator(bytes[at]!)) at++;
  return at;
}

/** By its brackets and quotes alone; the parser checks the rest. */
function documentEnd(bytes: Uint8Array, start: number): number {
  let depth = 0;
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at]!;
    if (byte === 0x22) {
      for (at++; at < bytes.length && bytes[at] !== 0x22; at++) if (bytes[at] === 0x5c) at++;
      if (depth === 0) return Math.min(at + 1, bytes.length);
    } else if ((byte | 0x20) === 0x7b) depth++;
    else if ((byte | 0x20) === 0x7d && --depth <= 0) return at + 1;
    else if (depth === 0 && isSeparator(byte)) return at;
  }
  return bytes.length;
}
