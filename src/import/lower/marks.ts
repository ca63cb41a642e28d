import type { Step } from "../../engine/recipe/recipe.ts";

/** Notes that the importer keeps on a step while it works. `finish` takes them off. */
export interface Marks {
  /** Graft's own export wrote the step, so it needs no simplifying. */
  readonly verbatim?: true;
  /** The step is an `all` that runs only for its errors, which stand for an exception. */
  readonly probe?: true;
}

export function marked(step: Step, marks: Marks): Step {
  return { ...step, ...marks };
}

export function marksOf(step: Step): Marks {
  return step as Marks;
}
