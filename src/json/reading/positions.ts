/** Both count from 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
  /** Only where one document was joined from several files. */
  readonly file?: string;
}

/** Between a document's byte offsets and positions in the text that the user has. */
export interface PositionMap {
  at(offset: number): Position;
  offsetOf(position: Position): number;
}

const STRIDE = 256;

/**
 * Turns byte offsets into positions and back. It keeps a position every few hundred bytes, as far as
 * anyone has asked, so a very long line is no slower than many short ones.
 */
export class Positions implements PositionMap {
  private readonly lines: number[];
  private readonly columns: number[] = [1];

  constructor(
    private readonly bytes: Uint8Array,
    firstLine = 1,
  ) {
    this.lines = [firstLine];
  }

  at(offset: number): Position {
    const end = Math.min(offset, this.bytes.length);
    const mark = Math.floor(end / STRIDE);
    while (this.lines.length <= mark) {
      const { line, column } = this.advance(this.lines.length - 1, this.lines.length * STRIDE);
      this.lines.push(line);
      this.columns.push(column);
    }
    return this.advance(mark, end);
  }

  /** The offset of the character at `position`. */
  offsetOf(position: Position): number {
    let low = 0;
    let high = this.bytes.length + 1;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      const { line, column } = this.at(middle);
      if (line < position.line || (line === position.line && column <= position.column)) low = middle;
      else high = middle;
    }
    return low;
  }

  private advance(mark: number, end: number): Position {
    const { bytes } = this;
    let line = this.lines[mark]!;
    let column = this.columns[mark]!;
    for (let at = mark * STRIDE; at < end; at++) {
      const byte = bytes[at]!;
      if (byte === 0x0a || (byte === 0x0d && bytes[at + 1] !== 0x0a)) {
        line++;
        column = 1;
      } else if ((byte & 0xc0) !== 0x80) column += byte >= 0xf0 ? 2 : 1;
    }
    return { line, column };
  }
}
