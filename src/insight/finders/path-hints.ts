import { parsePath, tryParsePath } from "../../json/paths/parse-path.ts";
import { EVERY, formatPath, isPlain, shortPath, type Path, isSelector } from "../../json/paths/path.ts";
import { allSteps, enclosures, pipelineAt, splitStepId } from "../../engine/recipe/step-ids.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { fieldValue, isInPlace, isOneOf, withFields } from "../../engine/steps/index.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { exchanging } from "../expressions/expression-edits.ts";
import { call, isBinary } from "../expressions/expression-nodes.ts";
import { fixWith, live, type Advice, type Finder, type Subject } from "../hint.ts";
import { holdsJson, parsingStep } from "../paths/json-text.ts";
import {
  isCaught,
  needsList,
  rewritten,
  samePath,
  startsOf,
  written,
  type Lookup,
  type LookupFinder,
} from "../paths/lookups.ts";
import { nameOf, repairAt, type Repair } from "../paths/path-repair.ts";
import { typed } from "../provenance.ts";
import { namedPaths, pathUses } from "../paths/step-paths.ts";
import { keyOf, probe, type Miss } from "../paths/survey.ts";
import type { Likeness } from "../paths/twins.ts";

// Slips in the spelling of a path, seen at the place where it leads no further.

export function parseFirst(subject: Subject, path: Path): Advice {
  return {
    kind: "json-in-string",
    message: `${nameOf(path)} is a string that holds JSON. Steps see only text until it is parsed.`,
    fix: fixWith(subject, "Parse it first", [parsingStep(path), subject.step]),
  };
}

export const jsonInString: LookupFinder = (subject, { path, base, misses, hit }) => {
  const miss = misses.find(({ parent }) => holdsJson(parent));
  if (!miss || !base || isCaught(subject) || (hit && !isOneOf(subject.step, "remove", "prune")))
    return undefined;
  const advice = parseFirst(subject, [...base, ...path.slice(0, miss.depth)]);
  // Parsing would fail on the values that are no strings.
  return hit
    ? { ...advice, message: `In places, ${advice.message.replace(/^The/, "the")}`, fix: undefined }
    : advice;
};

/** The paths that the subject names, and those that stand beside them as alternatives. */
function alternatives({ recipe, id, step }: Subject): Path[] {
  const around = enclosures(recipe, id).find((each) => each.step.op === "orElse")?.step;
  const alike = live(pipelineAt(recipe, splitStepId(id).pipelineId)).filter(({ op }) => op === step.op);
  const inner = step.op === "set" ? (step.steps ?? []) : [];
  const others = allSteps({ steps: [...(around ? [around] : []), ...alike, ...inner] }, true);
  return others.flatMap(([, other]) =>
    other !== step && isOneOf(other, "put", "copyFrom") ? [] : namedPaths(other),
  );
}

function likenessFor({ role, hit, path }: Lookup, { depth }: Miss): Likeness {
  if (hit || (role === "write" && depth === path.length - 1)) return "style";
  return role === "read" ? "typo" : "close";
}

function repairOf(subject: Subject, lookup: Lookup): Repair | undefined {
  const { step } = subject;
  const { path, role, hit } = lookup;
  const others = alternatives(subject);
  const named = new Set(others.flat().map(keyOf));
  const creates = role === "write" || step.op === "default";
  const deepest = Math.max(...lookup.misses.map(({ depth }) => depth));
  const misses = lookup.misses.toSorted((a, b) => b.depth - a.depth);
  for (const miss of misses) {
    // Where the path gets further in some values, a like key in the others is another key.
    const likeness = miss.depth < deepest ? "style" : likenessFor(lookup, miss);
    const repair = repairAt(path, miss, { likeness, named, creates });
    if (!repair || others.some((other) => samePath(other, repair.path))) continue;
    // Their paths cannot go through a list, and another hint says what to do.
    if (
      isOneOf(step, "unnest", "totals") &&
      repair.kind === "inside-array" &&
      (lookup.inItem || step.op === "unnest")
    )
      continue;
    if (needsList(lookup) && isPlain(repair.path)) continue;
    if (repair.kind !== "near-twin" && isCaught(subject)) continue;
    // Where the place is an object in some values and an array in others, the path is meant for the objects.
    const alsoObjects = misses.some(({ parent, depth }) => depth >= miss.depth && parent.kind === "object");
    if (repair.kind === "inside-array" && alsoObjects && !hit && !isOneOf(step, "remove", "prune")) continue;
    return repair;
  }
  return undefined;
}

/** `items.qty > 1` asks whether any item has so many, since a list cannot be compared. */
function comparedInAny({ site, path }: Lookup, mended: Path): Expression | undefined {
  const comparison = site?.parent;
  if (!isPlain(path) || !isBinary(comparison, "==", "!=", "<", "<=", ">", ">=")) return undefined;
  if (comparison.left !== site!.node || comparison.right.type === "path") return undefined;
  return call("any", { ...site!.node, path: mended }, { ...comparison, left: { type: "path", path: [] } });
}

