import type { Code } from "../../layout.ts";
import { method } from "./code.ts";
import { helper } from "./helpers/index.ts";
import { childPlace, itemPlace } from "./place.ts";
import type { Scope } from "./scope.ts";
import { arrayOf, UNKNOWN, type Shape } from "./shape.ts";
import { made, present, typedVariable, variable, type Value } from "./value.ts";

// Functions that are called for each item or member.

const INDEX_NAMES = ["i", "j", "k"];

/** Writes what is done with one item or member. `name` is its key, or its index again. */
export type Visit = (scope: Scope, child: Value, index: Value, name: Value) => Value | undefined;

export interface Callback {
  readonly code: Code;
  /** Of its result. */
  readonly shape: Shape;
}

/** `order` for an item of `orders`. */
function itemName({ name = "" }: Value): string[] {
  const singular = /[^aeiou]ies$/.test(name)
    ? name.replace(/ies$/, "y")
    : /[^siu]s$/.test(name) && name.slice(0, -1);
  return singular && !/(?:s|x|ch|sh)es$/.test(name) ? [singular, "item"] : ["item"];
}

function callback(
  scope: Scope,
  wishes: readonly string[][],
  write: (scope: Scope, ...names: string[]) => Value | undefined,
): Callback {
  let shape = UNKNOWN;
  const code = scope.lambda(wishes, (inner, ...names) => {
    const result = write(inner, ...names);
    shape = result?.shape ?? UNKNOWN;
    return result && present(result).code;
  });
  return { code, shape };
}

/** A function of an item of the array and its index. */
export function perItem(scope: Scope, items: Value, visit: Visit): Callback {
  return callback(scope, [itemName(items), INDEX_NAMES], (inner, item, index) => {
    const place = itemPlace(items.place, index);
    const position = typedVariable(index, place, "number");
    return visit(inner, variable(item, place, items.shape.items), position, position);
  });
}

/** A function of a child of an array or an object, and its index or key. */
export function perChild(scope: Scope, container: Value, visit: Visit): Callback {
  const isObject = container.kind === "object";
  const wishes = isObject ? [["value"], ["key"], INDEX_NAMES] : [itemName(container), ["at"], INDEX_NAMES];
  return callback(scope, wishes, (inner, child, name, index) => {
    const place = childPlace(container.place, name);
    return visit(
      inner,
      variable(child, place),
      typedVariable(index, place, "number"),
      variable(name, place, isObject ? { kind: "string" } : UNKNOWN),
    );
  });
}

/** The array of the results, or the errors of all items. */
export function mapItems(scope: Scope, items: Value, visit: Visit): Value {
  const { code, shape } = perItem(scope, items, visit);
  const mapped = scope.module.canFail(code)
    ? helper("mapAll", items.code, code)
    : method(items.code, "map", code);
  const { parts, formerIndex } = items.place;
  return { ...made(mapped, items, arrayOf(shape)), place: { parts, formerIndex }, name: items.name };
}

/** An array or an object with every child changed. Any other value stays. */
export function mapChildren(scope: Scope, container: Value, visit: Visit): Value {
  const { code } = perChild(scope, container, visit);
  return made(
    helper(scope.module.canFail(code) ? "mapAllChildren" : "mapChildren", container.code, code),
    container,
  );
}

/** Some of the items of `before`, in any order. Errors go on naming the index that an item had there. */
export function rearranged(scope: Scope, before: Value, code: Code, wish: string): Value {
  const after = scope.declare(wish, code);
  const former = scope.declare("input index", helper("formerIndexes", before.code, after));
  const { parts, formerIndex = (index: Code): Code => index } = before.place;
  const place = { parts, formerIndex: (index: Code): Code => formerIndex([former, "(", index, ")"]) };
  return { ...variable(after, place, arrayOf(before.shape.items)), kind: "array", name: before.name };
}
