import type { LocatedIssue } from "../../engine/issues/locate.ts";
import { syntaxIssue } from "../../engine/issues/unreadable-input.ts";
import type { OutputOptions } from "../../engine/recipe/file-options.ts";
import type { Note } from "../../formats/source.ts";
import { listsIn } from "../../formats/table-columns.ts";
import type { Hint } from "../../insight/hints.ts";
import { shortPath } from "../../json/paths/path.ts";
import type { Position } from "../../json/reading/positions.ts";
import type { Diagnosis } from "../../json/repair/diagnose.ts";
import type { Json } from "../../json/values/value.ts";
import { placed } from "../terminal.ts";

/** The page has a control for each of these; the command names its option. */
const OPTION_ADVICE: readonly (readonly [RegExp, string])[] = [
  [/[Cc]hoose the delimiter$/, " with --delimiter"],
  [/choose the header's line$/, " with --header"],
  [/taken as the column names$/, ". If there are none, use --header none"],
  [/code page for a non-Latin script/, ", or name its code page with --encoding"],
  [/was read as Windows-1252/, ", or name the code page with --encoding"],
];

export function withAdvice(message: string): string {
  return message + (OPTION_ADVICE.find(([pattern]) => pattern.test(message))?.[1] ?? "");
}

function issueAt(message: string, at: Position): LocatedIssue {
  const issue = syntaxIssue(withAdvice(message), { offset: 0, ...at });
  return { ...issue, place: { ...issue.place!, file: at.file } };
}

export function diagnosisIssue(diagnosis: Diagnosis): LocatedIssue {
  return issueAt(diagnosis.message, diagnosis);
}

export function noteIssue(note: Note): LocatedIssue {
  return { ...issueAt(note.message, note), key: "warning.input" };
}

/** @param line of the record, for an issue that has no place of its own */
export function issueLines(issue: LocatedIssue, isWarning: boolean, file: string, line?: number): string[] {
  const { place, message, step, key, causes = [] } = issue;
  const text = `${isWarning ? "warning: " : ""}${message}${step ? ` [step ${step}, ${key}]` : ""}`;
  return [
    placed(place?.file ?? file, place ?? { line }, text),
    ...(isWarning ? [] : causes.map((cause) => `  before that, step ${cause.step}: ${cause.message}`)),
  ];
}

/** For a result that wraps the list that was probably meant to be the table. */
export function tableAdvice(result: Json, { format }: OutputOptions): string | undefined {
  const [list] = result.kind === "object" && (format === "csv" || format === "tsv") ? listsIn(result) : [];
  return (
    list &&
    `The result is an object, so it is one row. For a row for each item of ${shortPath(list)}, end with a step that picks it`
  );
}

export function hintLine({ step, kind, message }: Hint, recipeName: string): string {
  return `${recipeName}: hint: ${message}${step ? ` [step ${step}, ${kind}]` : ""}`;
}
