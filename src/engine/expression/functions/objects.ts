import { jsonArray, jsonString } from "../../../json/values/build.ts";
import { deepMerge } from "../../../json/values/merge.ts";
import { defineFunction, OBJECT, TEXT } from "./definition.ts";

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
    example: "without(box, 'w')",
    takes: [OBJECT, TEXT],
    run: ([object, key]) => object.without(key.value),
  }),
  deepMerge: defineFunction({
    usage: "deepMerge(a, b)",
    help: "Both objects, merged at every depth; b wins",
    example: "deepMerge({box}, {box: {w: 3}})",
    takes: [OBJECT, OBJECT],
    run: ([a, b]) => deepMerge(a, b),
  }),
};
