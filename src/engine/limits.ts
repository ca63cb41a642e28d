/** How deeply rules may call each other. */
export const MAX_RULE_DEPTH = 1000;

/** Observers double the stack that a rule needs, so deeper calls run without them and leave no trace. */
export const OBSERVED_RULE_DEPTH = 100;

/** How deeply steps may nest in a recipe, and operators in an expression. */
export const MAX_RECIPE_DEPTH = 100;

/** How large a value may grow, in bytes of compact JSON, on an input of `inputSize`. */
export function sizeLimit(inputSize: number): number {
  return Math.min(1e9, Math.max(50e6, 20 * inputSize));
}
