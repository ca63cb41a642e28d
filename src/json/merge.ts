import { jsonObject } from "./build.ts";
import { sharedKeys } from "./lists.ts";
import { documentOf, type Json, type JsonObject, type Slot } from "./value.ts";

/** `base` with every member of `other` passed through `combine`; no value removes the key. */
function mergeWith(
  base: JsonObject,
  other: JsonObject,
  combine: (old: Json | undefined, value: Json) => Json | undefined,
): JsonObject {
  // The result stands where `base` does, unless only `other` has a place in the input.
  const from = documentOf(base) || !documentOf(other) ? base : other;
  const old = from === base ? base.slots : base.values();
  const added = other.keys;
  let keys = new Array<string>(old.length + added.length);
  let slots = new Array<Slot | undefined>(keys.length);
  let length = 0;
  for (const key of base.keys) {
    keys[length] = key;
    slots[length] = old[length++];
  }
  let removed = false;
  for (let i = 0; i < added.length; i++) {
    const index = base.indexOf(added[i]!);
    const value = combine(index < 0 ? undefined : base.at(index), other.at(i)!);
    if (index < 0) keys[length++] = added[i]!;
    slots[index < 0 ? length - 1 : index] = value;
    removed ||= !value;
  }
  if (removed || length < keys.length) {
    keys = keys.filter((_, index) => slots[index] !== undefined);
    slots = slots.filter((slot) => slot !== undefined);
  }
  return from.withSlots(sharedKeys(keys), slots as Slot[]);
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
