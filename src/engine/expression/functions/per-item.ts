import { jsonArray, jsonBoolean, jsonNull } from "../../../json/values/build.ts";
import { fingerprint } from "../../../json/values/compare.ts";
import { sortedPositions } from "../../../json/values/sort.ts";
import { TextMap } from "../../../json/values/text-map.ts";
import type { Json, JsonArray, Kind, Provenance, Slot } from "../../../json/values/value.ts";
import { guardSize } from "../../context.ts";
import { Failure } from "../../issues/failure.ts";
import { asParent } from "../../variables/bind.ts";
import { operandPath } from "../tree.ts";
import { ANY, ARRAY, defineFunction, type ExpressionFunction } from "./definition.ts";

const BOOLEAN = ["boolean"] as const;

/**
 * A function of a list and an expression on each of its items.
 * @param apply gets the list, and the way to evaluate the expression on the item at an index
 */
function overItems<const K extends Kind>(
  kinds: readonly K[],
  apply: (list: JsonArray, on: (index: number) => Extract<Json, { kind: K }>, made: Provenance) => Json,
): Pick<ExpressionFunction, "takes" | "perItem" | "compile"> {
  return {
    takes: [ARRAY, kinds],
    perItem: true,
    compile([listNode, body], operands, site) {
      const listOf = operands.typed(listNode!, ARRAY);
      const compute = operands.perItem(body!, kinds);
      const listPath = operandPath(listNode!);
      return asParent((current, context) => {
        const list = listOf(current, context);
        let size = 0;
        const on = (index: number): Extract<Json, { kind: K }> => {
          const item = list.at(index)!;
          try {
            const result = compute(item, index, context);
            guardSize((size += result.size), site.id, list, context);
            return result;
          } catch (thrown) {
            throw thrown instanceof Failure ? thrown.inside(item).under([...listPath, index]) : thrown;
          }
        };
        return apply(list, on, site.made.from(list));
      });
    },
  };
}

export const PER_ITEM_FUNCTIONS = {
  map: defineFunction({
    usage: "map(list, value)",
    help: "The value for each item. In it, $ is the item and a bare name is its key",
    keywords: "each forEach pluck collect",
    example: "map(sizes, $ + $parent.box.w)",
    ...overItems<Kind>(ANY, (list, on, made) =>
      jsonArray(
        list.slots.map((_, i) => on(i)),
        made,
      ),
    ),
  }),
  filter: defineFunction({
    usage: "filter(list, condition)",
    help: "The items for which the condition holds",
    keywords: "select where",
    example: "filter(sizes, $ > 39)",
    ...overItems(BOOLEAN, (list, on) => list.withSlots(list.slots.filter((_, i) => on(i).value))),
  }),
  find: defineFunction({
    usage: "find(list, condition)",
    help: "The first item for which it holds, or null",
    keywords: "first detect",
    example: "find(sizes, $ < 40)",
    ...overItems(
      BOOLEAN,
      (list, on, made) => list.at(list.slots.findIndex((_, i) => on(i).value)) ?? jsonNull(made),
    ),
  }),
  any: defineFunction({
    usage: "any(list, condition)",
    help: "Whether it holds for some item",
    keywords: "some",
    example: "any(sizes, $ > 39)",
    ...overItems(BOOLEAN, (list, on, made) =>
      jsonBoolean(
        list.slots.some((_, i) => on(i).value),
        made,
      ),
    ),
  }),
  all: defineFunction({
    usage: "all(list, condition)",
    help: "Whether it holds for every item",
    keywords: "every forall",
    example: "all(sizes, $ > 39)",
    ...overItems(BOOLEAN, (list, on, made) =>
      jsonBoolean(
        list.slots.every((_, i) => on(i).value),
        made,
      ),
    ),
  }),
  groupBy: defineFunction({
    usage: "groupBy(list, value)",
    help: "The lists of the items that share the value, in the order in which those first occur",
    keywords: "group partition",
    example: "groupBy(sizes, $ > 39)",
    ...overItems<Kind>(ANY, (list, on, made) => {
      const groups = new TextMap<Slot[]>();
      list.slots.forEach((slot, i) => groups.ensure(fingerprint(on(i)), () => []).push(slot));
      return jsonArray(
        groups.values.map((slots) => list.withSlots(slots)),
        made,
      );
    }),
  }),
  sortBy: defineFunction({
    usage: "sortBy(list, value)",
    help: "The items in ascending order of the value, as the step sort has it",
    keywords: "sort sorted orderBy",
    example: "sortBy(sizes, $)",
    ...overItems<Kind>(ANY, (list, on) => {
      const keys = jsonArray(list.slots.map((_, i) => on(i)));
      return list.withSlots(sortedPositions([{ keys, descending: false }]).map((i) => list.slots[i]!));
    }),
  }),
};
