import type { Program } from "../engine/compile.ts";
import { locate, problemJson, type Problem } from "../engine/locate.ts";
import { runProgram } from "../engine/run.ts";
import { syntaxProblem } from "../engine/syntax-problem.ts";
import { jsonArray, jsonBoolean, jsonNumber, jsonObject } from "../json/build.ts";
import type { Parsed } from "../json/content.ts";
import { count } from "../json/preview.ts";
import { printLines } from "../json/print.ts";
import type { Json } from "../json/value.ts";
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
  private out: Json[] = [];
  private indent = 0;
  private messages: string[] = [];

  constructor(
    private readonly settings: RunSettings,
    private readonly terminal: Terminal,
  ) {}

  /** @param line the line of a record of JSON Lines */
  run(parsed: Parsed, line?: number): void {
    if (parsed.kind === "broken")
      return this.refuse(syntaxProblem(parsed.diagnosis.message, parsed.diagnosis), line);
    const { program, params, report } = this.settings;
    const outcome = runProgram(program, parsed.value, params);
    const errors = outcome.ok ? NONE : outcome.errors;
    this.record(outcome.ok ? SUCCESS : outcome.limit ? UNUSABLE : INVALID);
    if (report) {
      const [found, warnings] = [errors, outcome.warnings].map((issues) =>
        issues.map((issue) => locate(issue)),
      );
      return this.print(reportJson(outcome.ok ? outcome.value : found!, warnings!, line), line);
    }
    if (outcome.ok) this.print(outcome.value, line);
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
  refuse(problem: Problem, line?: number): void {
    this.record(UNUSABLE);
    if (this.settings.report) this.print(reportJson([problem], NONE, line), line);
    this.list(problem, false, line);
  }

  say(message: string, line?: number): void {
    this.messages.push(placed(this.settings.name, { line }, message));
  }

  async flush(): Promise<void> {
    const { out, messages, terminal } = this;
    this.out = [];
    this.messages = [];
    if (out.length > 0) await write(terminal.stdout, printLines(out, this.indent));
    await tell(terminal, messages);
  }

  private record(status: Status): void {
    this.records++;
    if (status !== SUCCESS) this.rejected++;
    if (status > this.status) this.status = status;
  }

  private print(value: Json, line: number | undefined): void {
    this.indent = this.settings.compact || line !== undefined ? 0 : 2;
    this.out.push(value);
  }

  private list({ place, message, step, key, causes }: Problem, isWarning: boolean, line?: number): void {
    const source = step ? ` [step ${step}, ${key}]` : "";
    this.messages.push(
      placed(this.settings.name, place ?? { line }, `${isWarning ? "warning: " : ""}${message}${source}`),
    );
    if (!isWarning)
      for (const cause of causes ?? NONE)
        this.messages.push(`  before that, step ${cause.step}: ${cause.message}`);
  }
}

function reportJson(result: Json | Problem[], warnings: readonly Problem[], line: number | undefined): Json {
  const failed = Array.isArray(result);
  const members = new Map<string, Json>([["ok", jsonBoolean(!failed)]]);
  if (line !== undefined) members.set("line", jsonNumber(String(line)));
  if (failed) members.set("errors", jsonArray(result.map(problemJson)));
  else members.set("value", result);
  if (warnings.length > 0) members.set("warnings", jsonArray(warnings.map(problemJson)));
  return jsonObject(members);
}
