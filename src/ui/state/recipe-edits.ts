import {
  allSteps,
  innerPipelineId,
  innerPipelines,
  insertSteps,
  isInside,
  ownerOf,
  pipelineAt,
  replaceStep,
  splitStepId,
  stepAt,
  stepId,
} from "../../engine/recipe/step-ids.ts";
import type { Pipeline, Recipe, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf, newStep, withFields } from "../../engine/steps/index.ts";

/** A changed recipe, and the id of the step that the change was about. */
export interface Edited {
  readonly recipe: Recipe;
  readonly id: string;
}

export function endOf(recipe: Recipe, pipelineId: string): string {
  return stepId(pipelineId, pipelineAt(recipe, pipelineId)?.length ?? 0);
}

export function neighbour(id: string, distance: number): string {
  const { pipelineId, index } = splitStepId(id);
  return stepId(pipelineId, index + distance);
}

/** The id of the first or last pipeline that a step holds, or could hold. */
export function pipelineIn(step: Step, id: string, which: 0 | -1): string | undefined {
  return "steps" in definitionOf(step.op).fields
    ? innerPipelineId(id)
    : innerPipelines(step, id).at(which)?.[0];
}

/** Moves a step to stand before the one that is at `target` now. Nothing if that lies inside it. */
export function moveStep(recipe: Recipe, id: string, target: string): Edited | undefined {
  const step = stepAt(recipe, id);
  if (!step || isInside(target, id) || target === id || target === neighbour(id, 1)) return undefined;
  // A stand-in keeps all ids as they are until the step has landed.
  const standIn: Step = { op: "all", branches: [] };
  const idIn = (within: Recipe, wanted: Step): string =>
    allSteps(within).find(([, each]) => each === wanted)![0];
  const both = insertSteps(replaceStep(recipe, id, [standIn]), target, [step]);
  const moved = replaceStep(both, idIn(both, standIn), []);
  return { recipe: moved, id: idIn(moved, step) };
}

export type Direction = "up" | "down" | "in" | "out";

/** Where a step goes when it is moved by the keyboard: past a neighbour, into the step before it, or out behind its owner. */
export function moveTarget(recipe: Recipe, id: string, direction: Direction): string | undefined {
  const { pipelineId, index } = splitStepId(id);
  const siblings = pipelineAt(recipe, pipelineId) ?? [];
  const owner = ownerOf(pipelineId);
  const branchBeside = (distance: number): string | undefined => {
    const branch = owner?.branch === undefined ? -1 : owner.branch + distance;
    return branch >= 0 && stepAt(recipe, owner!.id)?.branches?.[branch]
      ? innerPipelineId(owner!.id, branch)
      : undefined;
  };
  switch (direction) {
    case "up": {
      const above = branchBeside(-1);
      return index > 0 ? neighbour(id, -1) : above && endOf(recipe, above);
    }
    case "down": {
      const below = branchBeside(1);
      return index < siblings.length - 1 ? neighbour(id, 2) : below && stepId(below, 0);
    }
    case "in": {
      const inner = index > 0 ? pipelineIn(siblings[index - 1]!, neighbour(id, -1), -1) : undefined;
      return inner && endOf(recipe, inner);
    }
    case "out":
      return owner && neighbour(owner.id, 1);
  }
}

export type Wrapper = "orElse" | "each" | "optional";

export function wrapped(step: Step, op: Wrapper): Step {
  return op === "orElse" ? { op, branches: [[step], []] } : withFields(newStep(op), { steps: [step] });
}

/** A copy in which no step is the same object as in the original, as moving and collapsing go by identity. */
export function duplicated(step: Step): Step {
  return structuredClone(step);
}

/** A step with `tags` has one for each branch, but for a last branch that takes all others. */
export function withBranchAdded(step: Step, tagged: boolean): Step {
  const branches = step.branches ?? [];
  const tags = step.op === "switch" ? step.tags : undefined;
  if (!tags || !tagged) return withFields(step, { branches: [...branches, []] });
  return withFields(step, { tags: [...tags, '""'], branches: branches.toSpliced(tags.length, 0, []) });
}

export function withBranchRemoved(step: Step, branch: number): Step {
  const tags = step.op === "switch" ? step.tags : undefined;
  return withFields(step, {
    branches: step.branches?.toSpliced(branch, 1),
    ...(tags && { tags: tags.toSpliced(branch, 1) }),
  });
}

/** With every step passed through `edit`, inner steps first. */
export function mapSteps(recipe: Recipe, edit: (step: Step) => Step): Recipe {
  const map = (steps: Pipeline): Pipeline =>
    steps.map((step) =>
      edit(
        withFields(step, {
          ...(step.steps && { steps: map(step.steps) }),
          ...(step.branches && { branches: step.branches.map(map) }),
        }),
      ),
    );
  const rules = recipe.rules?.map((rule) => ({ ...rule, steps: map(rule.steps) }));
  return { ...recipe, steps: map(recipe.steps), ...(rules && { rules }) };
}

export function withRuleRenamed(recipe: Recipe, from: string, to: string): Recipe {
  const renamed = mapSteps(recipe, (step) =>
    step.op === "rule" && step.name === from ? { ...step, name: to } : step,
  );
  return {
    ...renamed,
    rules: renamed.rules?.map((rule) => (rule.name === from ? { ...rule, name: to } : rule)),
  };
}

/** `stem`, or `stem2`, `stem3`… if that is taken. */
export function freeName(stem: string, taken: readonly { readonly name: string }[] = [], gap = ""): string {
  for (let n = 1; ; n++) {
    const name = n === 1 ? stem : `${stem}${gap}${n}`;
    if (!taken.some((each) => each.name === name)) return name;
  }
}
