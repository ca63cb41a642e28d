import { formatPath, type PlainPath } from "../json/paths/path.ts";
import type { KeyList } from "../json/values/key-list.ts";
import { nestsAt, type Json } from "../json/values/value.ts";

/** A field of the records. It has a column if some record has a value there, and fields if some has an object. */
class Field {
  readonly fields = new Map<string, Field>();
  holds: "nothing" | "null" | "value" = "nothing";
  column = -1;
  /** Records mostly have the keys of the one before. */
  private last: { readonly keys: KeyList; readonly fields: readonly Field[] } | undefined = undefined;

  constructor(readonly path: readonly string[]) {}

  /** Notes the fields of `value`, and adds those that are new to `order`. */
  survey(value: Json, order: Field[]): void {
    if (value.kind !== "object" || value.length === 0) {
      if (value.kind === "object" && this.path.length === 0) return;
      if (this.holds === "nothing") order.push(this);
      // Where other records have an object, a null is just their empty cells.
      if (this.holds !== "value") this.holds = value.kind === "null" ? "null" : "value";
      return;
    }
    const fields = this.fieldsFor(value.keyList);
    for (let i = 0; i < fields.length; i++)
      if (fields[i]!.holds !== "value" || nestsAt(value, i)) fields[i]!.survey(value.at(i)!, order);
  }

  fill(value: Json, cells: (Json | undefined)[]): void {
    if (value.kind === "object" && (value.length > 0 || this.path.length === 0)) {
      const fields = this.fieldsFor(value.keyList);
      for (let i = 0; i < fields.length; i++) fields[i]!.fill(value.at(i)!, cells);
    } else if (this.column >= 0) cells[this.column] = value;
  }

  private fieldsFor(keys: KeyList): readonly Field[] {
    if (this.last?.keys !== keys) this.last = { keys, fields: keys.names.map(this.field, this) };
    return this.last.fields;
  }

  private field(key: string): Field {
    if (!this.fields.has(key)) this.fields.set(key, new Field([...this.path, key]));
    return this.fields.get(key)!;
  }
}

/** Dotted names. Where `{"a.b": 1}` and `{"a": {"b": 2}}` would share one, the odd key is spelled as in a path. */
function columnNames(columns: readonly Field[]): string[] {
  const dotted = columns.map(({ path }) => (path.length > 0 ? path.join(".") : "value"));
  const uses = new Map<string, number>();
  for (const name of dotted) uses.set(name, (uses.get(name) ?? 0) + 1);
  return dotted.map((name, index) =>
    uses.get(name) === 1 ? name : formatPath(columns[index]!.path).replace(/^\$\.?(?=.)/, ""),
  );
}

const MOST_LISTS = 30;
const KEYS_SEARCHED = 200;

/** The value itself if it is a list, or else the lists of records in its objects, the longest first. */
export function listsIn(root: Json): PlainPath[] {
  if (root.kind === "array") return root.length > 0 ? [[]] : [];
  const found: { path: PlainPath; length: number }[] = [];
  const search = (value: Json, path: PlainPath): void => {
    if (value.kind === "array" && value.at(0)?.kind === "object") found.push({ path, length: value.length });
    if (value.kind !== "object" || path.length > 4) return;
    for (let i = 0; i < Math.min(value.length, KEYS_SEARCHED) && found.length < MOST_LISTS; i++)
      search(value.at(i)!, [...path, value.keys[i]!]);
  };
  search(root, []);
  return found.sort((a, b) => b.length - a.length).map(({ path }) => path);
}

export interface Column {
  readonly name: string;
  /** Within a record. It is empty for the column of rows that are not records. */
  readonly path: readonly string[];
}

/** The columns of all rows, in the order in which they first appear. Nested objects are spread over several. */
export class TableColumns {
  readonly columns: readonly Column[];
  private readonly root = new Field([]);

  constructor(rows: Iterable<Json>) {
    const order: Field[] = [];
    for (const row of rows) this.root.survey(row, order);
    const fields = order.filter((field) => field.holds === "value" || field.fields.size === 0);
    fields.forEach((field, index) => (field.column = index));
    this.columns = columnNames(fields).map((name, index) => ({ name, path: fields[index]!.path }));
  }

  /** `row` must be one of those that the columns were found in. */
  cellsOf(row: Json): (Json | undefined)[] {
    const cells = new Array<Json | undefined>(this.columns.length);
    for (let i = 0; i < cells.length; i++) cells[i] = undefined;
    this.root.fill(row, cells);
    return cells;
  }
}
