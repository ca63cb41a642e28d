import { count } from "../../json/printing/preview.ts";
import { noteAt, type Note, type Source } from "../source.ts";
import { isYear, looksNumeric, type Layout } from "./layout.ts";
import { cellText, isFilled, type Cell, type Row } from "./rows.ts";

export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 39)}…` : text);
}

/**
 * A key for each of the header's cells. A column with neither a name nor a value has none.
 * @param body gives the rows below the header
 */
export function columnNames(
  source: Source,
  header: Row,
  body: () => Iterable<Row>,
  notes: Note[],
): (string | undefined)[] {
  const written = header.cells.map((cell) => cellText(source.bytes, cell));
  const unused = new Set(written.flatMap((name, index) => (name === "" ? index : [])));
  if (unused.size > 0)
    for (const { cells } of body())
      for (const index of unused) if (cells[index] && isFilled(cells[index])) unused.delete(index);

  const taken = new Set(written);
  const met = new Set<string>();
  return written.map((name, index) => {
    if (unused.has(index)) return undefined;
    const isFirst = name !== "" && !met.has(name);
    met.add(name);
    if (isFirst) return name;
    let free = name || `column${index + 1}`;
    for (let number = 2; taken.has(free); number++) free = `${name || "column"}_${number}`;
    taken.add(free);
    const cause = name
      ? `Two columns are named ${quoted(name)}, so this one`
      : "This column has no name, so it";
    notes.push(noteAt(source, header.cells[index]!.start, `${cause} is called ${quoted(free)}`));
    return free;
  });
}

/** Rows that were read as they stand, but are probably not what they were taken for. */
export function doubtsAbout(source: Source, { above, rows }: Layout, last: Row | undefined): Note[] {
  const [header, first, ...rest] = rows;
  const doubts: [Row, string][] = [];
  if (above[0]) {
    const title = quoted(above[0].texts.find(Boolean) ?? "");
    doubts.push([
      above[0],
      `Left out ${count(above.length, "row")} above the column names: ${title}${above.length > 1 ? " …" : ""}`,
    ]);
  }
  if (header && first) {
    const isNumeric = (column: number, among: typeof rows): boolean =>
      among.length > 0 && among.every((row) => looksNumeric(row.texts[column] ?? ""));
    const numeric = [...header.texts.keys()].filter((column) => isNumeric(column, rest));
    if (header.texts.some((name, column) => !isYear(name) && isNumeric(column, rows)))
      doubts.push([header, "This row looks like data, but was taken as the column names"]);
    else if (rest.length > 1 && numeric.length > 0 && !first.texts.some((text) => /\d/.test(text)))
      if (numeric.some((column) => first.texts[column]))
        doubts.push([first, "This row looks like units or more column names, but was read as a record"]);
  }
  if (header && first?.afterBlank && above.length === 0 && header.filled === 1)
    doubts.push([header, "This row may be a title, but was taken as the column's name"]);
  const label = last?.cells.find(isFilled);
  if (
    last &&
    label &&
    rest.length > 0 &&
    /^((grand |sub)?totals?|sum):?$/i.test(cellText(source.bytes, label))
  )
    doubts.push([last, "This row looks like totals, but was read as a record"]);
  return doubts.map(([row, message]) => noteAt(source, row.start, message));
}

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const COMMA_NUMBER = /^-?(0|[1-9]\d*)(,\d+)?$/;
const THOUSANDS = /^-?[1-9]\d{0,2}[,.]\d{3}$/;

/** What a column's cells have shown so far. */
interface Tally {
  numbers: number;
  others: number;
  withPoints: boolean;
  withCommas: boolean;
  /** Some cell has a decimal mark that cannot be one between thousands. */
  plainMark: boolean;
  firstOdd?: Cell;
}

/**
 * The columns in which every value is a number. One with a code such as 04100 stays text as a whole, so that its
 * values are of one type.
 */
export function numericColumns(
  source: Source,
  layout: Layout,
  body: Iterable<Row>,
  notes: Note[],
): Set<number> {
  const tallies = new Map<number, Tally>();
  for (const { cells } of body) {
    cells.forEach((cell, column) => {
      if (!isFilled(cell)) return;
      if (!tallies.has(column))
        tallies.set(column, { numbers: 0, others: 0, withPoints: true, withCommas: true, plainMark: false });
      const tally = tallies.get(column)!;
      const text = cellText(source.bytes, cell);
      const isNumber = JSON_NUMBER.test(text);
      tally.withPoints &&= isNumber;
      tally.withCommas &&= COMMA_NUMBER.test(text);
      tally.plainMark ||= text.includes(",") && !THOUSANDS.test(text);
      if (isNumber || looksNumeric(text)) tally.numbers++;
      else tally.others++;
      if (!isNumber) tally.firstOdd ??= cell;
    });
  }

  const numeric = new Set<number>();
  for (const [column, { numbers, others, withPoints, withCommas, plainMark, firstOdd }] of tallies) {
    if (withPoints || (withCommas && plainMark && layout.delimiter !== ",")) numeric.add(column);
    else if (numbers > others) {
      const text = cellText(source.bytes, firstOdd!);
      const message = `This column stays text, because ${quoted(text)} is not plainly a number`;
      if (!/^0\d+$/.test(text)) notes.push(noteAt(source, firstOdd!.start, message));
    }
  }
  return numeric;
}
