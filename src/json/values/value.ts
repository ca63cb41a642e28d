import type { JsonDocument } from "../reading/document.ts";
import { DUPLICATES, HEIGHT_SHIFT, KEY, NEXT, NODE, START, WIDE } from "../reading/tape.ts";
import { positionOf, sharedKeys, withItem, withoutItem } from "./lists.ts";
import { spanSize, type Origin } from "./provenance.ts";
import { JsonBoolean, JsonNull, JsonNumber, JsonString } from "./scalars.ts";

export { Derivation, documentOf, madeBy, makerOf, sourceOf, NOWHERE, type Provenance } from "./provenance.ts";
export { JsonBoolean, JsonNull, JsonNumber, JsonString };

/**
 * An immutable JSON value. One that was read from a document is only a reference into its index
 * until someone looks inside.
 *
 * Every value has:
 * - `origin` and `node`: its place in a document, which an edited container keeps; or, for a value that a
 *   step made, the maker's name and the place of what it was computed from
 * - `untouched`: whether the document's bytes at that place still are the value
 * - `size`: about how many bytes it prints as, and `height`: how many levels it nests
 */
export type Json = JsonObject | JsonArray | JsonString | JsonNumber | JsonBoolean | JsonNull;
export type Kind = Json["kind"];

/** A child: a value, or a node of the container's own document that has not been opened. */
export type Slot = Json | number;

function nodeHeight(origin: Origin, node: number): number {
  return (origin as JsonDocument).marks[node >> 2]! >> HEIGHT_SHIFT;
}

function slotsSize(slots: readonly Slot[], origin: Origin): number {
  let size = slots.length + 1;
  for (const slot of slots) size += typeof slot === "number" ? spanSize(origin, slot) : slot.size;
  return size;
}

function slotsHeight(slots: readonly Slot[], origin: Origin): number {
  let height = 0;
  for (const slot of slots) {
    height = Math.max(height, typeof slot === "number" ? nodeHeight(origin, slot) : slot.height);
  }
  return height + 1;
}

function open(slot: Slot, origin: Origin): Json {
  return typeof slot === "number" ? valueAt(origin as JsonDocument, slot) : slot;
}

export class JsonArray {
  readonly untouched: boolean;
  readonly size: number;
  readonly height: number;

  constructor(
    private known: readonly Slot[] | undefined,
    readonly origin: Origin,
    readonly node: number,
  ) {
    this.untouched = known === undefined;
    this.size = known ? slotsSize(known, origin) : spanSize(origin, node);
    this.height = known ? slotsHeight(known, origin) : nodeHeight(origin, node);
  }

  get kind(): "array" {
    return "array";
  }

  get slots(): readonly Slot[] {
    return (this.known ??= (this.origin as JsonDocument).children(this.node));
  }

  get length(): number {
    return this.slots.length;
  }

  at(index: number): Json | undefined {
    const slot = this.slots[index];
    return slot === undefined ? undefined : open(slot, this.origin);
  }

  values(): Json[] {
    return this.slots.map((slot) => open(slot, this.origin));
  }

  /** This array, in its place, with other items. Unopened slots must be its own. */
  withSlots(slots: readonly Slot[]): JsonArray {
    return new JsonArray(slots, this.origin, this.node);
  }
}

export class JsonObject {
  readonly untouched: boolean;
  readonly size: number;
  readonly height: number;

  /** The keys must be distinct, and an unopened slot must stand under the key that it has in the document. */
  constructor(
    private knownKeys: readonly string[] | undefined,
    private knownSlots: readonly Slot[] | undefined,
    readonly origin: Origin,
    readonly node: number,
  ) {
    this.untouched = knownSlots === undefined;
    let size = knownSlots ? slotsSize(knownSlots, origin) : spanSize(origin, node);
    if (knownKeys) for (const key of knownKeys) size += key.length + 3;
    this.size = size;
    this.height = knownSlots ? slotsHeight(knownSlots, origin) : nodeHeight(origin, node);
  }

  get kind(): "object" {
    return "object";
  }

