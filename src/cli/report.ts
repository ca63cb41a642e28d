import type { Program } from "../engine/compile.ts";
import type { Issue } from "../engine/issues/failure.ts";
import { locate, type LocatedIssue } from "../engine/issues/locate.ts";
import { runProgram } from "../engine/run.ts";
import { syntaxIssue } from "../engine/issues/unreadable-input.ts";
import type { Parsed } from "../json/reading/read-document.ts";
import { count } from "../json/printing/preview.ts";
import { printLines } from "../json/printing/print.ts";
import type { Json } from "../json/values/value.ts";
import { batched, reportPieces, type Piece } from "./report-text.ts";
import { INVALID, placed, SUCCESS, tell, UNUSABLE, write, type Status, type Terminal } from "./terminal.ts";

export interface RunSettings {
  readonly program: Program;
  readonly params: ReadonlyMap<string, Json>;
  /** The input's name in messages. */
  readonly name: string;
  readonly report: boolean;
  readonly compact: boolean;
}

/** Of one document's errors, and of its warnings. A report lists all. */
const MOST_LISTED = 1000;

const NONE: readonly never[] = [];

/** Runs documents or records, and gathers what they print until it is flushed. */
export class Reporter {
  /** The worst so far. */
  status: Status = SUCCESS;
  records = 0;
  rejected = 0;
  private indent: number;
  private values: Json[] = [];
  private reports: Iterable<Piece>[] = [];
  private messages: string[] = [];

  constructor(
    private readonly settings: RunSettings,
    private readonly terminal: Terminal,
  ) {
    this.indent = settings.compact ? 0 : 2;
  }

  /** From now on, each result takes one line. */
  startLines(): void {
    this.indent = 0;
  }

  /** @param line the line of a record of JSON Lines */
  run(parsed: Parsed, line?: number): void {
    if (parsed.kind === "broken")
      return this.refuse(syntaxIssue(parsed.diagnosis.message, parsed.diagnosis), line);
    const { program, params, report } = this.settings;
    const outcome = runProgram(program, parsed.value, params);
    const errors = outcome.ok ? NONE : outcome.errors;
    this.record(outcome.ok ? SUCCESS : outcome.limit ? UNUSABLE : INVALID);
    if (report) {
      const result = outcome.ok ? outcome.value : located(errors);
      const warnings = outcome.warnings.length > 0 ? located(outcome.warnings) : undefined;
      this.reports.push(reportPieces({ result, warnings, line }, this.indent));
      return;
    }
    if (outcome.ok) this.values.push(outcome.value);
    for (const [issues, noun] of [
      [outcome.warnings, "warning"],
      [errors, "error"],
    ] as const) {
      for (const issue of issues.slice(0, MOST_LISTED)) this.list(locate(issue), noun === "warning", line);
      if (issues.length > MOST_LISTED) {
        this.say(`${count(issues.length - MOST_LISTED, `more ${noun}`)}; --report lists all`, line);
      }
    }
  }

  /** An input or a record that cannot be read. */
  refuse(located: LocatedIssue, line?: number): void {
    this.record(UNUSABLE);
    if (this.settings.report) this.reports.push(reportPieces({ result: [located], line }, this.indent));
    this.list(located, false, line);
  }

  say(message: string, line?: number): void {
    this.messages.push(placed(this.settings.name, { line }, message));
  }

  async flush(): Promise<void> {
    const { values, reports, messages, terminal } = this;
    this.values = [];
    this.reports = [];
    this.messages = [];
    if (values.length > 0) await write(terminal.stdout, printLines(values, this.indent));
    for (const batch of batched(reports)) await write(terminal.stdout, batch);
    await tell(terminal, messages);
  }

  private record(status: Status): void {
    this.records++;
    if (status !== SUCCESS) this.rejected++;
    if (status > this.status) this.status = status;
  }

  private list({ place, message, step, key, causes }: LocatedIssue, isWarning: boolean, line?: number): void {
    const source = step ? ` [step ${step}, ${key}]` : "";
    this.messages.push(
      placed(this.settings.name, place ?? { line }, `${isWarning ? "warning: " : ""}${message}${source}`),
    );
    if (!isWarning)
      for (const cause of causes ?? NONE)
        this.messages.push(`  before that, step ${cause.step}: ${cause.message}`);
  }
}

function* located(issues: readonly Issue[]): Generator<LocatedIssue> {
  for (const issue of issues) yield locate(issue);
}
