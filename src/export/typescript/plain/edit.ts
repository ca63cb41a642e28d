import { plainStart } from "../../../engine/issues/failure.ts";
import {
  isDescent,
  isPlain,
  isSlice,
  isWildcard,
  type Descent,
  type Selector,
  type Path,
  type PlainPath,
} from "../../../json/paths/path.ts";
import { piecesOf } from "../../layout.ts";
import { array, braced, stringLiteral } from "../syntax.ts";
import { binary, member, property } from "./code.ts";
import { ExpressionWriter } from "./expressions.ts";
import { isTaken } from "./select.ts";
import { helper } from "./helpers/index.ts";
import { mapChildren, mapItems, type Visit } from "./loops.ts";
import { pathCode, placeBelow, placeIn } from "./place.ts";
import type { Scope } from "./scope.ts";
import { arrayOf, recordOf, UNKNOWN, withMember } from "./shape.ts";
import {
  applied,
  expect,
  itemOf,
  made,
  membersAt,
  present,
  refined,
  sureCode,
  valueAt,
  variable,
  withKey,
  type Value,
} from "./value.ts";

/** Gives what takes the place of `old`, which may be missing unless the edit skips those. */
export type Change = (scope: Scope, old: Value) => Value;

export interface Edit {
  /** As in the engine's walker. With "parents", the path leads to the parent of what is removed. */
  readonly onMissing: "fail" | "parents" | "skip" | "create";
  readonly change: Change;
  /** What becomes of the rest: it stays, or it is dropped; or the change only checks, and the whole value stays. */
  readonly gives?: "edited" | "branch" | "same";
  /** With "skip" and a plain path, null is passed over like a missing value. */
  readonly skipsNull?: boolean;
  /** The change does not look at the old value. */
  readonly isBlind?: boolean;
  /** The rest of the path that an error names if a parent is missing. */
  readonly beyond?: Path;
}

/** Writes an edit of every place that `path` matches: one piece of code for each segment. */
export function edit(scope: Scope, input: Value, path: Path, how: Edit): Value {
  const [segment, ...rest] = path;
  if (segment === undefined) {
    const result = how.change(scope, input);
    if (how.gives !== "same") return result;
    scope.run(present(result).code);
    return refined({ ...input, mayBeMissing: false }, result.shape);
  }
  if (isDescent(segment)) return inDescendants(scope, input, segment, rest, how);
  if (typeof segment === "object") return inSelected(scope, input, segment, rest, how);
  if (how.onMissing === "skip") return ifPresent(scope, input, path, how);
  if (how.onMissing === "create") return creating(scope, input, segment, rest, how);
  return inChild(scope, input, segment, rest, how);
}

/** The parent with a new child. It is sure to be of the kind that has such children. */
function withChild(scope: Scope, parent: Value, segment: string | number, changed: Value, how: Edit): Value {
  const whole = present(changed);
  // A function in the middle of an object literal would hide which key it is for.
  const isLong =
    typeof segment === "string" && [...piecesOf(whole.code)].some((piece) => piece.endsWith(") =>"));
  const child = isLong && parent.repeatable ? scope.bind(whole, segment) : whole;
  if (typeof segment === "number") {
    if (how.gives === "branch") return made(array([child.code]), parent, arrayOf(child.shape));
    return made(helper("withItem", sureCode(parent, "array"), String(segment), child.code), parent, "array");
  }
  if (how.gives !== "branch") return withKey(parent, segment, child);
  const { place } = withKey(parent, segment, child);
  return {
    ...made(braced([member(segment, child.code)]), parent, recordOf([[segment, child.shape]])),
    place,
  };
}

function childOf(parent: Value, segment: string | number): Value {
  return typeof segment === "string" ? membersAt(parent, [segment]) : itemOf(parent, segment);
}

/** A missing child is reported by whatever reads it in the end, so the way down needs no checks. */
function inChild(scope: Scope, input: Value, segment: string | number, rest: Path, how: Edit): Value {
  const isStrict = how.onMissing === "parents";
  const parent = scope.bind(
    isStrict ? expect(input, typeof segment === "string" ? "object" : "array") : input,
  );
  let old = childOf(parent, segment);
  if (isStrict) {
    const place = placeBelow(old.place, plainStart([...rest, ...(how.beyond ?? [])]));
    old = { ...scope.hold({ ...old, place }), place: old.place };
  } else if (rest.length > 0 && how.gives !== "same" && typeof old.code !== "string")
    old = { ...scope.bind({ ...old, repeatable: false }), name: old.name };
  const changed = edit(scope, old, rest, how);
  if (how.gives !== "same") {
    // The parent is copied after the child has been looked at, which is when it is known to be there.
    return withChild(
      scope,
      parent,
      segment,
      typeof segment === "number" ? scope.hold(changed) : changed,
      how,
    );
  }
  const shape =
    typeof segment === "string" ? withMember(UNKNOWN, segment, changed.shape) : arrayOf(undefined);
  return refined({ ...parent, mayBeMissing: false }, shape);
}

