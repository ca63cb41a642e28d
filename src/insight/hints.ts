import { allSteps, insertSteps, MAIN, stepId } from "../engine/recipe/step-ids.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import type { Trace } from "../engine/trace.ts";
import { dateSlip } from "./date-hints.ts";
import { dateLetter } from "./date-letter-hints.ts";
import { deadBranch, hiddenInvalid } from "./fallback-hints.ts";
import { live, type Finder, type Hint } from "./hint.ts";
import { droppedRest, mergedBack, prunesUndone } from "./merge-hints.ts";
import { goneEarlier, hyphenatedKey, insideArray } from "./miss-hints.ts";
import {
  holdsJson,
  jsonInString,
  missingParent,
  nearTwinKey,
  noMatch,
  parsingStep,
  repeatedPath,
} from "./path-hints.ts";

export type { Hint, HintKind } from "./hint.ts";

/** Causes come before their symptoms, since a step gets only the first hint that fits. */
const FINDERS: readonly Finder[] = [
  ...[
    jsonInString,
    repeatedPath,
    hyphenatedKey,
    insideArray,
    goneEarlier,
    nearTwinKey,
    missingParent,
    noMatch,
  ],
  ...[mergedBack, droppedRest, prunesUndone, deadBranch, hiddenInvalid],
  ...[dateLetter, dateSlip],
];

/**
 * At most one hint for each step that was reached, in reading order. They rest on the visits that the trace kept, so
 * their cost does not grow with the document.
 * @param trace of this very recipe
 */
export function findHints(recipe: Recipe, trace: Pick<Trace, "steps" | "values">): Hint[] {
  if (live(recipe.steps).length === 0 && trace.values.slice(0, 1).some(holdsJson)) {
    const fix = { label: "Parse it", recipe: insertSteps(recipe, stepId(MAIN, 0), [parsingStep([])]) };
    return [{ step: "", kind: "json-in-string", message: "The input is a string that holds JSON.", fix }];
  }
  return allSteps(recipe, true).flatMap(([id, step]) => {
    const visits = trace.steps.get(id)?.visits ?? [];
    if (visits.length === 0) return [];
    const subject = { recipe, trace, id, step, visits };
    for (const find of FINDERS) {
      const hint = find(subject);
      if (hint) return [{ step: id, ...hint }];
    }
    return [];
  });
}
