import { KeyTable, unescape } from "./keys.ts";
import { MAX_DEPTH, MAX_DOCUMENT_BYTES } from "./limits.ts";
import { syntaxError, type Stop } from "./syntax-error.ts";
import type { Tape } from "./tape.ts";
import * as layout from "./tape.ts";
import { decodeUtf8, sequenceLength } from "./utf8.ts";

// Local copies, which the engine folds into the loops below.
const { START, END, NEXT, KEY, NODE, LOOSE, DUPLICATES, WIDE, HEIGHT_SHIFT, WIDE_FROM } = layout;

/** Marks the bytes that stand for themselves in a string. */
const PLAIN = new Uint8Array(256).fill(1, 0x20, 0x80);
PLAIN[0x22] = PLAIN[0x5c] = 0;

// The open containers. A scan never yields, so one set serves all scans.
const openNodes = new Int32Array(MAX_DEPTH + 1);
const openGaps = new Int32Array(MAX_DEPTH + 1);
const openHeights = new Int32Array(MAX_DEPTH + 1);

/** Validates `bytes` as one JSON document and indexes it, in one pass and without recursion. */
export function scan(bytes: Uint8Array, firstLine: number): Tape {
  return new Scanner(bytes, firstLine).run();
}

class Scanner {
  private cells: Int32Array;
  private marks: Uint16Array;
  private readonly keys = new KeyTable();
  private readonly duplicates: number[] = [];
  /** For each key, the last object that was found to have it. */
  private readonly owners: number[] = [];
  /** For each key, the key that came after it last time. */
  private readonly followers: number[] = [-1];
  /** Counts stretches of white space and duplicates; a container is loose if it grew meanwhile. */
  private gaps = 0;
  private lastKey = -1;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly firstLine: number,
  ) {
    if (bytes.length > MAX_DOCUMENT_BYTES) this.fail("size", 0);
    const nodes = (bytes.length >> 3) + 2;
    this.cells = new Int32Array(nodes * NODE);
    this.marks = new Uint16Array(nodes);
  }

  run(): Tape {
    const { bytes } = this;
    const length = bytes.length;
    let { cells } = this;
    let at = 0;
    let node = 0;
    let depth = 0;
    let inObject = false;

    for (;;) {
      let key = -1;
      if (inObject) {
        at = this.member(at);
        key = this.lastKey;
      }
      let byte = at < length ? bytes[at]! : 0;
      if (byte <= 0x20) {
        at = this.skipSpace(at);
        byte = at < length ? bytes[at]! : 0;
      }
      if (node === cells.length) cells = this.grow();
      cells[node + START] = at;
      cells[node + KEY] = key;

      if (byte === 0x7b || byte === 0x5b) {
        if (depth === MAX_DEPTH) this.fail("depth", at);
        openNodes[++depth] = node;
        openGaps[depth] = this.gaps;
        openHeights[depth] = 0;
        inObject = byte === 0x7b;
        node += NODE;
        at = this.skipSpace(at + 1);
        if (at >= length || bytes[at] !== byte + 2) continue;
      } else {
        if (byte === 0x22) at = this.string(at);
        else if (byte === 0x74) at = this.word(at, "true");
        else if (byte === 0x66) at = this.word(at, "false");
        else if (byte === 0x6e) at = this.word(at, "null");
        else at = this.number(at);
        cells[node + END] = at;
        cells[node + NEXT] = node + NODE;
        node += NODE;
      }

      for (;;) {
        byte = at < length ? bytes[at]! : 0;
        if (byte <= 0x20) {
          at = this.skipSpace(at);
          byte = at < length ? bytes[at]! : 0;
        }
        if (depth === 0) return this.finish(at);
        if (byte === 0x2c) break;
        if (byte !== (inObject ? 0x7d : 0x5d)) this.fail(inObject ? "commaOrBrace" : "commaOrBracket", at);
        this.close(depth--, ++at, node, inObject);
        inObject = depth > 0 && bytes[cells[openNodes[depth]! + START]!] === 0x7b;
      }
      at++;
    }
  }

  private finish(at: number): Tape {
    if (at < this.bytes.length) this.fail("end", at);
    this.duplicates.sort((a, b) => a - b);
    return { cells: this.cells, marks: this.marks, keys: this.keys, duplicates: this.duplicates };
  }

  private close(depth: number, end: number, next: number, isObject: boolean): void {
    const { cells, owners } = this;
    const node = openNodes[depth]!;
    cells[node + END] = end;
    cells[node + NEXT] = next;

    let flags = 0;
    let count = 0;
    for (let child = node + NODE; child < next; child = cells[child + NEXT]!) {
      count++;
      if (!isObject) continue;
      const key = cells[child + KEY]!;
      if (owners[key] === node) {
        flags |= DUPLICATES;
        this.duplicates.push(child);
        this.gaps++;
      }
      owners[key] = node;
    }
    if (count >= WIDE_FROM) flags |= WIDE;
    if (openGaps[depth] !== this.gaps) flags |= LOOSE;
    const height = openHeights[depth]! + 1;
    if (height > openHeights[depth - 1]!) openHeights[depth - 1] = height;
    this.marks[node >> 2] = flags | (height << HEIGHT_SHIFT);
  }

  /** Reads a key and its colon, and leaves the key's number in `lastKey`. */
  private member(from: number): number {
    const { bytes, keys } = this;
    const start = this.skipSpace(from);
    if (bytes[start] !== 0x22) this.fail("key", start);

    // Records repeat their keys in order, so comparing with a guess mostly saves hashing.
    let key = this.followers[this.lastKey + 1]!;
    let at = start + 1;
    if (key >= 0) {
      const { pool } = keys;
      const end = keys.bounds[key + 1]!;
      let known = keys.bounds[key]!;
      while (known < end && bytes[at] === pool[known]) {
        at++;
        known++;
      }
      if (known < end || bytes[at++] !== 0x22) key = -1;
    }
    if (key < 0) {
      at = this.string(start);
      key = this.followers[this.lastKey + 1] = this.intern(start + 1, at - 1);
    }
    this.lastKey = key;

    if (bytes[at] !== 0x3a) {
      at = this.skipSpace(at);
      if (bytes[at] !== 0x3a) this.fail("colon", at);
    }
    return at + 1;
  }

  private intern(start: number, end: number): number {
    const { bytes, keys } = this;
    let at = start;
    while (at < end && bytes[at] !== 0x5c) at++;
    const key =
      at === end ? keys.intern(bytes, start, end) : keys.internName(unescape(decodeUtf8(bytes, start, end)));
    if (key === this.owners.length) {
      this.owners.push(-1);
      this.followers.push(-1);
    }
    return key;
  }

  private skipSpace(from: number): number {
    const { bytes } = this;
    let at = from;
    for (; at < bytes.length; at++) {
      const byte = bytes[at]!;
      if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09)) break;
    }
    if (at !== from) this.gaps++;
    return at;
  }

  private string(start: number): number {
    const { bytes } = this;
    const length = bytes.length;
    for (let at = start + 1; at < length;) {
      const byte = bytes[at]!;
      if (PLAIN[byte] === 1) at++;
      else if (byte === 0x22) return at + 1;
      else if (byte === 0x5c) at = this.escape(at);
      else if (byte < 0x20) this.fail("control", at);
      else at += sequenceLength(bytes, at) || this.fail("encoding", at);
    }
    return this.fail("unclosedString", start);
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

  private number(start: number): number {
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

  private word(start: number, word: string): number {
    for (let i = 1; i < word.length; i++)
      if (this.bytes[start + i] !== word.charCodeAt(i)) this.fail("value", start);
    return start + word.length;
  }

  private grow(): Int32Array {
    const { cells, marks } = this;
    this.marks = new Uint16Array(marks.length * 2);
    this.marks.set(marks);
    this.cells = new Int32Array(cells.length * 2);
    this.cells.set(cells);
    return this.cells;
  }

  private fail(stop: Stop, at: number): never {
    throw syntaxError(stop, this.bytes, at, this.firstLine);
  }
}
