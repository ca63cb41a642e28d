import { parsePath } from "../../json/paths/parse-path.ts";
import { shortPath, type PlainPath } from "../../json/paths/path.ts";
import { select, valueAtPath } from "../../json/paths/select.ts";
import type { Json } from "../../json/values/value.ts";
import { allSteps, enclosures, innerPipelineId } from "../../engine/recipe/step-ids.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { fieldsOf, isOneOf, type Op, type StepOf } from "../../engine/steps/index.ts";
import { Failure } from "../../engine/issues/failure.ts";
import { findEdits } from "../diff.ts";
import { earlierSteps, fixWith, live, type Finder, type Subject } from "../hint.ts";
import { samePlace } from "../provenance.ts";
import { pathUses } from "../paths/step-paths.ts";
import type { Sign } from "../watches.ts";

// The traps of Play's merging: what comes back although it was removed, and what goes although it was to stay.

const REMOVERS: readonly Op[] = ["prune", "remove", "keep", "rename", "dropEmpty", "renameKeys"];
const BUILDERS: readonly Op[] = ["put", "copyFrom", "pickBranch", "pick", "pure", "compute"];
const CHOOSERS: readonly Op[] = ["orElse", "when", "switch"];

/** Whether the steps edit what they receive, and do not build something new from it. */
function keepsRest(steps: Pipeline): boolean {
  return live(steps).every(({ op, path, branches = [] }) => {
    if (op === "and") return branches.some(keepsRest);
    if (op === "let") return keepsRest(branches[1]!);
    if (CHOOSERS.includes(op)) return branches.every(keepsRest);
    return !BUILDERS.includes(op) || (op === "pick" && parsePath(path as string).length === 0);
  });
}

/** The first few places that `before` has and `after` has not. */
function lostPaths(before: Json, after: Json): PlainPath[] {
  return findEdits(before, after, 10, 200).edits.flatMap(({ kind, was }) =>
    kind === "removed" || kind === "moved" ? [was!.path] : [],
  );
}

