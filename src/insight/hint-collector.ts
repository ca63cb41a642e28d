import type { Json } from "../json/values/value.ts";
import type { Program } from "../engine/compile.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { runProgram, type Outcome } from "../engine/run.ts";
import { tracedProgram, type StepTrace } from "../engine/trace.ts";
import { findHints, type Hint } from "./hints.ts";
import { HINT_WATCHER, mattersToHints } from "./watches.ts";

/**
 * Runs a recipe on one document or on a stream of records, and then gives the hints for all of them together.
 * It holds on to a bounded number of the inputs, so their bytes must not be overwritten.
 */
export class HintCollector {
  private compiled: Program | undefined;
  private readonly steps = new Map<string, StepTrace>();
  private values: Json[] = [];

  /** @throws RecipeError */
  constructor(readonly recipe: Recipe) {
    this.compiled = this.program;
  }

  get program(): Program {
    return (this.compiled ??= tracedProgram(this.recipe, this.steps, HINT_WATCHER, (id) =>
      mattersToHints(this.recipe, id),
    ));
  }

  /** For a caller that runs the program itself, on `input` or on its parts. */
  programFor(input: Json): Program {
    if (this.values.length === 0) this.values = [input];
    return this.program;
  }

  /** The same outcome as that of `runProgram`. */
  run(input: Json, params?: ReadonlyMap<string, Json>): Outcome {
    return runProgram(this.programFor(input), input, params);
  }

  /** The hints for the runs since the last call, each once. */
  takeHints(): Hint[] {
    const hints = findHints(this.recipe, { steps: this.steps, values: this.values });
    this.steps.clear();
    this.compiled = undefined;
    this.values = [];
    return hints;
  }
}
