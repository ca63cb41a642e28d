import { jsonNumber } from "../../../json/values/build.ts";
import { compareJson, jsonEquals } from "../../../json/values/compare.ts";
import type { Json, JsonNumber } from "../../../json/values/value.ts";
import { unmet, wrongKind } from "../../issues/failure.ts";
import { calculate } from "../arithmetic.ts";
import { ANY, ARRAY, defineFunction, NUMBER, wholeNumber, type ExpressionFunction } from "./definition.ts";

function extreme(sign: 1 | -1): ExpressionFunction<[[], []]>["run"] {
  return ([first, second]: readonly [Json, Json?], site) => {
    if (!second && first.kind !== "array") throw wrongKind(site.id, first, "array");
    const items = second || first.kind !== "array" ? [first, second!] : first.values();
    if (items.length === 0)
      throw unmet(site.id, first, "error.minLength", "must not be empty", [jsonNumber("1")]);
    return items.reduce((best, item) => (compareJson(item, best) * sign > 0 ? item : best));
  };
}

export const LIST_FUNCTIONS = {
  slice: defineFunction({
    usage: "slice(value, from, until?)",
    help: "A part of a text or array; negative positions count from the end",
    example: "slice(sku, -3)",
    takes: [["array", "string"], NUMBER, NUMBER],
    least: 2,
    run: ([value, from, until], site) => {
      const range = [wholeNumber(from, site), until && wholeNumber(until, site)] as const;
      return value.kind === "string"
        ? value.value.slice(...range)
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
    run: ([items, value]) => items.values().filter((item) => jsonEquals(item, value)).length,
  }),
  sum: defineFunction({
    usage: "sum(array)",
    help: "The total",
    example: "sum(sizes)",
    takes: [ARRAY],
    run: ([items], site) =>
      items.values().reduce<JsonNumber>(
        (total, item) => {
          if (item.kind !== "number") throw wrongKind(site.id, item, "number");
          return calculate("+", item, total, site);
        },
        jsonNumber("0", site.made),
      ),
  }),
  min: defineFunction({
    usage: "min(array) or min(a, b)",
    help: "The least",
    example: "min(sizes)",
    takes: [ANY, ANY],
    least: 1,
    run: extreme(-1),
  }),
  max: defineFunction({
    usage: "max(array) or max(a, b)",
    help: "The greatest",
    example: "max(box.w, box.h)",
    takes: [ANY, ANY],
    least: 1,
    run: extreme(1),
  }),
};
