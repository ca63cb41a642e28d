import type { Expression } from "../../../../engine/expression/tree.ts";
import { array, call } from "../../syntax.ts";
import { binary, method, spread } from "../code.ts";
import { helper } from "../helpers/index.ts";
import { perItem, type Callback } from "../loops.ts";
import { arrayOf } from "../shape.ts";
import { applied, expect, made, type Value } from "../value.ts";
import { wholeNumbers, type FunctionWriter } from "./arguments.ts";

function extreme(name: "least" | "greatest"): FunctionWriter {
  return (writer, first, second?: Expression) => {
    if (!second) return writer.made(helper(name, applied("notEmpty", writer.value(first))));
    const [a, b] = [writer.whole(first), writer.whole(second)];
    if (a.kind !== "number" || b.kind !== "number") return writer.made(helper(name, array([a.code, b.code])));
    return writer.made(call(name === "least" ? "Math.min" : "Math.max", [a.code, b.code]), "number");
  };
}

/** A function of a list, and of an expression on each of its items. The first error ends it. */
function overItems(isTest: boolean, write: (items: Value, each: Callback) => Value): FunctionWriter {
  return (outer, list, body) => {
    const writer = outer.asParent;
    const items = writer.typed(list, "array");
    const each = perItem(writer.scope, items, (scope, item, index) => {
      const result = writer.on(item, scope.enter({ index })).result(body);
      return isTest ? expect(result, "boolean") : result;
    });
    return write(items, each);
  };
}

export const LIST_FUNCTIONS = {
  slice(writer, node, ...bounds) {
    const value = writer.oneOf(node, "array", "string");
    const range = wholeNumbers(writer, bounds);
    if (value.kind === "array")
      return made(method(value.code, "slice", ...range), value, arrayOf(value.shape.items));
    if (value.kind === "string") return made(helper("sliceText", value.code, ...range), value, "string");
    return made(helper("slice", value.code, ...range), value);
  },
  reverse(writer, node) {
    const items = writer.typed(node, "array");
    return made(method(array([spread(items.code)]), "reverse"), items, arrayOf(items.shape.items));
  },
  count: (writer, items, value) =>
    writer.made(helper("countOf", writer.typed(items, "array").code, writer.whole(value).code), "number"),
  sum: (writer, items) => writer.made(applied("sum", writer.typed(items, "array")), "number"),
  min: extreme("least"),
  max: extreme("greatest"),
  average: (writer, items) => writer.made(applied("average", writer.typed(items, "array")), "number"),
  flatten: (writer, items) => writer.made(method(writer.typed(items, "array").code, "flat"), "array"),
  distinct(writer, node) {
    const items = writer.typed(node, "array");
    return made(helper("distinct", items.code), items, arrayOf(items.shape.items));
  },
  zip: (writer, a, b) =>
    writer.made(helper("zip", writer.typed(a, "array").code, writer.typed(b, "array").code), "array"),
  range(writer, ...bounds) {
    const range = wholeNumbers(writer, bounds);
    return writer.made(
      helper("range", ...(bounds.length === 1 ? ["0"] : []), ...range),
      arrayOf({ kind: "number" }),
    );
  },
  map: overItems(false, (items, { code, shape }) =>
    made(method(items.code, "map", code), items, arrayOf(shape)),
  ),
  filter: overItems(true, (items, { code }) =>
    made(method(items.code, "filter", code), items, arrayOf(items.shape.items)),
  ),
  find: overItems(true, (items, { code }) =>
    made(binary(method(items.code, "find", code), "??", "null"), items),
  ),
  any: overItems(true, (items, { code }) => made(method(items.code, "some", code), items, "boolean")),
  all: overItems(true, (items, { code }) => made(method(items.code, "every", code), items, "boolean")),
  groupBy: overItems(false, (items, { code }) =>
    made(helper("groupsOf", items.code, code), items, arrayOf(arrayOf(items.shape.items))),
  ),
  sortBy: overItems(false, (items, { code }) =>
    made(helper("sortByKeys", items.code, code), items, arrayOf(items.shape.items)),
  ),
} satisfies Record<string, FunctionWriter>;
