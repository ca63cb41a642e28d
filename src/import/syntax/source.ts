import { ImportError, type Place } from "../result.ts";

/** Offsets, the end excluded. Those of each file follow those of the last, so an offset also tells its file. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export class Source {
  private readonly lineStarts = [0];

  /** @param base the offset of its first character */
  constructor(
    readonly text: string,
    readonly base = 0,
    readonly file?: string,
  ) {
    for (const end of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(end.index + end[0].length);
  }

  place(at: number): Place {
    const offset = at - this.base;
    let low = 0;
    let high = this.lineStarts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return {
      ...(this.file !== undefined && { file: this.file }),
      line: low + 1,
      column: offset - this.lineStarts[low]! + 1,
    };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start - this.base, end - this.base);
  }

  fail(reason: string, offset: number): never {
    throw new ImportError(reason, this.place(offset));
  }
}
