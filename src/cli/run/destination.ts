import { open, realpath, rename, rm, stat, type FileHandle } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { withoutGzipEnding } from "../../formats/endings.ts";
import type { Piece } from "../../formats/write-output.ts";
import { CommandError, monitorOf, write, type Terminal } from "../terminal.ts";

/** Where results go. */
export interface Destination {
  /** Set if it is a file that is written whole or not at all. */
  readonly file?: string;
  readonly coloured: boolean;
  write(piece: Piece): Promise<void>;
  /** @param keep whether a file takes the place of the one that was there */
  close(keep: boolean): Promise<void>;
}

const CAUSES: Record<string, string> = {
  ENOENT: "Its folder does not exist",
  ENOTDIR: "Its folder does not exist",
  EISDIR: "This is a folder, not a file",
  EACCES: "You have no permission to write there",
  EROFS: "The disk is read-only",
  ENOSPC: "The disk is full",
};

/** Packs the pieces as one gzip stream. */
async function gzipInto(
  writePacked: Destination["write"],
): Promise<Pick<Destination, "write"> & { end(): Promise<void> }> {
  const gzip = (await import("node:zlib")).createGzip();
  const copied = (async () => {
    for await (const packed of gzip) await writePacked(packed as Uint8Array);
  })();
  // A failure of the copy is reported by the next write, or by the end.
  copied.catch(() => {});
  return {
    write: (piece) => Promise.race([copied, write(gzip, piece)]),
    end: () => (gzip.end(), copied),
  };
}

/** Fails at once if the file cannot be written, and not after the work is done. */
export async function openDestination(file: string | undefined, terminal: Terminal): Promise<Destination> {
  if (file === undefined || file === "-" || file === "/dev/stdout") {
    const { stdout, colours } = terminal;
    return {
      coloured: colours?.stdout ?? false,
      write: (piece) => write(stdout, piece),
      close: async () => {},
    };
  }
  const refuse = (error: unknown): never => {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new CommandError(`${file}: This file cannot be written. ${CAUSES[code] ?? message}`);
  };
  const writeTo = (handle: FileHandle) => (piece: Piece) => handle.writeFile(piece).catch(refuse);

  const existing = await stat(file).catch(() => undefined);
  if (existing && !existing.isFile()) {
    // A device or a pipe cannot be replaced.
    monitorOf(terminal).noRestart();
    const handle = await open(file, "w").catch(refuse);
    return { coloured: false, write: writeTo(handle), close: () => handle.close() };
  }

  // Through a link, the file that it leads to is replaced. A rename is atomic only within one file system.
  const target = existing ? await realpath(file) : file;
  const scratchFile = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.graft`);
  monitorOf(terminal).announce({ scratchFile });
  const handle = await open(scratchFile, "wx", existing?.mode).catch(refuse);
  const packer = withoutGzipEnding(file) === file ? undefined : await gzipInto(writeTo(handle));
  return {
    file,
    coloured: false,
    write: packer?.write ?? writeTo(handle),
    async close(keep) {
      try {
        if (keep) await packer?.end();
        if (existing) await handle.chmod(existing.mode).catch(() => {});
        await handle.close().catch(refuse);
        if (keep) await rename(scratchFile, target).catch(refuse);
      } finally {
        await rm(scratchFile, { force: true });
      }
    },
  };
}
