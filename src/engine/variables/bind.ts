import { jsonNull, jsonNumber, jsonString } from "../../json/values/build.ts";
import { madeBy, type Json } from "../../json/values/value.ts";
import type { Context } from "../context.ts";
import type { BuiltIn } from "./scope.ts";

/** Runs `work` with a variable set, and then puts back what it was. */
export function withVariable<Result>(
  context: Context,
  name: string,
  value: Json,
  work: () => Result,
): Result {
  const outer = context.variables.get(name);
  context.variables.set(name, value);
  try {
    return work();
  } finally {
    if (outer) context.variables.set(name, outer);
    else context.variables.delete(name);
  }
}

type Work<Result> = (item: Json, context: Context) => Result;

/**
 * Runs `work` on an item with the built-in variables `names` set from `context.loop`. Only those that are read are
 * passed here, so a loop that reads none pays nothing.
 */
export function withBuiltIns<Result>(
  names: readonly BuiltIn[],
  step: string,
  work: Work<Result>,
): Work<Result> {
  const made = madeBy(step);
  const valueOf: Record<BuiltIn, Work<Json>> = {
    parent: (_, { loop }) => loop.parent,
    index: (_, { loop }) => jsonNumber(String(loop.index), made),
    key: (item, { loop }) => (typeof loop.name === "string" ? jsonString(loop.name, item) : jsonNull(made)),
    total: (_, { loop }) => loop.total,
  };
  return names.reduce<Work<Result>>(
    (inner, name) => (item, context) =>
      withVariable(context, name, valueOf[name](item, context), () => inner(item, context)),
    work,
  );
}

/** Runs `work` with its input as the `$parent` of the items that it goes through. */
export function asParent<Result>(work: Work<Result>): Work<Result> {
  return (value, context) => {
    const { loop } = context;
    const outer = loop.parent;
    loop.parent = value;
    try {
      return work(value, context);
    } finally {
      loop.parent = outer;
    }
  };
}
