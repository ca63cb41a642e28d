import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { Readable, Writable } from "node:stream";
import { afterAll } from "vitest";
import { graft } from "./command.ts";
import type { Terminal } from "./terminal.ts";

export const folder = mkdtempSync(join(tmpdir(), "graft-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

export function file(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function recipeFile(name: string, steps: unknown[], more = {}): string {
  return file(name, JSON.stringify({ graft: 1, steps, ...more }));
}

export function sink(): { stream: Writable; text(): string } {
  const pieces: Buffer[] = [];
  const stream = new Writable({ write: (piece, _, done) => (pieces.push(Buffer.from(piece)), done()) });
  return {
    stream,
    text: () =>
      Buffer.concat(pieces)
        .toString()
        .replaceAll(folder + sep, ""),
  };
}

/** Stdin arrives byte by byte, the hardest way for line ends and encodings. */
export async function call(
  args: string[],
  input: string | Uint8Array = "",
  more: Partial<Terminal> = {},
): Promise<{ status: number; stdout: string; stderr: string }> {
  const [out, err] = [sink(), sink()];
  const stdin = Readable.from(Array.from(Buffer.from(input), (byte) => Buffer.of(byte)));
  const status = await graft(args, { stdin, stdout: out.stream, stderr: err.stream, ...more });
  return { status, stdout: out.text(), stderr: err.text() };
}
