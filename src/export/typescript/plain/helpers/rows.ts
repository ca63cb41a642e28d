import { source } from "./source.ts";

/** Rows from several records, and trees. */
export const ROW_HELPERS = {
  matchKey: source`
/** What rows are matched by: text, so that 7 finds "7". A missing or null key matches nothing. */
function matchKey(value: unknown, path: string): string | undefined {
  const texts: string[] = [];
  for (const part of Array.isArray(value) ? value : [value]) {
    if (part === undefined || part === null) return undefined;
    texts.push(toText(part, path));
  }
  return JSON.stringify(texts);
}`,
  KeyOf: "type KeyOf = (item: unknown, index: number) => string | undefined;",
  indexBy: source`
/** Gives a function from a key to the values of the items that have it. */
function indexBy(items: unknown[], keyOf: KeyOf, valueOf: (item: unknown, index: number) => unknown) {
  const byKey = new Map<string | undefined, unknown[]>();
  mapAll(items, (item, index) => {
    const key = keyOf(item, index);
    if (key !== undefined) (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(valueOf(item, index));
  });
  return (key: string | undefined): unknown[] => byKey.get(key) ?? [];
}`,
  orNull: source`
const orNull = (matches: unknown[]): unknown[] => (matches.length > 0 ? matches : [null]);`,
  widen: source`
/** The record with more fields after its own. One whose name is taken gets the prefix. */
function widen(record: Fields, path: string, more: unknown, prefix: string): Fields {
  const added = Object.entries(isObject(more) ? more : {}).map(([key, child]) => {
    if (!Object.hasOwn(record, key)) return [key, child];
    const isTaken = Object.hasOwn(record, prefix + key) || get(more, prefix + key) !== undefined;
    return isTaken ? collision(path + segment(key), prefix + key) : [prefix + key, child];
  });
  return { ...record, ...Object.fromEntries(added) };
}`,
  withoutPath: source`
/** The record without the value at the keys, and without the parents that this leaves empty. */
function withoutPath(record: Fields, [key = "", ...rest]: string[]): Fields {
  const child = get(record, key);
  if (rest.length === 0) return omit(record, key) as Fields;
  if (!isObject(child) || Object.keys(child).length === 0) return record;
  const left = withoutPath(child, rest);
  return Object.keys(left).length === 0 ? withoutPath(record, [key]) : { ...record, [key]: left };
}`,
  unnestKey: source`
/** One row for each item of the list under the key, with the fields of its record. */
function unnestKey(value: unknown, path: string, key: string): Fields[] {
  const fieldsOf = (item: unknown) => (isObject(item) ? item : { [key]: item });
  const rowsOf = (record: unknown, at: string): Fields[] => {
    const [own, listPath] = [omit(asObject(record, at), key) as Fields, at + segment(key)];
    const items = asArray(get(record, key) ?? [], listPath);
    return mapAll(items, (item, i) => widen(own, listPath + segment(i), fieldsOf(item), key + "_"));
  };
  if (isObject(value)) return rowsOf(value, path);
  return mapAll(asArray(value, path), (record, i) => rowsOf(record, path + segment(i))).flat();
}`,
  unnest: source`
/** One row for each item of the list at the keys, with the fields of its record. */
function unnest(value: unknown, path: string, keys: string[], keepEmpty = false): Fields[] {
  const name = keys.at(-1)!;
  const rowsOf = (record: unknown, at: string): Fields[] => {
    const own = withoutPath(asObject(record, at), keys);
    const listPath = at + keys.map(segment).join("");
    const items = asArray(getIn(record, keys) ?? [], listPath);
    if (items.length === 0) return keepEmpty ? [own] : [];
    const fieldsOf = (item: unknown) => (isObject(item) ? item : { [name]: item });
    return mapAll(items, (item, i) => widen(own, listPath + segment(i), fieldsOf(item), name + "_"));
  };
  if (isObject(value)) return rowsOf(value, path);
  return mapAll(asArray(value, path), (record, index) => rowsOf(record, \`\${path}[\${index}]\`)).flat();
}`,
  groupsOf: source`
/** The items that have equal keys, group by group, in the order in which the keys first occur. */
function groupsOf(items: unknown[], keyOf: (item: unknown, index: number) => unknown): unknown[][] {
  const groups = new Map<string, unknown[]>();
  for (const [index, item] of items.entries()) {
    const key = fingerprint(keyOf(item, index));
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(item);
  }
  return [...groups.values()];
}`,
  presentValues: source`
const presentValues = (items: unknown[], read: (item: unknown) => unknown): unknown[] =>
  items.map(read).filter((value) => value !== undefined && value !== null);`,
  unlessEmpty: source`
const unlessEmpty = (values: unknown[], total: (values: unknown[]) => unknown): unknown =>
  values.length > 0 ? total(values) : null;`,
  buildTree: source`
/** Nests each record under the one that it names as its parent, and gives those that have none. */
function buildTree(items: unknown[], path: string, childrenKey: string, idOf: KeyOf, parentOf: KeyOf): Fields[] {
  const childrenById = new Map<string | undefined, Fields[]>();
  const nodes = mapAll(items, (item, index) => {
    const at = \`\${path}[\${index}]\`;
    const [record, id, parent] = [asObject(item, at), idOf(item, index), parentOf(item, index)];
    if (Object.hasOwn(record, childrenKey)) collision(at, childrenKey);
    if (childrenById.has(id)) fail(at, "error.tree.id", "has the id of an earlier record");
    const children: Fields[] = [];
    if (id !== undefined) childrenById.set(id, children);
    return { at, parent, node: { ...record, [childrenKey]: children } };
  });
  const roots: Fields[] = [];
  for (const { parent, node } of nodes) (childrenById.get(parent) ?? roots).push(node);
  const reached = new Set(roots);
  for (const node of reached) for (const child of node[childrenKey] as Fields[]) reached.add(child);
  const lost = nodes.find(({ node }) => !reached.has(node));
  return lost ? fail(lost.at, "error.tree.cycle", "has no top: its parents go in a circle") : roots;
}`,
  Holds: "type Holds = (value: unknown, key: unknown) => boolean;",
  Change: "type Change = (value: unknown, path: string, key: unknown) => unknown;",
  keyOrNull: source`
const keyOrNull = (name: string | number): string | null => (typeof name === "string" ? name : null);`,
  changeAnywhere: source`
/** Changes every value for which the condition holds, the inner ones first. */
function changeAnywhere(value: unknown, path: string, holds: Holds, change: Change, key: unknown = null): unknown {
  const inner = mapAllChildren(value, (child, name) =>
    changeAnywhere(child, path + segment(name), holds, change, keyOrNull(name)),
  );
  return holds(inner, key) ? change(inner, path, key) : inner;
}`,
  removeAnywhere: source`
/** Removes every value for which the condition holds, the inner ones first. */
function removeAnywhere(value: unknown, holds: Holds): unknown {
  return sift(value, (child, name) => {
    const inner = removeAnywhere(child, holds);
    return holds(inner, keyOrNull(name)) ? undefined : inner;
  });
}`,
  listAnywhere: source`
/** Lists every value for which the condition holds, in reading order. */
function listAnywhere(whole: unknown, wholePath: string, holds: Holds, change: Change): unknown[] {
  const hits: Parameters<Change>[] = [];
  const visit = (value: unknown, path: string, key: unknown): void => {
    if (holds(value, key)) hits.push([value, path, key]);
    mapChildren(value, (child, name) => visit(child, path + segment(name), keyOrNull(name)));
  };
  visit(whole, wholePath, null);
  return mapAll(hits, (hit) => change(...hit));
}`,
};
