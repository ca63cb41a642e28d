import type { InputOptions } from "../engine/recipe/file-options.ts";
import type { Parsed } from "../json/reading/read-document.ts";
import type { Diagnosis } from "../json/repair/diagnose.ts";
import { documentOf } from "../json/values/value.ts";
import { readCsv } from "./csv/read-csv.ts";
import { detect, type Detected, type FoundFormat } from "./detect.ts";
import { documentRecords, lineRecords, type InputRecord } from "./records.ts";
import { FormatError, type Note, type Source } from "./source.ts";
import { translated, type Translation } from "./translation.ts";

/** What was done to make JSON of a file, or of one of its lines. */
export interface Repairs {
  readonly changes: readonly string[];
  readonly file?: string;
  readonly line?: number;
}

/** An input as the steps receive it. */
export interface Reading {
  /** Of the first source. */
  readonly format: FoundFormat;
  readonly delimiter?: string;
  /** The steps run on each record, where otherwise there is one document or the reasons why not. */
  readonly perRecord: boolean;
  /** To be gone through once. */
  readonly records: Iterable<InputRecord>;
  readonly notes: readonly Note[];
  /** Apart from those that the records carry. */
  readonly repairs: readonly Repairs[];
}

export function readInput(source: Source, options: InputOptions = {}): Reading {
  if (options.asList) return readAsList([source], options);
  const found = detect(source, options);
  if (found.format === "csv") return joined([found], options);
  return {
    format: found.format,
    perRecord: found.format !== "json",
    records: recordsOf(found, options),
    notes: [],
    repairs: found.repairs ? [{ changes: found.repairs, file: source.name }] : [],
  };
}

/** The documents, lines and CSV rows of all sources as one list. If any cannot be read, there is no list. */
export function readAsList(sources: readonly Source[], options: InputOptions): Reading {
  return joined(
    sources.map((source) => detect(source, { ...options, asList: true })),
    options,
  );
}

/** One value for a whole file: its document, or the list of its records. */
export function readWhole(source: Source, options: InputOptions = {}): Reading {
  const reading = readInput(source, options);
  return reading.perRecord ? readAsList([source], options) : reading;
}

function whole(parsed: Parsed, end = 0): InputRecord {
  return { start: 0, end, line: 1, parsed };
}

function recordsOf(found: Detected, { repair }: InputOptions): Iterable<InputRecord> {
  const { bytes } = found.source;
  if (found.format === "json") return [whole(found.parsed, bytes.length)];
  if (found.format === "documents") return documentRecords(bytes);
  return lineRecords(bytes, found.format === "text" ? "text" : "lines", repair);
}

/** What came to light while sources were read as one list. */
interface Findings {
  readonly notes: Note[];
  readonly repairs: Repairs[];
  readonly unreadable: Diagnosis[];
  delimiter?: string;
}

function addToList(found: Detected, options: InputOptions, list: Translation, findings: Findings): void {
  const { notes, repairs, unreadable } = findings;
  const file = found.source.name;
  list.startSource(found.source);
  if (found.repairs) repairs.push({ changes: found.repairs, file });
  if (found.format === "csv") return void (findings.delimiter = readCsv(found.source, options, list, notes));
  for (const { start, end, line, parsed, repairs: changes } of recordsOf(found, options)) {
    if (changes) repairs.push({ changes, file, line });
    if (parsed.kind === "broken") unreadable.push({ ...parsed.diagnosis, file });
    else {
      list.startItem(start);
      list.bytes(documentOf(parsed.value)!.bytes);
      list.mark(end);
    }
  }
}

/** A guess on the high side: memory that is never written costs nothing, while growing copies. */
const JSON_PER_CSV_BYTE = 4;

function joined(all: readonly Detected[], options: InputOptions): Reading {
  const none = (): Findings => ({ notes: [], repairs: [], unreadable: [] });
  const findings = none();
  const { notes, repairs, unreadable } = findings;
  const size = all.reduce(
    (sum, { source, format }) => sum + source.bytes.length * (format === "csv" ? JSON_PER_CSV_BYTE : 1) + 8,
    0,
  );
  let records: InputRecord[] = [];
  let rounds = 0;
  try {
    const value = translated(size, (list) => {
      const into = rounds++ === 0 ? findings : none();
      for (const found of all) addToList(found, options, list, into);
    });
    if (unreadable.length === 0) records = [whole({ kind: "document", value })];
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    unreadable.push(error.diagnosis);
  }
  for (const diagnosis of unreadable) records.push(whole({ kind: "broken", diagnosis }));
  return { format: all[0]!.format, delimiter: findings.delimiter, perRecord: false, records, notes, repairs };
}
