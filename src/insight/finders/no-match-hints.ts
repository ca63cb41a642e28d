import { isCondition, isDescent, isPlain, shortPath, type Path, isSelector } from "../../json/paths/path.ts";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import type { Recipe, Step } from "../../engine/recipe/recipe.ts";
import { fold } from "../../engine/issues/spelling.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import { isBinary, isCall } from "../expressions/expression-nodes.ts";
import { fixWith, type Finder, type Subject } from "../hint.ts";
import {
  failedOnMissing,
  isCaught,
  lookups,
  needsList,
  rewritten,
  samePath,
  startsOf,
  written,
  type Lookup,
  type LookupFinder,
  type Site,
} from "../paths/lookups.ts";
import { everyItem } from "../paths/path-repair.ts";
import { commonPath, placesOf, type Places } from "../paths/places.ts";
import { LONG_STRING } from "../provenance.ts";
import { namedPaths } from "../paths/step-paths.ts";
import { keyOf, probe } from "../paths/survey.ts";

// A path that matched nowhere in the whole run, although nothing is wrong with its spelling.

/** The places further down from where the path ended, at which the rest of it matches. */
function furtherDown({ path, misses }: Lookup): Places {
  const depth = Math.max(...misses.map((miss) => miss.depth));
  const parents = misses.filter((miss) => miss.depth === depth).map((miss) => miss.parent);
  const { paths, complete } = placesOf(parents, path.slice(depth));
  return { paths: paths.map((place) => [...path.slice(0, depth), ...place]), complete };
}

/** The path without a level that it has too many, such as the `item` of `item.price`. */
function furtherUp(lookup: Lookup): Places {
  const { path, misses } = lookup;
  const depth = Math.max(...misses.map((miss) => miss.depth));
  const shorter = [depth, depth - 1].flatMap((at) =>
    at >= 0 && at < path.length - 1 && !isCondition(path[at]) ? [path.toSpliced(at, 1)] : [],
  );
  return { paths: shorter.filter((each) => probe(startsOf(lookup), each).hit), complete: true };
}

function placesFor(subject: Subject, lookup: Lookup): Places {
  const { role, path, inItem } = lookup;
  const down = furtherDown(lookup);
  // An optional value may have a namesake at another level, so only the plainest cases count.
  if (down.paths.length > 0 || (role === "maybe" && !inItem)) return down;
  const up = furtherUp(lookup);
  const isAlone =
    role === "read" && !lookups(subject).some((other) => other.hit && other.field === lookup.field);
  return up.paths.length > 0 || !isAlone ? up : placesOf(startsOf(lookup), path.slice(-1));
}

/** Whether another path of the recipe than `own` is meant for the place. */
function isNamed(recipe: Recipe, place: Path, own: Path): boolean {
  const ends = (path: Path): boolean =>
    path.length > 1 && !samePath(path, own) && samePath(path, place.slice(-path.length));
  return allSteps(recipe, true).some(([, step]) =>
    namedPaths(step).some((path) => ends(path) || samePath(path, place)),
  );
}

export const otherLevel: LookupFinder = (subject, lookup) => {
  const { recipe, step } = subject;
  const { role, path, site } = lookup;
  if (role === "write" || (step.op === "fail" && !site) || isCaught(subject) || path.some(isDescent))
    return undefined;
  const found = placesFor(subject, lookup);
  const isSingle =
    site !== undefined && isPlain(path) && !isCall(site.parent, "sum", "average", "min", "max", "join");
  const places = found.paths.filter(
    (place) => !isNamed(recipe, place, path) && (isPlain(place) ? !needsList(lookup) : !isSingle),
  );
  // A default is for a value that some items lack; one that all have at another level is another value.
  if (places.length === 0 || (step.op === "default" && isPlain(places[0]!))) return undefined;

  const everywhere = isOneOf(step, "remove", "prune") && (places.length > 1 || !found.complete);
  const common = isOneOf(step, "keep", "remove", "prune") && found.complete ? commonPath(places) : undefined;
  const place = common ?? (everywhere ? [{ descend: keyOf(path.at(-1))! }] : places[0]!);
  return {
    kind: "no-match",
    message: `Nothing in this input matches ${written(lookup, path)}. There is ${written(lookup, place)}.`,
    fix: rewritten(subject, lookup, place).fix,
  };
};

