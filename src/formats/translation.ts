import { MAX_DOCUMENT_BYTES } from "../json/limits.ts";
import { ByteWriter } from "../json/printing/byte-writer.ts";
import { JsonDocument } from "../json/reading/document.ts";
import type { PositionMap } from "../json/reading/positions.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import { valueAt, type Json } from "../json/values/value.ts";
import { FormatError, type Source } from "./source.ts";
import { SourceMap } from "./source-map.ts";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const encoder = new TextEncoder();

/** The escapes of the control characters. */
const ESCAPES = Array.from({ length: 0x20 }, (_, byte) =>
  encoder.encode(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)),
);

/** Writes the items of a list. It may be called twice, and must write the same both times. */
type Translate = (list: Translation) => void;

/**
 * Makes one JSON list of other text. The steps then run on it as fast as on any JSON, and their errors still point
 * into the user's file. The map of places would be larger than the text, so it is made, by translating again, only
 * when a place is asked for.
 * @param size about how long the JSON will be
 * @throws FormatError for bytes that are not UTF-8, and for items that nest too deeply to be in a list
 */
export function translated(size: number, translate: Translate): Json {
  let known: SourceMap | undefined;
  const map = (): SourceMap => {
    if (!known) new Translation(size, (known = new SourceMap())).write(translate);
    return known;
  };
  const positions: PositionMap = {
    at: (offset) => map().at(offset),
    offsetOf: (position) => map().offsetOf(position),
  };
  const bytes = new Translation(size).write(translate);
  try {
    if (bytes.length <= MAX_DOCUMENT_BYTES) return valueAt(new JsonDocument(bytes, 1, positions), 0);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    throw new FormatError(...map().originOf(error.offset), error.reason);
  }
  const message = `As JSON, the input is larger than ${MAX_DOCUMENT_BYTES / 1e6} MB from here on`;
  throw new FormatError(...map().originOf(MAX_DOCUMENT_BYTES), message);
}

class TooLongError extends Error {}

/** The JSON of a list while it is written, and where each part came from if there is a map to note it in. */
export class Translation extends ByteWriter {
  constructor(
    size: number,
    private readonly map?: SourceMap,
  ) {
    super(Math.min(size, MAX_DOCUMENT_BYTES));
  }

  /** @returns the list, which is cut off if it is longer than a document may be */
  write(translate: Translate): Uint8Array {
    try {
      translate(this);
      if (this.length === 0) this.mark(0);
      this.ascii(this.length === 0 ? "[]" : "]");
    } catch (error) {
      if (!(error instanceof TooLongError)) throw error;
    }
    return this.take();
  }

  /** What follows comes from this source. */
  startSource(source: Source): void {
    this.map?.add(source);
  }

  /** What follows stands at `offset` in the current source. */
  mark(offset: number): void {
    this.map?.mark(this.length, offset);
  }

  /** Starts the next item of the list. */
  startItem(offset: number): void {
    if (this.length === 0) this.mark(0);
    this.byte(this.length === 0 ? 0x5b : 0x2c);
    this.mark(offset);
  }

  /** @param doubledQuotes two quotes stand for one, as in a quoted CSV cell */
  string(bytes: Uint8Array, start: number, end: number, doubledQuotes: boolean): void {
    let out = this.reserve(2 * (end - start) + 2);
    let { length } = this;
    out[length++] = QUOTE;
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (byte < 0x20) {
        this.length = length;
        this.bytes(ESCAPES[byte]!);
        out = this.reserve(2 * (end - at));
        length = this.length;
        continue;
      }
      if (byte === QUOTE || byte === BACKSLASH) out[length++] = BACKSLASH;
      if (byte === QUOTE && doubledQuotes) at++;
      out[length++] = byte;
    }
    out[length++] = QUOTE;
    this.length = length;
  }

  protected override grow(length: number): void {
    if (this.length > MAX_DOCUMENT_BYTES) throw new TooLongError();
    super.grow(length);
  }
}
