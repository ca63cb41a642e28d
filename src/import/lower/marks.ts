import type { Step } from "../../engine/recipe/recipe.ts";

/** Notes that the importer keeps on a step while it works. `finish` takes them off. */
export interface Marks {
  /** Graft's own export wrote the step, so it needs no simplifying. */
  readonly verbatim?: true;
  /** The step is an `all` that runs only for its errors, which stand for an exception. */
  readonly probe?: true;
  /** The step is a `compute` that fails where a path is missing. The importer's other expressions never fail. */
  readonly mayFail?: true;
  /** The step runs a rule that reads these variables of its caller, each with its `$`. */
  readonly reads?: readonly string[];
}

export function marked(step: Step, marks: Marks): Step {
  return { ...step, ...marks };
}

export function marksOf(step: Step): Marks {
  return step as Marks;
}

export function unmarked(step: Step): Step {
  const marks: readonly string[] = ["verbatim", "probe", "mayFail", "reads"] satisfies (keyof Marks)[];
  return Object.fromEntries(Object.entries(step).filter(([key]) => !marks.includes(key))) as Step;
}
