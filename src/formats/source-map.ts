import { Positions, type Position, type PositionMap } from "../json/reading/positions.ts";
import type { Source } from "./source.ts";

interface Part {
  readonly source: Source;
  readonly positions: Positions;
  /** The sources' offsets are counted through, as if they were one text. This one starts here. */
  readonly base: number;
}

const JSON_SIDE = 0;
const SOURCE_SIDE = 1;
type Side = typeof JSON_SIDE | typeof SOURCE_SIDE;

/** Pairs of offsets, in a translated document and in its sources. From one pair to the next, both advance together. */
export class SourceMap implements PositionMap {
  private readonly parts: Part[] = [];
  private pairs = new Uint32Array(256);
  private count = 0;

  add(source: Source): void {
    const last = this.parts.at(-1);
    const base = last ? last.base + last.source.bytes.length + 1 : 0;
    this.parts.push({ source, positions: new Positions(source.bytes), base });
  }

  /** `sourceOffset` is in the source that was added last. Neither offset may go back. */
  mark(jsonOffset: number, sourceOffset: number): void {
    if (2 * this.count === this.pairs.length) {
      const larger = new Uint32Array(this.pairs.length * 2);
      larger.set(this.pairs);
      this.pairs = larger;
    }
    this.pairs[2 * this.count + JSON_SIDE] = jsonOffset;
    this.pairs[2 * this.count++ + SOURCE_SIDE] = this.parts.at(-1)!.base + sourceOffset;
  }

  originOf(jsonOffset: number): [source: Source, offset: number] {
    const [{ source }, offset] = this.partAt(jsonOffset);
    return [source, offset];
  }

  at(jsonOffset: number): Position {
    const [{ source, positions }, offset] = this.partAt(jsonOffset);
    const position = positions.at(offset);
    return this.parts.length > 1 ? { ...position, file: source.name } : position;
  }

  /** Of a position in the first source. */
  offsetOf(position: Position): number {
    return this.across(this.parts[0]!.positions.offsetOf(position), SOURCE_SIDE, JSON_SIDE);
  }

  private partAt(jsonOffset: number): [Part, number] {
    const offset = this.across(jsonOffset, JSON_SIDE, SOURCE_SIDE);
    const part = this.parts.findLast(({ base }) => base <= offset)!;
    return [part, offset - part.base];
  }

  private across(offset: number, from: Side, to: Side): number {
    const { pairs, count } = this;
    let low = 0;
    for (let high = count; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (pairs[2 * middle + from]! <= offset) low = middle;
      else high = middle;
    }
    const reached = pairs[2 * low + to]! + offset - pairs[2 * low + from]!;
    return low + 1 < count ? Math.min(reached, pairs[2 * low + 2 + to]!) : reached;
  }
}
