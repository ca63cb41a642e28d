import type { Path } from "../../json/paths/path.ts";
import type { Json } from "../../json/values/value.ts";
import type { Watch } from "../../engine/trace.ts";
import { forEachAt } from "../paths/for-each-at.ts";
import type { Advice, Finder, Subject } from "../hint.ts";
import type { Verdict } from "./trap.ts";

/** A way in which a step can do the wrong thing with the values at its path. */
export interface ValueTrap {
  /** The way from the step's path to the values, if they are further in. */
  readonly below?: Path;
  /** It is called for every value until it has settled the matter, so it must be cheap. */
  judge(value: Json): Verdict;
  /** @param value one on which the slip showed */
  explain(subject: Subject, value: Json): Advice | undefined;
}

/** Shows a trap every value at a path, in every visit. */
export class ValueWatch implements Watch {
  shown: Json | undefined;
  private readonly visitor = { done: false, see: (value: Json): void => this.judge(value) };

  constructor(
    private readonly path: Path,
    readonly trap: ValueTrap,
  ) {}

  get done(): boolean {
    return this.visitor.done;
  }

  see(input: Json): false {
    forEachAt(input, this.path, this.visitor);
    return false;
  }

  private judge(value: Json): void {
    const verdict = this.trap.judge(value);
    if (verdict === "sound" || verdict === "cleared") this.shown = undefined;
    else if (verdict) this.shown ??= value;
    this.visitor.done = verdict === "slip" || verdict === "sound";
  }
}

export const valueTraps: Finder = (subject) => {
  const watches = subject.trace.steps.get(subject.id)!.watches.filter((watch) => watch instanceof ValueWatch);
  for (const { shown, trap } of watches) {
    const advice = shown && trap.explain(subject, shown);
    if (advice) return advice;
  }
  return undefined;
};
