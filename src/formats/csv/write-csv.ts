import { formatPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json, JsonArray } from "../../json/values/value.ts";

/** A field of the records. It has a column if some record has a value there, and fields if some has an object. */
class Field {
  readonly fields = new Map<string, Field>();
  holds: "nothing" | "null" | "value" = "nothing";
  column = -1;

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
    value.keys.forEach((key, index) => {
      if (!this.fields.has(key)) this.fields.set(key, new Field([...this.path, key]));
      this.fields.get(key)!.survey(value.at(index)!, order);
    });
  }

  fill(value: Json, cells: (Json | undefined)[]): void {
    if (value.kind === "object" && (value.length > 0 || this.path.length === 0))
      value.keys.forEach((key, index) => this.fields.get(key)!.fill(value.at(index)!, cells));
    else if (this.column >= 0) cells[this.column] = value;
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

/** Spreadsheets run a cell that starts with one of these, also in their full-width forms and after spaces. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@－＝＋＠])/;
const NEGATIVE_NUMBER = /^-\d+(?:[.,]\d+)?$/;

/**
 * The lines of a table with a row for each value. Records get a header of all their fields, and lists are rows as
 * they are.
 */
export function* csvLines(rows: readonly Json[], delimiter: string, keepFormulas = false): Generator<string> {
  const needsQuotes = new RegExp(`["\\n\\r${delimiter}]|^ | $`);
  const text = (value: string): string => {
    const safe = keepFormulas || !FORMULA.test(value) || NEGATIVE_NUMBER.test(value) ? value : `'${value}`;
    return needsQuotes.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  const cell = (value: Json | undefined): string => {
    if (!value || value.kind === "null") return "";
    if (value.kind === "number") return value.text;
    return text(value.kind === "string" ? value.value : printJson(value));
  };
  const line = (cells: readonly string[]): string => `${cells.join(delimiter) || '""'}\n`;

  if (rows.every((row): row is JsonArray => row.kind === "array")) {
    for (const row of rows) yield line(row.values().map(cell));
    return;
  }
  const root = new Field([]);
  const order: Field[] = [];
  for (const row of rows) root.survey(row, order);
  const columns = order.filter((field) => field.holds === "value" || field.fields.size === 0);
  columns.forEach((field, index) => (field.column = index));
  yield line(columnNames(columns).map(text));
  for (const row of rows) {
    const cells = new Array<Json | undefined>(columns.length).fill(undefined);
    root.fill(row, cells);
    yield line(cells.map(cell));
  }
}
