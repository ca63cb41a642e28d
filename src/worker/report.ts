import type { Recipe } from "../engine/recipe/recipe.ts";
import { stepAt } from "../engine/recipe/step-ids.ts";
import { effectOf } from "../insight/effects.ts";
import { issueMessage } from "../engine/issues/locate.ts";
import type { Trace } from "../engine/trace.ts";
import { hintsArePending, loadedHints } from "./hints-on-demand.ts";
import { opening, OPENING_ROWS } from "./outline.ts";
import { recipeSection, issueSections, noteSection, ProblemList, syntaxSection } from "./problems.ts";
import type { Report, StepStatus, Verdict } from "./protocol.ts";
import type { SampleRun } from "./sample-run.ts";

const MOST_MARKS = 500;

/** @param typed the recipe with its half-typed steps, which that of the run lacks */
export function problemsOf(
  { input, issues, errors, warnings }: SampleRun,
  verdict: Verdict,
  typed: Recipe,
): ProblemList {
  return new ProblemList([
    syntaxSection(input.summary.broken?.empty ? [] : input.issues),
    recipeSection(issues, typed),
    ...issueSections(errors, "error"),
    ...(verdict === "differs"
      ? [noteSection("The result is not the one that is pinned for this sample. Changes shows how")]
      : []),
    syntaxSection(input.notes, "warning"),
    ...issueSections(warnings, "warning"),
  ]);
}

export function reportOf(run: SampleRun, verdict: Verdict, problems: ProblemList): Report {
  const { input, issues, result, trace, recipe } = run;
  return {
    input: input.summary,
    issues,
    result: result && opening(result),
    verdict,
    errors: problems.count("error"),
    warnings: problems.count("warning"),
    problems: { length: problems.length([]), first: problems.rows([], 0, OPENING_ROWS) },
    marks: input.summary.rows ? [] : problems.marks(MOST_MARKS),
    steps: trace && statuses(run, trace),
    hints: (trace && issues.length === 0 && loadedHints()?.findHints(recipe, trace)) || [],
    hintsPending: hintsArePending(),
  };
}

function statuses({ recipe, issues }: SampleRun, trace: Trace): Map<string, StepStatus> {
  const unfinished = new Set(issues.map((issue) => issue.step));
  const all = new Map<string, StepStatus>();
  for (const [id, { runs, failures, visits }] of trace.steps) {
    const step = /\d$/.test(id) && !unfinished.has(id) ? stepAt(recipe, id) : undefined;
    const errors = visits.find((visit) => visit.errors.length > 0)?.errors ?? [];
    const issue = errors.find((each) => each.step === id) ?? errors[0];
    const real = issue && !unfinished.has(issue.step);
    all.set(id, {
      runs,
      failures: issue && !real ? 0 : failures,
      effect: step && (real || !issue) ? effectOf(step, id, trace) : undefined,
      error: real ? { message: issueMessage(issue), own: issue.step === id } : undefined,
    });
  }
  return all;
}
