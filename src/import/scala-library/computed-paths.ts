import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import { marked } from "../lower/marks.ts";
import { compute, failWhen, remember, when } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { checkParam, parameterFor } from "../symbolic/parameters.ts";
import type { Translation } from "../symbolic/translation.ts";
import { STRING } from "../symbolic/types.ts";
import { isComputed, type Computed, type Free, type ScalaPath, type Value } from "../symbolic/values.ts";

// The path of a step is fixed, so Play's methods on a path with computed keys are made of expressions.

const { CURRENT, literal } = build;
const MISSING = { key: "error.path.missing", message: "is missing" };

export function warnOfComputed(t: Translation): void {
  t.warn(
    "This is known only when the recipe runs, so the path of an error at or after it may differ from Play's",
  );
}

/** A JsPath from outside, which the user gives as a text such as `$.a.b`. @param standard its default */
export function pathParameter(t: Translation, free: Free, standard: Value | undefined): Value {
  const isPlainKey = (key: unknown): boolean => typeof key === "string" && /^[^.[\]]+$/.test(key);
  const keys = standard?.is === "path" && standard.path.every(isPlainKey) ? standard.path : [];
  const { expression } = parameterFor(t, free, STRING, JSON.stringify(["$", ...keys].join(".")));
  checkParam(
    t,
    free.name,
    build.not(build.matches(expression, String.raw`\$(\.[^.\[\]]+)*`)),
    "a path of keys, such as $.a.b",
  );
  const param = t.params.get(free.name)!;
  const value = build.call("slice", build.call("split", expression, literal(".")), literal(1));
  param.keys ??= { name: t.fresh(`${param.name}Keys`), value };
  warnOfComputed(t);
  return { is: "path", path: [{ computed: "keys", expression: build.variable(param.keys.name) }] };
}

function segmentsOf(path: ScalaPath): Computed[] {
  return path.map((segment) => {
    if (isComputed(segment)) return segment;
    if (typeof segment === "object") unsupported("There are no steps for a search in a computed path");
    return { computed: typeof segment === "string" ? "key" : "index", expression: literal(segment) };
  });
}

function hasIndex(segments: readonly Computed[]): boolean {
  return segments.some(({ computed }) => computed === "index");
}

/** For the methods on which Play throws at an index. */
function keySegmentsOf(path: ScalaPath): Computed[] {
  const segments = segmentsOf(path);
  return hasIndex(segments) ? unsupported("Play's transformers can only read at an index") : segments;
}

function hasFixedLength(segments: readonly Computed[]): boolean {
  return segments.every(({ computed }) => computed === "key");
}

function isEmpty(keys: Expression): Expression {
  return build.binary("==", keys, build.array());
}

function parentAt(from: Expression, keys: Expression): Expression {
  return build.call("get", from, build.call("slice", keys, literal(0), literal(-1)));
}

/** `get` gives null for what is missing, so the last key is read without it. */
function lastAt(from: Expression, keys: Expression): Expression {
  return build.index(parentAt(from, keys), build.index(keys, literal(-1)));
}

function lenientAt(segments: readonly Computed[]): Expression {
  return segments.reduce(
    (from, { computed, expression }) =>
      computed !== "keys" ? build.index(from, expression) : build.call("get", from, expression),
    CURRENT,
  );
}

/** All keys as one list. */
function keysOf(segments: readonly Computed[]): Expression {
  return segments
    .map(({ computed, expression }) => (computed !== "keys" ? build.array(expression) : expression))
    .reduce((a, b) => build.binary("+", a, b));
}

/** The value at the path, as an expression that fails where there is none, and the condition that there is one. */
function valueAt(segments: readonly Computed[]): [value: Expression, exists: Expression] {
  if (hasIndex(segments) && segments.at(-1)!.computed !== "keys") {
    // To an expression, a negative index counts from the end, and any index is also the key of an object.
    const isItem = segments.flatMap(({ computed, expression }, i) =>
      computed === "index"
        ? [
            build.binary(">=", expression, literal(0)),
            build.hasKind(lenientAt(segments.slice(0, i)), "array"),
          ]
        : [],
    );
    return [lenientAt(segments), build.allOf(build.exists(lenientAt(segments)), ...isItem)];
  }
  if (hasFixedLength(segments) || (segments.at(-1)!.computed === "key" && segments[0]!.computed === "keys")) {
    const value = lenientAt(segments);
    return [value, build.exists(value)];
  }
  const keys = keysOf(segments);
  const last = lastAt(CURRENT, keys);
  return [
    build.conditional(isEmpty(keys), CURRENT, last),
    build.binary("or", isEmpty(keys), build.exists(last)),
  ];
}

