import { jsonObject } from "../../json/build.ts";
import { jsonEquals } from "../../json/compare.ts";
import { parsePath } from "../../json/parse-path.ts";
import { formatPath, isPlain, type PlainPath } from "../../json/path.ts";
import { printJson } from "../../json/print.ts";
import { valueAtPath } from "../../json/select.ts";
import type { Json } from "../../json/value.ts";
import { branchLetter, innerPipelineId } from "../address.ts";
import { checkRecipe, compileRecipe } from "../compile.ts";
import { pathExpression } from "../expression/print.ts";
import type { Issue } from "../failure.ts";
import { issueMessage } from "../locate.ts";
import type { Pipeline, Step } from "../recipe.ts";
import { runProgram } from "../run.ts";
import { definitionOf } from "../steps/index.ts";
import { fixWith, live, type Finder, type Hint, type Subject } from "./hint.ts";

// The traps of orElse: a branch that catches too much, and one that never gets its turn.

/** Whether the steps read nothing: they pass the value on, or give or add a constant. */
function isFallback(steps: Pipeline): boolean {
  return live(steps).every((step) => {
    if (step.op === "pick") return parsePath(step.path as string).length === 0;
    if (["set", "copyFrom", "update"].includes(step.op)) return isFallback(step.steps!);
    return ["pure", "put", "default"].includes(step.op);
  });
}

/** The one place whose absence fails the steps at their start. */
function demandedPath(steps: Pipeline): PlainPath | undefined {
  const [first] = live(steps);
  if (!first) return undefined;
  const demands =
    ["pick", "pickBranch", "check", "replace", "update"].includes(first.op) || definitionOf(first.op).inPlace;
  const path = demands ? parsePath((first.path as string | undefined) ?? "$") : [];
  if (path.length > 0) return isPlain(path) ? path : undefined;
  return ["copyFrom", "set", "update"].includes(first.op) ? demandedPath(first.steps!) : undefined;
}

function isInvalid({ key, at }: Issue): boolean {
  return key !== "error.path.missing" && at.kind !== "null";
}

export const hiddenInvalid: Finder = (subject) => {
  const { step, id, trace } = subject;
  if (step.op !== "orElse") return undefined;
  const branches = step.branches!;
  const last = branches.length - 1;
  const paths = branches.slice(0, last).map(demandedPath);
  // Two branches on one place are alternatives for its value; and where none can miss, the fallback is for bad values.
  if (!isFallback(branches[last]!) || new Set(paths.map((path) => path && formatPath(path))).size < last)
    return undefined;

  const fallen = new Set<Json>();
  for (const visit of trace.steps.get(innerPipelineId(id, last))?.visits ?? [])
    if (visit.output) fallen.add(visit.input);
  for (const [branch, path] of paths.entries()) {
    if (!path) continue;
    for (const { input, errors } of trace.steps.get(innerPipelineId(id, branch))?.visits ?? []) {
      const issue = fallen.has(input) && valueAtPath(input, path) ? errors.find(isInvalid) : undefined;
      if (!issue) continue;
      return {
        kind: "hidden-invalid",
        message: `The fallback hid a value that is there but invalid: ${issueMessage(issue)}.`,
        ...(last === 1 && { fix: onlyWhenMissing(subject, path) }),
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
    (first.op === "replace" || (["check", "update"].includes(first.op) && onlyChecks))
  )
    return fixWith(subject, "Use optional", [{ op: "optional", path: formatPath(path), steps: first.steps }]);

  const wanted = onEmpty(fallback);
  const sameShape = (step: Step): boolean =>
    ["pick", "pickBranch", "copyFrom", "pure", "put"].includes(step.op);
  if (wanted && !passesOn && live(attempt).some(sameShape) === live(fallback).some(sameShape)) {
    const value = printJson(valueAtPath(wanted, path) ?? wanted);
    const steps = [{ op: "default", path: formatPath(path), value }, ...attempt];
    const found = onEmpty(steps);
    if (found && jsonEquals(found, wanted)) return fixWith(subject, "Use default", steps);
  }
  const condition = `exists(${pathExpression(path)}) and ${pathExpression(path)} != null`;
  return fixWith(subject, "Fall back only when missing", [
    { op: "when", condition, branches: [attempt, fallback] },
  ]);
}

function neverFails(steps: Pipeline): boolean {
  return live(steps).every((step) => {
    const whole = step.path === undefined || parsePath(step.path as string).length === 0;
    if (step.op === "orElse") return step.branches!.some(neverFails);
    if (step.op === "optional" || (step.op === "copyFrom" && !whole)) return neverFails(step.steps!);
    return ["pure", "put", "remove"].includes(step.op) || (whole && ["pick", "dropEmpty"].includes(step.op));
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
