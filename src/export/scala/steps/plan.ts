import type { Step } from "../../../engine/recipe/recipe.ts";
import type { Variable } from "../scope.ts";

/** `$parent` is the input of the step as the recipe has it, so the steps that it is taken apart into carry it along. */
export const PLAN = Symbol("plan");

export interface Plan {
  readonly parent: Variable | undefined;
  /** The step only leads to the place of another, so it is no loop of the recipe's and sets no variables. */
  readonly isWrapper?: true;
}

export type Planned = Step & { readonly [PLAN]?: Plan };
