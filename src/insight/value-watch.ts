import { isWildcard, type Path } from "../json/paths/path.ts";
import { childOf, select } from "../json/paths/select.ts";
import { isContainer, type Json } from "../json/values/value.ts";
import type { Watch } from "../engine/trace.ts";
import type { Advice, Finder, Subject } from "./hint.ts";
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

interface Visitor {
  readonly done: boolean;
  see(value: Json): unknown;
}

/** Shows the visitor what `select` would give, until it is done, without gathering anything. */
export function forEachAt(value: Json, path: Path, visitor: Visitor, depth = 0): void {
  const segment = path[depth];
  if (segment === undefined) visitor.see(value);
  else if (typeof segment !== "object") {
    const child = childOf(value, segment);
    if (child) forEachAt(child, path, visitor, depth + 1);
  } else if (isWildcard(segment) && isContainer(value)) {
    for (let i = 0; i < value.length && !visitor.done; i++) forEachAt(value.at(i)!, path, visitor, depth + 1);
  } else
    for (const child of select(value, [segment]))
      if (!visitor.done) forEachAt(child, path, visitor, depth + 1);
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
