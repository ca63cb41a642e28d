import type { Json } from "../json/values/value.ts";
import { checkRecipe } from "../engine/compile.ts";
import { pipelineAt, replaceStep, splitStepId, stepId } from "../engine/recipe/step-ids.ts";
import type { Pipeline, Recipe, Step } from "../engine/recipe/recipe.ts";
import { withFields } from "../engine/steps/index.ts";
import { matchesIn, type Trace, type Visit } from "../engine/trace.ts";

export type HintKind =
  | "merged-back"
  | "dropped-rest"
  | "hidden-invalid"
  | "prunes-undone"
  | "missing-parent"
  | "repeated-path"
  | "near-twin"
  | "hyphenated-key"
  | "inside-array"
  | "gone-earlier"
  | "no-match"
  | "dead-branch"
  | "date-letter"
  | "date-format"
  | "date-zone"
  | "index-or-key"
  | "dotted-key"
  | "several-paths"
  | "not-a-list"
  | "wrong-scope"
  | "wrong-type"
  | "unquoted-text"
  | "quoted-key"
  | "other-type"
  | "other-spelling"
  | "other-syntax"
  | "number-as-text"
  | "null-as-text"
  | "empty-text"
  | "missing-is-not-null"
  | "not-a-template"
  | "ignored-result"
  | "uneven-lists"
  | "data-keys"
  | "constant-condition"
  | "secret-left"
  | "date-as-text"
  | "no-effect"
  | "json-in-string";

/** Advice on a step: plain data. */
export interface Hint {
  /** The id of the step; empty for a hint about the input of a recipe without steps. */
  readonly step: string;
  readonly kind: HintKind;
  readonly message: string;
  /** The whole recipe with the cause mended. */
  readonly fix?: { readonly label: string; readonly recipe: Recipe };
}

/** A step that was reached, as the finders of hints see it. */
export interface Subject {
  readonly recipe: Recipe;
  readonly trace: Pick<Trace, "steps" | "values">;
  readonly id: string;
  readonly step: Step;
  /** Those that the trace kept. */
  readonly visits: readonly Visit[];
}

export type Advice = Omit<Hint, "step">;
export type Finder = (subject: Subject) => Advice | undefined;

/** What the step received in the visits that the trace kept. */
export function inputsOf({ trace, id }: Pick<Subject, "trace" | "id">): Json[] {
  return trace.steps.get(id)?.visits.map((visit) => visit.input) ?? [];
}

export function matchesOf({ trace, id }: Subject): number {
  return matchesIn(trace.steps.get(id)!);
}

/** The fix that puts `steps` in the subject's place, unless they would not compile. */
export function fixWith({ recipe, id }: Subject, label: string, steps: Pipeline): Hint["fix"] {
  const mended = replaceStep(recipe, id, steps);
  return checkRecipe(mended).length === 0 ? { label, recipe: mended } : undefined;
}

/** The fix that gives fields of the subject other values. */
export function fixFields(
  subject: Subject,
  label: string,
  fields: Readonly<Record<string, string>>,
): Hint["fix"] {
  return fixWith(subject, label, [withFields(subject.step, fields)]);
}

export function live(steps: Pipeline = []): Pipeline {
  return steps.filter((step) => !step.off);
}

/** The live steps before the step `id` in its own pipeline, with their ids. */
export function earlierSteps(recipe: Recipe, id: string): [string, Step][] {
  const { pipelineId, index } = splitStepId(id);
  return pipelineAt(recipe, pipelineId)!
    .slice(0, index)
    .flatMap((step, position) => (step.off ? [] : [[stepId(pipelineId, position), step] as [string, Step]]));
}
