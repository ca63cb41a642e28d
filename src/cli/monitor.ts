/** What a supervisor must know to end a command cleanly, and to say what it was doing. */
export interface Announcement {
  /** In seconds; 0 for no limit at all. */
  readonly timeout?: number;
  /** Errors are wanted on stdout, as a report. */
  readonly report?: boolean;
  /** To be deleted if the command dies. */
  readonly scratchFile?: string;
}

/** How a command keeps in touch with whatever guards its time and memory: see supervise/index.ts. */
export interface Monitor {
  /** What follows cannot be begun a second time, or must answer as it goes: a named pipe, typing, a stream. */
  noRestart(): void;
  announce(announcement: Announcement): void;
  /** @param size in bytes, if it is known */
  startFile(name: string, size: number | undefined): void;
  /** So many more bytes of the file were read. */
  read(bytes: number): void;
  /** So many more bytes of input are in memory, after unpacking. */
  hold(bytes: number): void;
  /** The steps now run on the record of this line. */
  atLine(line: number): void;
  /** Calls `work`, whose time and memory depend on the recipe. */
  compute<Result>(work: () => Result): Result;
  /** Nothing is left but to write results. */
  computed(): Promise<void>;
}

export const UNMONITORED: Monitor = {
  noRestart() {},
  announce() {},
  startFile() {},
  read() {},
  hold() {},
  atLine() {},
  compute: (work) => work(),
  async computed() {},
};
