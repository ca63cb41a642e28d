import { jsonArray, jsonObject, jsonString } from "../../json/values/build.ts";
import { compareJson, fingerprint } from "../../json/values/compare.ts";
import { count } from "../../json/printing/preview.ts";
import type { Json, JsonArray } from "../../json/values/value.ts";
import type { Context, Run } from "../context.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import type { Evaluate } from "../expression/evaluate.ts";
import { collision, fail, Failure, gather, wrongKind } from "../issues/failure.ts";
import { ON_COLLISION } from "../declaration/fields.ts";

function onArray(site: Site, run: (array: JsonArray, context: Context) => Json | Failure): Run {
  return (value, context) =>
    value.kind === "array" ? run(value, context) : wrongKind(site.id, value, "array");
}

/** One result for each item, or the errors of all items. */
function perItem<Result>(array: JsonArray, compute: (item: Json) => Result | Failure): Result[] | Failure {
  const results: Result[] = [];
  let failure: Failure | undefined;
  for (let i = 0; i < array.length; i++) {
    const result = compute(array.at(i)!);
    if (result instanceof Failure) failure = gather(failure, result.under([i]));
    else results.push(result);
  }
  return failure ?? results;
}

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
      const holds = perItem(array, (item) => where.test(item, context));
      return holds instanceof Failure ? holds : array.withSlots(array.slots.filter((_, i) => holds[i]));
    }),
});

export const flatten = inPlace({
  title: "Flatten",
  group: "Arrays",
  help: "Removes one level of nesting. Items that are not arrays stay.",
  keywords: "concat unnest",
  fields: {},
  example: { fields: {}, input: "[[1,2],[],[3]]", output: "[1,2,3]" },
  compile: (_, site) =>
    onArray(site, (array) =>
      array.withSlots(array.values().flatMap((item) => (item.kind === "array" ? item.values() : item))),
    ),
});

export const sort = inPlace({
  title: "Sort items",
  group: "Arrays",
  help: "Sorts by a value of each item, or by several: [last, first]. Equal items keep their order. Null comes first, then booleans, numbers, strings, arrays and objects.",
  keywords: "order",
  fields: {
    by: BY,
    order: {
      kind: "choice",
      label: "Order",
      options: { ascending: "Ascending", descending: "Descending" },
      fallback: "ascending",
    },
  },
  example: { fields: { by: "t" }, input: '[{"t":9},{"t":2}]', output: '[{"t":2},{"t":9}]' },
  compile: ({ by, order }, site) =>
    onArray(site, (array, context) => {
      const keys = perItem(array, (item) => by.value(item, context));
      if (keys instanceof Failure) return keys;
      const sign = order === "ascending" ? 1 : -1;
      const positions = keys.map((_, i) => i).sort((a, b) => sign * compareJson(keys[a]!, keys[b]!));
      return array.withSlots(positions.map((i) => array.slots[i]!));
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
      const keys = perItem(array, (item) => by.value(item, context));
      if (keys instanceof Failure) return keys;
      const seen = new Set<string>();
      return array.withSlots(array.slots.filter((_, i) => seen.size < seen.add(fingerprint(keys[i]!)).size));
    }),
});

const KEYED = {
  by: { kind: "expression", label: "Key", perItem: true, placeholder: "id" },
  value: { kind: "expression", label: "Value", perItem: true, fallback: "$" },
} as const;

function keyed(
  array: JsonArray,
  by: Evaluate,
  value: Evaluate,
  context: Context,
): [string, Json][] | Failure {
  return perItem<[string, Json]>(array, (item) => {
    const key = by.key(item, context);
    if (key instanceof Failure) return key;
    const result = value.value(item, context);
    return result instanceof Failure ? result : [key, result];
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
  compile: ({ by, value }, site) =>
    onArray(site, (array, context) => {
      const pairs = keyed(array, by, value, context);
      if (pairs instanceof Failure) return pairs;
      const groups = new Map<string, Json[]>();
      for (const [key, item] of pairs) {
        if (!groups.has(key)) groups.set(key, []);
        groups.get(key)!.push(item);
      }
      return jsonObject(
        [...groups].map(([key, items]) => [key, jsonArray(items, site.made)]),
        site.made,
      );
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
  compile: ({ by, value, onCollision }, site) =>
    onArray(site, (array, context) => {
      const pairs = keyed(array, by, value, context);
      if (pairs instanceof Failure) return pairs;
      const members = new Map<string, Json>();
      let failure: Failure | undefined;
      pairs.forEach(([key, item], i) => {
        if (!members.has(key) || onCollision === "last") members.set(key, item);
        else if (onCollision === "fail")
          failure = gather(failure, collision(site.id, array.at(i)!, jsonString(key)).under([i]));
      });
      return failure ?? jsonObject(members, site.made);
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
