import { findEdits } from "../insight/diff.ts";
import { issueMessage } from "../engine/issues/locate.ts";
import type { Visit } from "../engine/trace.ts";
import type { PlainPath } from "../json/paths/path.ts";
import { documentOf, type Json } from "../json/values/value.ts";
import { pathTo } from "./follow.ts";
import { opening, rowOfPath } from "./outline.ts";
import type { Inspection } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

const MOST_ERRORS = 20;

function rowIn(value: Json, path: PlainPath | undefined): number | undefined {
  // The first row is the whole value, which tells nothing.
  return (path && rowOfPath({ value, records: false }, path)) || undefined;
}

function tellingRows({ input, output, errors }: Visit): Inspection["telling"] {
  const failed = errors[0]?.at;
  if (!output) return { input: rowIn(input, failed && documentOf(failed) && pathTo(input, failed, true)) };
  const { was, now } = findEdits(input, output, 1).edits[0] ?? {};
  return { input: rowIn(input, (was ?? now)?.path), output: rowIn(output, (now ?? was)?.path) };
}

/** One visit of the step or inner pipeline `id`, as the inspector shows it. */
export function inspectVisit({ issues, trace }: SampleRun, id: string, visit: Visit): Inspection {
  const { input, output, errors, index } = visit;
  const unfinished = issues.map((issue) => issue.step);
  const failed = trace!.steps.get(id)!.visits.filter((each) => !each.output && each.index !== index);
  return {
    input: opening({ value: input, records: false }),
    output: output && opening({ value: output, records: false }),
    errors: errors
      .slice(0, MOST_ERRORS)
      .map((issue) =>
        unfinished.includes(issue.step) ? `Step ${issue.step} is not finished` : issueMessage(issue),
      ),
    telling: tellingRows(visit),
    nextFailure: (failed.find((each) => each.index > index) ?? failed[0])?.index,
  };
}
