import type { Json } from "../json/values/value.ts";
import type { Failure } from "../engine/issues/failure.ts";
import type { Recipe, Step } from "../engine/recipe/recipe.ts";
import { isOneOf, type Op, type StepOf } from "../engine/steps/index.ts";
import type { Watch, Watcher } from "../engine/trace.ts";
import { dayMoves, farTwoDigitYear, largerUnit } from "./finders/date-hints.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import { isCondition } from "../json/paths/path.ts";
import { extremesOfYearLast } from "./traps/date-traps.ts";
import { bracketsInKeys, dataKeysRestyled, onlyUnknownKeys, otherSeparator } from "./traps/key-traps.ts";
import { extremesOfTexts } from "./finders/row-hints.ts";
import { ownerOf, stepAt } from "../engine/recipe/step-ids.ts";
import { ExpressionWatch } from "./expressions/expression-watch.ts";
import { hidingSigns } from "./finders/fallback-hints.ts";
import { fieldWatches } from "./paths/lookups.ts";
import { undoingSigns } from "./finders/merge-hints.ts";
import { secretWatches } from "./finders/secret-hints.ts";
import { separatorNotFound, spaceAfterSeparator } from "./traps/text-step-traps.ts";
import {
  constantInQuotes,
  emptyIsNotMissing,
  neverLookedUp,
  nullJoined,
  nullToText,
  recordsFlattened,
  shallowOnArray,
  tagSpelledOtherwise,
} from "./traps/value-traps.ts";
import { ValueWatch, type ValueTrap } from "./traps/value-watch.ts";

/** A sign of a slip in one visit. It is asked of every visit until it holds, so it must be cheap. */
export type Sign = (input: Json, result: Json | Failure) => boolean;

/** The first visit that shows each sign is among those that the step's finders get. */
const SIGNS: { readonly [O in Op]?: (step: StepOf<O>) => Sign[] } = { and: undoingSigns };

/** The traps of a step for the values at its path. */
const TRAPS: { readonly [O in Op]?: readonly ((step: StepOf<O>) => ValueTrap | ValueTrap[])[] } = {
  convert: [nullToText],
  date: [dayMoves, largerUnit, farTwoDigitYear],
  join: [nullJoined],
  default: [emptyIsNotMissing, constantInQuotes],
  set: [constantInQuotes],
  lookup: [neverLookedUp],
  switch: [tagSpelledOtherwise],
  dropEmpty: [shallowOnArray],
  renameKeys: [onlyUnknownKeys, dataKeysRestyled],
  split: [separatorNotFound, spaceAfterSeparator],
  flatten: [recordsFlattened],
  nestKeys: [otherSeparator, bracketsInKeys],
  totals: [extremesOfTexts, extremesOfYearLast],
};

class FirstSighting implements Watch {
  done = false;

  constructor(private readonly sign: Sign) {}

  see(input: Json, result: Json | Failure): boolean {
    return (this.done = this.sign(input, result));
  }
}

function signsAt(recipe: Recipe, id: string): Sign[] {
  const owner = ownerOf(id);
  const step = stepAt(recipe, owner?.id ?? id);
  if (owner) return step?.op === "orElse" ? hidingSigns(step, owner.branch!) : [];
  return (step && (SIGNS[step.op] as ((step: Step) => Sign[]) | undefined)?.(step)) ?? [];
}

function valueWatches(step: Step): Watch[] {
  const makers = (TRAPS[step.op] ?? []) as readonly ((step: Step) => ValueTrap | ValueTrap[])[];
  const path = parsePath(step.path ?? "$");
  // Only the engine can tell which values a condition lets through.
  if (path.some(isCondition)) return [];
  return makers
    .flatMap((make) => make(step))
    .map((trap) => new ValueWatch([...path, ...(trap.below ?? [])], trap));
}

/** What hints need to have watched during a run. */
export const HINT_WATCHER: Watcher = {
  visits(recipe, id) {
    const step = stepAt(recipe, id);
    const sightings = signsAt(recipe, id).map((sign) => new FirstSighting(sign));
    return step
      ? [...sightings, ...fieldWatches(step), ...valueWatches(step), ...secretWatches(recipe, id)]
      : sightings;
  },
  inside: (step) => new ExpressionWatch(step),
};

/** Hints look at every step, but at few pipelines as a whole. */
export function mattersToHints(recipe: Recipe, id: string): boolean {
  const owner = ownerOf(id);
  return owner
    ? isOneOf(stepAt(recipe, owner.id), "orElse", "update", "and")
    : stepAt(recipe, id) !== undefined;
}