function ifPresent(scope: Scope, input: Value, path: Path, how: Edit): Value {
  const value = scope.bind(input);
  const start = plainStart(path) as PlainPath;
  const isThere = how.skipsNull
    ? binary(valueAt(value, start).code, "!=", "null")
    : binary(valueAt(value, start).code, "!==", "undefined");
  const change: Change = (inner, old) =>
    edit(inner, { ...old, mayBeMissing: false }, path.slice(start.length), how);
  const found: Edit = { ...how, onMissing: "fail", change };
  if (how.gives !== "same") {
    return scope.choose(value, "edited", [
      [isThere, (inner) => edit(inner, value, start, found)],
      [undefined, () => value],
    ]);
  }
  scope.runIf(isThere, (inner) => edit(inner, value, start, found).code);
  return value;
}

function creating(scope: Scope, input: Value, segment: string | number, rest: Path, how: Edit): Value {
  const value = scope.bind(input);
  const kind = typeof segment === "string" ? "object" : "array";
  const orEmpty = {
    name: value.name,
    place: value.place,
    shape: value.shape,
    code: binary(value.code, "??", kind === "object" ? "{}" : "[]"),
  };
  const isSure = value.shape.kind === kind && !value.mayBeMissing;
  const checked =
    value.kind && value.kind !== "null"
      ? expect(value, kind)
      : value.kind
        ? made(kind === "object" ? "{}" : "[]", value, kind)
        : expect(orEmpty, kind);
  const isReadOnce = how.isBlind && kind === "object" && rest.length === 0;
  const parent =
    isSure && kind === "object"
      ? value
      : isReadOnce
        ? checked
        : scope.bind(checked, input.name ?? (kind === "object" ? "record" : "items"));
  if (typeof segment === "number" && segment !== 0) {
    const place = pathCode(placeBelow(parent.place, plainStart([segment, ...rest])));
    const isBeyond = binary(property(parent.code, "length"), "<", String(Math.abs(segment)));
    scope.runIf(isBeyond, () => helper("missing", place));
  }
  const changed = edit(scope, childOf(parent, segment), rest, how);
  if (isPlain(rest)) return withChild(scope, parent, segment, changed, how);
  // A path that goes on with [*] or ..key makes no parents.
  const child = scope.bind({ ...changed, mayBeMissing: false });
  return scope.choose(value, "edited", [
    [binary(child.code, "!==", "undefined"), (inner) => withChild(inner, parent, segment, child, how)],
    [undefined, () => ({ ...value, mayBeMissing: false, shape: UNKNOWN })],
  ]);
}

function inSelected(scope: Scope, input: Value, selector: Selector, rest: Path, how: Edit): Value {
  const isReadTwice = how.gives === "same" || how.onMissing === "create" || isSlice(selector);
  const value = isReadTwice ? scope.bind(input) : input;
  const dropsOthers = how.gives === "branch" && !isWildcard(selector);
  const visit: Visit = (inner, child, index) => {
    const change = (last: Scope): Value => edit(last, child, rest, how);
    const taken = isWildcard(selector)
      ? undefined
      : isTaken(new ExpressionWriter(inner, child), selector, value.code, index);
    if (how.gives !== "same") {
      return taken
        ? inner.choose(child, "edited", [
            [taken, change],
            [undefined, () => (dropsOthers ? made("undefined", child) : child)],
          ])
        : change(inner);
    }
    if (taken) inner.runIf(taken, (last) => change(last).code);
    else change(inner);
    return undefined;
  };
  const everyChild = (inner: Scope): Value => {
    const isSkipped = how.onMissing === "skip";
    const isArray = value.shape.kind === "array" && !value.mayBeMissing;
    if (isArray || (isSlice(selector) && !isSkipped)) return mapItems(inner, expect(value, "array"), visit);
    return mapChildren(
      inner,
      { ...value, code: isSkipped ? value.code : applied("asContainer", value), kind: undefined },
      visit,
    );
  };
  const mapped = (inner: Scope): Value =>
    dropsOthers ? made(helper("withoutGaps", everyChild(inner).code), value) : everyChild(inner);
  if (how.onMissing === "create" && !value.kind) {
    const stays = { ...value, mayBeMissing: false, shape: UNKNOWN };
    const isThere = binary(binary(value.code, "!==", "undefined"), "&&", binary(value.code, "!==", "null"));
    return scope.choose(value, "edited", [
      [isThere, mapped],
      [undefined, () => stays],
    ]);
  }
  if (how.onMissing === "create" && value.kind === "null") return value;
  if (how.gives !== "same") return mapped(scope);
  scope.run(mapped(scope).code);
  return { ...value, mayBeMissing: false };
}

function inDescendants(scope: Scope, input: Value, { descend }: Descent, rest: Path, how: Edit): Value {
  const creates = how.onMissing === "create";
  const value = creates ? input : how.gives === "same" ? scope.hold(input) : present(input);
  const change = scope.lambda([[descend, "old"], "path"], (inner, old, path) => {
    return present(
      edit(inner, variable(old, placeIn(path)), rest, creates ? how : { ...how, onMissing: "skip" }),
    ).code;
  });
  const code = applied("updateDeep", value, stringLiteral(descend), change);
  if (how.gives !== "same") return made(code, value);
  scope.run(code);
  return value;
}
