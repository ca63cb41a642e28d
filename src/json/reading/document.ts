import type { KeyTable } from "./key-table.ts";
import type { PlainPath } from "../paths/path.ts";
import { Positions, type Position, type PositionMap } from "./positions.ts";
import { scan } from "./scan.ts";
import { END, KEY, NEXT, NODE, START, WIDE } from "./tape.ts";

/** Byte offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where something stands in a document's text. */
export interface Place extends Span, Position {
  readonly endLine: number;
  readonly endColumn: number;
}

/** The bytes of one JSON document and their index. Node 0 is the root. */
export class JsonDocument {
  readonly words: DataView;
  readonly cells: Int32Array;
  readonly marks: Uint16Array;
  readonly keys: KeyTable;
  /** The members whose key stood earlier in the same object, in reading order. */
  readonly duplicates: readonly number[];
  private wideChildren: Map<number, number[]> | undefined = undefined;

  /**
   * @param firstLine the line of its file on which the document starts
   * @param knownPositions for JSON that was made from other text, such as CSV: positions in that text
   * @throws JsonSyntaxError
   */
  constructor(
    readonly bytes: Uint8Array,
    private readonly firstLine = 1,
    private knownPositions?: PositionMap,
  ) {
    const tape = scan(bytes, firstLine);
    this.words = tape.words;
    this.cells = tape.cells;
    this.marks = tape.marks;
    this.keys = tape.keys;
    this.duplicates = tape.duplicates;
  }

  get positions(): PositionMap {
    return (this.knownPositions ??= new Positions(this.bytes, this.firstLine));
  }

  has(node: number, flag: number): boolean {
    return (this.marks[node >> 2]! & flag) !== 0;
  }

  /** A container's children, members with a duplicate key included. */
  children(node: number): readonly number[] {
    return this.has(node, WIDE) ? this.manyChildren(node) : fewChildren(this.cells, node);
  }

  private manyChildren(node: number): readonly number[] {
    let children = this.wideChildren?.get(node);
    if (!children) {
      const { cells } = this;
      const end = cells[node + NEXT]!;
      children = [];
      for (let child = node + NODE; child < end; child = cells[child + NEXT]!) children.push(child);
      (this.wideChildren ??= new Map()).set(node, children);
    }
    return children;
  }

  /** The member of an object whose key has the number `id`, or -1. Of duplicates it gives the first. */
  member(object: number, id: number): number {
    // That is the number of a key that the document lacks, and also how the items of an array are marked.
    if (id < 0) return -1;
    const { cells } = this;
    const end = cells[object + NEXT]!;
    for (let child = object + NODE; child < end; child = cells[child + NEXT]!)
      if (cells[child + KEY] === id) return child;
    return -1;
  }

  keyOf(node: number): string | undefined {
    const key = this.cells[node + KEY]!;
    return key < 0 ? undefined : this.keys.name(key);
  }

  span(node: number): Span {
    return { start: this.cells[node + START]!, end: this.cells[node + END]! };
  }

  /** The span of a member's key, quotes included. */
  keySpan(node: number): Span | undefined {
    if (this.cells[node + KEY]! < 0) return undefined;
    const { bytes } = this;
    const close = bytes.lastIndexOf(0x22, this.cells[node + START]! - 1);
    let open = close;
    // A quote inside the key follows a backslash, and the opening quote never does.
    do open = bytes.lastIndexOf(0x22, open - 1);
    while (bytes[open - 1] === 0x5c);
    return { start: open, end: close + 1 };
  }

  place({ start, end }: Span): Place {
    const last = this.positions.at(end);
    return { start, end, ...this.positions.at(start), endLine: last.line, endColumn: last.column };
  }

  pathOf(node: number): PlainPath {
    const path: (string | number)[] = [];
    for (let parent = 0; parent !== node;) {
      const children = this.children(parent);
      const index = lastWhere(children, (child) => child <= node);
      parent = children[index]!;
      path.push(this.keyOf(parent) ?? index);
    }
    return path;
  }

  /** The innermost value that is at `offset`, or whose key is. */
  nodeAt(offset: number): number {
    for (let node = 0; ;) {
      const children = this.children(node);
      const child =
        children[lastWhere(children, (next) => (this.keySpan(next) ?? this.span(next)).start <= offset)];
      if (child === undefined || offset > this.cells[child + END]!) return node;
      node = child;
    }
  }
}

/** Counts first, so that the list has no room to spare. */
function fewChildren(cells: Int32Array, node: number): number[] {
  const end = cells[node + NEXT]!;
  let count = 0;
  for (let child = node + NODE; child < end; child = cells[child + NEXT]!) count++;
  const children = new Array<number>(count);
  for (let i = 0, child = node + NODE; i < count; child = cells[child + NEXT]!) children[i++] = child;
  return children;
}

/** The last index at which `holds` is true, or -1, given that it is true up to a point and false after. */
function lastWhere(items: readonly number[], holds: (item: number) => boolean): number {
  let low = -1;
  let high = items.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (holds(items[middle]!)) low = middle;
    else high = middle;
  }
  return low;
}
