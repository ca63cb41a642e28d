import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isComputed, type Free, type ScalaPath, type Value } from "../symbolic/values.ts";

// The path of a step is fixed, so Play's methods on a path with a computed key are made of expressions.

export function warnOfComputed(t: Translation): void {
  t.warn(
    "This is known only when the recipe runs, so the path of an error at or after it may differ from Play's",
  );
}

function keysOf(path: ScalaPath): Expression[] {
  return path.map((segment) => {
    if (isComputed(segment)) return segment.expression;
    return typeof segment === "string"
      ? build.literal(segment)
      : unsupported("There are no steps for an index or a search in a computed path");
  });
}

function valueAt(keys: readonly Expression[]): Expression {
  return keys.reduce(build.index, build.CURRENT);
}

function wrapped(keys: readonly Expression[], value: Expression): Expression {
  return keys.reduceRight((inner, key) => build.object([[key, inner]]), value);
}

export function presenceOfComputed(path: ScalaPath): [exists: Expression, isPresent: Expression] {
  const value = valueAt(keysOf(path));
  return [build.exists(value), build.isPresent(value)];
}

/** Each object of the branch has one key, so `eachValue` goes down it, and puts that key before an error. */
function pickBranch(path: ScalaPath, steps: Pipeline): Pipeline {
  const keys = keysOf(path);
  const inner =
    steps.length > 0 ? keys.reduce<Pipeline>((below) => [{ op: "eachValue", steps: below }], steps) : [];
  return [compute(wrapped(keys, valueAt(keys))), ...inner];
}

export function pickComputed(path: ScalaPath, steps: Pipeline): Pipeline {
  const value = compute(valueAt(keysOf(path)));
  return steps.length > 0 ? [...pickBranch(path, steps), value] : [value];
}

export const COMPUTED_BRANCHES = {
  pickBranch,
  copyFrom: (path: ScalaPath, steps: Pipeline): Pipeline => [
    ...steps,
    compute(wrapped(keysOf(path), build.CURRENT)),
  ],
  update: (path: ScalaPath, steps: Pipeline): Pipeline => [
    { op: "update", path: "$", steps: pickBranch(path, steps) },
  ],
};

export function pruneComputed(t: Translation, path: ScalaPath): Pipeline {
  const keys = keysOf(path);
  const pruned = (depth: number): Expression => {
    const [parent, key] = [valueAt(keys.slice(0, depth)), keys[depth]!];
    const rest = build.call("without", parent, key);
    return depth === keys.length - 1
      ? rest
      : build.binary("+", parent, build.object([[key, pruned(depth + 1)]]));
  };
  return [{ op: "expect", type: "object" }, compute(pruned(0))];
}

export function pathParameter(t: Translation, free: Free, standard: Value | undefined): Value {
  return standard ?? free;
}
