import { ImportError, type Place } from "../result.ts";

/** Offsets into the source, the end excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export class Source {
  private readonly lineStarts = [0];

  constructor(readonly text: string) {
    for (const end of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(end.index + end[0].length);
  }

  place(offset: number): Place {
    let low = 0;
    let high = this.lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - this.lineStarts[low]! + 1 };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  fail(reason: string, offset: number): never {
    throw new ImportError(reason, this.place(offset));
  }
}
