import {
  isCondition,
  isDescent,
  isKeyPath,
  isSlice,
  isWildcard,
  type Path,
  type PlainPath,
} from "../../../json/paths/path.ts";
import type { Code } from "../../layout.ts";
import { array, object, stringLiteral } from "../syntax.ts";
import { edit } from "./edit.ts";
import { ExpressionWriter } from "./expressions.ts";
import { selectorTest } from "./select.ts";
import { helper } from "./helpers/index.ts";
import type { Scope } from "./scope.ts";
import { forgetting, recordOf, UNKNOWN } from "./shape.ts";
import { applied, expect, made, present, type Value } from "./value.ts";

// keep, remove and prune.

export function withoutKeys(value: Value, keys: readonly string[]): Value {
  const code = helper("omit", present(value).code, ...keys.map(stringLiteral));
  return { code, place: value.place, shape: forgetting(value.shape, keys, true), name: value.name };
}

/** The value without the children that one segment matches. If it is strict, the value must be able to have them. */
function without(scope: Scope, value: Value, segment: Path[number], isStrict: boolean): Value {
  if (typeof segment === "string") return withoutKeys(isStrict ? expect(value, "object") : value, [segment]);
  if (typeof segment === "number") {
    return made(
      helper("withoutItem", (isStrict ? expect(value, "array") : value).code, String(segment)),
      value,
    );
  }
  if (!isDescent(segment)) {
    const container = isStrict ? applied(isSlice(segment) ? "asArray" : "asContainer", value) : value.code;
    if (isWildcard(segment)) return made(helper("emptied", container), value);
    return made(
      helper("dropChildren", container, selectorTest(new ExpressionWriter(scope, value), segment)),
      value,
    );
  }
  const omitKey = scope.lambda(["object"], (_, object) =>
    helper("omit", object, stringLiteral(segment.descend)),
  );
  return made(helper("mapDeep", value.code, omitKey), value);
}

export function removeAt(scope: Scope, input: Value, path: Path, onMissing: "parents" | "skip"): Value {
  const parents = path.slice(0, -1);
  const isStrict = onMissing === "parents" && !parents.some(isDescent);
  const change = (inner: Scope, parent: Value): Value => without(inner, parent, path.at(-1)!, isStrict);
  return edit(scope, input, parents, { onMissing, change, beyond: path.slice(-1) });
}

/** The value without what is at the path, which is sure to be there. */
export function removeFound(scope: Scope, input: Value, path: PlainPath): Value {
  const change = (inner: Scope, parent: Value): Value =>
    without(inner, { ...parent, mayBeMissing: false }, path.at(-1)!, false);
  return edit(scope, input, path.slice(0, -1), { onMissing: "fail", change });
}

/** The paths as data, for the helpers that match several at once. */
function patterns(writer: ExpressionWriter, paths: readonly Path[]): Code {
  const segment = (each: Path[number]): Code => {
    if (typeof each !== "object") return typeof each === "string" ? stringLiteral(each) : String(each);
    if (isDescent(each)) return object([["descend", stringLiteral(each.descend)]]);
    return isWildcard(each) ? "EVERY" : selectorTest(writer, each);
  };
  return array(paths.map((path) => array(path.map(segment))));
}

export function keepPaths(writer: ExpressionWriter, paths: readonly Path[]): Value {
  const input = writer.current;
  if (paths.some((path) => path.length === 0)) return input;
  if (paths.every(isKeyPath) && paths.some((path) => path.length > 1))
    return made(applied("keepNested", input, patterns(writer, paths)), input);
  if (!paths.every((path) => path.length === 1 && isKeyPath(path))) {
    return made(
      helper("keepPaths", applied("asOneOf", input, '"object"', '"array"'), patterns(writer, paths)),
      input,
    );
  }
  const keys = paths.flat() as string[];
  const kept = keys.flatMap((key) =>
    input.shape.members?.has(key) ? [[key, input.shape.members.get(key)!] as const] : [],
  );
  const shape =
    input.shape.kind === "object" ? { ...recordOf(kept), closed: kept.length === keys.length } : UNKNOWN;
  return { code: applied("keep", input, ...keys.map(stringLiteral)), place: input.place, shape };
}

export function removePaths(scope: Scope, input: Value, paths: readonly Path[]): Value {
  // Indexes and conditions mean the value before anything is removed, so such paths cannot be removed bit by bit.
  const dependsOnRest = (path: Path): boolean =>
    typeof path.at(-1) === "number" || path.some((each) => isSlice(each) || isCondition(each));
  if (paths.some((path) => dependsOnRest(path) && (paths.length > 1 || path.some(isDescent)))) {
    return made(
      helper("removePaths", input.code, patterns(new ExpressionWriter(scope, input), paths)),
      input,
    );
  }
  const keysByParent = new Map<string, { parent: Path; keys: string[] }>();
  const others: Path[] = [];
  for (const path of paths) {
    const [parent, key] = [path.slice(0, -1), path.at(-1)];
    const name = JSON.stringify(parent);
    if (typeof key !== "string") others.push(path);
    else keysByParent.set(name, { parent, keys: [...(keysByParent.get(name)?.keys ?? []), key] });
  }
  let value = input;
  for (const { parent, keys } of keysByParent.values()) {
    value = edit(scope, parent.length > 0 ? scope.bind(value, "rest") : value, parent, {
      onMissing: "skip",
      change: (_, old) => withoutKeys(old, keys),
    });
  }
  for (const path of others) value = removeAt(scope, scope.bind(value, "rest"), path, "skip");
  return value;
}
