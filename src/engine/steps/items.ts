import {
  slotOf,
  sourceOf,
  type Json,
  type JsonArray,
  type JsonObject,
  type Slot,
} from "../../json/values/value.ts";
import type { Context, Run } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import { Failure, gather, wrongKind } from "../issues/failure.ts";

// What the steps on lists share.

export function onArray(site: Site, run: (array: JsonArray, context: Context) => Json | Failure): Run {
  return (value, context) =>
    value.kind === "array" ? run(value, context) : wrongKind(site.id, value, "array");
}

/** Does `work` on each item, and gives the errors of all. */
export function forEachItem(
  array: JsonArray,
  context: Context,
  work: (item: Json, index: number) => unknown,
): Failure | undefined {
  let failure: Failure | undefined;
  for (let i = 0; i < array.length; i++) {
    const item = array.at(i)!;
    context.loop.index = i;
    const result = work(item, i);
    if (result instanceof Failure) failure = gather(failure, result.inside(item).under([i], array));
  }
  return failure;
}

/** An array in the place of `array`, with one value for each of its items; or the errors of all items. */
export function valuePerItem(array: JsonArray, context: Context, compute: Run): JsonArray | Failure {
  const source = sourceOf(array);
  const slots = new Array<Slot>(array.length);
  const failure = forEachItem(array, context, (item, index) => {
    const value = compute(item, context);
    return value instanceof Failure ? value : (slots[index] = slotOf(value, source));
  });
  return failure ?? array.withSlots(slots);
}

export function asRecord(item: Json, site: Site): JsonObject | Failure {
  return item.kind === "object" ? item : wrongKind(site.id, item, "object");
}
