import { joinPaths, ROOT, type Path } from "../json/paths/path.ts";
import { sourceOf, type Json } from "../json/values/value.ts";
import { isInside, MAIN, stepAt, stepId } from "./recipe/step-ids.ts";
import { compileRecipe, type Observer, type Program } from "./compile.ts";
import type { Run } from "./context.ts";
import type { StepWatch } from "./declaration/step-watch.ts";
import { Failure, LimitReached, type Issue } from "./issues/failure.ts";
import type { Recipe, Step } from "./recipe/recipe.ts";
import { outcomeOf, runProgram, runWithinLimits, startRun, type Outcome } from "./run.ts";

/** One time that a step or a pipeline ran. */
export interface Visit {
  /** How many times it had run before. */
  readonly index: number;
  readonly input: Json;
  readonly output: Json | undefined;
  /** Empty if it gave an output. */
  readonly errors: readonly Issue[];
}

export interface StepTrace {
  runs: number;
  failures: number;
  /** How often it gave another value than the very one that it received. */
  changes: number;
  /** The first visits, the first few that failed or changed something after those, and those that a watch asked for. */
  readonly visits: Visit[];
  readonly watches: readonly Watch[];
  /** Of a step that was watched: one, or in a rule one for each step of the main pipeline that ran it. */
  readonly insides: readonly StepWatch[];
}

/** For how many values a watched step that searches, as joinLists does, found what it looks for. */
export function matchesIn({ insides }: StepTrace): number {
  return insides.reduce((sum, watch) => sum + watch.matches, 0);
}

/** Looks at every visit of a step, so that conclusions hold for the whole run although few visits are kept. */
export interface Watch {
  /** It needs to see no more, and from then on costs nothing. */
  readonly done: boolean;
  /** @returns whether to keep this visit, which it may ask a bounded number of times */
  see(input: Json, result: Json | Failure): boolean;
}

/** Makes new watches for the parts of a recipe. */
export interface Watcher {
  /** @param id of a step or of a pipeline */
  visits(recipe: Recipe, id: string): readonly Watch[];
  inside(step: Step): StepWatch;
}

export interface Trace {
  readonly outcome: Outcome;
  /** By the id of a step or an inner pipeline. One that was not reached has no entry. */
  readonly steps: ReadonlyMap<string, StepTrace>;
  /** What each step of the main pipeline received, and then the result, as far as the run came. */
  readonly values: readonly Json[];
  /** How many steps of the main pipeline were taken from the last run. */
  readonly reused: number;
}

const FIRST_VISITS = 50;
const LATER_VISITS = 10;
/** A visit keeps its whole document alive, so of a stream of large records fewer are kept. */
const KEPT_BYTES = 16_000_000;

/** What one step of the main pipeline did. */
interface StageRecord {
  readonly source: string;
  readonly output: Json;
  readonly left: Path;
  readonly warnings: readonly Issue[];
  readonly steps: ReadonlyMap<string, StepTrace>;
}

/** Runs recipes on one input, with a trace. Leading steps that have not changed since the last run do not run again. */
export class Tracer {
  private records: StageRecord[] = [];
  private shared = "";

  constructor(
    readonly input: Json,
    readonly watcher?: Watcher,
  ) {}

  /** @throws RecipeError */
  run(recipe: Recipe): Trace {
    const current = new Map<string, StepTrace>();
    let program = tracedProgram(recipe, current, this.watcher);
    const shared = JSON.stringify([recipe.rules, recipe.params]);
    const sources = recipe.steps.map((step) => JSON.stringify(step));
    let reused = 0;
    while (
      shared === this.shared &&
      reused < sources.length &&
      this.records[reused]?.source === sources[reused]
    )
      reused++;
    this.shared = shared;
    this.records.length = reused;

    const context = startRun(program, this.input);
    const steps = new Map<string, StepTrace>();
    const values = [this.input];
    let left: Path = ROOT;
    for (let index = 0; index < recipe.steps.length; index++) {
      let record = this.records[index];
      if (record) for (const warning of record.warnings) context.warnings.push(warning);
      else {
        // Rules are shared, and a stage's record must not count what a later stage does with them.
        if ([...current.keys()].some(isInRule)) program = tracedProgram(recipe, current, this.watcher);
        current.clear();
        const earlier = context.warnings.length;
        const output = runWithinLimits(program.stages[index]!, values[index]!, context);
        if (output instanceof Failure || output instanceof LimitReached) {
          mergeTraces(steps, current);
          return {
            outcome: outcomeOf(output instanceof Failure ? output.repath(left) : output, context),
            steps,
            values,
            reused,
          };
        }
        record = {
          source: sources[index]!,
          output,
          left: context.left,
          warnings: context.warnings.slice(earlier),
          steps: new Map(current),
        };
        this.records.push(record);
      }
      mergeTraces(steps, record.steps);
      values.push(record.output);
      left = joinPaths(left, record.left);
    }
    return { outcome: outcomeOf(values.at(-1)!, context), steps, values, reused };
  }
}

/**
 * A program whose runs add up in `steps`.
 * @param isWanted whether to trace a step or a pipeline, by its id
 */
