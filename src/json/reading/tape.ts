import type { KeyTable } from "./key-table.ts";

/**
 * The index of a document: one node for each value, in reading order. A node is named by its offset
 * in `cells`, so a container's first child is `node + NODE` and each child's NEXT is its sibling.
 * cli/wasm-scan/scan.wat writes this layout too.
 */
export interface Tape {
  /** The document's bytes, to be read four at a time. */
  readonly words: DataView;
  readonly cells: Int32Array;
  /** For `node`, at `node / NODE`: the flags below, and above them the value's height. */
  readonly marks: Uint16Array;
  readonly keys: KeyTable;
  /** Members whose key stood earlier in the same object. */
  readonly duplicates: readonly number[];
}

export const START = 0;
export const END = 1;
/** The first node after this one's last descendant. */
export const NEXT = 2;
/** The number of a member's key in the key table, or -1. */
export const KEY = 3;
export const NODE = 4;

/** The container holds white space or a duplicate key, at any depth: its bytes are not its compact form. */
export const LOOSE = 1;
/** The object itself has a duplicate key. */
export const DUPLICATES = 2;
/** The container has so many children that an index of them is worth keeping. */
export const WIDE = 4;
export const HEIGHT_SHIFT = 3;
export const WIDE_FROM = 32;
