import { jsonArray, jsonNumber } from "../../../json/values/build.ts";
import { compareJson, firstPositions, positionsOf } from "../../../json/values/compare.ts";
import type { Json, JsonArray } from "../../../json/values/value.ts";
import { guardSize } from "../../context.ts";
import type { Site } from "../../declaration/definition.ts";
import { unmet, wrongKind, type Failure } from "../../issues/failure.ts";
import { sliceText } from "../../text/scalars.ts";
import { calculate, total } from "../arithmetic.ts";
import { ANY, ARRAY, defineFunction, NUMBER, wholeNumber, type ExpressionFunction } from "./definition.ts";

/** What one number of a range counts as against the size limit, which keeps a range within memory. */
const RANGE_ITEM_BYTES = 10;

function empty(list: Json, site: Site): Failure {
  return unmet(site.id, list, "error.minLength", "must not be empty", [jsonNumber("1")]);
}

/** An array's items, with those that are arrays replaced by their own. */
export function flattened(list: JsonArray): JsonArray {
  return list.withSlots(list.values().flatMap((item) => (item.kind === "array" ? item.values() : item)));
}

function extreme(sign: 1 | -1): ExpressionFunction<[[], []]>["run"] {
  return ([first, second]: readonly [Json, Json?], site) => {
    if (!second && first.kind !== "array") throw wrongKind(site.id, first, "array");
    const items = second || first.kind !== "array" ? [first, second!] : first.values();
    if (items.length === 0) throw empty(first, site);
    return items.reduce((best, item) => (compareJson(item, best) * sign > 0 ? item : best));
  };
}

export const LIST_FUNCTIONS = {
  slice: defineFunction({
    usage: "slice(value, from, until?)",
    help: "A part of a text or array; negative positions count from the end",
    keywords: "substring substr take drop left right",
    example: "slice(sku, -3)",
    takes: [["array", "string"], NUMBER, NUMBER],
    least: 2,
    run: ([value, from, until], site) => {
      const range = [wholeNumber(from, site), until && wholeNumber(until, site)] as const;
      return value.kind === "string"
        ? sliceText(value.value, ...range)
        : value.withSlots(value.slots.slice(...range));
    },
  }),
  reverse: defineFunction({
    usage: "reverse(array)",
    help: "Back to front",
    example: "reverse([1, 2])",
    takes: [ARRAY],
    run: ([items]) => items.withSlots(items.slots.toReversed()),
  }),
  count: defineFunction({
    usage: "count(array, value)",
    help: "How many items equal the value",
    example: "count(sizes, 40)",
    takes: [ARRAY, ANY],
    run: ([items, value]) => positionsOf(items, value).length,
  }),
  sum: defineFunction({
    usage: "sum(array)",
    help: "The total",
    keywords: "add total",
    example: "sum(sizes)",
    takes: [ARRAY],
    run: ([items], site) => total(items, site),
  }),
  average: defineFunction({
    usage: "average(array)",
    help: "The total divided by the number of items",
    keywords: "avg mean",
    example: "average([1, 2])",
    takes: [ARRAY],
    run([items], site) {
      if (items.length === 0) throw empty(items, site);
      return calculate("/", total(items, site), jsonNumber(String(items.length)), site);
    },
  }),
  min: defineFunction({
    usage: "min(array) or min(a, b)",
    help: "The least",
    keywords: "least minimum",
    example: "min(sizes)",
    takes: [ANY, ANY],
    least: 1,
    run: extreme(-1),
  }),
  max: defineFunction({
    usage: "max(array) or max(a, b)",
    help: "The greatest",
    keywords: "greatest maximum",
    example: "max(box.w, box.h)",
    takes: [ANY, ANY],
    least: 1,
    run: extreme(1),
  }),
  flatten: defineFunction({
    usage: "flatten(array)",
    help: "With one level of nesting removed",
    keywords: "flat flatMap",
    example: "flatten([sizes, [1]])",
    takes: [ARRAY],
    run: ([items]) => flattened(items),
  }),
  distinct: defineFunction({
    usage: "distinct(array)",
    help: "The first of the items that are equal",
    keywords: "unique uniq dedupe",
    example: "distinct(sizes)",
    takes: [ARRAY],
    run: ([items]) => items.withSlots(firstPositions(items.values()).map((i) => items.slots[i]!)),
  }),
  zip: defineFunction({
    usage: "zip(a, b)",
    help: "The list of pairs, as long as the shorter list",
    example: "zip(['s', 'm'], sizes)",
    takes: [ARRAY, ARRAY],
    run: ([a, b], { made }) =>
      jsonArray(
        Array.from({ length: Math.min(a.length, b.length) }, (_, i) => jsonArray([a.at(i)!, b.at(i)!], made)),
        made,
      ),
  }),
  range: defineFunction({
    usage: "range(until) or range(from, until)",
    help: "The whole numbers from 0, or from the first, up to but without the last",
    keywords: "sequence",
    example: "range(1, 4)",
    takes: [NUMBER, NUMBER],
    least: 1,
    run([first, second], site, context) {
      const [from, until] = second
        ? [wholeNumber(first, site), wholeNumber(second, site)]
        : [0, wholeNumber(first, site)];
      const length = Math.max(0, until - from);
      guardSize(length * RANGE_ITEM_BYTES, site.id, second ?? first, context);
      return jsonArray(
        Array.from({ length }, (_, i) => jsonNumber(String(from + i), site.made)),
        site.made,
      );
    },
  }),
};
