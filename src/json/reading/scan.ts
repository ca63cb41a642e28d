import type { KeyTable } from "./key-table.ts";
import { MAX_DEPTH, MAX_DOCUMENT_BYTES } from "../limits.ts";
import { allocateTape } from "./allocate-tape.ts";
import { keepOptimized } from "../values/keep-optimized.ts";
import type { Tape } from "./tape.ts";
import * as layout from "./tape.ts";
import { TokenReader } from "./tokens.ts";

// Local copies, which the engine folds into the loops below.
const { START, END, NEXT, KEY, NODE, LOOSE, DUPLICATES, WIDE, HEIGHT_SHIFT, WIDE_FROM } = layout;

// The open containers, and what `run` knew of each one's parent when it went in. A scan never yields, so one set
// serves all scans.
const openNodes = new Int32Array(MAX_DEPTH + 1);
const openGaps = new Int32Array(MAX_DEPTH + 1);
const outerHeights = new Int32Array(MAX_DEPTH + 1);
const outerCounts = new Int32Array(MAX_DEPTH + 1);
const outerSeen = new Int32Array(MAX_DEPTH + 1);
const outerSpots = new Int32Array(MAX_DEPTH + 1);

/** Stands for the keys of an object in which two may be the same. */
const SUSPECT = -1;

/** Gives the same tape sooner, or nothing. */
type FasterScanner = (bytes: Uint8Array) => Tape | undefined;

let faster: FasterScanner | undefined;

/** From now on, `scanner` is tried first. */
export function offerScanner(scanner: FasterScanner): void {
  faster = scanner;
}

/** Validates `bytes` as one JSON document and indexes it, in one pass and without recursion. */
export function scan(bytes: Uint8Array, firstLine: number): Tape {
  const tape = bytes.length <= MAX_DOCUMENT_BYTES ? faster?.(bytes) : undefined;
  return tape ?? new Scanner(bytes, firstLine).run();
}

/** Adds the members of a closed object whose key stood earlier in it. @returns how many there are */
export function noteDuplicates(
  object: number,
  cells: Int32Array,
  keys: KeyTable,
  duplicates: number[],
): number {
  keys.newRound();
  const before = duplicates.length;
  for (let child = object + NODE; child < cells[object + NEXT]!; child = cells[child + NEXT]!) {
    if (keys.metBefore(cells[child + KEY]!)) duplicates.push(child);
  }
  return duplicates.length - before;
}

class Scanner extends TokenReader {
  private cells: Int32Array;
  private marks: Uint16Array;
  private readonly keys: KeyTable;
  private readonly duplicates: number[] = [];

  constructor(bytes: Uint8Array, firstLine: number) {
    super(bytes, firstLine);
    if (bytes.length > MAX_DOCUMENT_BYTES) this.fail("size", 0);
    ({ cells: this.cells, marks: this.marks, keys: this.keys } = allocateTape(bytes.length));
  }

  run(): Tape {
    const { bytes, words, keys } = this;
    const { guesses, bounds } = keys;
    const length = bytes.length;
    let { cells } = this;
    let at = 0;
    let node = 0;
    let depth = 0;
    // Of the innermost open container: its children so far, the tallest one's height, and a bit for each key.
    let inObject = false;
    let count = 0;
    let height = 0;
    let seen = 0;
    let spot = 0;

    for (;;) {
      let key = -1;
      if (inObject) {
        if (at < length && bytes[at]! <= 0x20) at = this.skipSpace(at);
        // Records repeat their keys in order, so comparing with a guess mostly saves checking and hashing.
        key = guesses[spot]!;
        if (key >= 0 && keys.standsAt(key, words, at, length)) at += bounds[key + 1]! - bounds[key]!;
        else {
          const start = at;
          at = bytes[at] === 0x22 ? this.string(at) : this.fail("key", at);
          key = guesses[spot] = keys.internSpelled(bytes, start, at);
        }
        at = at < length && bytes[at] === 0x3a ? at + 1 : this.colon(at);
        spot = 2 * key + 2;
        seen = seen & (1 << key) ? SUSPECT : seen | (1 << key);
      }
      let byte = at < length ? bytes[at]! : 0;
      if (byte <= 0x20) {
        at = this.skipSpace(at);
        byte = at < length ? bytes[at]! : 0;
      }
      if (node === cells.length) cells = this.grow();
      cells[node + START] = at;
      cells[node + KEY] = key;
      count++;

      if (byte === 0x7b || byte === 0x5b) {
        if (depth === MAX_DEPTH) this.fail("depth", at);
        openNodes[++depth] = node;
        openGaps[depth] = this.gaps;
        outerHeights[depth] = height;
        outerCounts[depth] = count;
        outerSeen[depth] = seen;
        outerSpots[depth] = spot;
        count = height = seen = 0;
        spot |= 1;
        inObject = byte === 0x7b;
        node += NODE;
        if (++at < length && bytes[at]! <= 0x20) at = this.skipSpace(at);
        if (at >= length || bytes[at] !== byte + 2) continue;
      } else {
        if (byte === 0x22) at = this.string(at);
        else if (byte <= 0x39) at = this.number(at);
        else at = this.word(at);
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

        const closed = openNodes[depth]!;
        cells[closed + END] = ++at;
        cells[closed + NEXT] = node;
        let flags = seen === SUSPECT && this.hasDuplicates(closed) ? DUPLICATES : 0;
        if (count >= WIDE_FROM) flags |= WIDE;
        if (openGaps[depth] !== this.gaps) flags |= LOOSE;
        this.marks[closed >> 2] = flags | (++height << HEIGHT_SHIFT);
        height = Math.max(height, outerHeights[depth]!);
        count = outerCounts[depth]!;
        seen = outerSeen[depth]!;
        spot = outerSpots[depth--]!;
        inObject = cells[closed + KEY]! >= 0;
      }
      at++;
    }
  }

  private finish(at: number): Tape {
    if (at < this.bytes.length) this.fail("end", at);
    const { words, cells, marks, keys, duplicates } = this;
    if (duplicates.length > 1) duplicates.sort((a, b) => a - b);
    return { words, cells, marks, keys, duplicates };
  }

  private hasDuplicates(object: number): boolean {
    const count = noteDuplicates(object, this.cells, this.keys, this.duplicates);
    this.gaps += count;
    return count > 0;
  }

  private grow(): Int32Array {
    const { cells, marks } = this;
    this.marks = new Uint16Array(marks.length * 2);
    this.marks.set(marks);
    this.cells = new Int32Array(cells.length * 2);
    this.cells.set(cells);
    return this.cells;
  }
}

keepOptimized(new Scanner(new Uint8Array(), 1));
