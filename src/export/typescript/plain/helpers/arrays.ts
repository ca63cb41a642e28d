import { source } from "./source.ts";

export const ARRAY_HELPERS = {
  filterAll: source`
const filterAll = (items: unknown[], test: (item: unknown, index: number) => boolean): unknown[] =>
  mapAll(items, (item, index) => (test(item, index) ? [item] : [])).flat();`,
  mapOrSkip: source`
const mapOrSkip = <T, R>(items: T[], change: (item: T, index: number) => R): R[] =>
  items.map((item, index) => attempt(() => change(item, index))).flatMap((result) => (result.ok ? [result.value] : []));`,
  sortBy: source`
function sortBy(items: unknown[], direction: 1 | -1, keyOf: (item: unknown, index: number) => unknown): unknown[] {
  const keys = mapAll(items, keyOf);
  return [...items.keys()].sort((a, b) => direction * compare(keys[a], keys[b])).map((index) => items[index]);
}`,
  distinctBy: source`
function distinctBy(items: unknown[], keyOf: (item: unknown, index: number) => unknown): unknown[] {
  const keys = mapAll(items, keyOf).map(fingerprint);
  const seen = new Set<unknown>();
  return items.filter((_, index) => !seen.has(keys[index]) && seen.add(keys[index]));
}`,
  formerIndexes: source`
function formerIndexes(before: unknown[], after: unknown[]): (index: number) => number {
  const indexes = new Map(before.map((item, index) => [item, index]));
  return (index) => indexes.get(after[index]) ?? index;
}`,
  group: source`
function group<T>(pairs: (readonly [string, T])[]): Record<string, T[]> {
  const groups = new Map<string, T[]>(pairs.map(([key]) => [key, []]));
  for (const [key, item] of pairs) groups.get(key)!.push(item);
  return Object.fromEntries(groups);
}`,
  nameItems: source`
function nameItems(items: unknown[], path: string, ...names: string[]): Fields {
  if (items.length === names.length) return Object.fromEntries(names.map((name, index) => [name, items[index]]));
  return fail(path, \`Expected array of \${names.length} elements\`, \`must have \${names.length} items\`);
}`,
  slice: source`
const slice = (value: unknown, from: number, until?: number): unknown =>
  Array.isArray(value) ? value.slice(from, until) : sliceText(String(value), from, until);`,
  countOf: source`
const countOf = (items: unknown[], value: unknown): number => items.filter((item) => isEqual(item, value)).length;`,
  sortByAll: source`
/** Each further key orders the items that those before it leave equal. */
function sortByAll(items: unknown[], ...by: [1 | -1, (item: unknown, index: number) => unknown][]): unknown[] {
  const columns = by.map(([direction, keyOf]) => ({ direction, keys: mapAll(items, keyOf) }));
  const between = (a: number, b: number) =>
    columns.reduce((sofar, { direction, keys }) => sofar || direction * compare(keys[a], keys[b]), 0);
  return [...items.keys()].sort(between).map((index) => items[index]);
}`,
  groupsOf: source`
function groupsOf(items: unknown[], keyOf: (item: unknown, index: number) => unknown): unknown[][] {
  const groups = new Map<string, unknown[]>();
  items.forEach((item, index) => {
    const key = fingerprint(keyOf(item, index));
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  });
  return [...groups.values()];
}`,
  sortByKeys: source`
function sortByKeys(items: unknown[], keyOf: (item: unknown, index: number) => unknown): unknown[] {
  const keys = items.map(keyOf);
  return [...items.keys()].sort((a, b) => compare(keys[a], keys[b])).map((index) => items[index]);
}`,
  distinct: source`
function distinct(items: unknown[]): unknown[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(fingerprint(item)).size);
}`,
  zip: source`
const zip = (a: unknown[], b: unknown[]): unknown[] => a.slice(0, b.length).map((item, index) => [item, b[index]]);`,
  Next: "type Next = (total: unknown, item: unknown, index: number) => unknown;",
  fold: source`
const fold = (items: unknown[], start: unknown, next: Next): unknown => items.reduce(next, start);`,
  runningFold: source`
const runningFold = (items: unknown[], total: unknown, next: Next): unknown[] =>
  items.map((item, index) => (total = next(total, item, index)));`,
};
