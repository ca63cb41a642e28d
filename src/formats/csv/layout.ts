import { DELIMITERS, type InputOptions } from "../../engine/recipe/file-options.ts";
import { Positions } from "../../json/reading/positions.ts";
import { decodeUtf8 } from "../../json/reading/utf8.ts";
import { FormatError, type Source } from "../source.ts";
import { cellText, isBlank, rowsOf, type Row } from "./rows.ts";

/** One of a file's first rows that is not blank. */
export interface SampledRow extends Row {
  readonly texts: readonly string[];
  /** How many of its cells have text. */
  readonly filled: number;
  readonly afterBlank: boolean;
}

/** How a table lies in its file, as its first rows show. */
export interface Layout {
  readonly delimiter: string;
  /** The file without the end of a code fence around the table. */
  readonly bytes: Uint8Array;
  /** A title, export details or group names. */
  readonly above: readonly SampledRow[];
  /** The header, if there is one, and the rows below it. */
  readonly rows: readonly SampledRow[];
  /** Another delimiter that fits the file as well. */
  readonly rival?: string;
}

export const DELIMITER_NAMES: Readonly<Record<string, string>> = {
  ",": "commas",
  ";": "semicolons",
  "\t": "tabs",
  "|": "bars",
};

const SAMPLED_ROWS = 60;
const MOST_ROWS_ABOVE = 20;

/** In any of the ways that people write one. */
export function looksNumeric(text: string): boolean {
  return /^[-+]?\d[\d.,]*$/.test(text);
}

/** @throws FormatError if `headerLine` is not in the file */
export function findLayout(source: Source, { delimiter, headerLine }: InputOptions): Layout {
  const head = decodeUtf8(source.bytes, 0, Math.min(source.bytes.length, 100));
  const [lead, fence, declared] = /^(```\w*\r?\n)?(?:"?sep=([\t -~])"?[,;\t]*(?:\r\n?|\n))?/i.exec(head)!;
  const bytes = fence ? withoutClosingFence(source.bytes) : source.bytes;
  const from = headerLine ? new Positions(bytes).offsetOf({ line: headerLine, column: 1 }) : lead.length;
  if (headerLine && from >= bytes.length)
    throw new FormatError(source, from, `The header should be on line ${headerLine}, but the file ends here`);

  const layOut = (candidate: string): Layout => {
    const rows = sampleRows(bytes, candidate, from);
    const header = headerLine === undefined ? headerIndex(rows) : 0;
    return { delimiter: candidate, bytes, above: rows.slice(0, header), rows: rows.slice(header) };
  };
  const known = delimiter ?? declared;
  if (known) return layOut(known);
  const usual = /\.(tsv|tab)$/i.test(source.name ?? "") ? "\t" : ",";
  const [best, second] = DELIMITERS.map(layOut)
    .filter(hasColumns)
    .sort((a, b) => fit(b) - fit(a));
  if (!best) return layOut(usual);
  return second && fit(second) === fit(best) ? breakTie(best, second) : best;
}

function withoutClosingFence(bytes: Uint8Array): Uint8Array {
  const tail = decodeUtf8(bytes, Math.max(0, bytes.length - 20));
  return bytes.subarray(0, bytes.length - (/(?<=\n)```[ \r\n]*$/.exec(tail)?.[0].length ?? 0));
}

function sampleRows(bytes: Uint8Array, delimiter: string, from: number): SampledRow[] {
  const rows: SampledRow[] = [];
  let afterBlank = false;
  for (const row of rowsOf(bytes, delimiter, from)) {
    if (!isBlank(row)) {
      const texts = row.cells.map((cell) => cellText(bytes, cell));
      if (rows.push({ ...row, texts, filled: texts.filter(Boolean).length, afterBlank }) === SAMPLED_ROWS)
        break;
    }
    afterBlank = isBlank(row);
  }
  return rows;
}

/**
 * The header is the first row, unless the first rows are plainly something else and a row of names follows them.
 * Where that is not plain, the first row stays the header, and rows that do not fit it are reported.
 */
function headerIndex(rows: readonly SampledRow[]): number {
  const widest = Math.max(0, ...rows.map((row) => row.filled));
  const candidate = rows.findIndex((row) => row.filled >= Math.min(widest, 2) && !isHeading(row, widest));
  const afterGap = rows.findIndex(
    (row, index) =>
      row.afterBlank && index > 0 && rows.slice(0, index).every((each) => each.filled < row.filled),
  );
  const hasNames = ({ texts, filled }: SampledRow): boolean =>
    filled >= widest - 1 && texts.every((text) => !looksNumeric(text) || isYear(text));
  const found = [afterGap, candidate].find((at) => at > 0 && at <= MOST_ROWS_ABOVE && hasNames(rows[at]!));
  // Data frames write their index as a first column without a name.
  const isIndexed = rows[0]?.texts[0] === "" && rows[0].filled === rows[0].texts.length - 1;
  // `name` above `Smith, John` is one column that lacks its quotes.
  const [left, right] = rows[1]?.cells ?? [];
  const isUnquoted =
    widest === 2 &&
    rows[0]!.cells.length === 1 &&
    !rows[1]!.afterBlank &&
    right &&
    right.start > left!.end + 1;
  return isIndexed || isUnquoted ? 0 : (found ?? 0);
}

/** A comment, a label with its value, or a few names that each stand over several columns. */
function isHeading({ texts, filled }: SampledRow, widest: number): boolean {
  if (filled >= widest) return false;
  return /^#.|:$/.test(texts[0]!) || filled * 2 <= widest;
}

export function isYear(text: string): boolean {
  return /^(19|20)\d\d$/.test(text);
}

/** One cell with a stray delimiter does not make a table of two columns out of a list. */
function hasColumns({ above, rows }: Layout): boolean {
  const split = rows.filter((row) => row.cells.length > 1);
  if (split.length === 0 || split[0] !== rows[0]) return false;
  return above.length === 0 || (split.length > 1 && split.length * 2 > rows.length);
}

/** How many rows are as wide as the header. */
export function fit({ rows }: Layout): number {
  const width = rows[0]?.cells.length ?? 0;
  return width < 2 ? 0 : rows.filter((row) => row.cells.length === width && !row.misquoted).length;
}

/** Tabs are hardly ever part of a text, and a column "Price, EUR" that holds 1,5 has decimal commas. */
function breakTie(first: Layout, second: Layout): Layout {
  const tabbed = [first, second].find((layout) => layout.delimiter === "\t");
  if (tabbed) return tabbed;
  const withCommas = second.rows.slice(1).flatMap((row) => row.texts.filter((text) => text.includes(",")));
  const isDecimal =
    first.delimiter === "," &&
    withCommas.every(looksNumeric) &&
    second.rows[0]!.texts.every((name) => !/,\S/.test(name));
  return isDecimal ? second : { ...first, rival: second.delimiter };
}
