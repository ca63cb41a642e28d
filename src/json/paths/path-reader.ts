import type { JsonDocument } from "../reading/document.ts";
import type { KeyTable } from "../reading/key-table.ts";
import { DUPLICATES, WIDE } from "../reading/tape.ts";
import { isContainer, JsonArray, slotOf, sourceOf, valueAt } from "../values/value.ts";
import type { Container, Json, Provenance, Slot } from "../values/value.ts";
import { isKeyPath, isWildcard, type KeyPath, type Path, type PlainPath } from "./path.ts";
import { forEachHit, valueAtPath, type Holds } from "./select.ts";

/** In a smaller value, looking up the keys' numbers takes longer than it saves. */
const LONG_LIST_BYTES = 1000;

/** The numbers that a path's keys have in a key table. */
class KeyNumbers {
  private table: KeyTable | undefined = undefined;
  /** A table only grows, but a key that it lacked may have come since. */
  private tableLength = 0;
  private ids: readonly number[] = [];

  constructor(private readonly path: KeyPath) {}

  in(table: KeyTable): readonly number[] {
    return table === this.table && table.bounds.length === this.tableLength ? this.ids : this.lookUp(table);
  }

  private lookUp(table: KeyTable): readonly number[] {
    this.table = table;
    this.tableLength = table.bounds.length;
    return (this.ids = this.path.map((key) => table.idOf(key)));
  }
}

const MISSING = -1;
/** On the way is an object that must be opened to be searched. */
const UNSURE = -2;

function nodeAt(source: JsonDocument, start: number, ids: readonly number[]): number {
  let node = start;
  for (let i = 0; i < ids.length && node >= 0; i++) {
    if (source.has(node, WIDE | DUPLICATES)) return UNSURE;
    node = source.member(node, ids[i]!);
  }
  return node;
}

/**
 * `valueAtPath` for a path that is read in many values. This is the fast path of reading: through what a document's
 * index knows, it goes by the keys' numbers and opens only the value at the end.
 */
export function pathReader(path: PlainPath): (value: Json) => Json | undefined {
  if (path.length === 0) return (value) => value;
  if (!isKeyPath(path)) return (value) => valueAtPath(value, path);
  const numbers = new KeyNumbers(path);
  return (value) => {
    const source = value.origin as JsonDocument;
    const node = value.untouched ? nodeAt(source, value.node, numbers.in(source.keys)) : UNSURE;
    return node >= 0 ? valueAt(source, node) : node === MISSING ? undefined : valueAtPath(value, path);
  };
}

/** As `select`, in an array that comes from `from`. One field of all items of a long list is read as above. */
export function selectAsArray(value: Json, path: Path, holds: Holds, from: Provenance): JsonArray {
  const { origin, node } = from;
  const source = sourceOf(from);
  const slots: Slot[] = [];
  const add = (hit: Json): unknown => slots.push(slotOf(hit, source));
  const last = value.size > LONG_LIST_BYTES ? path.findLastIndex(isWildcard) : -1;
  const tail = path.slice(last + 1);
  if (last < 0 || !source || !isKeyPath(tail)) forEachHit(value, path, holds, add);
  else {
    const ids = (tail as KeyPath).map((key) => source.keys.idOf(key));
    forEachHit(value, path.slice(0, last), holds, (list) => {
      const items = isContainer(list) ? list.slots : [];
      const isNear = sourceOf(list) === source;
      for (let i = 0; i < items.length; i++) {
        const item = items[i]!;
        const found = isNear && typeof item === "number" ? nodeAt(source, item, ids) : UNSURE;
        if (found >= 0) slots.push(found);
        else if (found === UNSURE) forEachHit((list as Container).at(i)!, tail, holds, add);
      }
    });
  }
  return new JsonArray(slots, origin, node);
}
