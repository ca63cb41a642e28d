import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { DecodeError, decodeFile, type Decoded } from "../json/reading/decode.ts";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "../json/limits.ts";
import { CommandError, tell, type Terminal } from "./terminal.ts";

export const STDIN = "-";

const CAUSES: Record<string, string> = {
  ENOENT: "There is no such file",
  EISDIR: "This is a folder, not a file",
  EACCES: "You have no permission to read this file",
};

export function nameOf(file: string): string {
  return file === STDIN ? "<stdin>" : file;
}

function unreadable(file: string, error: unknown): CommandError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const advice = /^https?:/.test(file) ? ". Graft downloads nothing: pipe it in, as from curl" : "";
  return new CommandError(`${nameOf(file)}: ${CAUSES[code] ?? message}${advice}`);
}

export async function* readPieces(file: string, { stdin }: Terminal): AsyncGenerator<Uint8Array> {
  try {
    yield* file === STDIN ? stdin : createReadStream(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

async function readWhole(file: string, terminal: Terminal): Promise<Uint8Array> {
  const refuse = (error: unknown): never => {
    throw unreadable(file, error);
  };
  const checkSize = (size: number): void => {
    if (size > MAX_DOCUMENT_BYTES)
      refuse(new Error(`${TOO_LARGE}. JSON Lines of any size runs with --lines`));
  };
  const stats = file === STDIN ? undefined : await stat(file).catch(refuse);
  if (stats?.isFile()) {
    checkSize(stats.size);
    return readFile(file).catch(refuse);
  }
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of readPieces(file, terminal)) {
    checkSize((size += piece.length));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Buffer's own `subarray` and `indexOf` are slower than those it inherits, and the parser is tuned for one kind. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export async function readDecoded(
  file: string,
  terminal: Terminal,
  encoding?: string,
): Promise<Decoded | DecodeError> {
  return decodeFile(plainBytes(await readWhole(file, terminal)), encoding);
}

/** A file as UTF-8, with a warning if its code page was guessed. */
export async function readUtf8(file: string, terminal: Terminal): Promise<Uint8Array> {
  const decoded = await readDecoded(file, terminal);
  if (decoded instanceof DecodeError) throw unreadable(file, decoded);
  if (decoded.notice) await tell(terminal, [`${nameOf(file)}: warning: ${decoded.notice}`]);
  return decoded.bytes;
}
