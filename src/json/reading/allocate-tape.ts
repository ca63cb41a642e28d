import { KeyTable } from "./key-table.ts";
import { NODE, type Tape } from "./tape.ts";

/** Smaller documents are often JSON Lines records, millions of them. Allocating for each would cost more than reading it. */
const SMALL = 4096;
const BLOCK_NODES = 4096;
const HEAVIEST_SHARED_TABLE = 1 << 20;

let block = newStorage(0);
let used = 0;

type TapeStorage = Pick<Tape, "cells" | "marks" | "keys">;

function newStorage(nodes: number, keys = new KeyTable()): TapeStorage {
  return { cells: new Int32Array(nodes * NODE), marks: new Uint16Array(nodes), keys };
}

/** Where to index a document of `size` bytes. Small ones get a part of a common block, and a common key table. */
export function allocateTape(size: number): TapeStorage {
  const nodes = (size >> 3) + 2;
  if (size >= SMALL) return newStorage(nodes);
  if (block.keys.weight > HEAVIEST_SHARED_TABLE) block = { ...block, keys: new KeyTable() };
  if (used + nodes > block.marks.length) [block, used] = [newStorage(BLOCK_NODES, block.keys), 0];
  const start = used;
  used += nodes;
  return {
    cells: block.cells.subarray(start * NODE, used * NODE),
    marks: block.marks.subarray(start, used),
    keys: block.keys,
  };
}
