import { KeyList } from "./key-list.ts";
import { withoutGaps } from "./lists.ts";
import { TextMap } from "./text-map.ts";
import { JsonArray, JsonBoolean, JsonNull, JsonNumber, JsonObject, JsonString, NOWHERE } from "./value.ts";
import type { Container, Json, Provenance, Slot } from "./value.ts";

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
  if (entries instanceof TextMap)
    return new JsonObject(KeyList.of(entries.keys), entries.values, from.origin, from.node);
  const members = entries instanceof Map ? (entries as Map<string, Json>) : new Map(entries);
  return new JsonObject(KeyList.of([...members.keys()]), [...members.values()], from.origin, from.node);
}

/** A copy of `value` in which every part comes from `from`. */
export function relabel(value: Json, from: Provenance): Json {
  switch (value.kind) {
    case "object":
      return new JsonObject(
        value.keyList,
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

/** `container` with other children in the places of its own. With `hasGaps`, those that have none are left out. */
export function withChildren(
  container: Container,
  slots: readonly (Slot | undefined)[],
  hasGaps: boolean,
): Container {
  const kept = hasGaps ? withoutGaps(slots) : (slots as readonly Slot[]);
  if (container.kind === "array") return container.withSlots(kept);
  return container.withSlots(hasGaps ? container.keyList.where(slots) : container.keyList, kept);
}