  get keys(): readonly string[] {
    if (!this.knownKeys) this.load();
    return this.knownKeys!;
  }

  get slots(): readonly Slot[] {
    if (!this.knownSlots) this.load();
    return this.knownSlots!;
  }

  get length(): number {
    return this.keys.length;
  }

  /** The value of the member at `index`. */
  at(index: number): Json | undefined {
    const slot = this.slots[index];
    return slot === undefined ? undefined : open(slot, this.origin);
  }

  indexOf(key: string): number {
    return positionOf(this.keys, key);
  }

  get(key: string): Json | undefined {
    const source = this.origin as JsonDocument;
    if (this.knownKeys || source.has(this.node, WIDE | DUPLICATES)) {
      const index = this.indexOf(key);
      return index < 0 ? undefined : this.at(index);
    }
    const { cells } = source;
    const id = source.keys.idOf(key);
    const end = cells[this.node + NEXT]!;
    for (let child = this.node + NODE; child < end; child = cells[child + NEXT]!) {
      if (cells[child + KEY] === id) return valueAt(source, child);
    }
    return undefined;
  }

  values(): Json[] {
    return this.slots.map((slot) => open(slot, this.origin));
  }

  entries(): [string, Json][] {
    return this.keys.map((key, index) => [key, this.at(index)!]);
  }

  /** With `key` set. A key that exists keeps its position, and a new one goes last. */
  with(key: string, value: Json): JsonObject {
    const index = this.indexOf(key);
    return index < 0
      ? this.withSlots(
          sharedKeys(withItem(this.keys, this.length, key)),
          withItem(this.slots, this.length, value),
        )
      : this.withSlots(this.keys, withItem(this.slots, index, value));
  }

  without(key: string): JsonObject {
    const index = this.indexOf(key);
    return index < 0
      ? this
      : this.withSlots(sharedKeys(withoutItem(this.keys, index)), withoutItem(this.slots, index));
  }

  /** This object, in its place, with other members. Unopened slots must be its own. */
  withSlots(keys: readonly string[], slots: readonly Slot[]): JsonObject {
    return new JsonObject(keys, slots, this.origin, this.node);
  }

  private load(): void {
    const source = this.origin as JsonDocument;
    const children = source.children(this.node);
    const keys = source.keys.namesOf(children, source.cells);
    if (source.has(this.node, DUPLICATES)) {
      const members = new Map(keys.map((key, index) => [key, children[index]!]));
      this.knownKeys = [...members.keys()];
      this.knownSlots = [...members.values()];
    } else {
      this.knownKeys = keys;
      this.knownSlots = children;
    }
  }
}

/** Wide objects are opened once, so that their key index serves every later look-up. */
const wideObjects = new WeakMap<JsonDocument, Map<number, JsonObject>>();

function wideObjectAt(source: JsonDocument, node: number): JsonObject {
  let known = wideObjects.get(source);
  if (!known) wideObjects.set(source, (known = new Map()));
  let object = known.get(node);
  if (!object) known.set(node, (object = new JsonObject(undefined, undefined, source, node)));
  return object;
}

/** Objects from this many bytes on are worth keeping open; smaller ones are often records, by the million. */
const KEEP_OPEN_FROM = 4096;

export function valueAt(source: JsonDocument, node: number): Json {
  switch (source.bytes[source.cells[node + START]!]) {
    case 0x7b:
      return source.has(node, WIDE) && spanSize(source, node) >= KEEP_OPEN_FROM
        ? wideObjectAt(source, node)
        : new JsonObject(undefined, undefined, source, node);
    case 0x5b:
      return new JsonArray(undefined, source, node);
    case 0x22:
      return new JsonString(undefined, source, node);
    case 0x74:
      return new JsonBoolean(true, source, node);
    case 0x66:
      return new JsonBoolean(false, source, node);
    case 0x6e:
      return new JsonNull(source, node);
    default:
      return new JsonNumber(undefined, source, node);
  }
}

export type Container = JsonObject | JsonArray;

export function isContainer(value: Json): value is Container {
  return value.kind === "object" || value.kind === "array";
}
