import type { Announcement } from "../monitor.ts";

/**
 * What the working process is doing, as numbers in memory that its threads share. The working thread only stores
 * them, which costs next to nothing, and the pulse thread sends them to the supervisor.
 */
export const ACTIVITY = {
  /** Bytes of the current file. */
  read: 0,
  /** Of the current record, or 0. */
  line: 1,
  /** One of PHASE. */
  phase: 2,
  /** How many matches of a pattern were begun. */
  matches: 3,
  /** The number of the step whose pattern is being matched, counted from 1 in the order of `News.step`; or 0. */
  matchingStep: 4,
} as const;

export const PHASE = { reading: 0, running: 1, writing: 2 } as const;

/** One line of JSON from the working process to its supervisor. */
export interface News extends Announcement {
  readonly file?: { readonly name: string; readonly size?: number };
  /** The id of a step that matches a pattern for the first time. */
  readonly step?: string;
  readonly activity?: readonly number[];
}

export const WORKER_VARIABLE = "GRAFT_WORKER";

export const PULSE_MILLISECONDS = 100;

/** What the supervisor tells the process that it starts, in the environment variable WORKER_VARIABLE. */
export interface WorkerSetup {
  /** File descriptors. Messages have their own, because stderr gets V8's dump if the process dies. */
  readonly messages: number;
  readonly news: number;
  readonly colours: { readonly stdout: boolean; readonly stderr: boolean };
}
