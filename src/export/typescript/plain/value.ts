import type { Expression } from "../../../engine/expression/tree.ts";
import type { KeyPath, PlainPath } from "../../../json/paths/path.ts";
import { printJson } from "../../../json/printing/print.ts";
import { isContainer, type Json, type Kind } from "../../../json/values/value.ts";
import type { Code } from "../../layout.ts";
import { needsObject } from "../../needs-object.ts";
import { array, braced, call, literal, MAX_LITERAL_HEIGHT, stringLiteral } from "../syntax.ts";
import { cast, member, property, spread } from "./code.ts";
import { helper, type HelperName } from "./helpers/index.ts";
import { bare, pathCode, placeBelow, withMemberPlace, type Place } from "./place.ts";
import { both, shapeOf, UNKNOWN, withMember, type Shape } from "./shape.ts";

/** An expression in the generated code, and what is known of it. */
export interface Value {
  readonly code: Code;
  readonly place: Place;
  /** What TypeScript knows it to be. */
  readonly kind?: Kind;
  readonly shape: Shape;
  /** It is cheap and cannot fail, so it may be repeated or dropped. Other code must run exactly once. */
  readonly repeatable?: boolean;
  /** It is undefined if its path leads nowhere. `present` and `expect` report that. */
  readonly mayBeMissing?: boolean;
  /** TypeScript knows the very value, and would object to comparing it with another. */
  readonly isLiteral?: boolean;
  /** TypeScript lets any key be read from it. */
  readonly isRecord?: boolean;
  /** It is a copy of `base` with these members, so later steps can read them, and add theirs to the same literal. */
  readonly copy?: { readonly base: Value; readonly members: ReadonlyMap<string, Value> };
  /** What to call a variable that holds it, such as the key that it was found under. */
  readonly name?: string;
}

/** A new value, which stands in the place of `from`. */
export function made(code: Code, from: Value, type: Kind | Shape = UNKNOWN): Value {
  const shape: Shape = typeof type === "string" ? { kind: type } : type;
  return { code, place: bare(from.place), kind: shape.kind, shape };
}

export function variable(name: string, place: Place, shape = UNKNOWN): Value {
  return { code: name, place, shape, repeatable: true };
}

export function typedVariable(name: string, place: Place, kind: Kind): Value {
  return { ...variable(name, place, { kind }), kind };
}

export function constant(json: Json, from: Value): Value {
  if (json.height > MAX_LITERAL_HEIGHT)
    return made(cast(call("JSON.parse", [stringLiteral(printJson(json))]), "unknown"), from);
  return { ...made(literal(json), from, shapeOf(json)), repeatable: !isContainer(json), isLiteral: true };
}

/** A call of a helper that takes a value and its path first, and reports a missing one itself. */
export function applied(name: HelperName, value: Value, ...rest: readonly Code[]): Code {
  return helper(name, value.code, pathCode(value.place), ...rest);
}

export function present(value: Value): Value {
  if (!value.mayBeMissing) return value;
  return { code: applied("required", value), place: value.place, shape: value.shape, name: value.name };
}

const TYPE_CHECKS: Readonly<Record<Kind, HelperName>> = {
  string: "asString",
  number: "asNumber",
  boolean: "asBoolean",
  array: "asArray",
  object: "asObject",
  null: "asNull",
};

export function expect(value: Value, kind: Kind): Value {
  if (value.kind === kind) return value;
  const shape: Shape = value.shape.kind === kind ? both(value.shape, { kind }) : { kind };
  return {
    code: applied(TYPE_CHECKS[kind], value),
    place: value.place,
    kind,
    shape,
    name: value.name,
    isRecord: kind === "object",
  };
}

function getCode(parent: Code, keys: readonly Code[]): Code {
  return keys.length > 2
    ? helper("getIn", parent, array(keys))
    : keys.reduce((inner, key) => helper("get", inner, key), parent);
}

/** What is below a value at these keys, if anything. */
export function membersAt(value: Value, keys: readonly string[]): Value {
  if (keys.length === 0) return value;
  if (value.copy && value.repeatable) {
    const { base, members } = value.copy;
    const changed = members.get(keys[0]!);
    return changed
      ? membersAt({ ...changed, name: keys[0] }, keys.slice(1))
      : membersAt({ ...base, shape: value.shape, mayBeMissing: false }, keys);
  }
  const shape = keys.reduce<Shape | undefined>((parent, key) => parent?.members?.get(key), value.shape);
  // A key such as "constructor" would be found on the prototype.
  const direct = value.isRecord && keys.length === 1 && !(keys[0]! in Object.prototype);
  return {
    code: direct ? property(value.code, keys[0]!) : getCode(value.code, keys.map(stringLiteral)),
    place: placeBelow(value.place, keys),
    shape: shape ?? UNKNOWN,
    name: keys.at(-1),
    repeatable: value.repeatable,
    mayBeMissing: !shape || value.mayBeMissing,
  };
}

/** The code of a value that is sure to be an object or an array, for TypeScript to know it too. */
export function sureCode(value: Value, kind: "object" | "array"): Code {
  if (value.kind === kind) return value.code;
  const known = value.kind ?? value.shape.kind ?? kind;
  // Code that expects another kind than the value has is never reached, but must still compile.
  return cast(
    known === kind ? value.code : cast(value.code, "unknown"),
    kind === "array" ? "unknown[]" : "object",
  );
}

export function copyCode({ base, members }: NonNullable<Value["copy"]>): Code {
  return braced([
    spread(sureCode(base, "object")),
    ...[...members].map(([key, { code }]) => member(key, code)),
  ]);
}

/** A copy of an object, with `child` at the key. */
export function withKey(parent: Value, key: string, child: Value): Value {
  const { base, members } = parent.copy ?? { base: parent };
  const copy = { base, members: new Map(members).set(key, child) };
  return {
    code: copyCode(copy),
    copy,
    place: withMemberPlace(parent.place, key, child.place),
    kind: "object",
    shape: withMember(parent.shape.kind === "object" ? parent.shape : UNKNOWN, key, child.shape),
  };
}

export function itemOf(value: Value, index: number): Value {
  const code = helper("itemAt", value.code, String(index));
  return {
    code,
    place: placeBelow(value.place, [index]),
    shape: UNKNOWN,
    repeatable: value.repeatable,
    mayBeMissing: true,
  };
}

/** What is at a path of keys and indexes, if anything. */
export function valueAt(value: Value, path: PlainPath): Value {
  const index = path.findIndex((segment) => typeof segment === "number");
  if (index < 0) return membersAt(value, path as KeyPath);
  return valueAt(itemOf(valueAt(value, path.slice(0, index)), path[index] as number), path.slice(index + 1));
}

/** The value once the expression has been evaluated on it, which may have shown it to be an object. */
export function afterReading(value: Value, expression: Expression): Value {
  return needsObject(expression) && !value.shape.kind ? refined(value, { kind: "object" }) : value;
}

/** The value itself, of which more is known now. */
export function refined(value: Value, shape: Shape): Value {
  return {
    ...value,
    shape: value.shape.kind && value.shape.kind !== shape.kind ? value.shape : both(value.shape, shape),
  };
}
