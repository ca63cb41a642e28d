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

/** The items that are there, in a list without room to spare, which would add up over a million records. */
export function withoutGaps<Item>(items: readonly (Item | undefined)[]): Item[] {
  let length = 0;
  for (let i = 0; i < items.length; i++) if (items[i] !== undefined) length++;
  const copy = new Array<Item>(length);
  for (let i = 0, next = 0; next < length; i++) if (items[i] !== undefined) copy[next++] = items[i]!;
  return copy;
}
