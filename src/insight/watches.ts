import type { Json } from "../json/values/value.ts";
import type { Failure } from "../engine/issues/failure.ts";
import type { Op, StepOf } from "../engine/steps/index.ts";
import type { Watch, Watcher } from "../engine/trace.ts";
import { dateSigns } from "./date-hints.ts";

/** A sign of a slip in one visit. It is asked of every visit until it holds, so it must be cheap. */
export type Sign = (input: Json, result: Json | Failure) => boolean;

/** The first visit that shows each sign is among those that the step's finders get. */
const SIGNS: { readonly [O in Op]?: (step: StepOf<O>) => Sign[] } = { date: dateSigns };

class FirstSighting implements Watch {
  done = false;

  constructor(private readonly sign: Sign) {}

  see(input: Json, result: Json | Failure): boolean {
    return (this.done = this.sign(input, result));
  }
}

/** What hints need to have watched during a run. */
export const watchesOf: Watcher = (step) => {
  const signs = (SIGNS[step.op] as ((step: StepOf<Op>) => Sign[]) | undefined)?.(step) ?? [];
  return signs.map((sign) => new FirstSighting(sign));
};
