import { issueJson, type LocatedIssue } from "../../engine/issues/locate.ts";
import type { Piece } from "../../formats/write-output.ts";
import type { Hint } from "../../insight/hints.ts";
import { jsonObject, jsonString } from "../../json/values/build.ts";
import { printBytes, printJson } from "../../json/printing/print.ts";
import type { Json } from "../../json/values/value.ts";

export interface Report {
  /** The value, or the errors. */
  readonly result: Json | Iterable<LocatedIssue>;
  readonly warnings?: Iterable<LocatedIssue>;
  readonly hints?: readonly Hint[];
  /** Only where there are several. */
  readonly file?: string;
  readonly line?: number;
}

function issueWithFile(located: LocatedIssue): Json {
  const file = located.place?.file;
  return file === undefined ? issueJson(located) : issueJson(located).with("file", jsonString(file));
}

function hintJson({ step, kind, message, fix }: Hint): Json {
  const members = Object.entries({ step, kind, message, fix: fix?.label });
  return jsonObject(members.flatMap(([name, text]) => (text ? [[name, jsonString(text)] as const] : [])));
}

/** What `--report` prints, piece by piece, so that a million errors are never all spelled out at once. */
export function* reportPieces(
  { result, warnings, hints, file, line }: Report,
  indent: number,
): Generator<Piece> {
  const newLine = (level: number): string => (indent ? `\n${" ".repeat(level * indent)}` : "");
  const key = (name: string): string => `${newLine(1)}"${name}":${indent ? " " : ""}`;
  function* list<Item>(name: string, items: Iterable<Item>, toJson: (item: Item) => Json): Generator<Piece> {
    let before = `,${key(name)}[`;
    for (const item of items) {
      yield before + `\n${printJson(toJson(item), indent)}`.replaceAll("\n", newLine(2));
      before = ",";
    }
    yield `${newLine(1)}]`;
  }

  yield `{${key("ok")}${"kind" in result}`;
  if (file !== undefined) yield `,${key("file")}${JSON.stringify(file)}`;
  if (line !== undefined) yield `,${key("line")}${line}`;
  if ("kind" in result) yield* [`,${key("value")}`, printBytes(result, indent, 1)];
  else yield* list("errors", result, issueWithFile);
  if (warnings) yield* list("warnings", warnings, issueWithFile);
  if (hints?.length) yield* list("hints", hints, hintJson);
  yield `${newLine(0)}}\n`;
}
