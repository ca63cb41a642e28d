import { jsonObject } from "../../json/values/build.ts";
import { jsonEquals } from "../../json/values/compare.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { formatPath, isPlain, type PlainPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import type { Json } from "../../json/values/value.ts";
import { branchLetter, innerPipelineId } from "../../engine/recipe/step-ids.ts";
import { checkRecipe, compileRecipe } from "../../engine/compile.ts";
import { pathExpression } from "../../engine/expression/print.ts";
import { Failure, type Issue } from "../../engine/issues/failure.ts";
import { issueMessage } from "../../engine/issues/locate.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { runProgram } from "../../engine/run.ts";
import { definitionOf, isOneOf, type StepOf } from "../../engine/steps/index.ts";
import { fixWith, live, type Finder, type Hint, type Subject } from "../hint.ts";
import type { Sign } from "../watches.ts";

// The traps of orElse: a branch that catches too much, and one that never gets its turn.

/** Whether the steps read nothing: they pass the value on, or give or add a constant. */
function isFallback(steps: Pipeline): boolean {
  return live(steps).every((step) => {
    if (step.op === "pick") return parsePath(step.path as string).length === 0;
    if (isOneOf(step, "set", "copyFrom", "update")) return isFallback(step.steps!);
    return isOneOf(step, "pure", "put", "default");
  });
}

/** The places whose absence fails the steps at their start. */
function demandedPaths(steps: Pipeline): PlainPath[] {
  const [first] = live(steps);
  if (!first) return [];
  if (first.op === "and" || first.op === "all") return first.branches!.flatMap(demandedPaths);
  const demands =
    isOneOf(first, "pick", "pickBranch", "check", "replace", "update") || definitionOf(first.op).inPlace;
  const path = demands ? parsePath((first.path as string | undefined) ?? "$") : [];
  if (path.length > 0) return isPlain(path) ? [path] : [];
  return isOneOf(first, "copyFrom", "set", "update") ? demandedPaths(first.steps!) : [];
}

function isInvalid({ key, at }: Issue): boolean {
  return key !== "error.path.missing" && at.kind !== "null";
}

/** The sign, in one branch of an orElse, of a visit in which the fallback may hide a value. */
export function hidingSigns({ branches }: StepOf<"orElse">, branch: number): Sign[] {
  const last = branches.length - 1;
  const demands = (branch < last ? [branches[branch]!] : branches.slice(0, last)).map(demandedPaths);
  if (!isFallback(branches[last]!)) return [];
  const isThere = (input: Json): boolean =>
    demands.some(
      (paths) =>
        paths.length > 0 && paths.every((path) => (valueAtPath(input, path)?.kind ?? "null") !== "null"),
    );
  if (branch === last) return [isThere];
  return [(input, result) => result instanceof Failure && result.issues.some(isInvalid) && isThere(input)];
}

export const hiddenInvalid: Finder = (subject) => {
  const { step, id, trace } = subject;
  if (step.op !== "orElse") return undefined;
  const branches = step.branches!;
  const last = branches.length - 1;
  const demands = branches.slice(0, last).map(demandedPaths);
  // Two branches on one place are alternatives for its value; and where none can miss, the fallback is for bad values.
  if (!isFallback(branches[last]!) || new Set(demands.map((paths) => JSON.stringify(paths))).size < last)
    return undefined;

  const fallen = new Set<Json>();
  for (const visit of trace.steps.get(innerPipelineId(id, last))?.visits ?? [])
    if (visit.output) fallen.add(visit.input);
  for (const [branch, paths] of demands.entries()) {
    if (paths.length === 0) continue;
    for (const { input, errors } of trace.steps.get(innerPipelineId(id, branch))?.visits ?? []) {
      const issue =
        (fallen.has(input) || (branch === last - 1 && fallen.size > 0)) &&
        paths.every((path) => valueAtPath(input, path))
          ? errors.find(isInvalid)
          : undefined;
      if (!issue) continue;
      return {
        kind: "hidden-invalid",
        message: `The fallback hid a value that is there but invalid: ${issueMessage(issue)}.`,
        fix:
          last === 1 && paths.length === 1 ? onlyWhenMissing(subject, paths[0]!) : guarded(subject, demands),
      };
    }
  }
  return undefined;
};

