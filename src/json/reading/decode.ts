import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../limits.ts";
import { Positions } from "./positions.ts";
import { decodeUtf8, sequenceLength } from "./utf8.ts";

export interface Decoded {
  /** UTF-8 without a byte-order mark. Where the file already is UTF-8, a view of the same memory. */
  readonly bytes: Uint8Array;
  /** Set when the code page had to be guessed. The user must see it. */
  readonly notice?: string;
}

/** A file that cannot be read as text. The message names what it is instead. */
export class DecodeError extends Error {
  override readonly name = "DecodeError";
}

const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^1f8b/, "is compressed with gzip. Unpack it first"],
  [/^28b52ffd/, "is compressed with zstd. Unpack it first"],
  [/^fd377a58/, "is compressed with xz. Unpack it first"],
  [/^425a683/, "is compressed with bzip2. Unpack it first"],
  [/^504b0304/, "is a zip archive or an Office document, not JSON"],
  [/^25504446/, "is a PDF document, not JSON"],
  [/^50415231/, "is a Parquet file, not JSON"],
  [/^(89504e47|ffd8ff|47494638)/, "is an image, not JSON"],
  [/^7b5c7274/, "is rich text (RTF). Save it as plain text"],
  [/^(fffe0000|0000feff|000000(?!00)|(?!00)..000000)/, "is UTF-32. Save it as UTF-8"],
];

/** How many of a file's first bytes `markedEncoding` looks at. */
export const MARK_LENGTH = 4;

/**
 * The encoding that a file's first bytes give away. JSON starts with an ASCII character, so UTF-16 shows even
 * without a byte-order mark.
 * @throws DecodeError if the file is no text
 */
export function markedEncoding(head: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const hex = Array.from(head.subarray(0, MARK_LENGTH), (byte) => byte.toString(16).padStart(2, "0")).join(
    "",
  );
  const signature = SIGNATURES.find(([pattern]) => pattern.test(hex));
  if (signature) throw new DecodeError(`This file ${signature[1]}`);
  if (hex.startsWith("efbbbf")) return "utf-8";
  if (/^(fffe|(?!00)..00)/.test(hex)) return "utf-16le";
  return /^(feff|00(?!00)..)/.test(hex) ? "utf-16be" : undefined;
}

/**
 * A file's bytes as UTF-8. Damage inside a UTF-8 file is left for the parser, which gives its place.
 * @param encoding a label such as `shift_jis`, for a file that does not mark its own
 */
export function decodeFile(file: Uint8Array, encoding?: string): Decoded | DecodeError {
  try {
    if (file.length > MAX_DOCUMENT_BYTES) throw new DecodeError(TOO_LARGE);
    const known = markedEncoding(file) ?? encoding;
    if (known === undefined) return decodeUnmarked(file);
    return { bytes: withoutMark(transcoder(known)(file, true)) };
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

/** Files that were joined or converted twice can have several. */
export function withoutMark(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  return start === 0 ? bytes : bytes.subarray(start);
}

/**
 * Turns the pieces of a file in `encoding` into UTF-8, one after the other.
 * @throws DecodeError, as does the function that it gives
 */
export function transcoder(encoding: string): (piece: Uint8Array, last: boolean) => Uint8Array {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new DecodeError(`There is no encoding "${encoding}". Examples: windows-1251, shift_jis, gbk`);
  }
  if (decoder.encoding === "utf-8") return (piece) => piece;
  const encoder = new TextEncoder();
  return (piece, last) => {
    try {
      // Always streamed: in one call, some releases of Node read Windows-1252 as Latin-1 and lose the euro sign.
      return encoder.encode(decoder.decode(piece, { stream: true }) + (last ? decoder.decode() : ""));
    } catch {
      throw new DecodeError(`This file is damaged or cut off: it is not valid ${encoding.toUpperCase()}`);
    }
  };
}

/**
 * Bytes with no known encoding: UTF-8 unless they plainly are something else.
 * @param firstLine the line of their file on which they start
 * @throws DecodeError
 */
export function decodeUnmarked(bytes: Uint8Array, firstLine = 1): Decoded {
  const { first, stray, sequences, crowded } = survey(bytes);
  if (stray <= sequences) return { bytes };
  const { line } = new Positions(bytes, firstLine).at(first);
  if (crowded * 2 > stray) {
    throw new DecodeError(
      `This file is not UTF-8 (line ${line}). It looks like a legacy code page for a non-Latin script, such as ` +
        "Windows-1251, Shift JIS or GBK. Save it as UTF-8",
    );
  }
  const western = (piece: Uint8Array): Uint8Array => transcoder("windows-1252")(piece, true);
  const before = decodeUtf8(western(bytes.subarray(Math.max(0, first - 20), first)));
  const after = decodeUtf8(western(bytes.subarray(first, first + 20)));
  const word = /[^\s"]*$/.exec(before)![0] + /^[^][^\s"]*/.exec(after)![0];
  return {
    bytes: western(bytes),
    notice: `This file is not UTF-8, so it was read as Windows-1252. Check that "${word}" on line ${line} is right`,
  };
}

interface Survey {
  /** The offset of the first stray byte. */
  first: number;
  /** Bytes that are no part of UTF-8. */
  stray: number;
  /** Well-formed multi-byte sequences. */
  sequences: number;
  /** Stray bytes in a run of three outside ASCII, which Western text hardly has. */
  crowded: number;
}

/** A file whose first characters outside ASCII are this many well-formed ones is UTF-8. */
const CONVINCING = 64;

/** The offset of the next byte outside ASCII, or the length. Long stretches are read sixteen bytes at a time. */
function afterAscii(bytes: Uint8Array, from: number): number {
  let at = from;
  const near = Math.min(bytes.length, from + 64);
  while (at < near && bytes[at]! < 0x80) at++;
  if (at < near) return at;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (; at + 16 <= bytes.length; at += 16) {
    const front = words.getInt32(at, true) | words.getInt32(at + 4, true);
    if ((front | words.getInt32(at + 8, true) | words.getInt32(at + 12, true)) & 0x80808080) break;
  }
  while (at < bytes.length && bytes[at]! < 0x80) at++;
  return at;
}

function survey(bytes: Uint8Array): Survey {
  const found = { first: 0, stray: 0, sequences: 0, crowded: 0 };
  const high = (at: number): boolean => (bytes[at] ?? 0) >= 0x80;
  for (let at = afterAscii(bytes, 0); at < bytes.length; at = afterAscii(bytes, at + 1)) {
    const length = sequenceLength(bytes, at);
    if (length > 0) {
      if (++found.sequences === CONVINCING && found.stray === 0) break;
      at += length - 1;
      continue;
    }
    if (found.stray++ === 0) found.first = at;
    if ([-2, -1, 0].some((from) => high(at + from) && high(at + from + 1) && high(at + from + 2)))
      found.crowded++;
  }
  return found;
}
