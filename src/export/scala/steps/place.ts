import type { Pipeline } from "../../../engine/recipe/recipe.ts";
import type { Reads } from "../reads.ts";
import type { Scope } from "../scope.ts";

/** What the code around a step or a pipeline does with its result. */
export interface Demands {
  /** Its value goes on. Otherwise only its errors count. */
  readonly isUsed: boolean;
  /** Play will put the path of its success before later errors, so that path must be the engine's. */
  readonly pathMatters: boolean;
}

export const VALUE_ONLY: Demands = { isUsed: true, pathMatters: false };
export const ERRORS_ONLY: Demands = { isUsed: false, pathMatters: false };
export const VALUE_AND_PATH: Demands = { isUsed: true, pathMatters: true };

/** Where a step is written. */
export interface Place extends Demands {
  readonly scope: Scope;
  /** Writes an inner pipeline. A long one gets a name after `wish`. */
  readonly inner: (steps: Pipeline, demands: Demands, wish: string) => Reads;
}
