import { jsonArray } from "../../json/values/build.ts";
import type { Json } from "../../json/values/value.ts";
import { guardDepth, guardSize } from "../context.ts";
import { inPlace } from "../declaration/definition.ts";
import { Failure } from "../issues/failure.ts";
import { onArray } from "./items.ts";

export const fold = inPlace({
  title: "Fold or running total",
  group: "Arrays",
  help: "Goes through the items with a result so far, $total, and computes the next from each. Gives the last result, or the list of the results after each item.",
  keywords: "reduce accumulate scan foreach cumulative running balance",
  fields: {
    start: { kind: "expression", label: "Start with", fallback: "0" },
    next: {
      kind: "expression",
      label: "Next",
      perItem: true,
      loop: { sets: ["parent", "index", "total"] },
      initial: "$total + $",
    },
    running: { kind: "flag", label: "Give every result", fallback: false },
  },
  example: { fields: { next: "$total + $", running: true }, input: "[5,-2,10]", output: "[5,3,13]" },
  compile: ({ start, next, running }, site) =>
    onArray(site, (array, context) => {
      let total = start.value(array, context);
      const results: Json[] = [];
      let size = 0;
      for (let i = 0; i < array.length && !(total instanceof Failure); i++) {
        const item = array.at(i)!;
        context.loop.index = i;
        context.loop.total = total;
        total = next.value(item, context);
        if (total instanceof Failure) return total.under([i], array);
        if (running) results.push(total);
        guardSize(running ? (size += total.size) : total.size, site.id, item, context);
        guardDepth(total.height, site.id, item);
      }
      return running && !(total instanceof Failure) ? jsonArray(results, array) : total;
    }),
});