export function presenceOfComputed(path: ScalaPath): [exists: Expression, isPresent: Expression] {
  const [value, exists] = valueAt(segmentsOf(path));
  return [exists, build.allOf(exists, build.binary("!=", value, build.NULL))];
}

function failing(expression: Expression): Step {
  return marked(compute(expression), { mayFail: true });
}

function wrapped(segments: readonly Computed[], value: Expression): Expression {
  return segments.reduceRight((inner, { expression }) => build.object([[expression, inner]]), value);
}

/** Puts the value under the keys. */
function wrapping(t: Translation, segments: readonly Computed[]): Pipeline {
  const last = segments.findLastIndex(({ computed }) => computed === "keys");
  const leaf = wrapped(segments.slice(last + 1), CURRENT);
  if (last < 0) return [compute(leaf)];
  const name = t.fresh("leaf");
  const keys = compute(build.call("reverse", keysOf(segments.slice(0, last + 1))));
  return [remember(name, [compute(leaf)], [keys, { op: "fold", start: `$${name}`, next: "{[$]: $total}" }])];
}

export function pickComputed(path: ScalaPath, steps: Pipeline): Pipeline {
  const segments = segmentsOf(path);
  const [value, exists] = valueAt(segments);
  if (hasIndex(segments)) return [...failWhen(build.not(exists), MISSING), compute(value), ...steps];
  if (!hasFixedLength(segments)) return [failing(value), ...steps];
  return ifPresent(segments, [...(steps.length > 0 ? inBranch(segments, value, steps) : []), compute(value)]);
}

/** Each object of a branch has one key, so `eachValue` goes down it, and puts that key before an error. */
function inBranch(segments: readonly Computed[], leaf: Expression, steps: Pipeline): Pipeline {
  const inner =
    steps.length > 0 ? segments.reduce<Pipeline>((below) => [{ op: "eachValue", steps: below }], steps) : [];
  return [compute(wrapped(segments, leaf)), ...inner];
}

/** `steps`, or the error of a missing value with its whole path. */
function ifPresent(segments: readonly Computed[], steps: Pipeline): Pipeline {
  const missing = failWhen(build.TRUE, MISSING);
  return [when(valueAt(segments)[1], steps, inBranch(segments, build.NULL, missing))];
}

export function branchComputed(
  t: Translation,
  op: "pickBranch" | "copyFrom" | "update",
  path: ScalaPath,
  steps: Pipeline,
): Pipeline {
  const segments = keySegmentsOf(path);
  if (op === "update") return [{ op, path: "$", steps: branchComputed(t, "pickBranch", path, steps) }];
  if (op === "copyFrom") return [...steps, ...wrapping(t, segments)];
  return hasFixedLength(segments)
    ? ifPresent(segments, inBranch(segments, lenientAt(segments), steps))
    : [...pickComputed(path, steps), ...wrapping(t, segments)];
}

/** Removes the last key from its object, and then puts each object back into its parent. */
function pruneKeys(t: Translation, keys: Expression): Pipeline {
  const name = t.fresh("document");
  const parent = build.call("get", build.variable(name), build.call("slice", keys, literal(0), CURRENT));
  const key = build.index(keys, CURRENT);
  const isLast = build.binary("==", build.binary("+", CURRENT, literal(1)), build.call("length", keys));
  const next = build.conditional(
    isLast,
    build.call("without", parent, key),
    build.binary("+", parent, build.object([[key, build.variable("total")]])),
  );
  const depths = compute(build.call("reverse", build.call("range", build.call("length", keys))));
  const [holder] = valueAt([
    { computed: "keys", expression: build.call("slice", keys, literal(0), literal(-1)) },
  ]);
  return [
    { op: "all", branches: [[failing(holder), { op: "expect", type: "object" }]] },
    remember(name, [], [depths, { op: "fold", start: "{}", next: printExpression(next) }]),
  ];
}

export function pruneComputed(t: Translation, path: ScalaPath): Pipeline {
  const segments = keySegmentsOf(path);
  const isObject: Step = { op: "expect", type: "object" };
  if (!hasFixedLength(segments)) return [isObject, ...pruneKeys(t, keysOf(segments))];
  const pruned = (depth: number): Expression => {
    const [parent, key] = [lenientAt(segments.slice(0, depth)), segments[depth]!.expression];
    return depth === segments.length - 1
      ? build.call("without", parent, key)
      : build.binary("+", parent, build.object([[key, pruned(depth + 1)]]));
  };
  return [isObject, (segments.length > 1 ? failing : compute)(pruned(0))];
}
