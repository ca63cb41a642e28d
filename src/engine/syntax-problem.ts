import type { Diagnosis } from "../json/diagnose.ts";
import type { Problem } from "./locate.ts";

/** An input that cannot be read, in the shape of the errors that steps raise. */
export function syntaxProblem(message: string, at?: Pick<Diagnosis, "offset" | "line" | "column">): Problem {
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
export function encodingProblem(notice: string): Problem {
  return { ...syntaxProblem(notice), key: "warning.encoding" };
}
