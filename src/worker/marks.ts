import type { Issue } from "../engine/issues/failure.ts";
import { issueAnchor, issueMessage } from "../engine/issues/locate.ts";
import type { JsonDocument } from "../json/reading/document.ts";
import { NEXT } from "../json/reading/tape.ts";
import { sourceOf, type Json } from "../json/values/value.ts";
import type { Mark, Severity } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

interface Anchored {
  readonly node: number;
  readonly issue: Issue;
}

/** For each document, its issues in the order of their nodes. */
type IssueIndex = Map<JsonDocument, Anchored[]>;

const indexes = new WeakMap<readonly Issue[], IssueIndex>();

function indexOf(issues: readonly Issue[]): IssueIndex {
  let index = indexes.get(issues);
  if (index) return index;
  indexes.set(issues, (index = new Map()));
  for (const issue of issues) {
    const anchor = issueAnchor(issue);
    const source = sourceOf(anchor);
    if (!source) continue;
    if (!index.has(source)) index.set(source, []);
    index.get(source)!.push({ node: anchor.node, issue });
  }
  for (const list of index.values()) list.sort((a, b) => a.node - b.node);
  return index;
}

function firstFrom(issues: readonly Anchored[], node: number): Anchored | undefined {
  let low = 0;
  for (let high = issues.length; low < high;) {
    const middle = (low + high) >> 1;
    if (issues[middle]!.node < node) low = middle + 1;
    else high = middle;
  }
  return issues[low];
}

/**
 * The first error, or else warning, at the place in the input that `value` has.
 * @param whole one inside the value counts too
 */
export function markOf(run: SampleRun, value: Json, whole: boolean): Mark | undefined {
  const source = sourceOf(value);
  if (!source) return undefined;
  const end = whole ? source.cells[value.node + NEXT]! : value.node + 1;
  const among = (issues: readonly Issue[], severity: Severity): Mark | undefined => {
    const first = firstFrom(indexOf(issues).get(source) ?? [], value.node);
    return first && first.node < end ? { severity, message: issueMessage(first.issue) } : undefined;
  };
  return among(run.errors, "error") ?? among(run.warnings, "warning");
}
