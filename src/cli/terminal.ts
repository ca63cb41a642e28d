import type { Writable } from "node:stream";
import { paintMessage } from "./colour.ts";
import { UNMONITORED, type Monitor } from "./monitor.ts";

export const SUCCESS = 0;
/** The data was read and broke the recipe's rules. */
export const INVALID = 1;
/** The data, the recipe or the command line cannot be used. */
export const UNUSABLE = 2;

export type Status = typeof SUCCESS | typeof INVALID | typeof UNUSABLE;

export interface Terminal {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly isTTY?: boolean; readonly fd?: number };
  readonly stdout: Writable;
  readonly stderr: Writable;
  readonly colours?: { readonly stdout: boolean; readonly stderr: boolean };
  readonly monitor?: Monitor;
}

export function monitorOf(terminal: Terminal): Monitor {
  return terminal.monitor ?? UNMONITORED;
}

/** Ends the command with these lines on stderr and the status UNUSABLE. */
export class CommandError extends Error {
  readonly lines: readonly string[];

  constructor(...lines: string[]) {
    super(lines.join("\n"));
    this.lines = lines;
  }
}

/** Settles once the stream has taken the data, so a slow reader slows the command down. */
export function write(stream: Writable, data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => stream.write(data, (error) => (error ? reject(error) : resolve())));
}

/** The reader has what it wanted, as `head` has. */
export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "EPIPE";
}

/** Messages quote the user's data, which must not steer the terminal. */
export function withoutControls(line: string): string {
  return line.replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Writes to stderr. */
export async function tell(
  terminal: Pick<Terminal, "stderr" | "colours">,
  lines: readonly string[],
): Promise<void> {
  if (lines.length === 0) return;
  const safe = lines.map(withoutControls);
  await write(terminal.stderr, `${(terminal.colours?.stderr ? safe.map(paintMessage) : safe).join("\n")}\n`);
}

/** `file:line:column: message`, as editors and terminals link it. */
export function placed(file: string, place: { line?: number; column?: number }, message: string): string {
  return `${[file, place.line, place.column].filter((part) => part !== undefined).join(":")}: ${message}`;
}
