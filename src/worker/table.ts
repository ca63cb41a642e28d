import { listsIn, TableColumns, type Column } from "../formats/table-columns.ts";
import type { PlainPath } from "../json/paths/path.ts";
import { valueAtPath } from "../json/paths/select.ts";
import { preview } from "../json/printing/preview.ts";
import type { Json, JsonArray, Kind } from "../json/values/value.ts";
import { markOf } from "./marks.ts";
import type { Outline } from "./outline.ts";
import type { Mark } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

const MOST_COLUMNS = 150;
const LONGEST_TEXT = 200;
/** So many rows, spread over the list, decide how wide a column is, and what it holds. */
const TELLING_ROWS = 200;

/** A longer list is taken to have gaps, without looking. */
const MOST_SEARCHED_FOR_GAPS = 5000;

export interface TableColumn extends Column {
  /** In characters. */
  readonly width: number;
  /** `digits` are numbers written as text, as CSV has them. */
  readonly holds: "numbers" | "digits" | "other";
  /** Whether some of its cells may be missing, null or empty. */
  readonly hasGaps: boolean;
  /** One of its cells, from which the column can be followed through the steps. */
  readonly cell?: PlainPath;
}

export interface TableCell {
  readonly text: string;
  readonly kind: Kind;
  readonly mark?: Mark;
}

export interface TableRow {
  readonly cells: readonly (TableCell | undefined)[];
  readonly mark?: Mark;
}

export interface TableWindow {
  /** The lists of records that the value has, and the one that is shown. */
  readonly lists: readonly PlainPath[];
  readonly list: PlainPath;
  readonly length: number;
  readonly columns: readonly TableColumn[];
  /** Columns beyond those that are shown. */
  readonly moreColumns: number;
  readonly rows: readonly TableRow[];
}

/** A number keeps every digit, however many. */
function textOf(value: Json): string {
  if (value.kind === "number") return value.text;
  if (value.kind !== "string") return preview(value, LONGEST_TEXT);
  return value.value.length > LONGEST_TEXT ? `${value.value.slice(0, LONGEST_TEXT)}…` : value.value;
}

function* itemsOf(list: JsonArray): Generator<Json> {
  for (let index = 0; index < list.length; index++) yield list.at(index)!;
}

interface Survey {
  readonly table: TableColumns;
  readonly columns: readonly TableColumn[];
}

function isGap(cell: Json | undefined): boolean {
  return !cell || cell.kind === "null" || (cell.kind === "string" && cell.value === "");
}

function survey(list: JsonArray, path: PlainPath): Survey {
  const table = new TableColumns(itemsOf(list));
  const amount = Math.min(TELLING_ROWS, list.length);
  const indexes = Array.from({ length: amount }, (_, i) =>
    Math.round((i * (list.length - 1)) / Math.max(1, amount - 1)),
  );
  const telling = indexes.map((index) => table.cellsOf(list.at(index)!));
  const searched =
    list.length > MOST_SEARCHED_FOR_GAPS ? undefined : [...itemsOf(list)].map((row) => table.cellsOf(row));
  const columns = table.columns.slice(0, MOST_COLUMNS).map((column, index): TableColumn => {
    const values = telling.flatMap((cells) => (isGap(cells[index]) ? [] : cells[index]!));
    const all = (holds: (value: Json) => boolean): boolean => values.length > 0 && values.every(holds);
    const isNumbers =
      all((value) => value.kind === "number") && telling.every((cells) => cells[index]?.kind !== "string");
    const isDigits = all((value) => value.kind === "string" && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value.value));
    const longest = Math.max(4, ...values.map((value) => textOf(value).length));
    const row = indexes[telling.findIndex((cells) => cells[index])];
    return {
      ...column,
      width: Math.max(column.name.length + 2, isNumbers || isDigits ? longest : Math.min(32, longest)),
      holds: isNumbers ? "numbers" : isDigits ? "digits" : "other",
      hasGaps: searched?.some((cells) => isGap(cells[index])) ?? true,
      cell: row === undefined ? undefined : [...path, row, ...column.path],
    };
  });
  return { table, columns };
}

/** By a list's slots, which stay the same from run to run as long as no step changes the list. */
const surveys = new WeakMap<JsonArray["slots"], { readonly at: string; readonly survey: Survey }>();

/** Some rows of a list in `outline`: of `wanted` if that is one, or else of the first. */
export function tableWindow(
  run: SampleRun,
  { value }: Outline,
  wanted: PlainPath | null,
  from: number,
  count: number,
): TableWindow | undefined {
  const lists = listsIn(value);
  const path = lists.find((each) => JSON.stringify(each) === JSON.stringify(wanted)) ?? lists[0];
  if (!path) return undefined;
  const list = valueAtPath(value, path) as JsonArray;
  const at = JSON.stringify(path);
  if (surveys.get(list.slots)?.at !== at) surveys.set(list.slots, { at, survey: survey(list, path) });
  const { table, columns } = surveys.get(list.slots)!.survey;

  const rows: TableRow[] = [];
  for (let index = from; index < Math.min(from + count, list.length); index++) {
    const row = list.at(index)!;
    const cells = table
      .cellsOf(row)
      .slice(0, columns.length)
      .map(
        (cell): TableCell | undefined =>
          cell && { text: textOf(cell), kind: cell.kind, mark: markOf(run, cell, true) },
      );
    rows.push({ cells, mark: markOf(run, row, true) });
  }
  const moreColumns = table.columns.length - columns.length;
  // No number is cut off, even one that is longer than any that decided its column's width.
  const widened = columns.map((column, index) => {
    const lengths = rows.map(({ cells }) => (cells[index]?.kind === "number" ? cells[index].text.length : 0));
    return { ...column, width: Math.max(column.width, ...lengths) };
  });
  return { lists, list: path, length: list.length, columns: widened, moreColumns, rows };
}
