import { itemsOf, type Column, type Values } from "./scene.ts";
import { tokensOf } from "./values.ts";

// Finds which item of a list each wanted item comes from.

/** For each case, the position in the source of each wanted item. */
export type Alignment = readonly (readonly number[])[];

export function alignInOrder(list: Column, wanted: Values): Alignment | undefined {
  const isEven = wanted.every(
    (value, i) => !value || itemsOf(value).length === itemsOf(list.values[i]).length,
  );
  return isEven ? wanted.map((value) => itemsOf(value).map((_, i) => i)) : undefined;
}

/** A token that more items than this have tells none of them apart. */
const COMMON = 50;

/**
 * The likeliest source of each wanted item, by the values that they share. Nothing if one shares none.
 * @param repeats several wanted items may come from one
 */
export function alignByValues(list: Column, wanted: Values, repeats = false): Alignment | undefined {
  const alignment: number[][] = [];
  for (const [owner, value] of wanted.entries()) {
    const [items, sources] = [itemsOf(value), itemsOf(list.values[owner])];
    if (items.length > sources.length && !repeats) return undefined;
    const holders = new Map<string, number[]>();
    (items.length > 0 ? sources : []).forEach((source, position) => {
      for (const token of tokensOf(source, true))
        (holders.get(token) ?? holders.set(token, []).get(token)!).push(position);
    });
    const scores = items.flatMap((item, index) => {
      const sums = new Map<number, number>();
      for (const token of tokensOf(item, true)) {
        const positions = holders.get(token) ?? [];
        const weight = Math.min(token.length + 1, 6) / positions.length;
        if (positions.length <= COMMON)
          for (const position of positions) sums.set(position, (sums.get(position) ?? 0) + weight);
      }
      return [...sums].map(([position, score]) => ({ index, position, score }));
    });
    const positions = items.map(() => -1);
    const taken = new Set<number>();
    for (const { index, position } of scores.sort(
      (a, b) => b.score - a.score || a.index - b.index || a.position - b.position,
    )) {
      if (positions[index]! >= 0 || (taken.has(position) && !repeats)) continue;
      positions[index] = position;
      taken.add(position);
    }
    if (positions.includes(-1)) return undefined;
    alignment.push(positions);
  }
  return alignment;
}
