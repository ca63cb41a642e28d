import { grouped } from "../../json/printing/preview.ts";
import { ACTIVITY, PHASE, PULSE_MILLISECONDS, type News } from "./activity.ts";

/** Without --timeout, one match of a pattern may take this many seconds. */
export const MOST_MATCH_SECONDS = 5;

/** Why a job was ended, in the shape of the errors that steps raise. */
export interface Ending {
  readonly key: "error.limit.time" | "error.limit.memory" | "error.crash";
  readonly message: string;
  readonly step?: string;
}

const BACKTRACKING =
  "A repeat inside a repeat, as in (\\w+\\s?)+, can take for ever on text that does not match";

/** What the supervisor knows of the working process. */
export class Job {
  /** The last of each kind. */
  known: News = {};
  private readonly steps: string[] = [];
  /** Counted in pulses, so that time spent suspended or asleep does not count. */
  private pulsesInMatch = 0;

  take(news: News): void {
    const matches = this.now("matches");
    this.known = { ...this.known, ...news };
    if (news.step !== undefined) this.steps.push(news.step);
    if (news.activity)
      this.pulsesInMatch =
        this.now("matchingStep") && this.now("matches") === matches ? this.pulsesInMatch + 1 : 0;
  }

  /** The input, and the line of the record if it has records. */
  get place(): { file: string; line?: number } {
    return { file: this.known.file?.name ?? "graft", line: this.now("line") || undefined };
  }

  get isRunaway(): boolean {
    return (
      this.known.timeout === undefined && this.pulsesInMatch * PULSE_MILLISECONDS >= MOST_MATCH_SECONDS * 1000
    );
  }

  runaway(): Ending {
    const message = `A pattern was stopped after ${MOST_MATCH_SECONDS} s on one value. ${BACKTRACKING}. --timeout allows it longer`;
    return { key: "error.limit.time", message, step: this.matchingStep };
  }

  timedOut(): Ending {
    const step = this.matchingStep;
    const doing = step === undefined ? this.phase : "matching a pattern";
    const advice = this.pulsesInMatch > 0 ? `. ${BACKTRACKING}` : "";
    const message = `Timed out after ${this.known.timeout} s (--timeout), while ${doing}${advice}`;
    return { key: "error.limit.time", message, step };
  }

  /** @param dump what the process wrote to its own stderr */
  died(signal: NodeJS.Signals | null, dump: string): Ending {
    const advice = "Split the input, or run it as JSON Lines with --lines, which holds one record at a time";
    if (
      /out of memory|allocation failed|heap limit|invalid (size|table size|array length)|bad_alloc/i.test(
        dump,
      )
    )
      return { key: "error.limit.memory", message: `Out of memory while ${this.phase}. ${advice}` };
    if (signal === "SIGKILL") {
      const message = `The system ended the run while ${this.phase}, most likely because it was out of memory. ${advice}`;
      return { key: "error.limit.memory", message };
    }
    const cause = /^.*(error|fatal).*$/im.exec(dump)?.[0] ?? signal ?? "no cause was given";
    return { key: "error.crash", message: `The run ended unexpectedly: ${cause.trim()}` };
  }

  /** One line for a person who waits. */
  progress(seconds: number): string {
    const { file, line } = this.place;
    const size = this.known.file?.size;
    const read = this.now("read");
    const amount = size ? `${Math.floor((100 * read) / size)}%` : `${Math.round(read / 1e6)} MB`;
    const parts = [
      this.pulsesInMatch > 1 ? `matching the pattern of step ${this.matchingStep}` : !line && this.phase,
      line && `line ${grouped(line)}`,
      read !== size && read > 0 && amount,
      `${Math.floor(seconds)} s`,
    ];
    return `${file}: ${parts.filter(Boolean).join(", ")}`;
  }

  private get phase(): string {
    const phase = this.now("phase");
    if (phase === PHASE.running) return "running the steps";
    if (this.now("line")) return "going through the records";
    return phase === PHASE.reading ? "reading the input" : "writing the result";
  }

  private get matchingStep(): string | undefined {
    return this.steps[this.now("matchingStep") - 1];
  }

  private now(what: keyof typeof ACTIVITY): number {
    return this.known.activity?.[ACTIVITY[what]] ?? 0;
  }
}