/** Whether the steps do nothing but choose what stays, so that merging their result back changes nothing. */
function onlyChooses(steps: Pipeline): boolean {
  return live(steps).every((step) => {
    if (step.op === "and") return step.branches!.every(onlyChooses);
    if (step.op === "compute") return /^(?:\s*without\()+\s*\$\s*,[^{+]*$/.test(step.expression as string);
    return step.op === "pickBranch" && onlyChooses(step.steps ?? []);
  });
}

function meansToRemove(steps: Pipeline): boolean {
  const removes = allSteps({ steps }, true).some(([, inner]) => REMOVERS.includes(inner.op));
  return (removes && keepsRest(steps)) || onlyChooses(steps);
}

export const mergedBack: Finder = (subject) => {
  const { step, id, trace } = subject;
  if (step.op !== "update" || !meansToRemove(step.steps!)) return undefined;
  for (const { input, output } of trace.steps.get(innerPipelineId(id))?.visits ?? []) {
    if (input.kind !== "object" || output?.kind !== "object") continue;
    // Arrays are not merged, so what goes from inside one stays gone.
    const lost = lostPaths(input, output).find(
      (path) => path.every((name) => typeof name === "string") && !valueAtPath(output, path),
    );
    if (!lost) continue;
    return {
      kind: "merged-back",
      message: `The inner steps removed ${shortPath(lost)}, but update merges their result into the old value, so it is back.`,
      fix: fixWith(subject, "Use replace", [{ ...step, op: "replace" }]),
    };
  }
  return undefined;
};

/** Whether the step's result is meant as a part, for a step around it to merge or store. */
function buildsPart({ recipe, id }: Subject): boolean {
  for (const { step, branch } of enclosures(recipe, id)) {
    if (step.op === "let" && branch === 1) continue;
    if (!CHOOSERS.includes(step.op)) return !isOneOf(step, "each", "eachValue", "replace", "optional");
    if (!step.branches!.some((other, i) => i !== branch && keepsRest(other))) return true;
  }
  // A rule may be run from anywhere.
  return id.includes(":");
}

/** Moving the only value that there is loses nothing. */
function isAllOf(input: Json, stored: Json): boolean {
  if (input.kind !== "object" || samePlace(stored, input)) return true;
  return input.length === 1 && isAllOf(input.at(0)!, stored);
}

export const droppedRest: Finder = (subject) => {
  const { recipe, step, id, visits } = subject;
  if (step.op !== "put" && step.op !== "copyFrom") return undefined;
  const path = parsePath(step.path as string) as PlainPath;
  const previous = earlierSteps(recipe, id).at(-1)?.[1];
  const second = previous?.op === "put" || previous?.op === "copyFrom";
  if (path.length === 0 || (!second && buildsPart(subject))) return undefined;
  if (step.op === "copyFrom" && keepsRest(step.steps!)) return undefined;

  for (const { input, output } of visits) {
    if (input.kind !== "object" || !output) continue;
    const stored = valueAtPath(output, path)!;
    const reads = step.op === "copyFrom" && live(step.steps)[0]?.op !== "pure";
    if (reads && isAllOf(input, stored)) continue;
    const others = input.length - (input.get(path[0] as string) && path.length === 1 ? 1 : 0);
    if (others === 0) continue;
    const lost = second ? `what the ${previous.op} before it made` : "the rest of its input";
    const steps: Pipeline = step.op === "put" ? [{ op: "pure", value: step.value }] : step.steps;
    return {
      kind: "dropped-rest",
      message: `${step.op} gives a new object with only ${shortPath(path)}, so ${lost} is gone.`,
      fix: fixWith(subject, "Use set", [{ op: "set", path: step.path, steps }]),
    };
  }
  return undefined;
};

function onlyRemoves(steps: Pipeline): boolean {
  return live(steps).length > 0 && live(steps).every(({ op }) => op === "prune" || op === "remove");
}

/** The sign of a visit in which what a branch pruned is back. */
export function undoingSigns({ branches }: StepOf<"and">): Sign[] {
  const pruned = branches.filter(onlyRemoves).flatMap((steps) => live(steps).flatMap(pathUses));
  if (pruned.length === 0 || branches.filter(keepsRest).length < 2) return [];
  return [
    (_, result) => !(result instanceof Failure) && pruned.some(({ path }) => select(result, path).length > 0),
  ];
}

export const prunesUndone: Finder = (subject) => {
  const { step, id, trace, visits } = subject;
  if (step.op !== "and") return undefined;
  const { branches } = fieldsOf(step);
  const pruning = branches.flatMap((steps, branch) => (onlyRemoves(steps) ? branch : []));
  // A branch that edits the whole input has a copy of the pruned key too.
  const editing = branches.flatMap((steps, branch) =>
    !onlyRemoves(steps) && live(steps).length > 0 && keepsRest(steps) ? branch : [],
  );
  // Edits go first, since they may read what is pruned.
  const chained = [...editing, ...pruning];
  if (pruning.length === 0 || chained.length < 2) return undefined;

  for (const { input, output } of visits) {
    const back = pruning
      .flatMap((branch) => {
        const visit = trace.steps
          .get(innerPipelineId(id, branch))
          ?.visits.find((each) => each.input === input);
        return visit?.output ? lostPaths(input, visit.output) : [];
      })
      .find((path) => {
        const found = output && valueAtPath(output, path);
        // After an item has gone, its index is that of another.
        return found && (typeof path.at(-1) === "string" || samePlace(found, valueAtPath(input, path)!));
      });
    if (!back) continue;
    const sequence = chained.flatMap((branch) => branches[branch]!);
    const rest = branches.flatMap((steps, branch) =>
      branch === Math.min(...chained) ? [sequence] : chained.includes(branch) ? [] : [steps],
    );
    const steps: readonly Step[] = rest.length === 1 ? sequence : [{ ...step, branches: rest }];
    return {
      kind: "prunes-undone",
      message: `Each branch works on its own copy of the input, and merging the copies brings ${shortPath(back)} back.`,
      fix: fixWith(subject, "Prune in sequence", steps),
    };
  }
  return undefined;
};
