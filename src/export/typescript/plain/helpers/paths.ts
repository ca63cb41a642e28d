import { source } from "./source.ts";

/** Reading and editing along paths. */
export const PATH_HELPERS = {
  childrenOf: source`
const childrenOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : isObject(value) ? Object.values(value) : [];`,
  asContainer: source`
const asContainer = (value: unknown, path: string) => (isObject(value) ? value : asArray(value, path));`,
  found: source`
const found = (value: unknown): unknown[] => (value === undefined ? [] : [value]);`,
  withItem: source`
const withItem = (items: unknown[], index: number, item: unknown): unknown[] =>
  Object.assign([...items], { [index < 0 ? items.length + index : index]: item });`,
  withoutItem: source`
const withoutItem = (value: unknown, index: number): unknown =>
  Array.isArray(value) ? value.filter((_, i) => i !== (index < 0 ? value.length + index : index)) : value;`,
  emptied: source`
const emptied = (value: unknown): unknown => (Array.isArray(value) ? [] : isObject(value) ? {} : value);`,
  omit: source`
const omit = (value: unknown, ...keys: string[]): unknown =>
  isObject(value) ? Object.fromEntries(Object.entries(value).filter(([key]) => !keys.includes(key))) : value;`,
  keep: source`
function keep(value: unknown, path: string, ...keys: string[]): unknown {
  if (isObject(value)) return Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key)));
  return Array.isArray(value) ? [] : fail(path, "error.expected.jsobject", "must be of type object");
}`,
  keepNested: source`
function keepNested(value: unknown, path: string, ways: string[][]): unknown {
  if (Array.isArray(value)) return [];
  const kept = Object.entries(asObject(value, path)).flatMap(([key, child]) => {
    const rests = ways.filter(([first]) => first === key).map((keys) => keys.slice(1));
    if (rests.some((rest) => rest.length === 0)) return [[key, child]];
    const inner = rests.length > 0 && isObject(child) ? (keepNested(child, path, rests) as object) : {};
    return Object.keys(inner).length > 0 ? [[key, inner]] : [];
  });
  return Object.fromEntries(kept);
}`,
  search: source`
/** Every value under the key, at any depth. */
function search(value: unknown, key: string): unknown[] {
  if (!isObject(value)) return childrenOf(value).flatMap((item) => search(item, key));
  return Object.entries(value).flatMap(([name, child]) => [...(name === key ? [child] : []), ...search(child, key)]);
}`,
  onlyHit: source`
const onlyHit = (hits: unknown[], path: string): unknown =>
  hits.length > 1 ? fail(path, "error.path.result.multiple", "must match once") : required(hits[0], path);`,
  Visit: "type Visit = (child: unknown, name: string | number, index: number) => unknown;",
  mapChildren: source`
function mapChildren(value: unknown, change: Visit): unknown {
  if (!isObject(value)) return Array.isArray(value) ? value.map((item, i) => change(item, i, i)) : value;
  return Object.fromEntries(Object.entries(value).map(([key, child], i) => [key, change(child, key, i)]));
}`,
  mapAllChildren: source`
function mapAllChildren(value: unknown, change: (child: unknown, name: string | number, i: number) => unknown) {
  if (!isObject(value)) return Array.isArray(value) ? mapAll(value, (item, i) => change(item, i, i)) : value;
  return Object.fromEntries(mapAll(Object.entries(value), ([key, child], i) => [key, change(child, key, i)]));
}`,
  withoutGaps: source`
const withoutGaps = (value: unknown): unknown =>
  Array.isArray(value) ? value.filter((item) => item !== undefined) : dropValues(value, (child) => child === undefined);`,
  sift: source`
const sift = (value: unknown, choose: Visit): unknown => withoutGaps(mapChildren(value, choose));`,
  dropChildren: source`
const dropChildren = (value: unknown, test: (child: unknown, index: number, parent: unknown) => boolean): unknown =>
  sift(value, (child, _, index) => (test(child, index, value) ? undefined : child));`,
  itemsOf: source`
const itemsOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);`,
  inSlice: source`
/** Whether [start:end:step] takes the item at the index, as RFC 9535 has it. */
function inSlice(items: unknown, index: number, start?: number, end?: number, step = 1): boolean {
  if (!Array.isArray(items)) return false;
  const [low, high] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const within = (at: number) => Math.min(Math.max(at < 0 ? items.length + at : at, low), high);
  const passed = index - within(start ?? (step > 0 ? 0 : Infinity));
  return passed * step >= 0 && passed % step === 0 && (within(end ?? step * Infinity) - index) * step > 0;
}`,
  mapDeep: source`
/** Changes every object at any depth, the inner ones first. */
function mapDeep(value: unknown, change: (object: Fields) => unknown): unknown {
  const inner = mapChildren(value, (child) => mapDeep(child, change));
  return isObject(inner) ? change(inner) : inner;
}`,
  mapAllDeep: source`
/** Changes every object at any depth, the inner ones first. */
function mapAllDeep(value: unknown, path: string, change: (object: Fields, path: string) => unknown): unknown {
  const inner = mapAllChildren(value, (child, name) => mapAllDeep(child, path + segment(name), change));
  return isObject(inner) ? change(inner, path) : inner;
}`,
  updateDeep: source`
/** Changes every value under the key at any depth, the inner ones first. */
function updateDeep(value: unknown, path: string, key: string, change: (old: unknown, at: string) => unknown): unknown {
  return mapAllChildren(value, (child, name) => {
    const inner = updateDeep(child, path + segment(name), key, change);
    return name === key ? change(inner, path + segment(name)) : inner;
  });
}`,
  Pattern: source`
type Pattern = (string | number | { descend: string } | ((child: unknown, i: number, parent: unknown) => boolean))[];`,
  EVERY: "const EVERY = () => true;",
  below: source`
/** What is left of the patterns inside one child of the parent. */
function below(patterns: Pattern[], parent: unknown, child: unknown, name: string | number, index: number): Pattern[] {
  return patterns.flatMap(([first, ...rest]) => {
    if (typeof first === "function") return first(child, index, parent) ? [rest] : [];
    if (typeof first === "object") return first.descend === name ? [[first, ...rest], rest] : [[first, ...rest]];
    return first === name || (Array.isArray(parent) && first === index - parent.length) ? [rest] : [];
  });
}`,
  keepPaths: source`
/** The matching places and the way to them. What is left empty goes, unless a test ranges over it or its parent. */
function keepPaths(value: unknown, patterns: Pattern[]): unknown {
  return sift(value, (child, name, index) => {
    const rests = below(patterns, value, child, name, index);
    if (rests.some((rest) => rest.length === 0)) return child;
    if (rests.length === 0 || typeof child !== "object" || child === null) return undefined;
    const kept = keepPaths(child, rests);
    const isRanged = [...patterns, ...rests].some(([first]) => typeof first === "function");
    return isRanged || childrenOf(kept).length > 0 ? kept : undefined;
  });
}`,
  removePaths: source`
function removePaths(value: unknown, patterns: Pattern[]): unknown {
  return sift(value, (child, name, index) => {
    const rests = below(patterns, value, child, name, index);
    if (rests.length === 0) return child;
    return rests.some((rest) => rest.length === 0) ? undefined : removePaths(child, rests);
  });
}`,
};
