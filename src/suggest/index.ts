import type { Pipeline } from "../engine/recipe/recipe.ts";
import { allSteps } from "../engine/recipe/step-ids.ts";
import type { Json } from "../json/values/value.ts";
import { matchByName } from "./by-name.ts";
import { explain } from "./explain.ts";
import { NAMELESS } from "./names.ts";
import { isRemembered, Proposal, resultsOf, sameAll, type Suggestion } from "./proposal.ts";
import { allRules, type Rule } from "./rule.ts";
import { Effort, Scene } from "./scene.ts";
import { preparations, wholeChanges } from "./whole-changes.ts";

export type { Note, Suggestion } from "./proposal.ts";

export interface Example {
  readonly input: Json;
  readonly output: Json;
}

export interface SuggestOptions {
  /** One `compute`, which the mapper shows as rows, even where a few edits would do. */
  readonly asShape?: boolean;
}

/** Under a second of work for a usual example that cannot be explained. */
const EFFORT = 200_000;

/** Proposes steps that turn each example's input into its output. It always gives its best attempt. */
export function suggest(examples: readonly Example[], { asShape = false }: SuggestOptions = {}): Suggestion {
  const inputs = examples.map(({ input }) => input);
  const outputs = examples.map(({ output }) => output);
  const prepared = asShape ? [] : preparations(inputs, outputs);
  const changes = asShape ? [] : [[], prepared, ...wholeChanges(inputs, outputs).map((step) => [step])];
  const whole = changes.find((steps) => sameAll(resultsOf(steps, inputs), outputs));
  if (whole) return { steps: whole, matches: true, complete: true, notes: [] };

  const leads: Pipeline[] = [prepared, prepared.filter(({ op }) => op !== "dropEmpty"), []];
  const suggestions = leads.flatMap((lead, i) => {
    const values = leads[i + 1]?.length === lead.length ? undefined : resultsOf(lead, inputs);
    if (!values) return [];
    const scene = Scene.of(values, new Effort(EFFORT));
    return new Proposal(
      lead,
      values,
      byNamesIfMadeUp(explain(scene, outputs, NAMELESS), scene, outputs),
      asShape,
    ).suggestion(outputs);
  });
  return suggestions.sort((a, b) => badness(a) - badness(b))[0]!;
}

/** Right before wrong, sure before doubtful, and short before long. */
function badness({ complete, matches, steps, notes }: Suggestion): number {
  const doubts = notes.filter(({ kind }) => kind !== "toss-up").length;
  return (
    (complete ? 0 : matches ? 1e4 : 2e4) +
    100 * doubts +
    allSteps({ steps }).length +
    JSON.stringify(steps).length / 30
  );
}

/** If most values come from nowhere, the wanted result only shows a shape. */
function byNamesIfMadeUp(rule: Rule, scene: Scene, outputs: readonly Json[]): Rule {
  const values = allRules(rule).filter(({ kind }) => kind === "value");
  const guessed = values.filter((each) => each.doubt === "constant" || each.cost > 5);
  if (!values.some(isRemembered) || guessed.length <= values.length / 2) return rule;
  const named = matchByName(scene, outputs[0]!, NAMELESS);
  return allRules(named).filter(({ doubt }) => doubt === "by-name").length > values.length - guessed.length
    ? named
    : rule;
}
