import { jsonArray, jsonObject, jsonString } from "../../../json/values/build.ts";
import { deepMerge } from "../../../json/values/merge.ts";
import { TextMap } from "../../../json/values/text-map.ts";
import type { Json } from "../../../json/values/value.ts";
import { unmet } from "../../issues/failure.ts";
import { keyOf } from "../../text/scalars.ts";
import { ARRAY, defineFunction, OBJECT, orThrow, TEXT } from "./definition.ts";

export const OBJECT_FUNCTIONS = {
  keys: defineFunction({
    usage: "keys(object)",
    help: "Its keys",
    example: "keys(box)",
    takes: [OBJECT],
    run: ([object], site) =>
      jsonArray(
        object.entries().map(([key, value]) => jsonString(key, value)),
        site.made,
      ),
  }),
  values: defineFunction({
    usage: "values(object)",
    help: "Its values",
    example: "values(box)",
    takes: [OBJECT],
    run: ([object], site) => jsonArray(object.values(), site.made),
  }),
  without: defineFunction({
    usage: "without(object, key)",
    help: "Without that key",
    keywords: "del omit delete",
    example: "without(box, 'w')",
    takes: [OBJECT, TEXT],
    run: ([object, key]) => object.without(key.value),
  }),
  deepMerge: defineFunction({
    usage: "deepMerge(a, b)",
    help: "Both objects, merged at every depth; b wins",
    keywords: "merge",
    example: "deepMerge({box}, {box: {w: 3}})",
    takes: [OBJECT, OBJECT],
    run: ([a, b]) => deepMerge(a, b),
  }),
  pairs: defineFunction({
    usage: "pairs(object)",
    help: "Its members, each as [key, value]",
    keywords: "entries toEntries items",
    example: "pairs(box)",
    takes: [OBJECT],
    run: ([object], { made }) =>
      jsonArray(
        object.entries().map(([key, value]) => jsonArray([jsonString(key, value), value], made)),
        made,
      ),
  }),
  fromPairs: defineFunction({
    usage: "fromPairs(array)",
    help: "The object of these [key, value] pairs; of two with one key, the last wins",
    keywords: "fromEntries toObject toMap object dict",
    example: "fromPairs(zip(['s', 'm'], sizes))",
    takes: [ARRAY],
    run([pairs], site) {
      const members = new TextMap<Json>();
      for (const pair of pairs.values()) {
        if (pair.kind !== "array" || pair.length !== 2)
          throw unmet(site.id, pair, "error.expected.pair", "must be [key, value]");
        members.set(orThrow(keyOf(pair.at(0)!, site.id)), pair.at(1)!);
      }
      return jsonObject(members, site.made);
    },
  }),
};
