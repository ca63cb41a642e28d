import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import { freshName, mapInner, variablesFreeIn } from "./steps.ts";

/** The steps that one use of a `val` or `def` gave. The recipe holds these very objects, unless it changed them. */
export interface NamedSteps {
  readonly name: string;
  readonly steps: Pipeline;
  /** It was given arguments. */
  readonly isCall?: boolean;
}

export interface Pipelines {
  readonly steps: Pipeline;
  readonly rules: readonly { readonly name: string; readonly steps: Pipeline }[];
}

/** From this many steps on, a transformer reads better under its name. */
const LARGE = 12;

function isLarge({ steps }: NamedSteps): boolean {
  return allSteps({ steps }).length >= LARGE;
}

function innerOf(step: Step): readonly Pipeline[] {
  return step.branches ?? [step.steps ?? []];
}

/** The variables that steps name. */
function boundIn(steps: Pipeline): string[] {
  return steps.flatMap((step) => [
    ...(step.op === "let" ? [step.name] : []),
    ...innerOf(step).flatMap(boundIn),
  ]);
}

/** A text that is the same for steps that differ only in the names of their variables. */
function shapeOf({ name, steps }: NamedSteps): string {
  const numbers = new Map(boundIn(steps).map((each, i) => [each, i]));
  const text = JSON.stringify(steps).replace(
    /(?<=\$|"op":"let","name":")\w+/g,
    (each) => `${numbers.get(each) ?? each}`,
  );
  return `${name} ${text}`;
}

/** Makes rules of the named transformers that are large or used twice. @param params the variables that a rule may read */
export function withRules(
  recipe: Pipelines,
  named: readonly NamedSteps[],
  params: ReadonlySet<string>,
): Pipelines {
  const starts = new Map<Step, NamedSteps[]>();
  // Of two names for the same steps, the inner one comes first and is the one that is shared.
  for (const each of named)
    if (each.steps[0]) starts.set(each.steps[0], [...(starts.get(each.steps[0]) ?? []).slice(-20), each]);
  const shapes = new Map<NamedSteps, string>();
  const shape = (each: NamedSteps): string => shapes.get(each) ?? shapes.set(each, shapeOf(each)).get(each)!;

  /** `steps` with what `change` gives for each named run in them that is shorter than `limit`, longest first. */
  const rewrite = (
    steps: Pipeline,
    change: (run: NamedSteps) => Step | undefined,
    limit = Infinity,
  ): Pipeline => {
    const done: Step[] = [];
    for (let i = 0; i < steps.length;) {
      const runs = (starts.get(steps[i]!) ?? [])
        .filter((run) => run.steps.length < limit && run.steps.every((step, k) => step === steps[i + k]))
        .sort((a, b) => b.steps.length - a.steps.length);
      let call: Step | undefined;
      const run = runs.find(
        (each) => variablesFreeIn(each.steps).every((name) => params.has(name)) && (call = change(each)),
      );
      done.push(call ?? mapInner(steps[i]!, (inner) => rewrite(inner, change)));
      i += run?.steps.length ?? 1;
    }
    return done;
  };
  const everywhere = (change: (run: NamedSteps) => Step | undefined): Pipelines => ({
    steps: rewrite(recipe.steps, change, recipe.steps.length),
    rules: recipe.rules.map(({ name, steps }) => ({ name, steps: rewrite(steps, change, steps.length) })),
  });

  const counts = new Map<string, number>();
  const count = (run: NamedSteps): Step => {
    const before = counts.get(shape(run)) ?? 0;
    counts.set(shape(run), before + 1);
    if (before === 0 || (run.isCall && !isLarge(run))) rewrite(run.steps, count, run.steps.length);
    return run.steps[0]!;
  };
  everywhere(count);

  const rules = new Map<string, { name: string; steps: Pipeline }>();
  const taken = new Set(recipe.rules.map(({ name }) => name));
  const extract = (run: NamedSteps): Step | undefined => {
    const key = shape(run);
    const isShared = !run.isCall && (counts.get(key) ?? 0) > 1;
    if (!isShared && !isLarge(run)) return undefined;
    if (!rules.has(key)) {
      const rule = { name: freshName(run.name, taken), steps: run.steps };
      rules.set(key, rule);
      rule.steps = rewrite(run.steps, extract, run.steps.length);
    }
    return { op: "rule", name: rules.get(key)!.name };
  };
  const { steps, rules: recursive } = everywhere(extract);
  return { steps, rules: [...rules.values(), ...recursive] };
}
