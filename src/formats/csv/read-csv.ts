import type { InputOptions } from "../../engine/recipe/file-options.ts";
import { asText } from "../../json/printing/byte-writer.ts";
import { count } from "../../json/printing/preview.ts";
import { decodeUtf8, encodeJsonText } from "../../json/reading/utf8.ts";
import { FormatError, noteAt, type Note, type Source } from "../source.ts";
import type { Translation } from "../translation.ts";
import { columnNames, doubtsAbout, numericColumns, quoted } from "./columns.ts";
import { DELIMITER_NAMES, findLayout, fit, looksNumeric, type Layout } from "./layout.ts";
import { cellText, isBlank, isFilled, rowsOf, type Cell, type Row } from "./rows.ts";

/** Whether text that is not JSON is a table, and not prose, a log or JSON with a slip in it. */
export function looksLikeCsv(source: Source): boolean {
  const start = decodeUtf8(source.bytes, 0, Math.min(source.bytes.length, 1000));
  if (/^\s*[{[<]/.test(start)) return false;
  const layout = findLayout(source, {});
  const { above, rows } = layout;
  const holdsJson = [...above, ...rows].some(({ cells, texts }) =>
    texts.some(
      (text, index) => !cells[index]!.quoted && /\{\s*(\\?["']|\w+\s*:|$)|^[[{]|^".*"\s*:/.test(text),
    ),
  );
  const hasNames = rows.length > 1 && rows[0]!.filled > 1 && !rows[0]!.texts.every(looksNumeric);
  return hasNames && !holdsJson && fit(layout) * 2 > rows.length;
}

/**
 * Adds a record to `list` for each row of a table, or a list of cells if the table has no header.
 * @returns the delimiter
 * @throws FormatError
 */
export function readCsv(source: Source, options: InputOptions, list: Translation, notes: Note[]): string {
  const layout = findLayout(source, options);
  const { delimiter, rival } = layout;
  const [top] = layout.rows;
  if (!top) throw new FormatError(source, 0, "The input is empty");
  if (rival) {
    const both = `${DELIMITER_NAMES[delimiter]} or by ${DELIMITER_NAMES[rival]}`;
    throw new FormatError(source, top.start, `The cells could be separated by ${both}. Choose the delimiter`);
  }
  const header = options.headerLine === 0 ? undefined : top;
  const body = (): Iterable<Row> => bodyRows(source, layout, header !== undefined);
  const numeric = options.numbers ? numericColumns(source, layout, body(), notes) : undefined;
  const writeCell = (cell: Cell, column: number): void => {
    const { start, end, quoted } = cell;
    list.mark(start);
    if (numeric?.has(column)) list.ascii(cellText(source.bytes, cell).replace(",", ".") || "null");
    else list.string(source.bytes, quoted ? start + 1 : start, quoted ? end - 1 : end, quoted);
    list.mark(end);
  };

  if (!header) {
    for (const { start, cells } of body()) {
      list.startItem(start);
      cells.forEach((cell, column) => {
        list.ascii(column === 0 ? "[" : ",");
        writeCell(cell, column);
      });
      list.ascii("]");
      list.mark(cells.at(-1)!.end);
    }
    return delimiter;
  }

  const names = columnNames(source, header, body, notes);
  const width = names.findLastIndex((name) => name !== undefined) + 1;
  const columns = names
    .flatMap((name, index) => (name === undefined ? [] : { name, index }))
    // With a word to spare, so that the key can be copied by words.
    .map(({ name, index }, at) => ({
      index,
      key: asText(encodeJsonText(`${at ? "," : ""}${JSON.stringify(name)}:    `)),
    }));
  const short = { rows: 0, first: 0 };
  let last: Row | undefined;
  for (const row of body()) {
    const { start, cells } = (last = row);
    if (cells.length > names.length) refuseSurplus(source, cells, names.length, width);
    if (cells.length < width && short.rows++ === 0) short.first = start;
    const { end } = cells[cells.length - 1]!;
    list.startItem(start);
    list.byte(0x7b);
    for (const { index, key } of columns) {
      list.span(key, 0, key.bytes.length - 4);
      writeCell(cells[index] ?? { start: end, end, quoted: false }, index);
    }
    list.byte(0x7d);
    list.mark(end);
  }
  notes.push(...doubtsAbout(source, layout, last));
  if (short.rows > 0) {
    const which = short.rows > 1 ? `This row and ${count(short.rows - 1, "other")} have` : "This row has";
    const message = `${which} fewer cells than the ${count(width, "column")}; the missing ones are empty`;
    notes.push(noteAt(source, short.first, message));
  }
  return delimiter;
}

function bodyRows(source: Source, { bytes, delimiter, rows }: Layout, hasHeader: boolean): Iterable<Row> {
  const top = rows[0]!.start;
  return rowsOf(bytes, delimiter, top, (row) => {
    if (row.misquoted) throw new FormatError(source, row.misquoted.offset, row.misquoted.message);
    return !isBlank(row) && !(hasHeader && row.start === top);
  });
}

function refuseSurplus(source: Source, cells: readonly Cell[], from: number, width: number): void {
  const surplus = cells.slice(from).find(isFilled);
  if (!surplus) return;
  const message =
    `This row has ${count(cells.length, "cell")} and the header has ${width}, so ` +
    `${quoted(cellText(source.bytes, surplus))} has no column. Put quotes around a cell that holds the delimiter, ` +
    "or choose the header's line";
  throw new FormatError(source, surplus.start, message);
}
