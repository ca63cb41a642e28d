import { MAX_DEPTH } from "../json/limits.ts";
import { ROOT, type Path } from "../json/paths/path.ts";
import { jsonNull } from "../json/values/build.ts";
import { keepOptimized } from "../json/values/keep-optimized.ts";
import type { Json } from "../json/values/value.ts";
import { fail, LimitReached, type Failure, type Issue } from "./issues/failure.ts";
import { sizeLimit } from "./limits.ts";
import { ROOT_VARIABLE } from "./variables/scope.ts";

/** What a loop says of an item just before it runs something on it. `withBuiltIns` makes variables of this. */
export interface LoopState {
  parent: Json;
  index: number;
  /** A member's key, or an item's index. */
  name: string | number;
  total: Json;
}

/** The state of one run. */
export interface Context {
  /**
   * The path of Play's `JsSuccess`, which Play puts before the errors of later steps. It is valid right
   * after a pipeline, or a step declared with `leavesPath`, has given a value.
   */
  left: Path;
  readonly warnings: Issue[];
  /** Parameters, `$root`, and the variables of the `let` steps and loops that are running. */
  readonly variables: Map<string, Json>;
  readonly loop: LoopState;
  /** The last value of each expression that does not depend on `$`, with the variables that it was computed from. */
  remembered: Map<object, { readonly variables: readonly Json[]; readonly value: Json }> | undefined;
  ruleDepth: number;
  sizeLimit: number;
}

/** A compiled step or pipeline. */
export type Run = (value: Json, context: Context) => Json | Failure;

export function newContext(input: Json, params: Iterable<readonly [string, Json]>): Context {
  const variables = new Map(params);
  if (!variables.has(ROOT_VARIABLE)) variables.set(ROOT_VARIABLE, input);
  return {
    left: ROOT,
    warnings: [],
    variables,
    loop: { parent: input, index: 0, name: 0, total: input },
    remembered: undefined,
    ruleDepth: 0,
    sizeLimit: sizeLimit(input.size),
  };
}

keepOptimized(newContext(jsonNull(), []), fail("", jsonNull(), "", String));

/** Ends the run if the step would turn `input` into something of `size` bytes, and that is too much. */
export function guardSize(size: number, step: string, input: Json, context: Context): void {
  if (size <= context.sizeLimit) return;
  const limit = Math.round(context.sizeLimit / 1e6);
  throw new LimitReached(fail(step, input, "error.limit.size", () => `grows past the limit of ${limit} MB`));
}

export function guardDepth(height: number, step: string, input: Json): void {
  if (height <= MAX_DEPTH) return;
  throw new LimitReached(
    fail(step, input, "error.limit.depth", () => `would nest more than ${MAX_DEPTH} levels deep`),
  );
}
