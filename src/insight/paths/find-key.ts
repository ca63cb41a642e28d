import type { KeyPath, PlainPath } from "../../json/paths/path.ts";
import type { JsonDocument } from "../../json/reading/document.ts";
import { KEY, NEXT, NODE } from "../../json/reading/tape.ts";
import { isContainer, sourceOf, valueAt, type Json } from "../../json/values/value.ts";

/** Whether the key stands anywhere below a node. It reads the document's index, and opens no value. */
function standsBelow(source: JsonDocument, node: number, key: string): boolean {
  const id = source.keys.idOf(key);
  if (id < 0) return false;
  const { cells } = source;
  for (let inner = node + NODE, end = cells[node + NEXT]!; inner < end; inner += NODE)
    if (cells[inner + KEY] === id) return true;
  return false;
}

/** Whether the key stands anywhere in the value. It is cheap enough to ask of every record. */
export function holdsKey(value: Json, key: string): boolean {
  // A list and not recursion, since a worker's stack is too small for the deepest values.
  const waiting = [value];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (!isContainer(next)) continue;
    const source = sourceOf(next)!;
    if (!next.untouched && next.kind === "object" && next.indexOf(key) >= 0) return true;
    for (const slot of next.untouched ? [next.node] : next.slots) {
      if (typeof slot !== "number") waiting.push(slot);
      else if (standsBelow(source, slot, key)) return true;
    }
  }
  return false;
}

/** Whether the keys lead from a node to a value, by the document's index alone. */
export function reaches(source: JsonDocument, start: number, path: KeyPath): boolean {
  let node = start;
  for (let i = 0; i < path.length && node >= 0; i++) node = source.member(node, source.keys.idOf(path[i]!));
  return node >= 0;
}

/**
 * Calls `found` for the members named `key` at any depth, until it gives true.
 * @returns whether `found` gave true
 */
export function findKey(value: Json, key: string, found: (member: Json, way: PlainPath) => boolean): boolean {
  const way: (string | number)[] = [];
  // An explicit stack, since a browser's worker cannot recurse through the deepest documents.
  const open: Iterator<Child>[] = [];
  const enter = (inner: Json): boolean => {
    const member = inner.kind === "object" && mayHold(inner, key) ? inner.get(key) : undefined;
    open.push(promisingChildren(inner, key));
    return member !== undefined && found(member, [...way, key]);
  };
  if (enter(value)) return true;
  while (open.length > 0) {
    const next = open.at(-1)!.next();
    if (next.done) {
      open.pop();
      way.pop();
    } else {
      way.push(next.value[0]);
      if (enter(next.value[1])) return true;
    }
  }
  return false;
}

type Child = readonly [name: string | number, value: Json];

function mayHold(value: Json, key: string): boolean {
  return !value.untouched || standsBelow(sourceOf(value)!, value.node, key);
}

/** The items or members in which the key may stand. */
function* promisingChildren(container: Json, key: string): Generator<Child> {
  if (!isContainer(container) || !mayHold(container, key)) return;
  const source = sourceOf(container)!;
  if (container.untouched && container.kind === "array") {
    // Goes by the index, since listing the items of a long array would cost more than finding the first few.
    const { cells } = source;
    const end = cells[container.node + NEXT]!;
    for (let item = container.node + NODE, i = 0; item < end; item = cells[item + NEXT]!, i++)
      if (standsBelow(source, item, key)) yield [i, valueAt(source, item)];
    return;
  }
  const { slots } = container;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i]!;
    if (typeof slot === "number" ? standsBelow(source, slot, key) : slot.height > 0)
      yield [container.kind === "object" ? container.keys[i]! : i, container.at(i)!];
  }
}

const MOST_CONTAINERS = 500;
const MOST_CHILDREN = 100;

/** The keys of the values at any depth, as far as a glance at their first parts shows them. */
export function keysWithin(values: readonly Json[]): Set<string> {
  const keys = new Set<string>();
  const queue = values.filter(isContainer);
  for (const container of queue) {
    if (container.kind === "object")
      for (const key of container.keys.slice(0, MOST_CONTAINERS)) keys.add(key);
    for (let i = 0; i < Math.min(container.length, MOST_CHILDREN) && queue.length < MOST_CONTAINERS; i++) {
      const child = container.at(i)!;
      if (isContainer(child)) queue.push(child);
    }
  }
  return keys;
}
