import { issueJson, type LocatedIssue } from "../engine/issues/locate.ts";
import { printBytes, printJson } from "../json/printing/print.ts";
import type { Json } from "../json/values/value.ts";

export type Piece = string | Uint8Array;

export interface Report {
  /** The value, or the errors. */
  readonly result: Json | Iterable<LocatedIssue>;
  readonly warnings?: Iterable<LocatedIssue>;
  readonly line?: number;
}

/** What `--report` prints, piece by piece, so that a million errors are never all spelled out at once. */
export function* reportPieces({ result, warnings, line }: Report, indent: number): Generator<Piece> {
  const newLine = (level: number): string => (indent ? `\n${" ".repeat(level * indent)}` : "");
  const key = (name: string): string => `${newLine(1)}"${name}":${indent ? " " : ""}`;
  function* list(name: string, issues: Iterable<LocatedIssue>): Generator<Piece> {
    let before = `,${key(name)}[`;
    for (const located of issues) {
      yield before + `\n${printJson(issueJson(located), indent)}`.replaceAll("\n", newLine(2));
      before = ",";
    }
    yield `${newLine(1)}]`;
  }

  yield `{${key("ok")}${"kind" in result}`;
  if (line !== undefined) yield `,${key("line")}${line}`;
  if ("kind" in result) yield* [`,${key("value")}`, printBytes(result, indent, 1)];
  else yield* list("errors", result);
  if (warnings) yield* list("warnings", warnings);
  yield `${newLine(0)}}\n`;
}

const BATCH = 1 << 16;

/** Joins small pieces, as each write has its cost. A large one is passed on as it is. */
export function* batched(texts: Iterable<Iterable<Piece>>): Generator<Piece> {
  let batch = "";
  const decoder = new TextDecoder();
  for (const pieces of texts) {
    for (const piece of pieces) {
      const large = piece.length >= BATCH;
      if (!large) batch += typeof piece === "string" ? piece : decoder.decode(piece);
      if (!large && batch.length < BATCH) continue;
      yield* large ? [batch, piece] : [batch];
      batch = "";
    }
  }
  if (batch !== "") yield batch;
}
