import { WIDE_FROM } from "./tape.ts";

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

/** The last result of `toggled` for each length of a short list. */
const recent = new Array<{ keys: Keys; key: string; result: Keys } | undefined>(WIDE_FROM);

/** Without `key` if it is there, and otherwise with it last. Records that shared a list mostly share the result. */
export function toggled(keys: Keys, key: string): Keys {
  const short = keys.length < WIDE_FROM;
  const known = short ? recent[keys.length] : undefined;
  if (known?.keys === keys && known.key === key) return known.result;
  const index = positionOf(keys, key);
  const result = index < 0 ? withItem(keys, keys.length, key) : withoutItem(keys, index);
  if (short) recent[keys.length] = { keys, key, result };
  return result;
}
