import { jsonArray } from "./build.ts";
import { JsonArray, type Json, type Provenance } from "./value.ts";

/** A list of fewer bytes is copied at once. */
const DEFERRED_FROM = 500;

/** For each list that has not been put together yet, its two halves. */
const halves = new WeakMap<JsonArray, readonly [JsonArray, JsonArray]>();

/**
 * The items of `a` and then those of `b`. They are put together when someone looks at them, so that adding to a list
 * again and again, as a fold does, takes linear time.
 */
export function concatenated(a: JsonArray, b: JsonArray, from: Provenance): JsonArray {
  const size = a.size + b.size - 1;
  if (size < DEFERRED_FROM) return jsonArray(a.values().concat(b.values()), from);
  const list: JsonArray = new JsonArray(
    () => itemsOf(list),
    from.origin,
    from.node,
    size,
    Math.max(a.height, b.height),
  );
  halves.set(list, [a, b]);
  return list;
}

function itemsOf(list: JsonArray): Json[] {
  const items: Json[] = [];
  const waiting = [list];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const pair = halves.get(next);
    if (pair) waiting.push(pair[1], pair[0]);
    else for (let i = 0; i < next.length; i++) items.push(next.at(i)!);
  }
  halves.delete(list);
  return items;
}
