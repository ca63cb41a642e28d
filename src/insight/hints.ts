import { allSteps, insertSteps, MAIN, stepAt, stepId } from "../engine/recipe/step-ids.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import type { Trace } from "../engine/trace.ts";
import {
  choicesInOneConstant,
  choicesOfOtherType,
  expressionAsConstant,
  quotesInConstant,
} from "./finders/constant-hints.ts";
import { dateSlip } from "./finders/date-hints.ts";
import { dateLetter } from "./finders/date-letter-hints.ts";
import { ignoredChange, ignoredCondition } from "./finders/check-hints.ts";
import { fieldAsPlace, IDLE_STEP_FINDERS } from "./finders/idle-step-hints.ts";
import { secretLeft } from "./finders/secret-hints.ts";
import {
  hyphenated,
  lengthProperty,
  sliceOfText,
  trapHints,
  unquotedText,
} from "./finders/expression-hints.ts";
import { notACondition, wrongOperand } from "./finders/operand-hints.ts";
import { inInnerList, nothingJoined, totalOfTexts } from "./finders/row-hints.ts";
import { deadBranch, hiddenInvalid } from "./finders/fallback-hints.ts";
import { live, type Advice, type Finder, type Hint, type Subject } from "./hint.ts";
import { holdsJson, parsingStep } from "./paths/json-text.ts";
import { lookups, samePath, type Lookup, type LookupFinder } from "./paths/lookups.ts";
import { droppedRest, mergedBack, prunesUndone } from "./finders/merge-hints.ts";
import { absentField, noMatch, otherLevel } from "./finders/no-match-hints.ts";
import {
  jsonInString,
  missingParent,
  misspelledPath,
  notAList,
  partlyRemoved,
  severalPaths,
} from "./finders/path-hints.ts";
import {
  forOneRecord,
  goneEarlier,
  outerValue,
  repeatedPath,
  setOnEveryItem,
} from "./finders/scope-hints.ts";
import { namedPaths } from "./paths/step-paths.ts";
import { escapedSeparator, patternNeverMatches, replacementSyntax } from "./traps/text-step-traps.ts";
import { wrongType } from "./finders/type-hints.ts";
import { valueTraps } from "./traps/value-watch.ts";

export { HINT_WATCHER } from "./watches.ts";
export type { Hint, HintKind } from "./hint.ts";

// In each list, causes come before their symptoms, since only the first finder that fits is heard.

/** For a path that matched nowhere. */
const UNMATCHED: readonly LookupFinder[] = [
  ...[
    jsonInString,
    repeatedPath,
    hyphenated,
    lengthProperty,
    sliceOfText,
    goneEarlier,
    misspelledPath,
    severalPaths,
  ],
  ...[outerValue, inInnerList, otherLevel, notAList, unquotedText, absentField],
];

/** For a path that matched in some places only. */
const PARTLY_MATCHED: readonly LookupFinder[] = [partlyRemoved, notAList, jsonInString];

/** For a step whose paths and expressions gave no hint. */
const OF_THE_STEP: readonly Finder[] = [
  ...[wrongType, wrongOperand, notACondition, missingParent, noMatch, totalOfTexts, nothingJoined],
  ...[replacementSyntax, patternNeverMatches, escapedSeparator, valueTraps, ignoredCondition],
  ...[ignoredChange, expressionAsConstant, quotesInConstant, choicesOfOtherType, choicesInOneConstant],
  ...IDLE_STEP_FINDERS,
  ...[mergedBack, droppedRest, prunesUndone, deadBranch, hiddenInvalid],
  ...[dateLetter, dateSlip, secretLeft],
];

function firstOf<Args extends unknown[]>(
  finders: readonly ((...args: Args) => Advice | undefined)[],
  ...args: Args
): Advice | undefined {
  for (const find of finders) {
    const advice = find(...args);
    if (advice) return advice;
  }
  return undefined;
}

/** Whether the fix of a hint does away with the path. */
function mends({ fix }: Advice, { id }: Subject, { path }: Lookup): boolean {
  const step = fix && stepAt(fix.recipe, id);
  return step !== undefined && !namedPaths(step).some((other) => samePath(other, path));
}

/** The hints on a step's paths, and on the nodes of its expressions. Of a path and the trap around it, one is heard. */
function detailedAdvice(subject: Subject): Advice[] {
  let traps = trapHints(subject);
  const found: Advice[] = [];
  for (const lookup of lookups(subject)) {
    const node = lookup.site?.node;
    const around = traps.filter((trap) => trap.node === lookup.site?.parent);
    const mended = [...found, ...around.map(({ advice }) => advice)];
    if (lookup.misses.length === 0 || traps.some((trap) => trap.node === node && !lookup.hit)) continue;
    if (mended.some((advice) => mends(advice, subject, lookup))) continue;
    const advice = firstOf(lookup.hit ? PARTLY_MATCHED : UNMATCHED, subject, lookup);
    if (!advice) continue;
    found.push(advice);
    traps = traps.filter((trap) => !around.includes(trap));
  }
  const all = [...found, ...traps.map(({ advice }) => advice)];
  return [...new Map(all.map((advice) => [advice.message, advice])).values()];
}

function adviceOn(subject: Subject): Advice[] {
  const scope = setOnEveryItem(subject) ?? forOneRecord(subject) ?? fieldAsPlace(subject);
  const found = scope ? [scope] : detailedAdvice(subject);
  const general = found.length === 0 && firstOf(OF_THE_STEP, subject);
  return general ? [general] : found;
}

/**
 * The hints for the steps that were reached, in reading order.
 * @param trace of this very recipe, watched by `HINT_WATCHER`
 */
export function findHints(recipe: Recipe, trace: Pick<Trace, "steps" | "values">): Hint[] {
  if (live(recipe.steps).length === 0 && trace.values.slice(0, 1).some(holdsJson)) {
    const fix = { label: "Parse it", recipe: insertSteps(recipe, stepId(MAIN, 0), [parsingStep([])]) };
    return [{ step: "", kind: "json-in-string", message: "The input is a string that holds JSON.", fix }];
  }
  return allSteps(recipe, true).flatMap(([id, step]) => {
    const visits = trace.steps.get(id)?.visits ?? [];
    if (visits.length === 0) return [];
    return adviceOn({ recipe, trace, id, step, visits }).map((advice) => ({ step: id, ...advice }));
  });
}
