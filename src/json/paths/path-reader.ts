import type { JsonDocument } from "../reading/document.ts";
import type { KeyTable } from "../reading/key-table.ts";
import { DUPLICATES, WIDE } from "../reading/tape.ts";
import { valueAt, type Json } from "../values/value.ts";
import { isKeyPath, type KeyPath, type PlainPath } from "./path.ts";
import { valueAtPath } from "./select.ts";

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

/**
 * `valueAtPath` for a path that is read in many values. This is the fast path of reading: through what a document's
 * index knows, it goes by the keys' numbers and opens only the value at the end.
 */
export function pathReader(path: PlainPath): (value: Json) => Json | undefined {
  if (path.length === 0) return (value) => value;
  if (!isKeyPath(path)) return (value) => valueAtPath(value, path);
  const numbers = new KeyNumbers(path);
  return (value) => {
    if (!value.untouched) return valueAtPath(value, path);
    const source = value.origin as JsonDocument;
    const ids = numbers.in(source.keys);
    let { node } = value;
    for (let i = 0; i < ids.length && node >= 0; i++) {
      if (source.has(node, WIDE | DUPLICATES)) return valueAtPath(value, path);
      // The items of an array have no key, which the index writes as -1 too.
      node = ids[i]! < 0 ? -1 : source.member(node, ids[i]!);
    }
    return node < 0 ? undefined : valueAt(source, node);
  };
}
