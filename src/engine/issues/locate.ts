import {
  formatPath,
  isKeyPath,
  playJsonPath,
  playPath,
  shortPath,
  startsWith,
  type Path,
} from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Place, Span } from "../../json/reading/document.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { jsonArray, jsonNumber, jsonObject, jsonString } from "../../json/values/build.ts";
import { makerOf, sourceOf, type Json, type JsonObject } from "../../json/values/value.ts";
import type { JsonText } from "../recipe/recipe.ts";
import type { Issue } from "./failure.ts";

/** An error or a warning with its places: plain data. */
export interface LocatedIssue {
  readonly key: string;
  readonly args: readonly JsonText[];
  readonly message: string;
  /** The id of the step that raised it; empty for a warning about the input itself. */
  readonly step: string;
  /** Where the value is in the input; for one that a step made, where its source is, or where it was put. */
  readonly path: string;
  /** What to mark in the input's text. */
  readonly place?: Place;
  /** The id of the step that made the value, or `$name` for a parameter. */
  readonly madeBy?: string;
  readonly playPath: string;
  /** The first few errors that were passed over on the way to this one. */
  readonly causes?: readonly LocatedIssue[];
}

const MOST_CAUSES = 10;

/** The value whose place in the input an issue is reported at: its own, what it was computed from, or one around it. */
export function issueAnchor({ at, within }: Issue): Json {
  return sourceOf(at) || !within ? at : within.value;
}

/** The path of an issue's value in the input, or failing that in the steps' values. */
export function issuePath(issue: Issue): Path {
  const anchor = issueAnchor(issue);
  const source = sourceOf(anchor);
  if (!source) return issue.trail;
  return [...source.pathOf(anchor.node), ...(anchor === issue.at ? issue.missing : issue.within!.trail)];
}

/** What to mark for an issue: a scalar whole, and a container by its key or its opening bracket. */
export function issueSpan(issue: Issue): Span | undefined {
  const anchor = issueAnchor(issue);
  const source = sourceOf(anchor);
  if (!source) return undefined;
  const span = source.span(anchor.node);
  if ((source.bytes[span.start]! | 0x20) !== 0x7b) return span;
  return { start: source.keySpan(anchor.node)?.start ?? span.start, end: span.start + 1 };
}

/** The message alone, which unlike a line number costs no reading of the input. */
export function issueMessage(issue: Issue): string {
  const { at, within } = issue;
  const path = issuePath(issue);
  const maker = makerOf(at);
  if (!maker)
    return `${path.length > 0 ? shortPath(path) : sourceOf(at) ? "The input" : "The value"} ${issue.says()}`;

  // A computed value is named by the field that holds it. Not by an index, which a sort or a filter may have changed.
  const source = sourceOf(at)?.pathOf(at.node) ?? [];
  const holder = within && isKeyPath(within.trail) && sourceOf(within.value)!.pathOf(within.value.node);
  const own = holder && startsWith(source, holder) ? [...holder, ...within.trail] : path;
  const from = source.length > 0 && !startsWith(own, source) ? ` from ${shortPath(source)}` : "";
  const made = maker[0] === "$" ? `from the parameter ${maker}` : `made by step ${maker}${from}`;
  return `${own.length > 0 ? shortPath(own) : "The value"} ${issue.says()} (${made})`;
}

export function locate(issue: Issue, withCauses = true): LocatedIssue {
  const { at, key, step } = issue;
  const path = issuePath(issue);
  const span = issueSpan(issue);
  const maker = makerOf(at);
  const causes = withCauses
    ? issue.causes?.slice(0, MOST_CAUSES).map((cause) => locate(cause, false))
    : undefined;
  return {
    key,
    args: issue.args.map((arg) => printJson(arg)),
    message: issueMessage(issue),
    step,
    path: formatPath(path),
    playPath: playPath(issue.playPath),
    ...(span && { place: sourceOf(issueAnchor(issue))!.place(span) }),
    ...(maker && { madeBy: maker }),
    ...(causes && { causes }),
  };
}

/** An issue as reports hold it. */
export function issueJson(located: LocatedIssue): JsonObject {
  const text = (value: string | undefined): Json | undefined =>
    value === undefined ? undefined : jsonString(value);
  const number = (value: number | undefined): Json | undefined =>
    value ? jsonNumber(String(value)) : undefined;
  const members = Object.entries({
    key: text(located.key),
    args: jsonArray(located.args.map((arg) => parseJson(arg))),
    message: text(located.message),
    step: text(located.step || undefined),
    path: text(located.path),
    line: number(located.place?.line),
    column: number(located.place?.column),
    madeBy: text(located.madeBy),
    playPath: text(located.playPath),
    causes: located.causes && jsonArray(located.causes.map(issueJson)),
  });
  return jsonObject(members.filter((member): member is [string, Json] => member[1] !== undefined));
}

/** The errors as Play's `JsError.toJson` gives them. Play's order of paths is that of a hash map; here it is the order of raising. */
export function playErrorJson(issues: readonly Issue[]): JsonObject {
  const byPath = new Map<string, Json[]>();
  for (const issue of issues) {
    const path = playJsonPath(issue.playPath);
    if (!byPath.has(path)) byPath.set(path, []);
    byPath.get(path)!.push(
      jsonObject([
        ["msg", jsonArray([jsonString(issue.key)])],
        ["args", jsonArray(issue.args)],
      ]),
    );
  }
  return jsonObject([...byPath].map(([path, errors]) => [path, jsonArray(errors)]));
}
