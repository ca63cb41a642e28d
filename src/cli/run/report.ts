import type { Issue } from "../../engine/issues/failure.ts";
import { locate, type LocatedIssue } from "../../engine/issues/locate.ts";
import type { OutputOptions } from "../../engine/recipe/file-options.ts";
import type { Repairs } from "../../formats/read-input.ts";
import { isRepairedAway, type InputRecord } from "../../formats/records.ts";
import { batched, OutputWriter, type Piece } from "../../formats/write-output.ts";
import type { HintCollector } from "../../insight/hint-collector.ts";
import { count, grouped } from "../../json/printing/preview.ts";
import type { Json } from "../../json/values/value.ts";
import { paintJson } from "../colour.ts";
import type { Monitor } from "../monitor.ts";
import {
  INVALID,
  monitorOf,
  placed,
  SUCCESS,
  tell,
  UNUSABLE,
  type Status,
  type Terminal,
} from "../terminal.ts";
import type { Destination } from "./destination.ts";
import { diagnosisIssue, hintLine, issueLines, tableAdvice } from "./messages.ts";
import { reportPieces, type Report } from "./report-text.ts";
import { runInSlices } from "./slices.ts";

export interface RunSettings {
  readonly collector: HintCollector;
  readonly recipeName: string;
  readonly output: OutputOptions;
  readonly report: boolean;
  /** More than one input is run. */
  readonly severalInputs: boolean;
}

/** Of one document's errors, of its warnings, and of repaired lines. A report lists all errors and warnings. */
const MOST_LISTED = 1000;

/** Runs documents or records, and gathers what they print until it is flushed. */
export class Reporter {
  /** The worst so far. */
  status: Status = SUCCESS;
  /** There was a warning or a hint. */
  doubtful = false;
  private input = { name: "", perRecord: false, records: 0, rejected: 0 };
  private repaired = 0;
  private writer: OutputWriter | undefined;
  private values: Json[] = [];
  /** A result that is printed already. */
  private printed: Piece[] = [];
  private reports: Report[] = [];
  /** Warnings about the input, which go into its next report. */
  private notices: LocatedIssue[] = [];
  private messages: string[] = [];
  private readonly monitor: Monitor;

  constructor(
    private readonly settings: RunSettings,
    private readonly destination: Destination,
    private readonly terminal: Terminal,
  ) {
    this.monitor = monitorOf(terminal);
  }

  /** @param perRecord the steps run on each of its records, whose results take one line each */
  startInput(name: string, perRecord: boolean): void {
    this.input = { name, perRecord, records: 0, rejected: 0 };
    this.writer ??= new OutputWriter(this.settings.output, this.settings.severalInputs || perRecord);
  }

  endInput(): void {
    const { name, perRecord, records, rejected } = this.input;
    if (perRecord && rejected > 0)
      this.messages.push(`${name}: ${grouped(rejected)} of ${count(records, "record")} failed`);
  }

  /** Does `work`, which calls `run`, and writes what came of it. */
  async compute<Result>(work: () => Result): Promise<Result> {
    const result = this.monitor.compute(work);
    // The result of the only document waits for the hints. By then nothing can go wrong, and it need not be held.
    if (this.input.perRecord || this.settings.severalInputs) await this.flush();
    return result;
  }

  /** @param line of a record */
  run({ parsed, repairs }: Pick<InputRecord, "parsed" | "repairs">, line?: number): void {
    if (repairs) this.listRepairs({ changes: repairs, line });
    if (repairs && isRepairedAway({ parsed, repairs })) return;
    if (parsed.kind === "broken") return this.refuse([diagnosisIssue(parsed.diagnosis)], line);
    if (line !== undefined) this.monitor.atLine(line);
    else if (this.ranInSlices(parsed.value)) return this.record(SUCCESS);
    const outcome = this.settings.collector.run(parsed.value);
    const { warnings } = outcome;
    this.record(outcome.ok ? SUCCESS : outcome.limit ? UNUSABLE : INVALID);
    if (warnings.length > 0) this.doubtful = true;
    if (this.settings.report)
      return this.addReport(outcome.ok ? outcome.value : located(outcome.errors), warnings, line);
    if (warnings.length > 0) this.list(warnings, "warning", locate, line);
    if (!outcome.ok) return this.list(outcome.errors, "error", locate, line);
    this.values.push(outcome.value);
    const advice = line === undefined && tableAdvice(outcome.value, this.settings.output);
    if (advice) this.note(advice);
  }

