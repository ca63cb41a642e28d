import { count } from "../../json/printing/preview.ts";
import { jsonObject, jsonString } from "../../json/values/build.ts";
import { firstPositions } from "../../json/values/compare.ts";
import { KeyList } from "../../json/values/key-list.ts";
import { sortedPositions } from "../../json/values/sort.ts";
import { TextMap } from "../../json/values/text-map.ts";
import {
  Derivation,
  JsonArray,
  JsonObject,
  slotOf,
  sourceOf,
  type Json,
  type Slot,
} from "../../json/values/value.ts";
import type { Context } from "../context.ts";
import { inPlace } from "../declaration/definition.ts";
import { ON_COLLISION } from "../declaration/fields.ts";
import type { Evaluate } from "../expression/evaluate.ts";
import { flattened } from "../expression/functions/lists.ts";
import { collision, fail, Failure, gather } from "../issues/failure.ts";
import { forEachItem, onArray, valuePerItem } from "./items.ts";

const BY = { kind: "expression", label: "By", perItem: true, fallback: "$" } as const;

export const filter = inPlace({
  title: "Filter items",
  group: "Arrays",
  help: "Keeps the items for which the condition holds.",
  keywords: "where select",
  fields: { where: { kind: "expression", label: "Where", perItem: true, placeholder: "qty > 0" } },
  example: { fields: { where: "qty > 0" }, input: '[{"qty":0},{"qty":2}]', output: '[{"qty":2}]' },
  compile: ({ where }, site) =>
    onArray(site, (array, context) => {
      const kept: Slot[] = [];
      const failure = forEachItem(array, context, (item, index) => {
        const holds = where.test(item, context);
        return holds === true ? kept.push(array.slots[index]!) : holds;
      });
      return failure ?? array.withSlots(kept);
    }),
});

export const flatten = inPlace({
  title: "Flatten",
  group: "Arrays",
  help: "Removes one level of nesting. Items that are not arrays stay.",
  keywords: "concat flat",
  fields: {},
  example: { fields: {}, input: "[[1,2],[],[3]]", output: "[1,2,3]" },
  compile: (_, site) => onArray(site, flattened),
});

export const sort = inPlace({
  title: "Sort items",
  group: "Arrays",
  help: "Sorts by a value of each item, and then by further ones, each in its own direction. Equal items keep their order. Null comes first, then booleans, numbers, strings, arrays and objects.",
  keywords: "order",
  fields: {
    by: BY,
    order: {
      kind: "choice",
      label: "Order",
      options: { ascending: "Ascending", descending: "Descending" },
      fallback: "ascending",
    },
    thenBy: { kind: "sortKeys", label: "Then by", perItem: true, fallback: [] },
  },
  example: { fields: { by: "t" }, input: '[{"t":9},{"t":2}]', output: '[{"t":2},{"t":9}]' },
  compile: ({ by, order, thenBy }, site) =>
    onArray(site, (array, context) => {
      const columns = [];
      for (const key of [{ by, descending: order === "descending" }, ...thenBy]) {
        const keys = valuePerItem(array, context, key.by.value);
        if (keys instanceof Failure) return keys;
        columns.push({ keys, descending: key.descending });
      }
      return array.withSlots(sortedPositions(columns).map((i) => array.slots[i]!));
    }),
});

export const take = inPlace({
  title: "First or last items",
  group: "Arrays",
  help: "Keeps so many items from the start or the end, after passing over some. A shorter array is kept whole.",
  keywords: "limit top head tail first last slice skip offset page",
  fields: {
    count: { kind: "count", label: "How many", initial: 10 },
    from: {
      kind: "choice",
      label: "From",
      options: { start: "The start", end: "The end" },
      fallback: "start",
    },
    skip: { kind: "count", label: "Pass over", fallback: 0 },
  },
  example: { fields: { count: 2 }, input: "[5,6,7]", output: "[5,6]" },
  compile: ({ count, from, skip }, site) =>
    onArray(site, (array) => {
      const start = from === "start" ? skip : array.length - skip - count;
      return array.withSlots(array.slots.slice(Math.max(0, start), Math.max(0, start + count)));
    }),
});

