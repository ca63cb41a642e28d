import { DOZENS } from "../../bench/scala/cases.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { withGaps } from "./random-values.ts";
import type { Trial } from "./trial.ts";

/** The inputs, and the first of them with each of its parts missing or null. */
export function withDamage(inputs: readonly string[]): string[] {
  return [...new Set([...inputs, ...withGaps(parseJson(inputs[0]!)).map((gap) => printJson(gap))])];
}

/** The recipes whose exports the benchmarks count, on their own inputs and on damaged ones. */
export const EVERYDAY_CASES: readonly Trial[] = Object.values(DOZENS)
  .flat()
  .map(({ name, recipe, input }) => ({
    name,
    recipe,
    inputs: [...withDamage([input]), "null", "[]", '"a"'],
  }));
