import type { JsonDocument } from "../reading/document.ts";
import { DUPLICATES, END, HEIGHT_SHIFT, START, WIDE } from "../reading/tape.ts";
import { KeyList } from "./key-list.ts";
import { withItem, withoutItem } from "./lists.ts";
import { sourceOf, spanSize, type Origin } from "./provenance.ts";
import { JsonBoolean, JsonNull, JsonNumber, JsonString } from "./scalars.ts";
import { readScaled, type Scaled } from "./scaled.ts";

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

/** A child: a value, or a node that has not been opened, of the document that is the container's `sourceOf`. */
export type Slot = Json | number;

/** `value` as a slot of a container from `source`. As a node it takes no memory of its own. */
export function slotOf(value: Json, source: JsonDocument | undefined): Slot {
  return value.origin === source && value.untouched ? value.node : value;
}

/** The child of `container` at `index`, as a slot of another container from `source`. */
export function movedSlot(container: Container, index: number, source: JsonDocument | undefined): Slot {
  const slot = container.slots[index]!;
  if (typeof slot !== "number") return slotOf(slot, source);
  return sourceOf(container) === source ? slot : open(slot, container);
}

function nodeHeight(source: JsonDocument, node: number): number {
  return source.marks[node >> 2]! >> HEIGHT_SHIFT;
}

/** The height of the container that `measure` was last given. One loop finds both numbers. */
let measuredHeight = 0;

/** @returns the size of a container with these slots, without its keys */
function measure(slots: readonly Slot[], container: Container): number {
  const source = sourceOf(container)!;
  let size = slots.length + 1;
  let height = 0;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i]!;
    const isNode = typeof slot === "number";
    size += isNode ? source.cells[slot + END]! - source.cells[slot + START]! : slot.size;
    const own = isNode ? nodeHeight(source, slot) : slot.height;
    if (own > height) height = own;
  }
  measuredHeight = height + 1;
  return size;
}

function open(slot: Slot, container: Container): Json {
  return typeof slot === "number" ? valueAt(sourceOf(container)!, slot) : slot;
}

/** Whether the child at `index` is an object or an array, without opening it. */
export function nestsAt(container: Container, index: number): boolean {
  const slot = container.slots[index]!;
  return (typeof slot === "number" ? nodeHeight(sourceOf(container)!, slot) : slot.height) > 0;
}

/** Reads the child at `index` without opening it. @returns false if it is no number, or has no scaled form */
export function readScaledAt(container: Container, index: number, scaled: Scaled): boolean {
  const slot = container.slots[index]!;
  if (typeof slot !== "number") return slot.kind === "number" && slot.readInto(scaled);
  const { bytes, cells } = sourceOf(container)!;
  const start = cells[slot + START]!;
  return bytes[start] !== 0x22 && readScaled(bytes, start, cells[slot + END]!, scaled);
}

export function sizeAt(container: Container, index: number): number {
  const slot = container.slots[index]!;
  return typeof slot === "number" ? spanSize(sourceOf(container), slot) : slot.size;
}

export class JsonArray {
  readonly untouched: boolean;
  readonly size: number;
  readonly height: number;

  /** @param known its slots, or a function that gives them when they are needed. The last two must then be given */
  constructor(
    private known: readonly Slot[] | (() => readonly Slot[]) | undefined,
    readonly origin: Origin,
    readonly node: number,
    size = 0,
    height = 0,
  ) {
    this.untouched = known === undefined;
    const isBuilt = typeof known === "object";
    this.size = isBuilt ? measure(known, this) : size || spanSize(origin, node);
    this.height = isBuilt ? measuredHeight : height || nodeHeight(origin as JsonDocument, node);
  }

  get kind(): "array" {
    return "array";
  }

  get slots(): readonly Slot[] {
    const { known } = this;
    if (typeof known === "object") return known;
    return (this.known = known ? known() : (this.origin as JsonDocument).children(this.node));
  }

  get length(): number {
    return this.slots.length;
  }

  at(index: number): Json | undefined {
    const slot = this.slots[index];
    return slot === undefined ? undefined : open(slot, this);
  }

  values(): Json[] {
    return this.slots.map((slot) => open(slot, this));
  }

  /** This array, in its place, with other items. */
  withSlots(slots: readonly Slot[]): JsonArray {
    return new JsonArray(slots, this.origin, this.node);
  }
}

/**
 * Besides untouched and built ones, there are two forms that are the fast path of editing. Both are an object of the
 * document with a small change, and get their lists of keys and slots only if someone asks for them. A patched object
 * has one member set or removed, and holds just that key and its value. A renamed object holds just its new keys.
 */
export class JsonObject {
  readonly untouched: boolean;
  readonly size: number;
  readonly height: number;

  /** For a patched object, the first two are a key and a value. With a small change, the last two are given. */
  constructor(
    private knownKeys: KeyList | string | undefined,
    private knownSlots: readonly Slot[] | Json | undefined,
    readonly origin: Origin,
    readonly node: number,
    size = 0,
    height = 0,
  ) {
    this.untouched = knownKeys === undefined;
    const isBuilt = typeof knownKeys === "object" && knownSlots !== undefined;
    this.size = isBuilt
      ? measure(knownSlots as Slot[], this) + knownKeys.size
      : size || spanSize(origin, node);
    this.height = isBuilt ? measuredHeight : height || nodeHeight(origin as JsonDocument, node);
  }

