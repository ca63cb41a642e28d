import type { WriteStream } from "node:tty";
import { withoutControls } from "../terminal.ts";

const ERASE = "\r\x1b[K";

/** One line at the foot of a terminal that is written over again and again. Elsewhere it shows nothing. */
export class ProgressLine {
  readonly enabled: boolean;
  private shown = "";
  /** Other output has left the cursor in the middle of a line. */
  private midLine = false;

  constructor(private readonly stream: WriteStream) {
    this.enabled = stream.isTTY === true && process.env.TERM !== "dumb";
  }

  show(text: string): void {
    if (!this.enabled || this.midLine || text === this.shown) return;
    // The cursor goes back, so that what another program of a pipeline prints starts at the margin.
    this.stream.write(`${ERASE}${withoutControls(text).slice(1 - (this.stream.columns || 80))}\r`);
    this.shown = text;
  }

  clear(): void {
    if (this.shown) this.stream.write(ERASE);
    this.shown = "";
  }

  /** Call this before `piece` goes to the same terminal. */
  makeRoomFor(piece: Uint8Array): void {
    this.clear();
    this.midLine = piece.at(-1) !== 0x0a;
  }
}
