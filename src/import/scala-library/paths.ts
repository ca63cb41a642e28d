import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { makeStep, type Op } from "../../engine/steps/index.ts";
import {
  EVERY,
  formatPath,
  isDescent,
  isKeyPath,
  isPlain,
  isWildcard,
  type Path,
} from "../../json/paths/path.ts";
import * as build from "../lower/expressions.ts";
import { compute, passesOn, when } from "../lower/steps.ts";
import { unsupported, Unsupported } from "../lower/unsupported.ts";
import type { Argument, Call } from "../symbolic/call.ts";
import {
  anyPathOf,
  computing,
  constantCount,
  constantText,
  jsonOf,
  optionOf,
  pathOf,
  stringOf,
} from "../symbolic/convert.ts";
import { readsFrom, readsOf } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isWhole, JS_OBJECT, JS_VALUE, kindOf, UNKNOWN_RESULT } from "../symbolic/types.ts";
import {
  closure,
  isFixed,
  reads,
  withEach,
  type Reads,
  type ScalaPath,
  type Value,
} from "../symbolic/values.ts";
import {
  branchComputed,
  pickComputed,
  presenceOfComputed,
  pruneComputed,
  warnOfComputed,
} from "./computed-paths.ts";
import { implicitReads } from "./implicits.ts";
import { Methods, type Method } from "./methods.ts";
import { mapReads } from "./reads.ts";
import { pathWrites } from "./writes.ts";

function child(path: ScalaPath, call: Call): Value {
  const { t } = call;
  return withEach(call.value(), (value) => {
    if (value.is === "library" && value.name === "Every") return { is: "path", path: [...path, EVERY] };
    if (value.is === "data" && isWhole(value.type)) {
      if (build.isConstant(value.expression))
        return { is: "path", path: [...path, constantCount(t, value, "an index")] };
      warnOfComputed(t);
      return { is: "path", path: [...path, { computed: "index", expression: value.expression }] };
    }
    const key = stringOf(t, value);
    const fixed = build.textIn(key);
    if (fixed === undefined) warnOfComputed(t);
    return { is: "path", path: [...path, fixed ?? { computed: "key", expression: key }] };
  });
}

function stepAt(op: Op, path: Path, steps?: Pipeline): Step {
  if (path.some(isWildcard)) unsupported("Play's own methods do not know Every");
  return makeStep(op, { path: formatPath(path), ...(steps && { steps }) });
}

export function readAt(path: ScalaPath, inner: Reads): Reads {
  if (!isFixed(path)) return reads(pickComputed(path, inner.steps), inner.type);
  return reads([stepAt("pick", path), ...inner.steps], inner.type);
}

/** Whether there is a value at the path, and whether there is one that is not null. A search must have one hit. */
function presenceOf(path: ScalaPath): [exists: Expression, isPresent: Expression] {
  if (!isFixed(path)) return presenceOfComputed(path);
  const value = build.at(build.CURRENT, ...path);
  // An expression would also take an index for the key of an object.
  const isIndexed = path.flatMap((segment, i) =>
    typeof segment === "number" ? build.hasKind(build.at(build.CURRENT, ...path.slice(0, i)), "array") : [],
  );
  if (isPlain(path))
    return [
      build.allOf(build.exists(value), ...isIndexed),
      build.allOf(build.isPresent(value), ...isIndexed),
    ];
  const isSingle = build.binary("==", build.call("length", value), build.literal(1));
  return [isSingle, build.allOf(isSingle, build.binary("!=", value, build.array(build.NULL)))];
}

/** @param absent what gives the value where the path is missing, if that is not None */
export function readNullable(path: ScalaPath, inner: Reads, absent?: Pipeline): Reads {
  if (
    (kindOf(inner.type) ?? "null") === "null" &&
    inner.type !== UNKNOWN_RESULT &&
    !inner.steps.every(passesOn)
  )
    unsupported("A recipe cannot tell None from a null that this Reads gives");
  const [exists, isPresent] = presenceOf(path);
  const none = [compute(build.NULL)];
  const otherwise = absent ? [when(exists, none, absent)] : none;
  const steps = [when(isPresent, readAt(path, inner).steps, otherwise)];
  return reads(steps, { name: "option", of: inner.type });
}

/** The Reads of a method's last argument list, or the implicit one for its type argument. */
export function innerReads(call: Call, arg = call.optional()): Reads {
  const type = call.types[0] ?? call.t.expected;
  return arg ? call.t.expecting(type, () => arg.reads()) : implicitReads(call, type);
}

function lazily(call: Call): Reads {
  const arg = call.arg();
  return readsFrom(call.t, () => innerReads(call, arg));
}

export function pure(t: Translation, arg: Argument): Reads {
  return readsFrom(t, () => {
    const { steps, type } = computing(t, arg.value());
    return reads(steps, type);
  });
}

/** `read` takes a Reads, or else a value that it always gives. */
function read(path: ScalaPath, call: Call): Reads {
  const { t } = call;
  const arg = call.optional();
  if (!arg) return readAt(path, innerReads(call));
  const value = t.expecting(call.types[0] ?? t.expected, () => t.attempt(arg.value, arg.reads));
  const isConstant = value.is === "data" || value.is === "option" || value.is === "list";
  return isConstant ? pure(t, arg) : readAt(path, readsOf(t, value));
}

