import { isUtf8 } from "node:buffer";
import { MAX_DEPTH } from "../../json/limits.ts";
import { asText } from "../../json/printing/byte-writer.ts";
import { KeyTable } from "../../json/reading/key-table.ts";
import { noteDuplicates } from "../../json/reading/scan.ts";
import { NODE, type Tape } from "../../json/reading/tape.ts";

// The host of scan.wat. Only the command has it: the page's security policy allows no WebAssembly.

const PAGE = 1 << 16;
/** The addresses of the parts of the memory. */
const KNOWN_KEYS = PAGE;
const WINDOW = 3 * PAGE;
const CELLS = 9 * PAGE;
/** A window is scanned up to here. Beyond is room for the value that has begun by then. */
const STRIDE = 4 * PAGE;
const WINDOW_BYTES = 5 * PAGE;
/** A read of sixteen bytes may start a few bytes after the window. */
const ZEROS = 32;
const NODE_BYTES = 4 * NODE;
/** With more, the memory would pass 2 GB. */
const MOST_NODES = 110_000_000;

const [GAVE_UP, ENDED] = [0, 2];

interface Exports {
  scan(shift: number, stop: number): number;
  readonly offset: { readonly value: number };
  readonly node: { readonly value: number };
}

/** The tape that the plain scanner would give, or nothing if the document is wrong or unusual. */
export function scanWithWasm(code: WebAssembly.Module, bytes: Uint8Array, stride = STRIDE): Tape | undefined {
  if (!isUtf8(bytes)) return undefined;
  // Room for the most nodes that the text could hold. Pages that are never written cost nothing.
  const room = Math.min((bytes.length >> 1) + MAX_DEPTH + 2, MOST_NODES);
  const marksAt = CELLS + room * NODE_BYTES;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((marksAt + room * 2) / PAGE) });
  const cells = new Int32Array(memory.buffer, CELLS, room * NODE);
  const keys = new KeyTable();
  const duplicates: number[] = [];
  const host = {
    memory,
    keyId: (start: number, end: number) => keys.internSpelled(bytes, start, end),
    duplicates: (object: number) => noteDuplicates(object, cells, keys, duplicates),
    knownKeys: KNOWN_KEYS,
    cells: CELLS,
    marks: marksAt,
  };
  const { scan, offset, node } = new WebAssembly.Instance(code, { host }).exports as unknown as Exports;

  // Each call also lets V8 change over to optimized code, which it cannot do within one.
  const window = new Uint8Array(memory.buffer, WINDOW, WINDOW_BYTES + ZEROS);
  for (let status = -1; status !== ENDED;) {
    const part = bytes.subarray(offset.value, offset.value + WINDOW_BYTES);
    if (node.value / NODE + part.length >= room && room === MOST_NODES) return undefined;
    window.set(part);
    window.fill(0, part.length, part.length + ZEROS);
    status = scan(offset.value - WINDOW, WINDOW + stride);
    if (status === GAVE_UP) return undefined;
  }
  if (offset.value !== bytes.length) return undefined;
  return {
    words: asText(bytes).words,
    cells: cells.subarray(0, node.value),
    marks: new Uint16Array(memory.buffer, marksAt, node.value / NODE),
    keys,
    duplicates: duplicates.sort((a, b) => a - b),
  };
}
