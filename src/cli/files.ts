import { createReadStream, fstatSync, readFileSync, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { isGzip } from "../formats/endings.ts";
import { DecodeError, decodeFile } from "../json/reading/decode.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../json/limits.ts";
import { CommandError, monitorOf, tell, type Terminal } from "./terminal.ts";

export const STDIN = "-";

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file",
  EISDIR: "This is a folder, not a file",
  EACCES: "You have no permission to read this file",
  Z_BUF_ERROR: "This gzip file is cut off",
  Z_DATA_ERROR: "This gzip file is damaged",
};

export function nameOf(file: string): string {
  return file === STDIN ? "<stdin>" : file;
}

function unreadable(file: string, error: unknown): CommandError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const advice = /^https?:/.test(file) ? ". Graft downloads nothing: pipe it in, as from curl" : "";
  return new CommandError(`${nameOf(file)}: ${CAUSES[code] ?? message}${advice}`);
}

function orUnreadable<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw unreadable(file, error);
  }
}

export type Pieces = AsyncIterable<Uint8Array>;

/** At least `length` first bytes, or fewer if a line or the input ends before; and all the pieces, those too. */
export async function peek(pieces: Pieces, length: number): Promise<[head: Uint8Array, all: Pieces]> {
  const iterator = pieces[Symbol.asyncIterator]();
  let head: Uint8Array = new Uint8Array();
  while (head.length < length && head.at(-1) !== 0x0a) {
    const next = await iterator.next();
    if (next.done) break;
    head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
  }
  async function* all(): Pieces {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [head, all()];
}

/** @returns the size of an ordinary file, and nothing for a pipe or a terminal */
function startReading(file: string, terminal: Terminal): number | undefined {
  const { fd, isTTY } = terminal.stdin;
  const stats = orUnreadable(file, () =>
    file !== STDIN ? statSync(file) : fd === undefined ? undefined : fstatSync(fd),
  );
  const size = stats?.isFile() ? stats.size : undefined;
  if (file === STDIN ? isTTY : size === undefined) monitorOf(terminal).noRestart();
  monitorOf(terminal).startFile(nameOf(file), size);
  return size;
}

async function* piecesOf(file: string, terminal: Terminal, packed: Pieces | Iterable<Uint8Array>): Pieces {
  const monitor = monitorOf(terminal);
  async function* counted(): Pieces {
    for await (const piece of packed) {
      monitor.read(piece.length);
      yield piece;
    }
  }
  try {
    const [head, all] = await peek(counted(), 2);
    const unpacked = isGzip(head) ? pipeline(all, (await import("node:zlib")).createGunzip(), () => {}) : all;
    for await (const piece of unpacked as Pieces) {
      monitor.hold(piece.length);
      yield piece;
    }
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** A file as it arrives, unpacked if it is gzip. */
export async function* readPieces(file: string, terminal: Terminal): Pieces {
  startReading(file, terminal);
  yield* piecesOf(file, terminal, file === STDIN ? terminal.stdin : createReadStream(file));
}

function checkSize(file: string, size: number): void {
  if (size > MAX_DOCUMENT_BYTES)
    throw unreadable(file, new Error(`${TOO_LARGE}. JSON Lines of any size runs with --lines`));
}

export async function gather(file: string, pieces: Pieces): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    checkSize(file, (size += piece.length));
    if (piece.length > 0) all.push(piece);
  }
  return plainBytes(all.length === 1 ? all[0]! : Buffer.concat(all));
}

/** An ordinary file is read in one piece, so that it is never in memory twice. */
export async function readBytes(file: string, terminal: Terminal): Promise<Uint8Array> {
  const size = startReading(file, terminal);
  checkSize(file, size ?? 0);
  if (file === STDIN) return gather(file, piecesOf(file, terminal, terminal.stdin));
  return gather(
    file,
    piecesOf(file, terminal, size ? [orUnreadable(file, () => readFileSync(file))] : createReadStream(file)),
  );
}

/** Buffer's own `subarray` and `indexOf` are slower than those it inherits, and the parser is tuned for one kind. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A file as UTF-8, with a warning if its code page was guessed. */
export async function readUtf8(file: string, terminal: Terminal): Promise<Uint8Array> {
  const decoded = decodeFile(await readBytes(file, terminal));
  if (decoded instanceof DecodeError) throw unreadable(file, decoded);
  if (decoded.notice) await tell(terminal, [`${nameOf(file)}: warning: ${decoded.notice}`]);
  return decoded.bytes;
}