export const misspelledPath: LookupFinder = (subject, lookup) => {
  // These make a new object, so what their input has does not matter.
  if (isOneOf(subject.step, "put", "copyFrom")) return undefined;
  const repair = repairOf(subject, lookup);
  if (!repair) return undefined;
  const { kind, cause } = repair;
  // Where the steps of a set read the items too, their hint mends both.
  const inner = subject.step.op === "set" ? live(subject.step.steps).slice(0, 1).flatMap(namedPaths) : [];
  const readsItems = inner.some((path) => path.length > 0 && probe(startsOf(lookup), [EVERY, ...path]).hit);
  if (kind === "inside-array" && readsItems) return undefined;
  const onAny = kind === "inside-array" && comparedInAny(lookup, repair.path);
  if (onAny)
    return exchanging(subject, lookup.site!.expression, lookup.site!.parent!, { kind, cause, mended: onAny });
  const { fix, paths } = rewritten(subject, lookup, repair.path);
  if (kind === "inside-array") return { kind, message: `${cause} To reach every item, write ${paths}.`, fix };
  return { kind, message: `${cause} Write ${paths}.`, fix };
};

/** A path that works in most places leaves what it was to remove in the others. */
export const partlyRemoved: LookupFinder = (subject, lookup) => {
  const { step } = subject;
  const repair = isOneOf(step, "remove", "prune") ? repairOf(subject, lookup) : undefined;
  if (!repair) return undefined;
  const paths = [...pathUses(step).map(({ path }) => formatPath(path)), formatPath(repair.path)];
  return {
    kind: repair.kind,
    message: `In places, ${shortPath(lookup.path)} misses what it is to remove. ${repair.cause} Remove ${shortPath(repair.path)} too.`,
    fix: fixWith(subject, `Add ${shortPath(repair.path)}`, [{ op: "remove", paths }]),
  };
};

/** `[*]` on a value that has no items finds nothing, and does not fail. */
export const notAList: LookupFinder = (subject, lookup) => {
  const { step, visits } = subject;
  const { path, base, misses, site, hit } = lookup;
  const failed = visits.some(({ errors }) => errors.some((issue) => issue.step === subject.id));
  const miss = misses.find(
    ({ parent, depth }) =>
      isSelector(path[depth]) && parent.kind !== "null" && (site || parent.kind !== "object"),
  );
  if (!miss || failed || (hit && !site)) return undefined;
  const list = path.slice(0, miss.depth);
  const check: Step = {
    op: "optional",
    path: formatPath([...(base ?? []), ...list]),
    steps: [{ op: "expect", type: "array" }],
  };
  return {
    kind: "not-a-list",
    message: `${list.length > 0 || site?.node.from ? written(lookup, list) : "The value"} is ${typed(miss.parent)}${hit ? " in one place" : ""}, not an array, so ${written(lookup, path)} finds nothing there. A check before this step would make that an error.`,
    fix: base && fixWith(subject, "Require an array", [check, step]),
  };
};

/** `password, ssn` is one key. */
export const severalPaths: LookupFinder = (subject, lookup) => {
  const { step } = subject;
  const { path, field, site, misses, role } = lookup;
  if (site || role === "write" || !path.some((segment) => /[\s,;|]/.test(keyOf(segment) ?? "")))
    return undefined;
  const text = path
    .map((segment) => (typeof segment === "string" ? `.${segment}` : formatPath([segment]).slice(1)))
    .join("")
    .replace(/^\.(?!\.)|[{}]/g, "");
  const separator = /[,;|]/.test(text) ? /\s*[,;|]\s*/ : /\s+(?:and\s+)?/;
  const parts = text.split(separator).flatMap((part) => (part === "" ? [] : [tryParsePath(part)]));
  const paths = parts.filter((part) => part !== undefined);
  const starts = misses.map(({ start }) => start);
  const found = paths.filter(
    (part) => probe(starts, part).hit || probe(starts, [{ descend: keyOf(part.at(-1)) ?? "" }]).hit,
  );
  // With spaces alone, it may well be one key that this input lacks.
  if (paths.length < parts.length || found.length < (/[,;|]/.test(text) ? 1 : Math.max(2, paths.length)))
    return undefined;

  const texts = paths.map(formatPath);
  let steps: Step[] | undefined;
  const stored = fieldValue(step, field);
  if (Array.isArray(stored))
    steps = [
      withFields(step, {
        [field]: (stored as string[]).flatMap((each) => (samePath(parsePath(each), path) ? texts : each)),
      }),
    ];
  else if (isOneOf(step, "pick", "pickBranch")) steps = [{ op: "keep", paths: texts }];
  else if (isInPlace(step) || isOneOf(step, "prune", "check", "optional", "replace", "default"))
    steps = texts.map((each) => withFields(step, { [field]: each }));
  return {
    kind: "several-paths",
    message: `${JSON.stringify(text)} is read as one path. Give each its own: ${paths.map(shortPath).join(" and ")}.`,
    fix: steps && fixWith(subject, "Split the path", steps),
  };
};

export const missingParent: Finder = (subject) => {
  const { step, visits } = subject;
  if (step.op !== "prune" || isCaught(subject)) return undefined;
  if (!visits.some(({ errors }) => errors[0]?.key === "error.path.missing")) return undefined;
  const parent = shortPath(parsePath(step.path).slice(0, -1));
  return {
    kind: "missing-parent",
    message: `prune forgives a missing last key, but fails where ${parent} is missing. remove forgives both.`,
    fix: fixWith(subject, "Use remove", [{ op: "remove", paths: [step.path] }]),
  };
};
