import { ROOT } from "../json/paths/path.ts";
import { relabel } from "../json/values/build.ts";
import { documentOf, madeBy, valueAt, type Json } from "../json/values/value.ts";
import type { Program } from "./compile.ts";
import { newContext, type Context, type Run } from "./context.ts";
import { fail, Failure, LimitReached, type Issue } from "./issues/failure.ts";
import { RecipeError } from "./recipe/recipe.ts";

/** Pass an issue to `locate` for its message and places. */
export type Outcome =
  | { readonly ok: true; readonly value: Json; readonly warnings: readonly Issue[] }
  | {
      readonly ok: false;
      readonly errors: readonly Issue[];
      readonly warnings: readonly Issue[];
      /** The one error is a limit that ended the run. */
      readonly limit: boolean;
    };

/**
 * @param overrides values for the recipe's parameters
 * @throws RecipeError if one of them is not a parameter of the recipe
 */
export function runProgram(program: Program, input: Json, overrides?: ReadonlyMap<string, Json>): Outcome {
  const context = startRun(program, input, overrides);
  return outcomeOf(runWithinLimits(program.run, input, context), context);
}

export function startRun(program: Program, input: Json, overrides?: ReadonlyMap<string, Json>): Context {
  const context = newContext(input, program.params);
  for (const [name, value] of overrides ?? []) {
    if (!program.params.has(name)) {
      const known =
        program.params.size > 0 ? `It has: ${[...program.params.keys()].join(", ")}` : "It has none";
      throw new RecipeError([{ message: `The recipe has no parameter "${name}". ${known}` }]);
    }
    context.variables.set(name, relabel(value, madeBy(`$${name}`)));
  }
  const source = input.untouched && input.node === 0 ? documentOf(input) : undefined;
  for (const node of source?.duplicates ?? []) {
    const at = valueAt(source!, node);
    context.warnings.push({
      key: "warning.duplicate.key",
      args: [],
      step: "",
      at,
      missing: ROOT,
      says: saysDuplicate,
      playPath: ROOT,
      trail: ROOT,
    });
  }
  return context;
}

function saysDuplicate(): string {
  return "stands twice in its object; the last value is used";
}

export function runWithinLimits(run: Run, input: Json, context: Context): Json | Failure | LimitReached {
  try {
    const result = run(input, context);
    return result instanceof Failure ? result.inside(input) : result;
  } catch (thrown) {
    if (thrown instanceof LimitReached) return thrown;
    // Rules with deeply nested steps can use up the stack before they reach their own limit.
    if (!(thrown instanceof Error) || !/call stack|too much recursion/i.test(thrown.message)) throw thrown;
    const rules = context.ruleDepth > 0 ? `, with rules ${context.ruleDepth} deep` : "";
    const says = (): string => `needs more nested calls than the stack holds${rules}`;
    return new LimitReached(fail("", input, "error.limit.recursion", says));
  }
}

export function outcomeOf(result: Json | Failure | LimitReached, { warnings }: Context): Outcome {
  if (result instanceof LimitReached)
    return { ok: false, errors: result.failure.issues, warnings, limit: true };
  if (result instanceof Failure) return { ok: false, errors: result.issues, warnings, limit: false };
  return { ok: true, value: result, warnings };
}
