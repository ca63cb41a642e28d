import { KeyTable } from "./keys.ts";
import { NODE, type Tape } from "./tape.ts";

/** Documents below this size are often records, by the million, and setting up would cost more than reading. */
const SMALL = 4096;
const BLOCK_NODES = 4096;
const HEAVIEST_SHARED_TABLE = 1 << 20;

let block = newRoom(0);
let used = 0;

type Room = Pick<Tape, "cells" | "marks" | "keys">;

function newRoom(nodes: number, keys = new KeyTable()): Room {
  return { cells: new Int32Array(nodes * NODE), marks: new Uint16Array(nodes), keys };
}

/** Where to index a document of `size` bytes. Small ones get a part of a common block, and a common key table. */
export function roomFor(size: number): Room {
  const nodes = (size >> 3) + 2;
  if (size >= SMALL) return newRoom(nodes);
  if (block.keys.weight > HEAVIEST_SHARED_TABLE) block = { ...block, keys: new KeyTable() };
  if (used + nodes > block.marks.length) [block, used] = [newRoom(BLOCK_NODES, block.keys), 0];
  const start = used;
  used += nodes;
  return {
    cells: block.cells.subarray(start * NODE, used * NODE),
    marks: block.marks.subarray(start, used),
    keys: block.keys,
  };
}
