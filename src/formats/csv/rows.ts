import type { Span } from "../../json/reading/document.ts";
import { decodeUtf8 } from "../../json/reading/utf8.ts";

/** The span has a cell's quotes, and not the spaces around it. */
export interface Cell extends Span {
  readonly quoted: boolean;
}

export interface Row {
  readonly start: number;
  readonly cells: readonly Cell[];
  /** The first cell whose quotes are wrong. It is in `cells` as unquoted text. */
  readonly misquoted?: { readonly offset: number; readonly message: string };
}

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;

const NEVER_CLOSED = "The quote that opens this cell is never closed";
const TEXT_AFTER =
  'This cell goes on after its closing quote. A quote inside a quoted cell is written twice: ""';

/**
 * The rows of RFC 4180 from `from` on, with lines that end in LF, CRLF or CR. It is written here because no
 * maintained parser gives each cell's place: see docs/input.md.
 */
export function* rowsOf(
  bytes: Uint8Array,
  delimiter: string,
  from: number,
  isWanted: (row: Row) => boolean = () => true,
): Generator<Row> {
  const reader = new RowReader(bytes, delimiter.charCodeAt(0), from);
  while (reader.at < bytes.length) {
    const row = reader.row();
    if (isWanted(row)) yield row;
  }
}

class RowReader {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly separator: number,
    public at: number,
  ) {}

  row(): Row {
    const { bytes, separator } = this;
    let { at } = this;
    const rowStart = at;
    const cells: Cell[] = [];
    let misquoted: Row["misquoted"];
    do {
      const start = (at = this.afterSpaces(at));
      if (start < bytes.length && bytes[start] === QUOTE) {
        const end = afterClosingQuote(bytes, start);
        if (end > 0 && this.endsCell(this.afterSpaces(end))) {
          cells.push({ start, end, quoted: true });
          at = this.afterSpaces(end);
          continue;
        }
        // Many programs write tab-separated text without any quoting, so there a quote may be just a character.
        if (separator !== TAB) misquoted ??= { offset: start, message: end > 0 ? TEXT_AFTER : NEVER_CLOSED };
      }
      while (!this.endsCell(at)) at++;
      let end = at;
      while (end > start && bytes[end - 1] === SPACE) end--;
      cells.push({ start, end, quoted: false });
    } while (bytes[at++] === separator);
    this.at = bytes[at - 1] === CR && bytes[at] === LF ? at + 1 : at;
    return { start: rowStart, cells, misquoted };
  }

  private endsCell(at: number): boolean {
    const byte = at < this.bytes.length ? this.bytes[at] : LF;
    return byte === this.separator || byte === LF || byte === CR;
  }

  private afterSpaces(from: number): number {
    let at = from;
    while (at < this.bytes.length && this.bytes[at] === SPACE && this.separator !== SPACE) at++;
    return at;
  }
}

/** @returns 0 if there is none */
function afterClosingQuote(bytes: Uint8Array, opening: number): number {
  let at = bytes.indexOf(QUOTE, opening + 1);
  while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2);
  return at + 1;
}

export function isFilled({ start, end, quoted }: Cell): boolean {
  return end - start > (quoted ? 2 : 0);
}

/** A lone `""` is how a table of one column writes an empty cell. */
export function isBlank({ cells }: Row): boolean {
  return !cells.some(isFilled) && !(cells.length === 1 && cells[0]!.quoted);
}

export function cellText(bytes: Uint8Array, { start, end, quoted }: Cell): string {
  return quoted ? decodeUtf8(bytes, start + 1, end - 1).replaceAll('""', '"') : decodeUtf8(bytes, start, end);
}
