import type { JsonDocument } from "../reading/document.ts";
import { END, START } from "../reading/tape.ts";

export interface Provenance {
  readonly origin: JsonDocument | string | undefined;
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

/** The document in which `value` has its place, if it has one. */
export function documentOf(value: Provenance): JsonDocument | undefined {
  return typeof value.origin === "object" ? value.origin : undefined;
}
