import { syntaxError, type Stop } from "./syntax-error.ts";
import { sequenceLength } from "./utf8.ts";

/**
 * Looks at four bytes of a string at once. The lowest bit that is set lies in the first byte that is a control
 * character, a quote, a backslash or not ASCII: taking away from a byte sets its top bit only if it was too small.
 */
function stopsIn(word: number): number {
  const quote = (word ^ 0x22222222) - 0x01010101;
  const backslash = (word ^ 0x5c5c5c5c) - 0x01010101;
  return (word | (word - 0x20202020) | quote | backslash) & (0x80808080 | 0);
}

/** Checks the tokens of strict JSON. A method takes the offset of a token, and gives the offset after it. */
export class TokenReader {
  protected readonly words: DataView;
  /** Counts stretches of white space and duplicates; a container is loose if it grew meanwhile. */
  protected gaps = 0;

  constructor(
    protected readonly bytes: Uint8Array,
    private readonly firstLine: number,
  ) {
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  protected colon(from: number): number {
    const at = this.skipSpace(from);
    return this.bytes[at] === 0x3a ? at + 1 : this.fail("colon", at);
  }

  protected skipSpace(from: number): number {
    const { bytes } = this;
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at]!;
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09)) break;
    }
    if (at !== from) this.gaps++;
    return at;
  }

  protected string(start: number): number {
    const { bytes, words } = this;
    const length = bytes.length;
    for (let at = start + 1; at < length;) {
      if (at + 4 <= length) {
        const stops = stopsIn(words.getInt32(at, true));
        if (stops === 0) {
          at += 4;
          continue;
        }
        at += (31 - Math.clz32(stops & -stops)) >> 3;
      }
      const byte = bytes[at]!;
      if (byte === 0x22) return at + 1;
      at = this.character(at);
    }
    return this.fail("unclosedString", start);
  }

  private character(at: number): number {
    const byte = this.bytes[at]!;
    if (byte === 0x5c) return this.escape(at);
    if (byte < 0x20) this.fail("control", at);
    return at + (byte < 0x80 ? 1 : sequenceLength(this.bytes, at) || this.fail("encoding", at));
  }

  private escape(at: number): number {
    const letter = String.fromCharCode(this.bytes[at + 1] ?? 0);
    if ('"\\/bfnrt'.includes(letter)) return at + 2;
    if (letter !== "u") this.fail("escape", at);
    for (let i = at + 2; i < at + 6; i++) {
      const byte = this.bytes[i] ?? 0;
      const lower = byte | 0x20;
      if (!(byte >= 0x30 && byte <= 0x39) && !(lower >= 0x61 && lower <= 0x66)) this.fail("escape", at);
    }
    return at + 6;
  }

  protected number(start: number): number {
    const { bytes } = this;
    const whole = bytes[start] === 0x2d ? start + 1 : start;
    let at = this.digits(whole, whole === start ? "value" : "digit");
    if (bytes[whole] === 0x30 && at > whole + 1) this.fail("leadingZero", start);
    if (at < bytes.length && bytes[at] === 0x2e) at = this.digits(at + 1, "digit");
    if (at < bytes.length && (bytes[at]! | 0x20) === 0x65) {
      at = this.digits(bytes[at + 1] === 0x2b || bytes[at + 1] === 0x2d ? at + 2 : at + 1, "digit");
    }
    return at;
  }

  private digits(start: number, stop: Stop): number {
    const { bytes } = this;
    let at = start;
    while (at < bytes.length && (bytes[at]! - 0x30) >>> 0 < 10) at++;
    if (at === start) this.fail(stop, at);
    return at;
  }

  protected word(start: number): number {
    const { bytes } = this;
    const word = bytes[start] === 0x74 ? "true" : bytes[start] === 0x66 ? "false" : "null";
    for (let i = 0; i < word.length; i++)
      if (bytes[start + i] !== word.charCodeAt(i)) this.fail("value", start);
    return start + word.length;
  }

  protected fail(stop: Stop, at: number): never {
    throw syntaxError(stop, this.bytes, at, this.firstLine);
  }
}
