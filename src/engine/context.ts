import { jsonNull } from "../json/values/build.ts";
import { MAX_DEPTH } from "../json/limits.ts";
import { ROOT, type Path } from "../json/paths/path.ts";
import { keepOptimized } from "../json/values/keep-optimized.ts";
import type { Json } from "../json/values/value.ts";
import { fail, LimitReached, type Failure, type Issue } from "./issues/failure.ts";
import { sizeLimit } from "./limits.ts";

/** The state of one run. */
export interface Context {
  /**
   * The path of Play's `JsSuccess`, which Play puts before the errors of later steps. It is valid right
   * after a pipeline, or a step declared with `leavesPath`, has given a value.
   */
  left: Path;
  readonly warnings: Issue[];
  /** Parameters, and the variables of the `let` steps that are running. */
  readonly variables: Map<string, Json>;
  ruleDepth: number;
  readonly sizeLimit: number;
}

/** A compiled step or pipeline. */
export type Run = (value: Json, context: Context) => Json | Failure;

export function newContext(input: Json, params: Iterable<readonly [string, Json]>): Context {
  return {
    left: ROOT,
    warnings: [],
    variables: new Map(params),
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
