import { pipelineAt, replaceStep, splitStepId, stepId } from "../engine/recipe/step-ids.ts";
import type { Pipeline, Recipe, Step } from "../engine/recipe/recipe.ts";
import { withFields } from "../engine/steps/index.ts";
import type { Trace, Visit } from "../engine/trace.ts";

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
  readonly trace: Pick<Trace, "steps">;
  readonly id: string;
  readonly step: Step;
  /** Those that the trace kept. */
  readonly visits: readonly Visit[];
}

export type Finder = (subject: Subject) => Omit<Hint, "step"> | undefined;

/** The fix that puts `steps` in the subject's place. */
export function fixWith({ recipe, id }: Subject, label: string, steps: Pipeline): Hint["fix"] {
  return { label, recipe: replaceStep(recipe, id, steps) };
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
