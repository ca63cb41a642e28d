import type { JsonDocument } from "../reading/document.ts";
import { unescape } from "../reading/key-table.ts";
import { spanSize, type Origin } from "./provenance.ts";
import { END, START } from "../reading/tape.ts";
import { decodeUtf8 } from "../reading/utf8.ts";

function spanText(origin: Origin, node: number, trim: number): string {
  const { bytes, cells } = origin as JsonDocument;
  return decodeUtf8(bytes, cells[node + START]! + trim, cells[node + END]! - trim);
}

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
    return (this.known ??= unescape(spanText(this.origin, this.node, 1)));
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

  constructor(
    private known: string | undefined,
    readonly origin: Origin,
    readonly node: number,
  ) {
    this.untouched = known === undefined;
  }

  get kind(): "number" {
    return "number";
  }

  /** The number exactly as it was written. */
  get text(): string {
    return (this.known ??= spanText(this.origin, this.node, 0));
  }

  get size(): number {
    return this.untouched ? spanSize(this.origin, this.node) : this.text.length;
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