function onEmpty(steps: Pipeline): Json | undefined {
  if (checkRecipe({ steps }).length > 0) return undefined;
  const outcome = runProgram(compileRecipe({ steps }), jsonObject([]));
  return outcome.ok ? outcome.value : undefined;
}

/** The plainest steps that still fall back on a missing value, and fail on a bad one. */
function onlyWhenMissing(subject: Subject, path: PlainPath): Hint["fix"] {
  const [attempt, fallback] = subject.step.branches as [Pipeline, Pipeline];
  const [first, ...more] = live(attempt) as [Step, ...Step[]];
  const passesOn = live(fallback).every(({ op }) => op === "pick");
  const onlyChecks = live(first.steps).every(({ op }) => definitionOf(op).group === "Checks");
  if (
    passesOn &&
    more.length === 0 &&
    (first.op === "replace" || (isOneOf(first, "check", "update") && onlyChecks))
  )
    return fixWith(subject, "Use optional", [
      { op: "optional", path: formatPath(path), steps: first.steps ?? [] },
    ]);

  const wanted = onEmpty(fallback);
  const sameShape = (step: Step): boolean => isOneOf(step, "pick", "pickBranch", "copyFrom", "pure", "put");
  if (wanted && !passesOn && live(attempt).some(sameShape) === live(fallback).some(sameShape)) {
    const value = printJson(valueAtPath(wanted, path) ?? wanted);
    const steps: Pipeline = [{ op: "default", path: formatPath(path), value }, ...attempt];
    const found = onEmpty(steps);
    if (found && jsonEquals(found, wanted)) return fixWith(subject, "Use default", steps);
  }
  return guarded(subject, [[path]]);
}

/** Falls back only if no attempt has all that it demands. */
function guarded(subject: Subject, demands: readonly PlainPath[][]): Hint["fix"] {
  if (demands.some((paths) => paths.length === 0)) return undefined;
  const present = (path: PlainPath): string =>
    `exists(${pathExpression(path)}) and ${pathExpression(path)} != null`;
  const condition = demands.map((paths) => paths.map(present).join(" and ")).join(" or ");
  const branches = subject.step.branches!;
  const attempts: Pipeline =
    branches.length === 2 ? branches[0]! : [{ op: "orElse", errors: "all", branches: branches.slice(0, -1) }];
  return fixWith(subject, "Fall back only when missing", [
    { op: "when", condition, branches: [attempts, branches.at(-1)!] },
  ]);
}

function neverFails(steps: Pipeline): boolean {
  return live(steps).every((step) => {
    const whole = step.path === undefined || parsePath(step.path as string).length === 0;
    if (step.op === "orElse") return step.branches!.some(neverFails);
    if (step.op === "optional" || (step.op === "copyFrom" && !whole)) return neverFails(step.steps!);
    return isOneOf(step, "pure", "put", "remove") || (whole && isOneOf(step, "pick", "dropEmpty"));
  });
}

export const deadBranch: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "orElse") return undefined;
  const branches = step.branches!;
  const sources = branches.map((steps) => JSON.stringify(live(steps)));
  const sure = branches.findIndex(neverFails);
  // A branch without steps may be one that is still to be filled.
  const dead = branches.findIndex(
    (steps, i) => live(steps).length > 0 && ((sure >= 0 && sure < i) || sources.indexOf(sources[i]!) < i),
  );
  if (dead < 0) return undefined;

  const twin = sources.indexOf(sources[dead]!);
  const cause =
    twin < dead ? `it repeats branch ${branchLetter(twin)}` : `branch ${branchLetter(sure)} never fails`;
  const [label, mended] =
    twin < dead || neverFails(branches[dead]!)
      ? [`Delete branch ${branchLetter(dead)}`, branches.toSpliced(dead, 1)]
      : [`Try branch ${branchLetter(sure)} last`, [...branches.toSpliced(sure, 1), branches[sure]!]];
  return {
    kind: "dead-branch",
    message: `Branch ${branchLetter(dead)} can never run: ${cause}.`,
    fix: fixWith(subject, label, [{ ...step, branches: mended }]),
  };
};
