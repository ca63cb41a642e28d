import { compareJson } from "./compare.ts";
import { POWERS, Scaled } from "./scaled.ts";
import { readScaledAt, type JsonArray } from "./value.ts";

/** What a list is sorted by. */
export interface SortColumn {
  /** One for each item. */
  readonly keys: JsonArray;
  readonly descending: boolean;
}

/** The positions of a list's items, sorted by the first column of keys, then the second. Ties keep their order. */
export function sortedPositions(columns: readonly SortColumn[]): number[] {
  let positions = new Array<number>(columns[0]!.keys.length);
  for (let i = 0; i < positions.length; i++) positions[i] = i;
  // Each pass keeps the order of its ties, so the column that is sorted last decides first.
  for (const column of columns.toReversed()) positions = sortedBy(column, positions);
  return positions;
}

/** Keys that are all short numbers, or all strings, are compared as such, which is the fast path of sorting. */
function sortedBy({ keys, descending }: SortColumn, positions: number[]): number[] {
  const sign = descending ? -1 : 1;
  const doubles = doublesOf(keys, positions, sign);
  if (doubles) return mergeSorted(doubles, positions);
  const texts = textsOf(keys);
  if (texts)
    return positions.sort((a, b) => (texts[a]! < texts[b]! ? -sign : texts[a] === texts[b] ? 0 : sign));
  const values = keys.values();
  return positions.sort((a, b) => sign * compareJson(values[a]!, values[b]!));
}

function doublesOf(keys: JsonArray, positions: readonly number[], sign: number): Float64Array | undefined {
  const doubles = new Float64Array(positions.length);
  const scaled = new Scaled();
  for (let i = 0; i < doubles.length; i++) {
    if (!readScaledAt(keys, positions[i]!, scaled)) return undefined;
    doubles[i] = (sign * scaled.units) / POWERS[scaled.scale]!;
  }
  return doubles;
}

function textsOf(keys: JsonArray): string[] | undefined {
  const texts = new Array<string>(keys.length);
  for (let i = 0; i < texts.length; i++) {
    const key = keys.at(i)!;
    if (key.kind !== "string") return undefined;
    texts[i] = key.value;
  }
  return texts;
}

interface Pairs {
  readonly keys: Float64Array;
  readonly positions: Int32Array;
}

/** A merge sort, which is several times as fast as the built-in one because it calls no function to compare. */
function mergeSorted(keys: Float64Array, positions: number[]): number[] {
  const { length } = keys;
  let from: Pairs = { keys, positions: new Int32Array(positions) };
  let to: Pairs = { keys: new Float64Array(length), positions: new Int32Array(length) };
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width)
      merge(from, to, start, Math.min(start + width, length), Math.min(start + 2 * width, length));
    [from, to] = [to, from];
  }
  for (let i = 0; i < length; i++) positions[i] = from.positions[i]!;
  return positions;
}

function merge({ keys, positions }: Pairs, to: Pairs, start: number, middle: number, end: number): void {
  for (let at = start, left = start, right = middle; at < end; at++) {
    const next = right === end || (left < middle && keys[left]! <= keys[right]!) ? left++ : right++;
    to.keys[at] = keys[next]!;
    to.positions[at] = positions[next]!;
  }
}
