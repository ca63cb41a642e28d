import { isContainer, type Json, type JsonObject, type Kind } from "../../json/values/value.ts";
import type { Part } from "../facts/facts.ts";

export function ofKind<K extends Kind>(values: readonly Json[], kind: K): Extract<Json, { kind: K }>[] {
  return values.filter((value): value is Extract<Json, { kind: K }> => value.kind === kind);
}

/** In the order of their first appearance, and without null. */
export function kindsOf(values: readonly Json[]): Exclude<Kind, "null">[] {
  return [...new Set(values.map((value) => value.kind))].filter((kind) => kind !== "null");
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** The part of `items`, from 0 to 1, that passes the test. */
export function share<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}

export type Columns = ReadonlyMap<string, readonly Json[]>;

/** Each key with the values that it has. */
export function columnsOf(objects: readonly JsonObject[]): Map<string, Json[]> {
  const columns = new Map<string, Json[]>();
  for (const object of objects) for (const [key, value] of object.entries()) addTo(columns, key, value);
  return columns;
}

export function valuesAt(values: readonly Json[], path: readonly Part[]): readonly Json[] {
  return path.reduce(
    (outer, part) =>
      outer.flatMap((value) => {
        if (typeof part === "string") return (value.kind === "object" && value.get(part)) || [];
        return isContainer(value) ? value.values() : [];
      }),
    values,
  );
}

export function hasKeys(object: JsonObject, keys: readonly string[]): boolean {
  return keys.every((key) => object.get(key));
}

export function areEmpty(objects: readonly JsonObject[]): boolean {
  return objects.every(({ keys }) => keys.length === 0);
}
