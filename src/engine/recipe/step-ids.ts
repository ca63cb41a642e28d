import type { Pipeline, Recipe, Step } from "./recipe.ts";
import { withFields } from "../steps/index.ts";

/*
 * A step's id is how people name it, and also its address: `2` is the second step, `2.1` the first
 * step inside it, `2b.1` the first step of its second branch, and `tree:1` the first step of the rule
 * `tree`. A pipeline's id is what its steps' ids start with: ``, `2.`, `2b.`, `tree:`.
 */

export const MAIN = "";

export function rulePipelineId(name: string): string {
  return `${name}:`;
}

export function stepId(pipelineId: string, index: number): string {
  return `${pipelineId}${index + 1}`;
}

/** a … z, aa, ab … */
export function branchLetter(branch: number): string {
  return (
    (branch >= 26 ? branchLetter(Math.floor(branch / 26) - 1) : "") + String.fromCharCode(97 + (branch % 26))
  );
}

/** The id of a step's `steps`, or of one of its `branches`. */
export function innerPipelineId(id: string, branch?: number): string {
  return `${id}${branch === undefined ? "" : branchLetter(branch)}.`;
}

export function splitStepId(id: string): { pipelineId: string; index: number } {
  const number = /\d*$/.exec(id)![0];
  return { pipelineId: id.slice(0, id.length - number.length), index: Number(number) - 1 };
}

/** The step that holds a pipeline; nothing for the main one and for rules. */
export function ownerOf(pipelineId: string): { id: string; branch: number | undefined } | undefined {
  const match = /^(.*\d)([a-z]*)\.$/.exec(pipelineId);
  if (!match) return undefined;
  const branch = [...match[2]!].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 96, 0) - 1;
  return { id: match[1]!, branch: branch < 0 ? undefined : branch };
}

/** Whether the step or pipeline `inner` lies inside the step `id`. */
export function isInside(inner: string, id: string): boolean {
  return inner.startsWith(id) && /^[a-z]*\./.test(inner.slice(id.length));
}

export function pipelineAt(recipe: Recipe, pipelineId: string): Pipeline | undefined {
  if (pipelineId === MAIN) return recipe.steps;
  const owner = ownerOf(pipelineId);
  if (!owner) return recipe.rules?.find((rule) => rulePipelineId(rule.name) === pipelineId)?.steps;
  const step = stepAt(recipe, owner.id);
  return step && (owner.branch === undefined ? (step.steps ?? []) : step.branches?.[owner.branch]);
}

export function stepAt(recipe: Recipe, id: string): Step | undefined {
  const { pipelineId, index } = splitStepId(id);
  return pipelineAt(recipe, pipelineId)?.[index];
}

/** The pipelines that a step holds, with their ids. */
export function innerPipelines(step: Step, id: string): [string, Pipeline][] {
  if (step.branches) return step.branches.map((steps, branch) => [innerPipelineId(id, branch), steps]);
  return step.steps ? [[innerPipelineId(id), step.steps]] : [];
}

/** Every step with its id, in reading order, rules last. With `liveOnly`, without what is switched off. */
export function allSteps(recipe: Recipe, liveOnly = false): [string, Step][] {
  const found: [string, Step][] = [];
  const visit = (pipelineId: string, steps: Pipeline): void =>
    steps.forEach((step, index) => {
      if (liveOnly && step.off) return;
      const id = stepId(pipelineId, index);
      found.push([id, step]);
      for (const inner of innerPipelines(step, id)) visit(...inner);
    });
  visit(MAIN, recipe.steps);
  for (const rule of recipe.rules ?? []) visit(rulePipelineId(rule.name), rule.steps);
  return found;
}

export function withPipeline(recipe: Recipe, pipelineId: string, steps: Pipeline): Recipe {
  if (pipelineId === MAIN) return { ...recipe, steps };
  const owner = ownerOf(pipelineId);
  if (!owner) {
    const rules = recipe.rules?.map((rule) =>
      rulePipelineId(rule.name) === pipelineId ? { ...rule, steps } : rule,
    );
    return { ...recipe, rules };
  }
  const step = stepAt(recipe, owner.id);
  if (!step) return recipe;
  const { branch } = owner;
  return replaceStep(recipe, owner.id, [
    withFields(step, branch === undefined ? { steps } : { branches: step.branches?.with(branch, steps) }),
  ]);
}

/** Puts `steps`, any number of them, where the step `id` is. */
export function replaceStep(recipe: Recipe, id: string, steps: Pipeline): Recipe {
  return splice(recipe, id, 1, steps);
}

/** Inserts `steps` so that the first of them gets the id `id`. */
export function insertSteps(recipe: Recipe, id: string, steps: Pipeline): Recipe {
  return splice(recipe, id, 0, steps);
}

function splice(recipe: Recipe, id: string, remove: number, steps: Pipeline): Recipe {
  const { pipelineId, index } = splitStepId(id);
  const pipeline = pipelineAt(recipe, pipelineId);
  return pipeline ? withPipeline(recipe, pipelineId, pipeline.toSpliced(index, remove, ...steps)) : recipe;
}

export interface Enclosure {
  readonly id: string;
  readonly step: Step;
  readonly branch: number | undefined;
}

/** The steps that hold the step `id`, from the nearest outwards. */
export function enclosures(recipe: Recipe, id: string): Enclosure[] {
  const owner = ownerOf(splitStepId(id).pipelineId);
  return owner ? [{ ...owner, step: stepAt(recipe, owner.id)! }, ...enclosures(recipe, owner.id)] : [];
}
