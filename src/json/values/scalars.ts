import type { JsonDocument } from "../reading/document.ts";
import { END, START } from "../reading/tape.ts";
import { stringAt } from "../reading/strings.ts";
import { decodeUtf8 } from "../reading/utf8.ts";
import { spanSize, type Origin } from "./provenance.ts";
import { readScaled, readScaledText, scaledLength, scaledText, type Scaled } from "./scaled.ts";

export class JsonString {
  readonly untouched: boolean;

  constructor(
    private known: string | undefined,
    readonly origin: Origin,
    readonly node: number,
  ) {
    this.untouched = known === undefined;
  }

  get kind(): "string" {
    return "string";
  }

  get value(): string {
    if (this.known !== undefined) return this.known;
    const { bytes, cells } = this.origin as JsonDocument;
    return (this.known = stringAt(bytes, cells[this.node + START]! + 1, cells[this.node + END]! - 1));
  }

  get size(): number {
    return this.untouched ? spanSize(this.origin, this.node) : this.value.length + 2;
  }

  get height(): number {
    return 0;
  }
}

export class JsonNumber {
  readonly untouched: boolean;

  /** @param known its text; or its units, which with `scale` make a `Scaled` without zeros at the end */
  constructor(
    private known: string | number | undefined,
    readonly origin: Origin,
    readonly node: number,
    private readonly scale = 0,
  ) {
    this.untouched = known === undefined;
  }

  get kind(): "number" {
    return "number";
  }

  /** The number exactly as it was written. */
  get text(): string {
    const { known } = this;
    if (typeof known === "string") return known;
    if (known !== undefined) return (this.known = scaledText(known, this.scale));
    const { bytes, cells } = this.origin as JsonDocument;
    return (this.known = decodeUtf8(bytes, cells[this.node + START]!, cells[this.node + END]!));
  }

  /** Writes the value into `scaled`, without making its text. @returns false if it has no such form */
  readInto(scaled: Scaled): boolean {
    const { known } = this;
    if (typeof known === "number") {
      scaled.units = known;
      scaled.scale = this.scale;
      return true;
    }
    if (known !== undefined) return readScaledText(known, scaled);
    const { bytes, cells } = this.origin as JsonDocument;
    return readScaled(bytes, cells[this.node + START]!, cells[this.node + END]!, scaled);
  }

  /** It was computed, and has no text yet. */
  get isScaled(): boolean {
    return typeof this.known === "number";
  }

  get size(): number {
    if (this.untouched) return spanSize(this.origin, this.node);
    const { known } = this;
    return typeof known === "number" ? scaledLength(known, this.scale) : known!.length;
  }

  get height(): number {
    return 0;
  }
}

export class JsonBoolean {
  readonly kind = "boolean";
  readonly untouched = false;
  readonly size = 5;
  readonly height = 0;

  constructor(
    readonly value: boolean,
    readonly origin: Origin,
    readonly node: number,
  ) {}
}

export class JsonNull {
  readonly kind = "null";
  readonly untouched = false;
  readonly size = 4;
  readonly height = 0;

  constructor(
    readonly origin: Origin,
    readonly node: number,
  ) {}
}
