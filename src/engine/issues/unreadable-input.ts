import type { Diagnosis } from "../../json/repair/diagnose.ts";
import type { LocatedIssue } from "./locate.ts";

/** An input that cannot be read, in the shape of the errors that steps raise. */
export function syntaxIssue(
  message: string,
  at?: Pick<Diagnosis, "offset" | "line" | "column">,
): LocatedIssue {
  const place = at && {
    start: at.offset,
    end: at.offset + 1,
    line: at.line,
    column: at.column,
    endLine: at.line,
    endColumn: at.column + 1,
  };
  return {
    key: "error.syntax",
    args: [],
    message,
    step: "",
    path: "$",
    playPath: "",
    ...(place && { place }),
  };
}

/** The notice of a guessed code page, in the shape of a warning. */
export function encodingIssue(notice: string): LocatedIssue {
  return { ...syntaxIssue(notice), key: "warning.encoding" };
}
