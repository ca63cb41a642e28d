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
import { computing, constantCount, constantText, jsonOf, optionOf, pathOf } from "../symbolic/convert.ts";
import { readsFrom, readsOf } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isWhole, JS_OBJECT, JS_VALUE, kindOf, UNKNOWN_RESULT } from "../symbolic/types.ts";
import { closure, reads, type Reads, type Value } from "../symbolic/values.ts";
import { implicitReads } from "./implicits.ts";
import { Methods } from "./methods.ts";
import { mapReads } from "./reads.ts";

function child(path: Path, call: Call): Value {
  const { t } = call;
  const value = call.value();
  if (value.is === "library" && value.name === "Every") return { is: "path", path: [...path, EVERY] };
  const isIndex = value.is === "data" && isWhole(value.type);
  const segment = isIndex ? constantCount(t, value, "an index") : constantText(t, value, "a key");
  return { is: "path", path: [...path, segment] };
}

function stepAt(op: Op, path: Path, steps?: Pipeline): Step {
  if (path.some(isWildcard)) unsupported("Play's own methods do not know Every");
  return makeStep(op, { path: formatPath(path), ...(steps && { steps }) });
}

export function readAt(path: Path, inner: Reads): Reads {
  return reads([stepAt("pick", path), ...inner.steps], inner.type);
}

/** @param absent what gives the value where the path is missing, if that is not None */
export function readNullable(path: Path, inner: Reads, absent?: Pipeline): Reads {
  if (!isPlain(path)) unsupported("There are no steps for an optional value below \\\\");
  if (
    (kindOf(inner.type) ?? "null") === "null" &&
    inner.type !== UNKNOWN_RESULT &&
    !inner.steps.every(passesOn)
  )
    unsupported("A recipe cannot tell None from a null that this Reads gives");
  const value = build.at(build.CURRENT, ...path);
  const none = [compute(build.NULL)];
  const otherwise = absent ? [when(build.exists(value), none, absent)] : none;
  const steps = [when(build.isPresent(value), readAt(path, inner).steps, otherwise)];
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
function read(path: Path, call: Call): Reads {
  const { t } = call;
  const arg = call.optional();
  if (!arg) return readAt(path, innerReads(call));
  const value = t.expecting(call.types[0] ?? t.expected, () => t.attempt(arg.value, arg.reads));
  const isConstant = value.is === "data" || value.is === "option" || value.is === "list";
  return isConstant ? pure(t, arg) : readAt(path, readsOf(t, value));
}

export const PATH = new Methods<Path>({
  "\\ apply": child,
  "\\\\": (path, call) => ({
    is: "path",
    path: [...path, { descend: constantText(call.t, call.value(), "a key") }],
  }),
  "++ compose": (path, call) => ({ is: "path", path: [...path, ...pathOf(call.value())] }),
  json: (path) => ({ is: "path.json", path }),
  "read format": read,
  lazyRead: (path, call) => readAt(path, lazily(call)),
  "readNullable formatNullable": (path, call) => readNullable(path, innerReads(call)),
  lazyReadNullable: (path, call) => readNullable(path, lazily(call)),
  "readWithDefault formatWithDefault"(path, call) {
    const fallback = call.arg();
    const given = call.optional();
    const type = call.types[0] ?? (given ? undefined : call.typeOf(fallback));
    const inner = given ? innerReads(call, given) : implicitReads(call, type);
    const orDefault = closure(([value]) => call.send(value!, "getOrElse", fallback.value()));
    return mapReads(call.t, readNullable(path, inner), orDefault);
  },
  readNullableWithDefault(path, call) {
    const { t } = call;
    const fallback = call.arg();
    const absent = pure(t, { ...fallback, value: () => optionOf(t, fallback.value()) });
    return readNullable(path, innerReads(call), absent.steps);
  },
});

function playThrows(reason: string): never {
  throw new Unsupported(reason, true);
}

/** A step whose result Play builds by `createObj`, which throws on all but keys. */
function branching(op: "pickBranch" | "copyFrom" | "update", path: Path, inner: Reads, { t }: Call): Reads {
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

export const PATH_JSON = new Methods<Path>({
  pick: (path, call) => readAt(path, picked(call)),
  pickBranch: (path, call) => branching("pickBranch", path, picked(call), call),
  "copyFrom update": (path, call) =>
    branching(call.name === "update" ? "update" : "copyFrom", path, call.arg().reads(), call),
  put(path, call) {
    const { t } = call;
    const arg = call.arg();
    if (!isKeyPath(path))
      playThrows("Play throws an exception here: put takes no index and no \\\\ in its path");
    return branching("copyFrom", path, pure(t, { ...arg, value: () => jsonOf(t, arg.value()) }), call);
  },
  prune(path, { t }) {
    if (!isKeyPath(path))
      t.warn("Play's prune fails on a path with an index or \\\\. The recipe does what the path means");
    return reads([stepAt("prune", path)], JS_OBJECT);
  },
});
