import { parsePath } from "../json/paths/parse-path.ts";
import { tryParseJson } from "../json/reading/parse.ts";
import {
  EVERY,
  formatPath,
  isDescent,
  isKeyPath,
  shortPath,
  startsWith,
  type Path,
} from "../json/paths/path.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import { decodeUtf8 } from "../json/reading/utf8.ts";
import { documentOf, isContainer, type Json } from "../json/values/value.ts";
import { allSteps, enclosures } from "../engine/recipe/step-ids.ts";
import type { Recipe, Step } from "../engine/recipe/recipe.ts";
import { fold, nearTwin } from "../engine/issues/spelling.ts";
import { definitionOf, isOneOf } from "../engine/steps/index.ts";
import { earlierSteps, fixWith, type Finder, type Subject } from "./hint.ts";
import { failedOnMissing, fruitless, inputsOf, isCaught, keyOf, lookups, rewritten } from "./lookups.ts";
import { probe } from "./probe.ts";
import { LONG_STRING } from "./provenance.ts";
import { pathUses, type PathUse } from "./step-paths.ts";

// Why a path leads nowhere.

/** A long string is judged by its start. */
export function holdsJson(value: Json): boolean {
  if (value.kind !== "string") return false;
  if (value.size <= LONG_STRING) {
    const parsed = tryParseJson(value.value);
    return !(parsed instanceof JsonSyntaxError) && isContainer(parsed);
  }
  const source = value.untouched ? documentOf(value) : undefined;
  const start = source?.span(value.node).start ?? 0;
  const opening = source
    ? decodeUtf8(source.bytes, start + 1, start + 200)
    : JSON.stringify(value.value.slice(0, 200)).slice(1);
  return /^(?:\s|\\[nrt]|\[)*(?:\{(?:\s|\\[nrt])*\\"|\[(?:\\"|[-\d.]+,))/.test(opening);
}

export function parsingStep(path: Path): Step {
  return { op: "convert", ...(path.length > 0 && { path: formatPath(path) }), to: "json" };
}

export const jsonInString: Finder = (subject) => {
  const { step, visits } = subject;
  if (isCaught(subject)) return undefined;
  const blocked: Path[] = fruitless(subject).flatMap(({ full, misses: [miss] }) =>
    miss && holdsJson(miss.parent) ? [full.slice(0, miss.depth)] : [],
  );
  const failed = visits.find((visit) => visit.errors.length > 0);
  const issue = failed?.errors[0];
  if (
    issue?.step === subject.id &&
    /^error\.expected\.js(?:object|array)$/.test(issue.key) &&
    holdsJson(issue.at)
  ) {
    if (issue.at === failed!.input) blocked.push([]);
    else if (definitionOf(step.op).inPlace && step.op !== "merge")
      blocked.push(parsePath((step.path as string | undefined) ?? "$"));
  }
  const [path] = blocked;
  if (!path) return undefined;
  return {
    kind: "json-in-string",
    message: `${path.length > 0 ? shortPath(path) : "The value"} is a string that holds JSON. Steps see only text until it is parsed.`,
    fix: fixWith(subject, "Parse it first", [parsingStep(path), step]),
  };
};

/** The ways to say "the value that the subject receives" from outside, longest first. */
function outerPaths({ recipe, id }: Subject): Path[] {
  let outer: Path = earlierSteps(recipe, id).flatMap(([, { op, path }]) =>
    op === "pick" ? parsePath(path as string) : [],
  );
  for (const { step } of enclosures(recipe, id)) {
    const loops = step.op === "each" || step.op === "eachValue";
    if (!loops && !isOneOf(step, "update", "replace", "optional", "pickBranch", "check")) continue;
    outer = [...parsePath((step.path as string | undefined) ?? "$"), ...(loops ? [EVERY] : []), ...outer];
  }
  const ends = outer.map((_, start) => outer.slice(start));
  return ends
    .flatMap((end): Path[] => (end.at(-1) === EVERY ? [end, end.slice(0, -1)] : [end]))
    .filter((end) => end.length > 0);
}

export const repeatedPath: Finder = (subject) => {
  const inputs = inputsOf(subject);
  for (const outer of outerPaths(subject)) {
    const repeats = (use: PathUse): boolean => use.base.length === 0 && startsWith(use.path, outer);
    const creates = (use: PathUse): boolean => use.role === "write" || subject.step.op === "default";
    const use = lookups(subject).find(
      (each) =>
        repeats(each) &&
        !each.hit &&
        (creates(each) ? each.path.length > outer.length : probe(inputs, each.path.slice(outer.length)).hit),
    );
    if (!use || (keyOf(outer[0]) !== undefined && probe(inputs, outer.slice(0, 1)).hit)) continue;
    const inner = shortPath(use.path.slice(outer.length));
    return {
      kind: "repeated-path",
      message: `This step is already inside ${shortPath(outer)}, and its paths start there: write ${inner}, not ${shortPath(use.path)}.`,
      fix: rewritten(subject, `Use ${inner}`, (each) =>
        repeats(each) ? each.path.slice(outer.length) : each.path,
      ),
    };
  }
  return undefined;
};

/** The keys that the subject names, or any step of an orElse around it: trying both spellings is no slip. */
function namedKeys({ recipe, id, step }: Subject): Set<string | undefined> {
  const around = enclosures(recipe, id).find((each) => each.step.op === "orElse")?.step;
  const steps = around ? allSteps({ steps: [around] }, true).map(([, each]) => each) : [step];
  const uses = steps.flatMap((each) =>
    pathUses(each).filter(({ role }) => role !== "write" || each === step),
  );
  return new Set(uses.flatMap((use) => use.path.map(keyOf)));
}

/** Records have few keys; of a dictionary, only the first are compared. */
const MOST_KEYS = 200;

export const nearTwinKey: Finder = (subject) => {
  const failed = failedOnMissing(subject);
  for (const { full, base, path, role, misses } of fruitless(subject)) {
    // Where finding nothing is in order, `createdBy` is no slip for `createdAt`.
    const expected = role === "maybe" || (role === "expression" && !failed);
    const deepest = Math.max(...misses.map((miss) => miss.depth));
    const key = deepest >= base.length ? keyOf(full[deepest]) : undefined;
    if (key === undefined) continue;
    const keys = misses.flatMap(({ parent, depth }) =>
      depth === deepest && parent.kind === "object" ? parent.keys.slice(0, MOST_KEYS) : [],
    );
    const twin = nearTwin(key, new Set(keys));
    if (twin === undefined || (expected && fold(twin) !== fold(key)) || namedKeys(subject).has(twin))
      continue;
    const at = deepest - base.length;
    const mend = (use: PathUse): Path =>
      use.base.length === base.length && startsWith(use.path, path.slice(0, at + 1))
        ? use.path.with(at, isDescent(path[at]) ? { descend: twin } : twin)
        : use.path;
    return {
      kind: "near-twin",
      message: `There is no ${JSON.stringify(key)} here, but there is ${JSON.stringify(twin)}.`,
      fix: rewritten(subject, `Use ${twin}`, mend),
    };
  }
  return undefined;
};

export const missingParent: Finder = (subject) => {
  const { step, visits } = subject;
  if (step.op !== "prune" || isCaught(subject)) return undefined;
  if (!visits.some(({ errors }) => errors[0]?.key === "error.path.missing")) return undefined;
  const parent = shortPath(parsePath(step.path as string).slice(0, -1));
  return {
    kind: "missing-parent",
    message: `prune forgives a missing last key, but fails where ${parent} is missing. remove forgives both.`,
    fix: fixWith(subject, "Use remove", [{ op: "remove", paths: [step.path as string] }]),
  };
};

/** A key that only some of the samples have is optional, and a step for it is intended. */
function inSomeSamples({ samples = [] }: Recipe, key: string | undefined): boolean {
  const small = samples.filter(({ text }) => text !== "" && text.length <= LONG_STRING);
  const having =
    key === undefined ? 0 : small.filter(({ text }) => text.includes(JSON.stringify(key))).length;
  return having > 0 && having < small.length;
}

export const noMatch: Finder = (subject) => {
  const { recipe, step, id, trace, visits } = subject;
  const { runs, failures, changes } = trace.steps.get(id)!;
  const reads = lookups(subject).filter(({ role }) => role === "read");
  const [first] = reads;
  if (!first || failures > 0 || reads.some(({ hit, misses }) => hit || misses.length === 0)) return undefined;
  const unchanged = changes === 0 && isOneOf(step, "remove", "prune", "rename");
  if (!unchanged && (visits.length < runs || reads.some((read) => !read.exhaustive))) return undefined;
  if (reads.some(({ path }) => inSomeSamples(recipe, keyOf(path.at(-1))))) return undefined;

  const message = `Nothing in this input matches ${reads.map(({ path }) => shortPath(path)).join(" or ")}.`;
  const key = reads.length === 1 && isKeyPath(first.path) ? first.path.at(-1) : undefined;
  const way = key === undefined ? undefined : probe(inputsOf(subject), [{ descend: key }]).hit;
  if (!way) return { kind: "no-match", message, fix: fixWith(subject, "Delete the step", []) };

  const found = way.map((segment) => (typeof segment === "number" ? EVERY : segment));
  const parent = first.path.slice(0, -1);
  return {
    kind: "no-match",
    message: `${message} There is ${shortPath(found)}.`,
    fix: rewritten(subject, `Use ${shortPath(found)}`, ({ path }) =>
      startsWith(path, parent) ? [...found.slice(0, -1), ...path.slice(parent.length)] : path,
    ),
  };
};
