import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import { definitionOf, fieldValue, isInPlace, isOneOf, withFields } from "../../engine/steps/index.ts";
import { loopOf } from "../../engine/variables/in-steps.ts";
import { isPlayPlain } from "../../export/scala/paths.ts";
import { isCuttable } from "../../export/scala/steps/simplify.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { formatPath, isWildcard, type Path } from "../../json/paths/path.ts";

// The export takes steps apart, so that each needs only a small helper. This puts them together again.

/** The steps whose input is read as `$parent`. Joining one with a step around it would give it another input. */
const parents = new WeakSet<Step>();

function pathOf({ path = "$" }: Step): Path {
  return parsePath(path);
}

/** Whether the export cuts a path between these two parts. */
function isCut(outer: Path, inner: Path): boolean {
  return (isWildcard(outer.at(-1)) || isWildcard(inner[0])) && isCuttable([...outer, ...inner]);
}

/** The steps that the export writes as this one. */
export function rejoined(step: Step): Pipeline {
  if (step.op === "all") {
    const [only, ...more] = step.branches.flat();
    return step.branches.length === 1 && more.length === 0 && isOneOf(only, "check", "expect")
      ? [only]
      : [step];
  }
  const inner = step.steps ?? [];
  const [only] = inner.length === 1 ? inner : [];
  if (step.op === "set" && only?.op === "pure") return [{ op: "set", path: step.path, value: only.value }];
  if (step.op === "set" && only?.op === "compute")
    return [{ op: "set", path: step.path, expression: only.expression }];
  if (!isOneOf(step, "replace", "optional", "check") || inner.some((each) => parents.has(each)))
    return [step];

  const outer = pathOf(step);
  const below = (path: string | undefined): string => formatPath([...outer, ...parsePath(path ?? "$")]);
  if (outer.length === 0 || inner.length === 0) return [step];
  if (step.op === "optional" && only?.op === "rename")
    return [{ ...only, from: below(only.from), to: below(only.to) }];
  const continues =
    only && (only.op === step.op || (step.op === "replace" && isInPlace(only))) && isCut(outer, pathOf(only));
  const areHere = step.op === "replace" && inner.every((each) => isInPlace(each) && each.path === undefined);
  if (!continues && !(areHere && (only || isPlayPlain(outer)))) return [step];
  return inner.map((each) => withFields(each, { path: below(each.path) }));
}

/** Gives the first step the note. It stays the same object, which `parents` may know. */
export function noted(steps: Pipeline, note: string | undefined): Pipeline {
  if (note !== undefined && steps[0]) Object.assign(steps[0], { note });
  return steps;
}

/** Where only errors count, a pick and the steps after it are a check. */
export function asChecks(steps: Pipeline): Pipeline {
  const at = steps.findIndex((step) => step.op === "pick" && isPlayPlain(pathOf(step)));
  if (at < 0) return steps;
  const inner = asChecks(steps.slice(at + 1));
  const { path = "$", note } = steps[at]!;
  const checks = rejoined({ op: "check", path, ...(inner.length > 0 && { steps: inner }) });
  return [...steps.slice(0, at), ...noted(checks, note)];
}

/** Whether each use of the variable is in one of the step's own loops or conditions, and in no other's. */
function isOwnParent(step: Step, variable: RegExp): boolean {
  return allSteps({ steps: [step] }).every(([, each]) =>
    Object.entries(definitionOf(each.op).fields).every(([name, field]) => {
      const setsParent = field.kind === "path" || field.kind === "paths" || loopOf(each, field) !== undefined;
      return (
        JSON.stringify(fieldValue(each, name) ?? "").search(variable) < 0 || setsParent === (each === step)
      );
    }),
  );
}

/** A rule is given a variable under another name by a `let`, which has no more use once the names are the same. */
function withoutIdleLets(_: string, value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  const isIdle = (step: Step): boolean =>
    step.op === "let" &&
    JSON.stringify(step.branches[0]) === JSON.stringify([{ op: "compute", expression: `$${step.name}` }]);
  return (value as Step[]).flatMap((step) => (isIdle(step) ? step.branches![1]! : [step]));
}

/** Steps that read their input as the variable `name`. If `$parent` means that input where they do, they use it. */
export function withInputAs(name: string, steps: Pipeline): Step {
  const variable = new RegExp(`\\$${name}\\b`, "g");
  const [only, other] = steps;
  if (!only || other || !isOwnParent(only, variable)) return { op: "let", name, branches: [[], steps] };
  const step = JSON.parse(
    JSON.stringify(only).replace(variable, () => "$parent"),
    withoutIdleLets,
  ) as Step;
  parents.add(step);
  return step;
}