  get kind(): "object" {
    return "object";
  }

  /** Of a patched object. */
  get patchedKey(): string | undefined {
    return typeof this.knownKeys === "string" ? this.knownKeys : undefined;
  }

  get keyList(): KeyList {
    if (typeof this.knownKeys !== "object") this.load();
    return this.knownKeys as KeyList;
  }

  get keys(): readonly string[] {
    return this.keyList.names;
  }

  get slots(): readonly Slot[] {
    if (typeof this.knownKeys !== "object" || this.knownSlots === undefined) this.load();
    return this.knownSlots as readonly Slot[];
  }

  get length(): number {
    return this.slots.length;
  }

  /** The value of the member at `index`. */
  at(index: number): Json | undefined {
    const slot = this.slots[index];
    return slot === undefined ? undefined : open(slot, this);
  }

  indexOf(key: string): number {
    return this.keyList.indexOf(key);
  }

  get(key: string): Json | undefined {
    const source = this.origin as JsonDocument;
    if (key === this.patchedKey) return this.knownSlots as Json | undefined;
    if (typeof this.knownKeys === "object" || source.has(this.node, WIDE | DUPLICATES)) {
      const index = this.indexOf(key);
      return index < 0 ? undefined : this.at(index);
    }
    const node = source.member(this.node, source.keys.idOf(key));
    return node < 0 ? undefined : valueAt(source, node);
  }

  values(): Json[] {
    return this.slots.map((slot) => open(slot, this));
  }

  entries(): [string, Json][] {
    return this.keys.map((key, index) => [key, this.at(index)!]);
  }

  /** With `key` set. A key that exists keeps its position, and a new one goes last. */
  with(key: string, value: Json): JsonObject {
    return this.patched(key, value) ?? this.withLists().rebuilt(key, value);
  }

  without(key: string): JsonObject {
    return this.patched(key, undefined) ?? (this.get(key) ? this.withLists().rebuilt(key, undefined) : this);
  }

  /** With other keys for the same values. */
  withKeys(keys: KeyList): JsonObject {
    const source = this.origin as JsonDocument;
    if (!this.untouched || source.has(this.node, WIDE | DUPLICATES)) return this.withSlots(keys, this.slots);
    const size = this.size - this.keyList.size + keys.size;
    return new JsonObject(keys, undefined, source, this.node, size, this.height);
  }

  /** The same value. For a patched or renamed object it is a copy, whose lists go when the caller is done with it. */
  withLists(): JsonObject {
    const { knownKeys, knownSlots, origin, node } = this;
    if (typeof knownKeys === "string")
      return new JsonObject(undefined, undefined, origin, node).rebuilt(
        knownKeys,
        knownSlots as Json | undefined,
      );
    if (knownKeys === undefined || knownSlots !== undefined) return this;
    const copy = new JsonObject(knownKeys, undefined, origin, node, this.size, this.height);
    copy.knownSlots = (origin as JsonDocument).children(node);
    return copy;
  }

  /** This object, in its place, with other members. */
  withSlots(keys: KeyList, slots: readonly Slot[]): JsonObject {
    return new JsonObject(keys, slots, this.origin, this.node);
  }

  /** @param value nothing to remove the key, which the object must have */
  private rebuilt(key: string, value: Json | undefined): JsonObject {
    const { keyList, slots } = this;
    const index = keyList.indexOf(key);
    if (!value) return this.withSlots(keyList.without(index), withoutItem(slots, index));
    const slot = slotOf(value, sourceOf(this));
    return index < 0
      ? this.withSlots(keyList.with(slots.length, key), withItem(slots, slots.length, slot))
      : this.withSlots(keyList, withItem(slots, index, slot));
  }

  /** Nothing if the result cannot be a patched object. */
  private patched(key: string, value: Json | undefined): JsonObject | undefined {
    const { node } = this;
    const source = this.origin as JsonDocument;
    if (this.knownKeys !== undefined || source.has(node, WIDE | DUPLICATES)) return undefined;
    const old = source.member(node, source.keys.idOf(key));
    if (old < 0 && !value) return this;
    const height = value ? value.height : 0;
    // If the old value was taller, the new height depends on all the other members.
    if (old >= 0 && nodeHeight(source, old) > height) return undefined;
    const label = key.length + 4;
    const size =
      this.size + (value ? value.size + label : 0) - (old >= 0 ? spanSize(source, old) + label : 0);
    return new JsonObject(key, value, source, node, Math.max(size, 2), Math.max(this.height, height + 1));
  }

  private load(): void {
    if (this.knownKeys !== undefined) {
      const { keyList, slots } = this.withLists();
      this.knownKeys = keyList;
      this.knownSlots = slots;
      return;
    }
    const source = this.origin as JsonDocument;
    const children = source.children(this.node);
    if (source.has(this.node, DUPLICATES)) return this.loadLastOfEach(source, children);
    this.knownKeys = source.keys.listOf(children, source.cells);
    this.knownSlots = children;
  }

  private loadLastOfEach(source: JsonDocument, children: readonly number[]): void {
    const members = new Map(children.map((child) => [source.keyOf(child)!, child]));
    this.knownKeys = KeyList.of([...members.keys()]);
    this.knownSlots = [...members.values()];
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
  return value.height > 0;
}
