import type { JsonDocument } from "../reading/document.ts";
import { END, START } from "../reading/tape.ts";

/** The origin of a value that a step computed from a value of the document. */
export class Computed {
  constructor(
    readonly maker: string,
    readonly source: JsonDocument,
  ) {}
}

/** Where a value comes from: a place in a document, a computation on what is at that place, or a maker's name. */
export interface Provenance {
  readonly origin: JsonDocument | Computed | string | undefined;
  readonly node: number;
}

export const NOWHERE: Provenance = { origin: undefined, node: 0 };

export function madeBy(maker: string): Provenance {
  return { origin: maker, node: 0 };
}

export type Origin = Provenance["origin"];

export function spanSize(origin: Origin, node: number): number {
  const { cells } = origin as JsonDocument;
  return cells[node + END]! - cells[node + START]!;
}

/** The document in which `value` has its place, if it has one. A computed value has none of its own. */
export function documentOf({ origin }: Provenance): JsonDocument | undefined {
  return typeof origin === "object" && !(origin instanceof Computed) ? origin : undefined;
}

/** The document that holds `value`, or the value that it was computed from. */
export function sourceOf({ origin }: Provenance): JsonDocument | undefined {
  return origin instanceof Computed ? origin.source : typeof origin === "object" ? origin : undefined;
}

/** The step or parameter that made `value`, if it is not from the input. */
export function makerOf({ origin }: Provenance): string | undefined {
  return origin instanceof Computed ? origin.maker : typeof origin === "string" ? origin : undefined;
}

/**
 * The provenance of what one maker computes. `from` changes and returns this very object, which spares an allocation
 * for every computed value, so its result must be used at once.
 */
export class Derivation implements Provenance {
  origin: Origin;
  node = 0;

  constructor(private readonly maker: string) {
    this.origin = maker;
  }

  from(operand: Provenance): this {
    const source = sourceOf(operand);
    if (!source) this.origin = this.maker;
    else if (source !== sourceOf(this)) this.origin = new Computed(this.maker, source);
    this.node = operand.node;
    return this;
  }
}
