import { WIDE_FROM } from "../reading/tape.ts";

// On short lists, these loops are faster than the built-in `with` and `toSpliced`.

/** A copy with `item` at `index`, which may be the length. */
export function withItem<Item>(items: readonly Item[], index: number, item: Item): Item[] {
  const copy = new Array<Item>(Math.max(items.length, index + 1));
  for (let i = 0; i < items.length; i++) copy[i] = items[i]!;
  copy[index] = item;
  return copy;
}

export function withoutItem<Item>(items: readonly Item[], index: number): Item[] {
  const copy = new Array<Item>(items.length - 1);
  for (let i = 0; i < copy.length; i++) copy[i] = items[i < index ? i : i + 1]!;
  return copy;
}

type Keys = readonly string[];

const indexes = new WeakMap<Keys, Map<string, number>>();

/** As `indexOf`. A long list gets an index, which serves every object that shares the list. */
export function positionOf(keys: Keys, key: string): number {
  if (keys.length < WIDE_FROM) return keys.indexOf(key);
  let index = indexes.get(keys);
  if (!index) indexes.set(keys, (index = new Map(keys.map((name, position) => [name, position]))));
  return index.get(key) ?? -1;
}

/** The last list of each short length that `sharedKeys` gave. */
const recent = new Array<Keys | undefined>(WIDE_FROM);

/** An equal list, if one was seen lately. Objects with the same keys then share one key list, which saves memory. */
export function sharedKeys(keys: Keys): Keys {
  if (keys.length >= WIDE_FROM) return keys;
  const known = recent[keys.length];
  let same = 0;
  if (known) while (same < keys.length && known[same] === keys[same]) same++;
  return known && same === keys.length ? known : (recent[keys.length] = keys);
}
