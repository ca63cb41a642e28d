/** Below this many bytes, a loop over words copies faster than `set` on a subarray. */
const SHORT_COPY = 192;
/** Words are copied whole, so up to this many bytes after the end of the text may be overwritten. */
const SPARE = 8;

/** Bytes that can also be read four at a time. */
export interface Text {
  readonly bytes: Uint8Array;
  readonly words: DataView;
}

export function asText(bytes: Uint8Array): Text {
  return { bytes, words: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
}

/** A text that grows at its end. */
export class ByteWriter {
  length = 0;
  protected out: Uint8Array;
  protected words: DataView;

  constructor(capacity: number) {
    this.out = new Uint8Array(capacity + SPARE);
    this.words = new DataView(this.out.buffer);
  }

  /** What was written since the last call. Later writing overwrites it. */
  take(): Uint8Array {
    const written = this.out.subarray(0, this.length);
    this.length = 0;
    return written;
  }

  byte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  ascii(text: string): void {
    const out = this.reserve(text.length);
    const at = this.length;
    for (let i = 0; i < text.length; i++) out[at + i] = text.charCodeAt(i);
    this.length = at + text.length;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  span(text: Text, start: number, end: number): void {
    const count = end - start;
    if (count >= SHORT_COPY || end + 4 > text.bytes.length)
      return this.bytes(text.bytes.subarray(start, end));
    this.reserve(count);
    const { words, length } = this;
    const from = text.words;
    for (let i = 0; i < count; i += 4) words.setInt32(length + i, from.getInt32(start + i, true), true);
    this.length = length + count;
  }

  protected reserve(needed: number): Uint8Array {
    if (this.length + needed + SPARE > this.out.length) this.grow(this.length + needed);
    return this.out;
  }

  /** Makes room for at least `length` bytes, and at most `most`. */
  protected grow(length: number, most = Infinity): void {
    const larger = new Uint8Array(Math.min(most, length * 2) + SPARE);
    larger.set(this.out.subarray(0, this.length));
    this.out = larger;
    this.words = new DataView(larger.buffer);
  }
}
