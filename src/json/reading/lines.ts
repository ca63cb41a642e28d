import { withoutMark } from "./decode.ts";
import type { Span } from "./document.ts";
import { tryParseJson } from "./parse.ts";
import { JsonSyntaxError } from "./syntax-error.ts";

/** One line of JSON Lines that is not blank. The span leaves out the line end and a byte-order mark. */
export interface LineRecord extends Span {
  readonly line: number;
}

const LF = 0x0a;
const CR = 0x0d;

/**
 * The records of `bytes`, whose lines may end in LF, CRLF or CR. Parse one with
 * `parseJson(bytes.subarray(start, end), line)`: its lines and columns then are the file's, and its offsets count
 * from `start`.
 * @param keepBlank blank lines count too, as they do in plain text
 * @returns the number of the line after the last line end
 */
export function* splitLines(
  bytes: Uint8Array,
  firstLine = 1,
  keepBlank = false,
): Generator<LineRecord, number> {
  const next = (byte: number, from: number): number => {
    const at = bytes.indexOf(byte, from);
    return at < 0 ? bytes.length : at;
  };
  let line = firstLine;
  for (let from = 0, lf = -1, cr = -1; from < bytes.length;) {
    if (lf < from) lf = next(LF, from);
    if (cr < from) cr = next(CR, from);
    const end = Math.min(lf, cr);
    const start = bytes[from] === 0xef ? end - withoutMark(bytes.subarray(from, end)).length : from;
    let first = start;
    while (bytes[first] === 0x20 || bytes[first] === 0x09) first++;
    if (first < end || keepBlank) yield { line, start, end };
    if (end < bytes.length) line++;
    from = end + (lf === cr + 1 ? 2 : 1);
  }
  return line;
}

/** The length of the part of a stream's piece that holds whole lines. A last CR waits, as an LF may follow. */
export function wholeLinesLength(piece: Uint8Array): number {
  let length = piece.at(-1) === CR ? piece.length - 1 : piece.length;
  while (length > 0 && piece[length - 1] !== LF && piece[length - 1] !== CR) length--;
  return length;
}

const LINES_SAMPLED = 20;

/** Whether `bytes` are JSON Lines, of which some may be bad. Never true of one valid document. */
export function isJsonLines(bytes: Uint8Array): boolean {
  const lines: Uint8Array[] = [];
  for (const { start, end } of splitLines(bytes)) {
    if (lines.push(bytes.subarray(start, end)) === LINES_SAMPLED) break;
  }
  if (lines.length < 2) return false;
  const valid = lines.map((line) => !(tryParseJson(line) instanceof JsonSyntaxError));
  const opens = (line: Uint8Array): boolean => (line[0]! | 0x20) === 0x7b;
  if (valid[0] && opens(lines[1]!)) return true;
  // A lone bracket or a code fence starts one document, however its other lines look.
  if (!valid[0] && (lines[0]!.length === 1 || lines[0]![0] === 0x60)) return false;
  return valid.filter(Boolean).length * 2 > lines.length;
}
