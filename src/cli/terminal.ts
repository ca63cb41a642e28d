import type { Readable, Writable } from "node:stream";

export const SUCCESS = 0;
/** The data was read and broke the recipe's rules. */
export const INVALID = 1;
/** The data, the recipe or the command line cannot be used. */
export const UNUSABLE = 2;

export type Status = typeof SUCCESS | typeof INVALID | typeof UNUSABLE;

export interface Terminal {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable;
  readonly stderr: Writable;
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

/** Writes to stderr. Messages quote the user's data, which must not steer the terminal. */
export async function tell({ stderr }: Terminal, lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  const visible = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  await write(stderr, lines.map((line) => `${line.replace(/\p{Cc}/gu, visible)}\n`).join(""));
}

/** `file:line:column: message`, as editors and terminals link it. */
export function placed(file: string, place: { line?: number; column?: number }, message: string): string {
  return `${[file, place.line, place.column].filter((part) => part !== undefined).join(":")}: ${message}`;
}
