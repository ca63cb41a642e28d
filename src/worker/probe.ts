import { checkRecipe, compileRecipe } from "../engine/compile.ts";
import { Failure } from "../engine/issues/failure.ts";
import { issueMessage } from "../engine/issues/locate.ts";
import type { Recipe, Step } from "../engine/recipe/recipe.ts";
import { innerPipelineId, insertSteps, stepId } from "../engine/recipe/step-ids.ts";
import { runProgram, runWithinLimits, startRun } from "../engine/run.ts";
import { count, preview } from "../json/printing/preview.ts";
import type { Json, Kind } from "../json/values/value.ts";
import { dataFields, type DataField } from "./data-fields.ts";
import { variablesAt } from "./field-data.ts";
import type { SampleRun } from "./sample-run.ts";

/** An expression to try at a step. It gives its values inside `depth` lists. */
export interface Probe {
  readonly text: string;
  readonly depth: number;
}

/** What a probe gave: its first value, or its first error, or neither if its lists were empty. */
export interface Reading {
  readonly kind?: Kind;
  readonly preview?: string;
  /** Of an array: "2 items". */
  readonly items?: string;
  readonly error?: string;
}

/** A field that an expression can read: of the value that its step receives, or of a variable. */
export interface SourceField extends DataField {
  readonly variable: string;
}

export interface Evaluated {
  readonly values: Json[];
  error?: string;
}

const MOST_VISITS = 50;
const MOST_ITEMS = 200;
const ENOUGH = Symbol();

/**
 * Evaluates expressions where the step `id` stands, with the variables that it has. They are put into the recipe
 * as a step before it, and the run ends as soon as they have been reached often enough.
 * @param path where in the step's value they are evaluated
 */
export function evaluateAt(
  { recipe, trace, input }: SampleRun,
  id: string,
  texts: readonly string[],
  visits: { readonly from: number; readonly until: number },
  path = "$",
): Evaluated[] {
  const results: Evaluated[] = texts.map(() => ({ values: [] }));
  const ids = new Map(
    texts.map((_, at) => [stepId(innerPipelineId(stepId(innerPipelineId(id, at), 0)), 0), results[at]!]),
  );
  const probing = (): Recipe => {
    const branches = texts.map((expression, at): Step[] =>
      results[at]!.error ? [] : [{ op: "check", path, steps: [{ op: "compute", expression }] }],
    );
    return insertSteps(recipe, id, [{ op: "all", branches }]);
  };
  const issues = checkRecipe(probing());
  if (!trace || issues.some(({ step }) => !ids.has(step ?? ""))) return results;
  for (const { step, message } of issues) ids.get(step!)!.error = message;

  let visit = 0;
  const program = compileRecipe(probing(), (observed, run) => {
    const result = ids.get(observed);
    if (!result && observed !== id) return run;
    return (value, context) => {
      if (!result) {
        if (visit++ >= visits.from) run(value, context);
        if (visit === visits.until) throw ENOUGH;
      } else if (result.values.length < MOST_VISITS) {
        const given = run(value, context);
        if (given instanceof Failure)
          result.error ??= issueMessage(given.issues[0]!).replace(`step ${observed})`, `step ${id})`);
        else result.values.push(given);
      }
      return value;
    };
  });
  // The steps before the one that holds `id` have run already. A rule may be called from any of them.
  const stage = parseInt(id, 10) - 1;
  try {
    if (input.isLines || Number.isNaN(stage)) for (const value of input.values) runProgram(program, value);
    else if (trace.values[stage])
      runWithinLimits(program.stages[stage]!, trace.values[stage], startRun(program, trace.values[0]!));
  } catch (thrown) {
    if (thrown !== ENOUGH) throw thrown;
  }
  return results;
}

/** The first few values that are `depth` lists deep. */
export function valuesInside(values: readonly Json[], depth: number): readonly Json[] {
  if (depth === 0) return values;
  const items = values.flatMap((list) =>
    list.kind === "array" ? list.withSlots(list.slots.slice(0, MOST_ITEMS)).values() : [],
  );
  return valuesInside(items.slice(0, MOST_ITEMS), depth - 1);
}

/** @param visit the time that the step ran. For 0, the first time that it failed, if it did. */
export function readProbes(run: SampleRun, id: string, probes: readonly Probe[], visit: number): Reading[] {
  const from = visit || (run.trace?.steps.get(id)?.visits.find(({ output }) => !output)?.index ?? 0);
  const texts = probes.map(({ text }) => text);
  return evaluateAt(run, id, texts, { from, until: from + 1 }).map(({ values, error }, index) => {
    const [value] = valuesInside(values, probes[index]!.depth);
    if (!value) return { error };
    return {
      kind: value.kind,
      preview: preview(value, 60),
      items: value.kind === "array" ? count(value.length, "item") : undefined,
    };
  });
}

/** All that an expression can read at `id`, whether or not a step is there yet. */
export function sourceFields(run: SampleRun, id: string): SourceField[] {
  const variables = ["", ...variablesAt(run.recipe, id)];
  const found = evaluateAt(
    run,
    id,
    variables.map((name) => `$${name}`),
    { from: 0, until: MOST_VISITS },
  );
  return variables.flatMap((variable, index) => {
    const { values } = found[index]!;
    const isRepeat =
      variable === "root" && found.some((other, at) => at !== index && other.values[0] === values[0]);
    return isRepeat ? [] : dataFields(values, MOST_ITEMS).map((field) => ({ ...field, variable }));
  });
}
