import type { Json, JsonArray, JsonObject } from "../../json/values/value.ts";
import type { Context, Run } from "../context.ts";
import type { Site } from "../declaration/definition.ts";
import { Failure, gather, wrongKind } from "../issues/failure.ts";

// What the steps on lists share.

export function onArray(site: Site, run: (array: JsonArray, context: Context) => Json | Failure): Run {
  return (value, context) =>
    value.kind === "array" ? run(value, context) : wrongKind(site.id, value, "array");
}

/** One result for each item, or the errors of all items. */
export function perItem<Result>(
  array: JsonArray,
  context: Context,
  compute: (item: Json, index: number) => Result | Failure,
): Result[] | Failure {
  const results: Result[] = [];
  let failure: Failure | undefined;
  for (let i = 0; i < array.length; i++) {
    const item = array.at(i)!;
    context.loop.index = i;
    const result = compute(item, i);
    if (result instanceof Failure) failure = gather(failure, result.inside(item).under([i], array));
    else results.push(result);
  }
  return failure ?? results;
}

export function asRecord(item: Json, site: Site): JsonObject | Failure {
  return item.kind === "object" ? item : wrongKind(site.id, item, "object");
}
