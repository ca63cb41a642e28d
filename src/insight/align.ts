import { documentOf, isContainer, type Json } from "../json/values/value.ts";
import { placeHolds, samePlace } from "./provenance.ts";

/** The first part of a value that has a place in the input: an item that a step built is known by what went into it. */
function anchorOf(value: Json, depth = 3): Json | undefined {
  if (documentOf(value)) return value;
  if (depth === 0 || !isContainer(value)) return undefined;
  for (let i = 0; i < Math.min(value.length, 8); i++) {
    const anchor = anchorOf(value.at(i)!, depth - 1);
    if (anchor) return anchor;
  }
  return undefined;
}

/** Whether `item` plainly is what became of `old`. */
export function stemsFrom(item: Json, old: Json): boolean {
  const [a, b] = [anchorOf(item), anchorOf(old)];
  return item === old || (a !== undefined && b !== undefined && placeHolds(b, a));
}

/** The first index at which `holds` is false, given that it is true up to a point. */
function boundary(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each item of `after`, the index of the item of `before` that it came from, or -1. No index is given twice. */
export function alignItems(before: readonly Json[], after: readonly Json[]): number[] {
  const anchors = before.map((item) => anchorOf(item));
  const byPlace = before.flatMap((_, i) => (anchors[i] ? i : []));
  byPlace.sort((a, b) => anchors[a]!.node - anchors[b]!.node);
  const byIdentity = new Map(before.flatMap((item, i) => (item.untouched ? [] : [[item, i] as const])));
  const sources = after.map((item) => {
    const anchor = anchorOf(item);
    if (byIdentity.has(item) || !anchor) return byIdentity.get(item) ?? -1;
    const index = byPlace[boundary(byPlace.length, (i) => anchors[byPlace[i]!]!.node <= anchor.node) - 1];
    return index !== undefined && placeHolds(anchors[index]!, anchor) ? index : -1;
  });

  const claims = new Uint32Array(before.length);
  for (const source of sources) if (source >= 0) claims[source]!++;
  const traced = sources.some((source) => source >= 0);
  const taken = new Uint8Array(before.length);
  sources.forEach((source, i) => {
    if (source < 0) return;
    // Of several items from one, as after flatten, none is that item; of copies, the first is.
    if (!taken[source] && (claims[source] === 1 || samePlace(before[source]!, after[i]!))) taken[source] = 1;
    else sources[i] = -1;
  });

  const spare = before.flatMap((_, i) => (taken[i] ? [] : i));
  const unknown = sources.flatMap((source, i) => (source < 0 ? i : []));
  const split = claims.some((amount) => amount > 1);
  if (!traced || (!split && spare.length === unknown.length))
    unknown.forEach((index, i) => (sources[index] = spare[i] ?? -1));
  return sources;
}

/** The positions of a longest rising run in `sources`: the items that can be said to have stayed. */
export function stayers(sources: readonly number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Int32Array(sources.length);
  sources.forEach((source, position) => {
    if (source < 0) return;
    const length = boundary(ends.length, (i) => sources[ends[i]!]! < source);
    previous[position] = ends[length - 1] ?? -1;
    ends[length] = position;
  });
  const run = new Set<number>();
  for (let position = ends.at(-1) ?? -1; position >= 0; position = previous[position]!) run.add(position);
  return run;
}
