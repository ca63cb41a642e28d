import { jsonArray, jsonObject } from "./build.ts";
import { recurseOnHeap, SAFE_RECURSION_HEIGHT } from "./deep-recursion.ts";
import { KeyList } from "./key-list.ts";
import { withoutGaps } from "./lists.ts";
import { TextMap } from "./text-map.ts";
import { documentOf, JsonObject, movedSlot, slotOf, sourceOf } from "./value.ts";
import type { Json, JsonArray, Provenance, Slot } from "./value.ts";

/** `base` with every member of `other` passed through `combine`; no value removes the key. */
function mergeWith(
  base: JsonObject,
  other: JsonObject,
  combine: (old: Json | undefined, value: Json) => Json | undefined,
): JsonObject {
  // The result stands where `base` does, unless only `other` has a place in the input.
  const from = documentOf(base) || !documentOf(other) ? base : other;
  const source = sourceOf(from);
  const keys = base.keyList.followedBy(other.keyList);
  const slots = new Array<Slot | undefined>(keys.names.length);
  let length = 0;
  for (; length < base.length; length++) slots[length] = movedSlot(base, length, source);
  const added = other.keys;
  const allAreNew = length + added.length === slots.length;
  let removed = false;
  for (let i = 0; i < added.length; i++) {
    const index = allAreNew ? -1 : base.indexOf(added[i]!);
    const value = combine(index < 0 ? undefined : base.at(index), other.at(i)!);
    slots[index < 0 ? length++ : index] = value && slotOf(value, source);
    removed ||= !value;
  }
  return removed
    ? from.withSlots(keys.where(slots), withoutGaps(slots))
    : from.withSlots(keys, slots as Slot[]);
}

type Pair = readonly [base: JsonObject, other: JsonObject];

/** `mergeWith` for a very deep `other`, where `inner` gives the members that `combine` would merge in turn. */
function mergeOnHeap(
  first: Pair,
  inner: (old: Json | undefined, value: JsonObject) => JsonObject | undefined,
  combine: (old: Json | undefined, value: Json) => Json | undefined,
): JsonObject {
  return recurseOnHeap(first, function* ([base, other]): Generator<Pair, JsonObject, JsonObject> {
    const merged: (Json | undefined)[] = [];
    for (const [key, value] of other.entries()) {
      const old = base.get(key);
      const into =
        value.kind === "object" && value.height > SAFE_RECURSION_HEIGHT ? inner(old, value) : undefined;
      merged.push(into ? yield [into, value as JsonObject] : combine(old, value));
    }
    let index = 0;
    return mergeWith(base, other, () => merged[index++]);
  });
}

/** Play's `++`. */
export function shallowMerge(base: JsonObject, other: JsonObject): JsonObject {
  return mergeWith(base, other, (_, value) => value);
}

/** Play's `deepMerge`. */
export function deepMerge(base: JsonObject, other: JsonObject): JsonObject {
  if (base === other) return base;
  if (other.height <= SAFE_RECURSION_HEIGHT) return mergeWith(base, other, mergeValues);
  return mergeOnHeap([base, other], (old) => (old?.kind === "object" ? old : undefined), mergeValues);
}

/** `deepMerge` of each into those before it. Where no two have a key in common, they are put together in one go. */
export function deepMergeAll(objects: readonly JsonObject[]): JsonObject {
  // Merging an object with itself gives that very object, which tells a trace that nothing has changed.
  if (objects[0] === objects[1]) return objects.reduce(deepMerge);
  let from = objects[0]!;
  let keys = from.keyList;
  let length = from.length;
  for (let i = 1; i < objects.length; i++) {
    const next = objects[i]!;
    keys = keys.followedBy(next.keyList);
    length += next.length;
    if (keys.names.length < length) return objects.reduce(deepMerge);
    if (!documentOf(from) && documentOf(next)) from = next;
  }
  const source = sourceOf(from);
  const slots = new Array<Slot>(length);
  for (let i = 0, at = 0; at < length; i++)
    for (let j = 0; j < objects[i]!.length; j++) slots[at++] = movedSlot(objects[i]!, j, source);
  return from.withSlots(keys, slots);
}

/** Two objects merge deeply; otherwise the new value wins. */
export function mergeValues(old: Json | undefined, value: Json): Json {
  return old?.kind === "object" && value.kind === "object" ? deepMerge(old, value) : value;
}

/** JSON Merge Patch, RFC 7396. */
export function mergePatch(target: Json | undefined, patch: Json): Json {
  if (patch.kind !== "object") return patch;
  const base = patched(target, patch);
  return patch.height <= SAFE_RECURSION_HEIGHT
    ? mergeWith(base, patch, patchMember)
    : mergeOnHeap([base, patch], patched, patchMember);
}

function patched(target: Json | undefined, patch: JsonObject): JsonObject {
  return target?.kind === "object" ? target : jsonObject([], patch);
}

function patchMember(old: Json | undefined, value: Json): Json | undefined {
  return value.kind === "null" ? undefined : mergePatch(old, value);
}

export type MergeMode = "shallow" | "deep" | "append";

/**
 * Lays each object over those before it, in time linear in their total size. `deep` is Play's `deepMerge`, and
 * `append` is the same except that an array after an array adds its items.
 */
export function mergeLayers(objects: readonly JsonObject[], mode: MergeMode, from: Provenance): JsonObject {
  type Objects = readonly JsonObject[];
  return recurseOnHeap(objects, function* (layers): Generator<Objects, JsonObject, JsonObject> {
    const byKey = new TextMap<Json[]>();
    for (const layer of layers) {
      for (const [key, value] of layer.entries()) {
        const run = byKey.ensure(key, () => []);
        // Whatever does not merge with the values before it replaces them.
        const merges =
          value.kind === "object" ? mode !== "shallow" : value.kind === "array" && mode === "append";
        if (!merges || run[0]?.kind !== value.kind) run.length = 0;
        run.push(value);
      }
    }
    const values: Json[] = [];
    for (const run of byKey.values) {
      const first = run[0]!;
      if (run.length === 1) values.push(first);
      else if (first.kind === "object") values.push(yield run as JsonObject[]);
      else
        values.push(
          jsonArray(
            (run as JsonArray[]).flatMap((list) => list.values()),
            first,
          ),
        );
    }
    const { origin, node } = layers === objects ? from : layers[0]!;
    return new JsonObject(KeyList.of(byKey.keys), values, origin, node);
  });
}
