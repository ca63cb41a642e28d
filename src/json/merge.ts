import { jsonObject } from "./build.ts";
import { documentOf, JsonObject, type Json, type Slot } from "./value.ts";

/** `base` with every member of `other` passed through `combine`; no value removes the key. */
function mergeWith(
  base: JsonObject,
  other: JsonObject,
  combine: (old: Json | undefined, value: Json) => Json | undefined,
): JsonObject {
  // The result stands where `base` does, unless only `other` has a place in the input.
  const from = documentOf(base) || !documentOf(other) ? base : other;
  let keys = [...base.keys];
  let slots: (Slot | undefined)[] = from === base ? [...base.slots] : base.values();
  other.keys.forEach((key, position) => {
    const index = base.indexOf(key);
    const value = combine(index < 0 ? undefined : base.at(index), other.at(position)!);
    slots[index < 0 ? keys.push(key) - 1 : index] = value;
  });
  if (slots.includes(undefined)) {
    keys = keys.filter((_, index) => slots[index] !== undefined);
    slots = slots.filter((slot) => slot !== undefined);
  }
  return new JsonObject(keys, slots as Slot[], from.origin, from.node);
}

/** Play's `++`. */
export function shallowMerge(base: JsonObject, other: JsonObject): JsonObject {
  return mergeWith(base, other, (_, value) => value);
}

/** Play's `deepMerge`. */
export function deepMerge(base: JsonObject, other: JsonObject): JsonObject {
  return base === other ? base : mergeWith(base, other, mergeValues);
}

/** Two objects merge deeply; otherwise the new value wins. */
export function mergeValues(old: Json | undefined, value: Json): Json {
  return old?.kind === "object" && value.kind === "object" ? deepMerge(old, value) : value;
}

/** JSON Merge Patch, RFC 7396. */
export function mergePatch(target: Json | undefined, patch: Json): Json {
  if (patch.kind !== "object") return patch;
  return mergeWith(target?.kind === "object" ? target : jsonObject([], patch), patch, (old, value) =>
    value.kind === "null" ? undefined : mergePatch(old, value),
  );
}