export function tracedProgram(
  recipe: Recipe,
  steps: Map<string, StepTrace>,
  watcher?: Watcher,
  isWanted: (id: string) => boolean = () => true,
): Program {
  // Watches are made while the recipe is compiled, and may count on it being free of issues.
  if (watcher) compileRecipe(recipe);
  const insides = new Map<string, StepWatch[]>();
  const observe: Observer = (id, run) => {
    if (!isWanted(id)) return run;
    const watching = { watches: watcher?.visits(recipe, id) ?? [], insides: insides.get(id) ?? [] };
    const trace: StepTrace = { runs: 0, failures: 0, changes: 0, visits: [], ...watching };
    return recorded(run, trace, () => steps.set(id, trace));
  };
  if (!watcher) return compileRecipe(recipe, observe);
  return compileRecipe(recipe, observe, (id) => {
    const watch = watcher.inside(stepAt(recipe, id)!);
    insides.set(id, [watch]);
    return watch;
  });
}

/** Runs a recipe on each record of JSON Lines. The steps' traces are those of all records together. */
export function traceRecords(
  recipe: Recipe,
  records: readonly Json[],
  watcher?: Watcher,
): { outcomes: Outcome[]; steps: ReadonlyMap<string, StepTrace> } {
  const steps = new Map<string, StepTrace>();
  const program = tracedProgram(recipe, steps, watcher);
  return { outcomes: records.map((record) => runProgram(program, record)), steps };
}

/**
 * Any visit of a traced run. One that the trace did not keep is found by running its part of the recipe again.
 * @param records the inputs, if the steps' traces come from `traceRecords`
 */
export function visitOf(
  recipe: Recipe,
  trace: Trace,
  id: string,
  index: number,
  records?: readonly Json[],
): Visit | undefined {
  const known = trace.steps.get(id);
  if (!known || index >= known.runs) return undefined;
  const kept = known.visits.find((visit) => visit.index === index);
  return kept ?? replay(recipe, trace, id, (run) => run === index, records);
}

/** The visit on which a step raised `issue`. */
export function visitRaising(
  recipe: Recipe,
  trace: Trace,
  issue: Issue,
  records?: readonly Json[],
): Visit | undefined {
  const kept = trace.steps.get(issue.step)?.visits.find((visit) => visit.errors.includes(issue));
  const alike = ({ at }: Issue): boolean => at.origin === issue.at.origin && at.node === issue.at.node;
  return (
    kept ??
    replay(
      recipe,
      trace,
      issue.step,
      (_, result) => result instanceof Failure && result.issues.some(alike),
      records,
    )
  );
}

/** Runs the part of the recipe that holds `id` again, for the first of its visits that is wanted. */
function replay(
  recipe: Recipe,
  trace: Trace,
  id: string,
  wanted: (index: number, result: Json | Failure) => boolean,
  records: readonly Json[] | undefined,
): Visit | undefined {
  let found: Visit | undefined;
  let runs = 0;
  const program = compileRecipe(recipe, (observed, run) =>
    observed !== id
      ? run
      : (input, context) => {
          const index = runs++;
          const result = run(input, context);
          if (!found && wanted(index, result)) found = visit(index, input, result);
          return result;
        },
  );
  if (records) {
    for (let i = 0; i < records.length && !found; i++) runProgram(program, records[i]!);
    return found;
  }
  const context = startRun(program, trace.values[0]!);
  const stage = recipe.steps.findIndex((_, top) => isInside(id, stepId(MAIN, top)));
  if (stage < 0) runWithinLimits(program.run, trace.values[0]!, context);
  else runWithinLimits(program.stages[stage]!, trace.values[stage]!, context);
  return found;
}

/** A failure grows on its way out, so a visit copies the first of its issues. */
const ERRORS_PER_VISIT = 100;

function visit(index: number, input: Json, result: Json | Failure): Visit {
  return result instanceof Failure
    ? { index, input, output: undefined, errors: result.issues.slice(0, ERRORS_PER_VISIT) }
    : { index, input, output: result, errors: [] };
}

function recorded(run: Run, trace: StepTrace, reached: () => void): Run {
  let active = trace.watches;
  let keptBytes = 0;
  const hasRoom = (input: Json): boolean => {
    const last = trace.visits.at(-1)?.input;
    const source = sourceOf(input);
    if (!last || (source && source === sourceOf(last))) return true;
    return (keptBytes += source?.bytes.length ?? input.size) <= KEPT_BYTES;
  };
  return (input, context) => {
    const index = trace.runs++;
    if (index === 0) reached();
    const result = run(input, context);
    const rank = result instanceof Failure ? ++trace.failures : result !== input ? ++trace.changes : Infinity;
    let keep = rank === 1 || ((index < FIRST_VISITS || rank <= LATER_VISITS) && hasRoom(input));
    for (let i = 0; i < active.length; i++) {
      if (active[i]!.see(input, result)) keep = true;
      if (active[i]!.done) active = active.toSpliced(i--, 1);
    }
    if (keep) trace.visits.push(visit(index, input, result));
    return result;
  };
}

/** A rule's steps can run under several steps of the main pipeline, so their traces add up. */
function mergeTraces(into: Map<string, StepTrace>, more: ReadonlyMap<string, StepTrace>): void {
  for (const [id, trace] of more) {
    const {
      runs = 0,
      failures = 0,
      changes = 0,
      visits = [],
      watches = [],
      insides = [],
    } = into.get(id) ?? {};
    const later = trace.visits
      .map((each) => ({ ...each, index: each.index + runs }))
      .sort((a, b) => a.index - b.index);
    into.set(id, {
      runs: runs + trace.runs,
      failures: failures + trace.failures,
      changes: changes + trace.changes,
      visits: [...visits, ...later],
      watches: [...watches, ...trace.watches],
      insides: [...insides, ...trace.insides],
    });
  }
}

function isInRule(id: string): boolean {
  return id.includes(":");
}