export const distinct = inPlace({
  title: "Remove duplicates",
  group: "Arrays",
  help: "Keeps the first of the items that are equal, or that share a value.",
  keywords: "unique dedupe set",
  fields: { by: BY },
  example: { fields: {}, input: "[2,1,2.0]", output: "[2,1]" },
  compile: ({ by }, site) =>
    onArray(site, (array, context) => {
      const keys = valuePerItem(array, context, by.value);
      if (keys instanceof Failure) return keys;
      return array.withSlots(firstPositions(keys.values()).map((i) => array.slots[i]!));
    }),
});

const KEYED = {
  by: { kind: "expression", label: "Key", perItem: true, placeholder: "id" },
  value: { kind: "expression", label: "Value", perItem: true, fallback: "$" },
} as const;

/** Gives `add` the key and the value of each item. @returns the errors of all items */
function forEachKeyed(
  array: JsonArray,
  { by, value }: { readonly by: Evaluate; readonly value: Evaluate },
  context: Context,
  add: (key: string, value: Json, index: number) => void,
): Failure | undefined {
  return forEachItem(array, context, (item, index) => {
    const key = by.key(item, context);
    if (key instanceof Failure) return key;
    context.loop.index = index;
    const result = value.value(item, context);
    return result instanceof Failure ? result : add(key, result, index);
  });
}

export const group = inPlace({
  title: "Group items",
  group: "Arrays",
  help: "Gives an object with an array of values for each key.",
  keywords: "groupBy bucket hierarchy",
  fields: KEYED,
  example: {
    fields: { by: "van", value: "stop" },
    input: '[{"van":"v1","stop":"a"},{"van":"v1","stop":"c"}]',
    output: '{"v1":["a","c"]}',
  },
  compile: (fields, site) =>
    onArray(site, (array, context) => {
      const groups = new TextMap<{ first: Json; slots: Slot[] }>();
      const failure = forEachKeyed(array, fields, context, (key, value) => {
        const { first, slots } = groups.get(key) ?? groups.ensure(key, () => ({ first: value, slots: [] }));
        slots.push(slotOf(value, sourceOf(first)));
      });
      if (failure) return failure;
      const made = new Derivation(site.id);
      const lists = groups.values.map(
        ({ first, slots }) => new JsonArray(slots, made.from(first).origin, made.node),
      );
      made.from(array);
      return new JsonObject(KeyList.of(groups.keys), lists, made.origin, made.node);
    }),
});

export const keyBy = inPlace({
  title: "Index by a key",
  group: "Arrays",
  help: "Gives an object with one value for each key.",
  keywords: "array to object map dictionary fromEntries",
  fields: { ...KEYED, onCollision: ON_COLLISION },
  example: {
    fields: { by: "id", value: "kg" },
    input: '[{"id":"r1","kg":3},{"id":"r2","kg":8}]',
    output: '{"r1":3,"r2":8}',
  },
  compile: ({ onCollision, ...fields }, site) =>
    onArray(site, (array, context) => {
      const members = new TextMap<Json>();
      let collisions: Failure | undefined;
      const failure = forEachKeyed(array, fields, context, (key, value, i) => {
        if (onCollision === "last" || !members.has(key)) members.set(key, value);
        else if (onCollision === "fail")
          collisions = gather(collisions, collision(site.id, array.at(i)!, jsonString(key)).under([i]));
      });
      return failure ?? collisions ?? jsonObject(members, new Derivation(site.id).from(array));
    }),
});

export const fromTuple = inPlace({
  title: "Name the positions",
  group: "Arrays",
  help: "Turns an array of exactly these positions into an object. For the way back, compute [a, b, c].",
  keywords: "tuple row positional columns",
  fields: { names: { kind: "texts", label: "Names" } },
  example: { fields: { names: ["id", "state"] }, input: '[7,"ok"]', output: '{"id":7,"state":"ok"}' },
  compile({ names }, site) {
    if (new Set(names).size < names.length) site.refuse("names", "Each position needs a name of its own");
    return onArray(site, (array) => {
      if (array.length === names.length)
        return jsonObject(
          names.map((name, i) => [name, array.at(i)!]),
          array,
        );
      const says = (): string => `must have ${count(names.length, "item")}, found ${array.length}`;
      return fail(site.id, array, `Expected array of ${names.length} elements`, says);
    });
  },
});