/** A key that only some of the samples have is optional, and a step for it is intended. */
function inSomeSamples({ samples = [] }: Recipe, key: string | undefined): boolean {
  const small = samples.filter(({ text }) => text !== "" && text.length <= LONG_STRING);
  const having =
    key === undefined ? 0 : small.filter(({ text }) => text.includes(JSON.stringify(key))).length;
  return having > 0 && having < small.length;
}

/**
 * A path of `keep` or `remove` that several records lack, and none has, beside paths that match. One document may lack
 * an optional field, a search such as `..token` is made to be safe, and a namesake that matches is another form of it.
 */
function isOddOneOut(subject: Subject, { path, missed }: Lookup): boolean {
  const last = (each: Path): string => fold(keyOf(each.at(-1)) ?? "");
  const matching = lookups(subject).filter(({ hit, site }) => hit && !site);
  if (missed < 2 || path.some(isDescent) || matching.length === 0) return false;
  return (
    isOneOf(subject.step, "keep", "remove") && !matching.some((other) => last(other.path) === last(path))
  );
}

/** Whether items are chosen or matched by the path. */
function selectsBy(step: Step, { parent, state, expression }: Site): boolean {
  if (!parent && isOneOf(step, "joinLists", "buildTree")) return true;
  const filters = step.op === "filter" || expression.lenient || isCall(state.loop?.node, "filter", "find");
  return filters && isBinary(parent, "==", "<", "<=", ">", ">=");
}

/** One path of several, or one in an expression, that the step is plainly after. */
export const absentField: LookupFinder = (subject, lookup) => {
  const { recipe, step } = subject;
  const { path, site, misses } = lookup;
  if (failedOnMissing(subject) || inSomeSamples(recipe, keyOf(path.at(-1)))) return undefined;
  const inItems = misses.some(({ depth }) => path.slice(0, depth).some(isSelector));
  const isWanted = site
    ? inItems || selectsBy(step, site)
    : step.op === "totals" || isOddOneOut(subject, lookup);
  if (!isWanted) return undefined;
  const keys = misses.findLast(({ parent }) => parent.kind === "object")?.parent;
  const choice =
    keys?.kind === "object" && keys.length > 0 ? ` The keys there are ${listed(keys.keys)}.` : "";
  return { kind: "no-match", message: `Nothing in this input matches ${written(lookup, path)}.${choice}` };
};

const MOST_LISTED = 8;

function listed(keys: readonly string[]): string {
  return (
    keys
      .slice(0, MOST_LISTED)
      .map((key) => shortPath([key]).slice(0, 40))
      .join(", ") + (keys.length > MOST_LISTED ? ", …" : "")
  );
}

/** The step as a whole had nothing to work on. */
export const noMatch: Finder = (subject) => {
  const { recipe, step, id, trace } = subject;
  const { failures, changes } = trace.steps.get(id)!;
  // A set makes what is missing, but not the items of a list.
  const needs = ({ role, path, misses }: Lookup): boolean =>
    role === "read" ||
    (step.op === "set" &&
      changes === 0 &&
      misses.every(({ depth }) => depth <= path.findLastIndex(isSelector)));
  const reads = lookups(subject).filter((lookup) => !lookup.site && needs(lookup));
  const [first] = reads;
  if (!first || failures > 0 || reads.some(({ hit, misses }) => hit || misses.length === 0)) return undefined;
  if (reads.some(({ path }) => inSomeSamples(recipe, keyOf(path.at(-1))))) return undefined;

  const message = `Nothing in this input matches ${reads.map(({ path }) => shortPath(path)).join(" or ")}.`;
  const inArray = first.misses.find(
    ({ parent, depth }) =>
      parent.kind === "array" && (parent.at(0)?.height ?? 1) > 0 && typeof first.path[depth] === "string",
  );
  if (!inArray) return { kind: "no-match", message, fix: fixWith(subject, "Delete the step", []) };
  const { cause, path } = everyItem(first.path, inArray.depth);
  const { fix, paths } = rewritten(subject, first, path);
  return { kind: "inside-array", message: `${message} ${cause} To reach every item, write ${paths}.`, fix };
};
