import { TextMap } from "./text-map.ts";
import { JsonArray, JsonBoolean, JsonNull, JsonNumber, JsonObject, JsonString, NOWHERE } from "./value.ts";
import type { Json, Provenance } from "./value.ts";

// `from` is the value whose place the new one takes, or `madeBy(…)`.

export function jsonString(value: string, from: Provenance = NOWHERE): JsonString {
  return new JsonString(value, from.origin, from.node);
}

/** `text` must be a JSON number. */
export function jsonNumber(text: string, from: Provenance = NOWHERE): JsonNumber {
  return new JsonNumber(text, from.origin, from.node);
}

export function jsonBoolean(value: boolean, from: Provenance = NOWHERE): JsonBoolean {
  return new JsonBoolean(value, from.origin, from.node);
}

export function jsonNull(from: Provenance = NOWHERE): JsonNull {
  return new JsonNull(from.origin, from.node);
}

export function jsonArray(items: readonly Json[], from: Provenance = NOWHERE): JsonArray {
  return new JsonArray(items, from.origin, from.node);
}

/** Of entries with one key, the last value stands at the first position. */
export function jsonObject(
  entries: Iterable<readonly [string, Json]> | TextMap<Json>,
  from: Provenance = NOWHERE,
): JsonObject {
  if (entries instanceof TextMap) return new JsonObject(entries.keys, entries.values, from.origin, from.node);
  const members = entries instanceof Map ? (entries as Map<string, Json>) : new Map(entries);
  return new JsonObject([...members.keys()], [...members.values()], from.origin, from.node);
}

/** A copy of `value` in which every part comes from `from`. */
export function relabel(value: Json, from: Provenance): Json {
  switch (value.kind) {
    case "object":
      return new JsonObject(
        value.keys,
        value.values().map((child) => relabel(child, from)),
        from.origin,
        from.node,
      );
    case "array":
      return jsonArray(
        value.values().map((item) => relabel(item, from)),
        from,
      );
    case "string":
      return jsonString(value.value, from);
    case "number":
      return jsonNumber(value.text, from);
    case "boolean":
      return jsonBoolean(value.value, from);
    case "null":
      return jsonNull(from);
  }
}