  /** An input or a record that cannot be read. */
  refuse(issues: readonly LocatedIssue[], line?: number): void {
    this.record(UNUSABLE);
    if (this.settings.report) this.addReport(issues, [], line);
    this.list(issues, "error", (issue) => issue, line);
  }

  /** About the input as a whole. */
  warn(notice: LocatedIssue, file = this.input.name): void {
    this.doubtful = true;
    if (this.settings.report) this.notices.push(notice);
    this.messages.push(...issueLines(notice, true, file));
  }

  note(message: string): void {
    this.messages.push(`${this.input.name}: note: ${message}`);
  }

  listRepairs({ changes, file = this.input.name, line }: Repairs): void {
    if (++this.repaired > MOST_LISTED) return;
    this.messages.push(...changes.map((change) => placed(file, { line }, `repaired: ${change}`)));
  }

  /** Writes what had to wait for the end: the hints, a table, and the report that holds the hints. */
  async finish(): Promise<void> {
    const { collector, recipeName } = this.settings;
    if (this.repaired > MOST_LISTED) this.note(`Repaired ${count(this.repaired - MOST_LISTED, "more line")}`);
    const hints = this.monitor.compute(() => collector.takeHints());
    if (hints.length > 0) this.doubtful = true;
    const last = this.reports.pop();
    if (last) this.reports.push({ ...last, hints });
    else this.messages.push(...hints.map((hint) => hintLine(hint, recipeName)));
    await this.monitor.computed();
    await this.flush("end");
  }

  /** @param moment while input is coming, the latest report is held back, since the last one takes the hints */
  async flush(moment: "running" | "waiting" | "end" = "running"): Promise<void> {
    const { values, messages, destination, writer } = this;
    const { output, report } = this.settings;
    const { perRecord } = this.input;
    const reports = this.reports.splice(0, this.reports.length - (moment === "running" ? 1 : 0));
    this.values = [];
    this.messages = [];

    const texts: Iterable<Piece>[] = reports.map((each) =>
      reportPieces(each, output.compact || each.line ? 0 : 2),
    );
    texts.push(this.printed.splice(0));
    if (writer && !report) texts.push(writer.add(values, perRecord), moment === "end" ? writer.finish() : []);
    const isJson = report || !(output.raw || output.format === "csv" || output.format === "tsv");
    try {
      for (const batch of batched(texts))
        await destination.write(destination.coloured && isJson ? paintJson(batch) : batch);
    } finally {
      await tell(this.terminal, messages);
    }
  }

  private ranInSlices(input: Json): boolean {
    const { collector, output, report, severalInputs } = this.settings;
    if (report || severalInputs || (output.format ?? "json") !== "json") return false;
    this.printed = runInSlices(collector.recipe, input, output.compact ? 0 : 2) ?? [];
    return this.printed.length > 0;
  }

  private record(status: Status): void {
    this.input.records++;
    if (status !== SUCCESS) this.input.rejected++;
    if (status > this.status) this.status = status;
  }

  private addReport(result: Report["result"], issues: readonly Issue[], line?: number): void {
    const notices = this.notices.splice(0);
    const warnings = notices.length + issues.length > 0 ? located(issues, notices) : undefined;
    this.reports.push({
      result,
      warnings,
      line,
      file: this.settings.severalInputs ? this.input.name : undefined,
    });
  }

  private list<Item>(
    issues: readonly Item[],
    noun: "error" | "warning",
    place: (issue: Item) => LocatedIssue,
    line?: number,
  ): void {
    const { name } = this.input;
    for (const issue of issues.slice(0, MOST_LISTED))
      this.messages.push(...issueLines(place(issue), noun === "warning", name, line));
    if (issues.length > MOST_LISTED)
      this.messages.push(
        placed(name, { line }, `${count(issues.length - MOST_LISTED, `more ${noun}`)}; --report lists all`),
      );
  }
}

function* located(issues: readonly Issue[], before: readonly LocatedIssue[] = []): Generator<LocatedIssue> {
  yield* before;
  for (const issue of issues) yield locate(issue);
}
