import { MAX_DEPTH, TOO_LARGE } from "../limits.ts";
import { Positions } from "./positions.ts";
import { decodeUtf8 } from "./utf8.ts";

/** What the scanner wanted, or the rule that was broken, where it stopped. */
export type Stop =
  | "value"
  | "key"
  | "colon"
  | "commaOrBrace"
  | "commaOrBracket"
  | "end"
  | "digit"
  | "leadingZero"
  | "escape"
  | "control"
  | "unclosedString"
  | "encoding"
  | "depth"
  | "size";

export class JsonSyntaxError extends Error {
  override readonly name = "JsonSyntaxError";

  constructor(
    readonly stop: Stop,
    /** The cause in plain words, without the place. */
    readonly reason: string,
    readonly offset: number,
    readonly line: number,
    readonly column: number,
  ) {
    super(`${reason} (line ${line}, column ${column})`);
  }
}

const WANTED: Partial<Record<Stop, string>> = {
  value: "a value",
  key: "a key in double quotes",
  colon: "':' after the key",
  commaOrBrace: "',' or '}'",
  commaOrBracket: "',' or ']'",
  end: "the end of the document",
  digit: "a digit",
};

const BROKEN: Partial<Record<Stop, string>> = {
  leadingZero: "A number cannot start with 0 and go on with digits",
  escape: 'A backslash must be followed by one of " \\ / b f n r t, or by u and four hex digits',
  control: "A string cannot hold a line break or another control character: close the string, or escape it",
  unclosedString: "This string is never closed",
  encoding: "These bytes are not UTF-8",
  depth: `Arrays and objects nest more than ${MAX_DEPTH} levels deep`,
  size: TOO_LARGE,
};

export function syntaxError(
  stop: Stop,
  bytes: Uint8Array,
  offset: number,
  firstLine: number,
): JsonSyntaxError {
  const { line, column } = new Positions(bytes, firstLine).at(offset);
  const reason = BROKEN[stop] ?? `Expected ${WANTED[stop]}, found ${found(bytes, offset)}`;
  return new JsonSyntaxError(stop, reason, offset, line, column);
}

function found(bytes: Uint8Array, offset: number): string {
  if (offset >= bytes.length) return "the end of the text";
  const ahead = decodeUtf8(bytes, offset, Math.min(bytes.length, offset + 64));
  const token = /^(?:\w{1,20}|[^])/u.exec(ahead)![0];
  if (!/[\p{C}\p{Z}]/u.test(token)) return `'${token}'`;
  return `the character U+${token.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}
