import { MAX_DOCUMENT_BYTES } from "../json/limits.ts";
import { JsonDocument } from "../json/reading/document.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import { valueAt, type Json } from "../json/values/value.ts";
import { FormatError, type Source } from "./source.ts";
import { SourceMap } from "./source-map.ts";

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const encoder = new TextEncoder();

/** The escapes of the control characters. */
const ESCAPES = Array.from({ length: 0x20 }, (_, byte) =>
  encoder.encode(JSON.stringify(String.fromCharCode(byte)).slice(1, -1)),
);

/**
 * Writes other text as one JSON document, and remembers where each part came from. The steps then run on it as
 * fast as on any JSON, and their errors still point into the user's file.
 */
export class Translation {
  private out = new Uint8Array(1024);
  private length = 0;
  private readonly map = new SourceMap();

  /** What follows comes from this source. */
  startSource(source: Source): void {
    this.map.add(source);
  }

  /** What follows stands at `offset` in the current source. */
  mark(offset: number): void {
    this.map.mark(this.length, offset);
  }

  /** Starts the next item of the list that the document is. */
  startItem(offset: number): void {
    if (this.length === 0) this.mark(0);
    this.write(this.length === 0 ? "[" : ",");
    this.mark(offset);
  }

  write(ascii: string): void {
    const out = this.reserve(ascii.length);
    for (let i = 0; i < ascii.length; i++) out[this.length++] = ascii.charCodeAt(i);
  }

  copy(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  /** @param doubledQuotes two quotes stand for one, as in a quoted CSV cell */
  string(bytes: Uint8Array, start: number, end: number, doubledQuotes: boolean): void {
    this.write('"');
    let out = this.reserve(2 * (end - start));
    for (let at = start; at < end; at++) {
      const byte = bytes[at]!;
      if (byte < 0x20) {
        this.copy(ESCAPES[byte]!);
        out = this.reserve(2 * (end - at));
        continue;
      }
      if (byte === QUOTE || byte === BACKSLASH) out[this.length++] = BACKSLASH;
      if (byte === QUOTE && doubledQuotes) at++;
      out[this.length++] = byte;
    }
    this.write('"');
  }

  /** @throws FormatError for bytes that are not UTF-8, and for items that nest too deeply to be in a list */
  finish(): Json {
    if (this.length === 0) this.mark(0);
    this.write(this.length === 0 ? "[]" : "]");
    try {
      return valueAt(new JsonDocument(this.out.subarray(0, this.length), 1, this.map), 0);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      throw new FormatError(...this.map.originOf(error.offset), error.reason);
    }
  }

  private reserve(needed: number): Uint8Array {
    if (this.length + needed <= this.out.length) return this.out;
    if (this.length > MAX_DOCUMENT_BYTES) {
      const message = `As JSON, the input is larger than ${MAX_DOCUMENT_BYTES / 1e6} MB from here on`;
      throw new FormatError(...this.map.originOf(this.length), message);
    }
    const larger = new Uint8Array(this.length * 2 + needed);
    larger.set(this.out.subarray(0, this.length));
    return (this.out = larger);
  }
}
