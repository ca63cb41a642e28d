import { source } from "./source.ts";

export const OBJECT_HELPERS = {
  rename: source`
function rename(value: unknown, from: string, to: string, path: string): unknown {
  if (!isObject(value) || !Object.hasOwn(value, from)) return value;
  if (Object.hasOwn(value, to)) fail(path, "error.key.collision", \`would take the key "\${to}", which is taken\`);
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key === from ? to : key, child]));
}`,
  renameOver: source`
/** The renamed value wins over one that has the new key already. */
function renameOver(value: unknown, from: string, to: string): unknown {
  if (!isObject(value) || !Object.hasOwn(value, from)) return value;
  const others = Object.entries(value).filter(([key]) => key !== to);
  return Object.fromEntries(others.map(([key, child]) => [key === from ? to : key, child]));
}`,
  renameOrDrop: source`
const renameOrDrop = (value: unknown, from: string, to: string): unknown =>
  get(value, to) === undefined ? renameOver(value, from, to) : omit(value, from);`,
  objectOf: "const objectOf = (pairs: [string, unknown][]): Fields => Object.fromEntries(pairs);",
  firstWins: source`
function firstWins(pairs: (readonly [string, unknown])[]): Fields {
  const seen = new Set<string>();
  return Object.fromEntries(pairs.filter(([key]) => !seen.has(key) && seen.add(key)));
}`,
  uniqueKeys: source`
function uniqueKeys(pairs: (readonly [string, unknown])[], pathOf: (index: number) => string): Fields {
  const seen = new Set<string>();
  mapAll(pairs, ([key], index) => (seen.has(key) ? collision(pathOf(index), key) : seen.add(key)));
  return Object.fromEntries(pairs);
}`,
  renameKeys: source`
function renameKeys(value: unknown, path: string, newKey: (key: string) => string): unknown {
  if (Array.isArray(value)) return mapAll(value, (item, i) => renameKeys(item, path + segment(i), newKey));
  if (!isObject(value)) return value;
  const keys = Object.keys(value);
  const children = mapAll(keys, (key) => renameKeys(value[key], path + segment(key), newKey));
  const taken = new Set<string>();
  const claim = (key: string, at: string) => (taken.size < taken.add(key).size ? key : collision(at, key));
  return Object.fromEntries(mapAll(keys, (key, i) => [claim(newKey(key), path + segment(key)), children[i]]));
}`,
  renameOwnKeys: source`
const renameOwnKeys = (object: Fields, path: string, newKey: (key: string) => string): Fields =>
  uniqueKeys(withNewKeys(object, newKey), (index) => path + segment(Object.keys(object)[index]!));`,
  withNewKeys: source`
const withNewKeys = (object: Fields, newKey: (key: string) => string) =>
  Object.entries(object).map(([key, child]) => [newKey(key), child] as const);`,
  mapValuesOrSkip: source`
const mapValuesOrSkip = (object: Fields, change: (child: unknown, key: string, i: number) => unknown): Fields =>
  Object.fromEntries(mapOrSkip(Object.entries(object), ([key, child], i) => [key, change(child, key, i)]));`,
  dropValues: source`
const dropValues = (value: unknown, test: (child: unknown) => boolean): unknown =>
  isObject(value) ? Object.fromEntries(Object.entries(value).filter(([, child]) => !test(child))) : value;`,
  isEmpty: source`
const isEmpty = (value: unknown): boolean =>
  value === null || value === "" || (typeof value === "object" && Object.keys(value).length === 0);`,
  mergeValues: source`
const mergeValues = (old: unknown, value: unknown): unknown =>
  isObject(old) && isObject(value) ? deepMerge(old, value) : value;`,
  deepMerge: source`
function deepMerge(base: Fields, other: Fields): Fields {
  const merged = Object.entries(other).map(([key, child]) => [key, mergeValues(get(base, key), child)]);
  return { ...base, ...Object.fromEntries(merged) };
}`,
  mergePatch: source`
/** JSON Merge Patch (RFC 7396): null removes a key. */
function mergePatch(target: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch;
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, child] of Object.entries(patch)) {
    if (child === null) members.delete(key);
    else members.set(key, mergePatch(members.get(key), child));
  }
  return Object.fromEntries(members);
}`,
  withOwnKey: source`
/** The object with one more key before its own. */
function withOwnKey(value: unknown, path: string, key: string, first: unknown): Fields {
  const object = asObject(value, path);
  return Object.hasOwn(object, key) ? collision(path + segment(key), key) : { [key]: first, ...object };
}`,
  Leaf: "type Leaf = [way: (string | number)[], value: unknown];",
  leavesOf: source`
/** Every value that has nothing to open inside it, with the way to it. */
function leavesOf(value: unknown, opensArrays: boolean, above: Leaf[0] = []): Leaf[] {
  const items = opensArrays && Array.isArray(value) ? [...value.entries()] : [];
  const children = isObject(value) ? Object.entries(value) : items;
  if (children.length === 0 && above.length > 0) return [[above, value]];
  return children.flatMap(([name, child]) => leavesOf(child, opensArrays, [...above, name]));
}`,
  flattenKeys: source`
function flattenKeys(
  leaves: Leaf[],
  path: string,
  separator: string,
  onCollision: "fail" | "first" | "last",
  change = (leaf: unknown, _path: string): unknown => leaf,
): Fields {
  const flat = new Map<string, unknown>();
  mapAll(leaves, ([way, leaf]) => {
    const [key, leafPath] = [way.join(separator), path + way.map(segment).join("")];
    const changed = change(leaf, leafPath);
    if (!flat.has(key) || onCollision === "last") flat.set(key, changed);
    else if (onCollision === "fail") collision(leafPath, key);
  });
  return Object.fromEntries(flat);
}`,
  listOrObject: source`
/** An array if the keys are 0, 1, 2 and so on. */
function listOrObject(pairs: [string, unknown][]): unknown {
  const object = objectOf(pairs);
  return pairs.length > 0 && pairs.every((_, i) => Object.hasOwn(object, i)) ? Object.values(object) : object;
}`,
  nestKeys: source`
function nestKeys<T>(object: Fields, path: string, separator: string, make: (pairs: [string, unknown][]) => T): T {
  const root = new Map<string, unknown>();
  mapAll(Object.entries(object), ([key, child]) => {
    const parts = key.split(separator);
    const last = parts.pop()!;
    let tree: unknown = root;
    for (const part of parts) {
      if (tree instanceof Map) tree = (tree.has(part) ? tree : tree.set(part, new Map())).get(part);
    }
    if (tree instanceof Map && !tree.has(last)) tree.set(last, child);
    else collision(path + segment(key), key);
  });
  const build = (tree: Map<string, unknown>): T =>
    make([...tree].map(([key, child]) => [key, child instanceof Map ? build(child) : child]));
  return build(root);
}`,
  transpose: source`
/** Turns an object of objects inside out. */
function transpose(object: Fields, path: string, onMissing: "fail" | "skip"): Fields {
  const names = Object.keys(object);
  const columns = mapAll(names, (name) => asObject(object[name], path + segment(name)));
  const rows = new Map<string, [string, unknown][]>(columns.flatMap(Object.keys).map((key) => [key, []]));
  names.forEach((name, i) => Object.entries(columns[i]!).forEach(([key, cell]) => rows.get(key)!.push([name, cell])));
  mapAll(onMissing === "fail" ? names : [], (name, i) =>
    mapAll([...rows.keys()], (key) => required(get(columns[i], key), path + segment(name) + segment(key))),
  );
  return Object.fromEntries([...rows].map(([key, row]) => [key, Object.fromEntries(row)]));
}`,
  mergeLayers: source`
/** Lays each object over those before it. */
function mergeLayers(layers: Fields[], mode: "shallow" | "deep" | "append"): Fields {
  const runs = new Map<string, unknown[]>();
  for (const [key, child] of layers.flatMap(Object.entries)) {
    const run = runs.get(key);
    const merges = isObject(child) ? mode !== "shallow" : Array.isArray(child) && mode === "append";
    if (run && merges && typeOf(run[0]) === typeOf(child)) run.push(child);
    else runs.set(key, [child]);
  }
  const merge = (run: unknown[]) =>
    run.length === 1 ? run[0] : run.every(isObject) ? mergeLayers(run, mode) : run.flat();
  return Object.fromEntries([...runs].map(([key, run]) => [key, merge(run)]));
}`,
  fromPairs: source`
function fromPairs(pairs: unknown[], path: string): Fields {
  const entries = pairs.map((pair, index) =>
    Array.isArray(pair) && pair.length === 2
      ? [toText(pair[0], \`\${path}[\${index}][0]\`), pair[1]]
      : fail(\`\${path}[\${index}]\`, "error.expected.pair", "must be [key, value]"),
  );
  return Object.fromEntries(entries);
}`,
};
