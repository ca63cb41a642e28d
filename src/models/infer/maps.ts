import type { Json, JsonObject } from "../../json/values/value.ts";
import { isPlural } from "../names.ts";
import { CATCH_ALL_KEYS, HTTP_METHODS, isCode, isDataKey, isFieldWord } from "./key-words.ts";
import { isIndexName, isObjectTableName, isTableName, isVersionRange } from "./key-words.ts";
import { columnsOf, kindsOf, ofKind, share, type Columns } from "./values.ts";

/** So many objects of one shape are a table, whatever holds them. */
const MANY_ENTRIES = 6;

/**
 * Whether the keys of the objects at one place are data rather than the names of fields.
 * @param name the key that holds them, in PascalCase
 */
export function looksLikeMap(objects: readonly JsonObject[], name: string): boolean {
  const columns = columnsOf(objects);
  const keys = [...columns.keys()];
  const telling = keys.filter((key) => !CATCH_ALL_KEYS.has(key));
  if (share(telling, isDataKey) > 1 / 2) return true;

  const values = [...columns.values()].flat();
  const isOperation = (key: string): boolean =>
    HTTP_METHODS.has(key) && columns.get(key)!.every(({ kind }) => kind === "object");
  if (share(keys, isOperation) > 1 / 2) return true;

  const [kind, ...otherKinds] = kindsOf(values);
  if (!kind || otherKinds.length > 0) return false;
  if (isTableName(name) || (kind === "object" && isObjectTableName(name))) return true;
  if (share(ofKind(values, "string"), ({ value }) => isVersionRange(value)) > 1 / 2) return true;
  if (kind === "object" && !areAlike(columns)) return false;
  if (kind === "object" && keys.length > 1 && repeatTheirKeys(columns)) return true;

  if (share(keys, isFieldWord) >= 1 / 3) return false;
  // `usersByTeam` promises a table, and `byDay` with one key may be a record.
  if (isIndexName(name) && (keys.length > 1 || !name.startsWith("By"))) return true;
  if (keys.length > 1 && (keys.every(isCode) || share(keys, isDataKey) >= 1 / 2)) return true;
  if (keysVary(objects, columns, kind)) return true;
  if (kind !== "object" || keys.length < 2) return false;
  return keys.length >= MANY_ENTRIES || isPlural(name) || areNumbered(keys);
}

/** Whether the objects under the different keys could be of one class, or are all maps. */
function areAlike(columns: Columns): boolean {
  const entries = [...columns.values()].map((values) => ofKind(values, "object"));
  const keySets = entries.map((objects) => [...columnsOf(objects).keys()]).filter((keys) => keys.length > 0);
  const counts = new Map<string, number>();
  for (const key of keySets.flat()) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isUsual = (key: string): boolean => counts.get(key)! > keySets.length / 2;
  if (share(keySets, (keys) => share(keys, isUsual) >= 1 / 2) >= 0.8) return true;
  return share([...counts.keys()], isDataKey) > 1 / 2;
}

/** As in `{"ada": {"login": "ada"}}`. */
function repeatTheirKeys(columns: Columns): boolean {
  const holds = (entry: Json, key: string): boolean =>
    entry.kind === "object" && entry.values().some((value) => value.kind === "string" && value.value === key);
  return [...columns].every(([key, entries]) => entries.every((entry) => holds(entry, key)));
}

/** Whether the objects keep bringing keys of their own, where records would repeat theirs. */
function keysVary(objects: readonly JsonObject[], columns: Columns, kind: Json["kind"]): boolean {
  const filled = objects.filter(({ keys }) => keys.length > 0);
  const counts = [...columns.values()].map((values) => values.length);
  const fill = counts.reduce((sum, count) => sum + count, 0) / (filled.length * columns.size);
  // Records of strings with a few optional keys are common, and they have some key that is always there.
  const constant = share(counts, (count) => count === filled.length);
  if (columns.size < 3 || fill > 2 / 3 || (kind === "string" && constant >= 1 / 4)) return false;
  if (columns.size >= 8 && fill <= 1 / 3 && constant === 0) return true;
  const bringers = filled.filter(({ keys }) => keys.some((key) => columns.get(key)!.length === 1));
  return bringers.length > 1 && share(counts, (count) => count === 1) >= 1 / 2;
}

/** As `u1` and `u2`. */
function areNumbered(keys: readonly string[]): boolean {
  const stems = new Set(keys.map((key) => /^(\D+)\d+$/.exec(key)?.[1]));
  return stems.size === 1 && !stems.has(undefined);
}

/** Whether the objects differ so much that a key which all of them have may be there by chance. */
export function varyWidely(objects: readonly JsonObject[]): boolean {
  const keySets = new Set(objects.map(({ keys }) => JSON.stringify(keys.toSorted())));
  const columns = [...columnsOf(objects).values()];
  return keySets.size >= 4 && share(columns, (values) => values.length < objects.length) >= 2 / 3;
}
