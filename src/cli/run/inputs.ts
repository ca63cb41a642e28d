import { stat } from "node:fs/promises";
import { encodingIssue, syntaxIssue } from "../../engine/issues/unreadable-input.ts";
import type { InputOptions } from "../../engine/recipe/file-options.ts";
import { formatOfName } from "../../formats/endings.ts";
import { readAsList, readInput, type Reading } from "../../formats/read-input.ts";
import type { InputRecord } from "../../formats/records.ts";
import type { Source } from "../../formats/source.ts";
import { DecodeError, decodeFile } from "../../json/reading/decode.ts";
import { decodeUtf8 } from "../../json/reading/utf8.ts";
import { gather, nameOf, peek, readBytes, readPieces, STDIN } from "../files.ts";
import { monitorOf, type Terminal } from "../terminal.ts";
import { runLines } from "./lines.ts";
import { diagnosisIssue, noteIssue, withAdvice } from "./messages.ts";
import type { Reporter } from "./report.ts";

export interface ReadSettings extends InputOptions {
  readonly encoding?: string;
}

/** Of records that are in memory, the results of about this many bytes are written together. */
const BATCH_BYTES = 1 << 18;

/** Reads inputs in their formats, and hands what they hold to the reporter. */
export class InputRunner {
  constructor(
    private readonly settings: ReadSettings,
    private readonly reporter: Reporter,
    private readonly terminal: Terminal,
  ) {}

  async runFile(file: string): Promise<void> {
    const { settings, reporter, terminal } = this;
    const format = settings.format ?? formatOfName(file);
    if (format !== "lines" && settings.format !== "text")
      return this.runWhole(file, await readBytes(file, terminal));

    const live = file === STDIN || !(await stat(file).catch(() => undefined))?.isFile();
    if (live) monitorOf(terminal).noRestart();
    const [head, pieces] = await peek(readPieces(file, terminal), 1);
    const isIndented = /^\s*[{[]\s*\n/.test(decodeUtf8(head, 0, Math.min(head.length, 20)));
    if (isIndented && !settings.format) return this.runWhole(file, await gather(file, pieces));
    reporter.startInput(nameOf(file), true);
    try {
      await runLines(pieces, { ...settings, live, format: format === "text" ? "text" : "lines" }, reporter);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      reporter.refuse([syntaxIssue(withAdvice(error.message))]);
    }
    await reporter.flush();
  }

  /** All the files as one list. */
  async runAsList(files: readonly string[]): Promise<void> {
    const sources: Source[] = [];
    for (const file of files) {
      const source = this.decode(file, await readBytes(file, this.terminal));
      if (!source) return;
      sources.push(source);
    }
    await this.runReading(nameOf(files[0]!), readAsList(sources, this.settings));
  }

  private async runWhole(file: string, bytes: Uint8Array): Promise<void> {
    const source = this.decode(file, bytes);
    if (source) await this.runReading(nameOf(file), readInput(source, this.settings));
    else await this.reporter.flush();
  }

  private decode(file: string, bytes: Uint8Array): Source | undefined {
    const name = nameOf(file);
    const decoded = decodeFile(bytes, this.settings.encoding);
    if (decoded instanceof DecodeError) {
      this.reporter.startInput(name, false);
      this.reporter.refuse([syntaxIssue(withAdvice(decoded.message))]);
      return undefined;
    }
    if (decoded.notice) this.reporter.warn(encodingIssue(withAdvice(decoded.notice)), name);
    return { bytes: decoded.bytes, name };
  }

  private async runReading(
    name: string,
    { format, perRecord, records, notes, repairs }: Reading,
  ): Promise<void> {
    const { reporter } = this;
    reporter.startInput(name, perRecord);
    for (const each of repairs) reporter.listRepairs(each);
    for (const note of notes) reporter.warn(noteIssue(note));
    if (!perRecord) return reporter.compute(() => this.runOne([...records]));

    if (format === "lines")
      reporter.note(
        "This is JSON Lines, so each line is run by itself. --lines streams it, and --slurp makes one list",
      );
    const iterator = records[Symbol.iterator]();
    const runBatch = (): boolean => {
      for (let size = 0; size < BATCH_BYTES;) {
        const next = iterator.next();
        if (next.done) return false;
        reporter.run(next.value, next.value.line);
        size += next.value.end - next.value.start + 1;
      }
      return true;
    };
    while (await reporter.compute(runBatch));
    reporter.endInput();
    await reporter.flush();
  }

  /** The one document, or all the reasons why there is none. */
  private runOne(records: readonly InputRecord[]): void {
    const diagnoses = records.flatMap(({ parsed }) => (parsed.kind === "broken" ? parsed.diagnosis : []));
    if (diagnoses.length === 0) return this.reporter.run(records[0]!);
    this.reporter.refuse(diagnoses.map(diagnosisIssue));
    if (!this.settings.repair && diagnoses[0]!.repairable) this.reporter.note("--repair can mend this");
  }
}