export function readWithDefault(call: Call, path: ScalaPath, inner: Reads, fallback: Argument): Reads {
  const orDefault = closure(([value]) => call.send(value!, "getOrElse", fallback.value()));
  return mapReads(call.t, readNullable(path, inner), orDefault);
}

export function readNullableWithDefault(
  { t }: Call,
  path: ScalaPath,
  inner: Reads,
  fallback: Argument,
): Reads {
  const absent = pure(t, { ...fallback, value: () => optionOf(t, fallback.value()) });
  return readNullable(path, inner, absent.steps);
}

/** A method that starts with `format` gives a Writes where one is wanted. */
function orWrites(method: Method<ScalaPath>): Method<ScalaPath> {
  return (path, call) =>
    call.t.isWriting && call.name.startsWith("format")
      ? pathWrites(pathOf({ is: "path", path }), call)
      : method(path, call);
}

function runOn(json: Value, transformer: Value, call: Call): Value {
  return call.send(transformer, "reads", json);
}

export const PATH = new Methods<ScalaPath>({
  "\\ apply": child,
  "\\\\": (path, call) => ({
    is: "path",
    path: [...path, { descend: constantText(call.t, call.value(), "a key") }],
  }),
  "++ compose": (path, call) => ({ is: "path", path: [...path, ...anyPathOf(call.value())] }),
  prune: (path, call) => runOn(call.value(), PATH_JSON.run(path, call.bare())!, call),
  asSingleJsResult: (path, call) => runOn(call.value(), readAt(path, reads([], JS_VALUE)), call),
  asSingleJson(path, call) {
    const found = runOn(call.value(), readAt(path, reads([], JS_VALUE)), call);
    return { ...optionOf(call.t, call.send(found, "asOpt")), of: "lookup" };
  },
  json: (path) => ({ is: "path.json", path }),
  "read format": orWrites(read),
  "write writeNullable": (path, call) => pathWrites(pathOf({ is: "path", path }), call),
  lazyRead: (path, call) => readAt(path, lazily(call)),
  "readNullable formatNullable": orWrites((path, call) => readNullable(path, innerReads(call))),
  lazyReadNullable: (path, call) => readNullable(path, lazily(call)),
  "readWithDefault formatWithDefault": orWrites((path, call) => {
    const fallback = call.arg();
    const given = call.optional();
    const type = call.types[0] ?? (given ? undefined : call.typeOf(fallback));
    return readWithDefault(call, path, given ? innerReads(call, given) : implicitReads(call, type), fallback);
  }),
  "readNullableWithDefault formatNullableWithDefault": orWrites((path, call) => {
    const fallback = call.arg();
    return readNullableWithDefault(call, path, innerReads(call), fallback);
  }),
});

function playThrows(reason: string): never {
  throw new Unsupported(reason, true);
}

/** A step whose result Play builds by `createObj`, which throws on all but keys. */
function branching(
  op: "pickBranch" | "copyFrom" | "update",
  path: ScalaPath,
  inner: Reads,
  { t }: Call,
): Reads {
  if (!isFixed(path)) return reads(branchComputed(t, op, path, inner.steps), JS_OBJECT);
  if (!isKeyPath(path)) {
    const cause = `Play throws an exception here: ${op} takes no index and no \\\\ in its path`;
    if (op === "copyFrom" || (op === "pickBranch" && path.some(isDescent))) playThrows(cause);
    t.warn(`${cause}. The recipe does what the path means`);
  } else if (path.length === 0 && inner.type !== UNKNOWN_RESULT && kindOf(inner.type) !== "object")
    t.warnOfThrow("the value for the empty path is no object");
  return reads([stepAt(op, path, inner.steps)], JS_OBJECT);
}

/** Without a type or an argument, `pick` and `pickBranch` take any value. */
function picked(call: Call): Reads {
  return call.types.length + call.lists.length > 0 ? innerReads(call) : reads([], JS_VALUE);
}

export const PATH_JSON = new Methods<ScalaPath>({
  pick: (path, call) => readAt(path, picked(call)),
  pickBranch: (path, call) => branching("pickBranch", path, picked(call), call),
  "copyFrom update": (path, call) =>
    branching(call.name === "update" ? "update" : "copyFrom", path, call.arg().reads(), call),
  put(path, call) {
    const { t } = call;
    const arg = call.arg();
    if (isFixed(path) && !isKeyPath(path))
      playThrows("Play throws an exception here: put takes no index and no \\\\ in its path");
    return branching("copyFrom", path, pure(t, { ...arg, value: () => jsonOf(t, arg.value()) }), call);
  },
  prune(path, { t }) {
    if (!isFixed(path)) return reads(pruneComputed(t, path), JS_OBJECT);
    if (!isKeyPath(path))
      t.warn("Play's prune fails on a path with an index or \\\\. The recipe does what the path means");
    return reads([stepAt("prune", path)], JS_OBJECT);
  },
});
