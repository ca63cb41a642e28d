import { replaceStep, stepAt } from "../engine/recipe/step-ids.ts";
import { checkRecipe } from "../engine/compile.ts";
import type { Issue } from "../engine/issues/failure.ts";
import type { JsonText, Recipe, RecipeIssue } from "../engine/recipe/recipe.ts";
import { traceRecords, Tracer, type Trace } from "../engine/trace.ts";
import { jsonEquals } from "../json/values/compare.ts";
import { tryParseJson } from "../json/reading/parse.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import type { Json } from "../json/values/value.ts";
import { loadedHints } from "./hints-on-demand.ts";
import { outlineOf, type Input } from "./input.ts";
import type { Outline } from "./outline.ts";
import type { Verdict } from "./protocol.ts";

/** A recipe's run on one sample. */
export interface SampleRun {
  readonly input: Input;
  /** The recipe that ran: a half-typed step is a step that fails, so that all before it can still be looked into. */
  readonly recipe: Recipe;
  readonly issues: readonly RecipeIssue[];
  readonly trace: Trace | undefined;
  readonly errors: readonly Issue[];
  readonly warnings: readonly Issue[];
  /** Of JSON Lines, the records that passed. */
  readonly result: Outline | undefined;
  /** For each record of the result, its index in the input. */
  readonly passed: readonly number[];
}

const tracers = new WeakMap<Input, Tracer>();

export function runSample(input: Input, typed: Recipe): SampleRun {
  const issues = checkRecipe(typed);
  const recipe = issues.reduce(
    (sofar, { step }) => (step && stepAt(sofar, step) ? replaceStep(sofar, step, [{ op: "fail" }]) : sofar),
    typed,
  );
  const nothing = {
    input,
    recipe,
    issues,
    trace: undefined,
    errors: [],
    warnings: [],
    result: undefined,
    passed: [],
  };
  if (input.values.length === 0 || issues.some((issue) => !issue.step)) return nothing;
  const run = input.isLines ? runRecords(input, recipe) : runDocument(input, recipe);
  return issues.length > 0 ? { ...nothing, trace: run.trace } : { ...nothing, ...run };
}

type Ran = Pick<SampleRun, "trace" | "errors" | "warnings" | "result" | "passed">;

function runDocument(input: Input, recipe: Recipe): Ran {
  const watcher = loadedHints()?.HINT_WATCHER;
  const known = tracers.get(input);
  if (!known || known.watcher !== watcher) tracers.set(input, new Tracer(input.values[0]!, watcher));
  const trace = tracers.get(input)!.run(recipe);
  const { outcome } = trace;
  const result = outcome.ok ? outlineOf([outcome.value], false) : undefined;
  return { trace, errors: outcome.ok ? [] : outcome.errors, warnings: outcome.warnings, result, passed: [0] };
}

function runRecords(input: Input, recipe: Recipe): Ran {
  const { outcomes, steps } = traceRecords(recipe, input.values, loadedHints()?.HINT_WATCHER);
  const passed = outcomes.flatMap((outcome, index) => (outcome.ok ? index : []));
  const values = outcomes.flatMap((outcome) => (outcome.ok ? outcome.value : []));
  // Hints look at one outcome, and the first that failed has the most to tell.
  const telling = Math.max(
    0,
    outcomes.findIndex((outcome) => !outcome.ok),
  );
  return {
    trace: { ...new Tracer(input.values[telling]!).run(recipe), steps },
    errors: outcomes.flatMap((outcome) => (outcome.ok ? [] : outcome.errors)),
    warnings: outcomes.flatMap((outcome) => outcome.warnings),
    result: values.length > 0 ? outlineOf(values, true) : undefined,
    passed,
  };
}

export function pinnedValue(expected: JsonText | undefined): Json | undefined {
  const value = expected === undefined ? undefined : tryParseJson(expected);
  return value instanceof JsonSyntaxError ? undefined : value;
}

export function verdictOf({ input, errors, result }: SampleRun, expected: JsonText | undefined): Verdict {
  if (!result || errors.length > 0 || input.issues.length > 0) return "failed";
  const pinned = pinnedValue(expected);
  return expected === undefined || (pinned && jsonEquals(pinned, result.value)) ? "passed" : "differs";
}
