import { parseSortKey } from "../../../../engine/expression/parse.ts";
import type { Pipeline } from "../../../../engine/recipe/recipe.ts";
import type { Code } from "../../../layout.ts";
import { array, call, stringLiteral } from "../../syntax.ts";
import { arrow, cast, method } from "../code.ts";
import type { ExpressionWriter } from "../expressions.ts";
import { helper } from "../helpers/index.ts";
import { mapItems, perItem, rearranged, type Visit } from "../loops.ts";
import { itemPlace, pathCode } from "../place.ts";
import { arrayOf, recordOf, UNKNOWN } from "../shape.ts";
import { applied, expect, made, present, typedVariable, variable, type Value } from "../value.ts";
import { inPlace, type Site, type Writers } from "./table.ts";

/** The input as an array in a variable. */
export function itemsOf({ scope, input }: Site): Value {
  return scope.bind(expect(input, "array"), input.name ?? "items");
}

/** Computes something of an item with the step's expressions. */
export function onItem(site: Site, write: (writer: ExpressionWriter) => Code): Visit {
  return (scope, item, index) => made(write(site.on(item, scope.enter({ index })).expressions), item);
}

/** Runs the steps on an item or a member. One that fails stays as it is, if `keeps`. */
export function onChild(site: Site, steps: Pipeline, keeps: boolean): Visit {
  return (outer, child, index, name) => {
    const scope = outer.enter(name === index ? { index } : { index, key: name });
    if (!keeps) return site.on(child, scope).run(steps);
    const run = scope.lambda([], (inner) => present(site.on(child, inner).run(steps)).code);
    return made(helper("orElse", run, arrow([], child.code)), child);
  };
}

/** For each item, its key and its value. */
function keyed(site: Site, items: Value, by: string, value: string): Code {
  const pair = onItem(site, (writer) =>
    cast(array([writer.text(site.parse(by)), writer.whole(site.parse(value)).code]), "const"),
  );
  return mapItems(site.scope, items, pair).code;
}

export const ARRAY_STEPS: Writers<
  "each" | "filter" | "sort" | "take" | "fold" | "distinct" | "flatten" | "group" | "keyBy" | "fromTuple"
> = {
  each: inPlace<"each">(({ steps, onError }, site) => {
    const items = expect(site.input, "array");
    const visit = onChild(site, steps, onError === "keep");
    if (onError !== "skip") return mapItems(site.scope, items, visit);
    const { code, shape } = perItem(site.scope, items, visit);
    return made(helper("mapOrSkip", items.code, code), items, arrayOf(shape));
  }),
  filter: inPlace<"filter">(({ where }, site) => {
    const items = itemsOf(site);
    const { code } = perItem(
      site.scope,
      items,
      onItem(site, (writer) => expect(writer.result(site.parse(where)), "boolean").code),
    );
    const kept = site.scope.module.canFail(code)
      ? helper("filterAll", items.code, code)
      : method(items.code, "filter", code);
    return rearranged(site.scope, items, kept, "filtered");
  }),
  sort: inPlace<"sort">(({ by, order, thenBy }, site) => {
    const items = itemsOf(site);
    const keys = [
      { by: site.parse(by), descending: order === "descending" },
      ...thenBy.map((key) => parseSortKey(key)),
    ];
    const [first, ...others] = keys.map((key) => {
      const { code } = perItem(
        site.scope,
        items,
        onItem(site, (writer) => present(writer.result(key.by)).code),
      );
      return [key.descending ? "-1" : "1", code];
    });
    const sorted =
      others.length === 0
        ? helper("sortBy", items.code, ...first!)
        : helper("sortByAll", items.code, ...[first!, ...others].map(array));
    return rearranged(site.scope, items, sorted, "sorted");
  }),
  take: inPlace<"take">(({ count, from, skip }, site) => {
    const items = itemsOf(site);
    const fromEnd = count === 0 ? [0, 0] : skip === 0 ? [-count] : [-skip - count, -skip];
    const range = from === "start" ? [skip, skip + count] : fromEnd;
    return rearranged(site.scope, items, method(items.code, "slice", ...range.map(String)), "taken");
  }),
  fold: inPlace<"fold">(({ start, next, running }, site) => {
    const items = itemsOf(site);
    const first = site.on(items).expressions.whole(site.parse(start));
    const step = site.scope.lambda(["total", "item", ["i", "j", "k"]], (scope, total, item, position) => {
      const place = itemPlace(items.place, position);
      const inner = scope.enter({
        index: typedVariable(position, place, "number"),
        total: variable(total, place),
      });
      return present(site.on(variable(item, place), inner).expressions.result(site.parse(next))).code;
    });
    return made(
      helper(running ? "runningFold" : "fold", items.code, first.code, step),
      items,
      running ? "array" : UNKNOWN,
    );
  }),
  distinct: inPlace<"distinct">(({ by }, site) => {
    const items = itemsOf(site);
    const { code } = perItem(
      site.scope,
      items,
      onItem(site, (writer) => writer.whole(site.parse(by)).code),
    );
    return rearranged(site.scope, items, helper("distinctBy", items.code, code), "distinct");
  }),
  flatten: inPlace<"flatten">((_, { input }) =>
    made(method(expect(input, "array").code, "flat"), input, "array"),
  ),
  group: inPlace<"group">(({ by, value }, site) =>
    made(helper("group", keyed(site, expect(site.input, "array"), by, value)), site.input, "object"),
  ),
  keyBy: inPlace<"keyBy">(({ by, value, onCollision }, site) => {
    const items = expect(site.input, "array");
    const pairs = keyed(site, items, by, value);
    if (onCollision === "last") return made(call("Object.fromEntries", [pairs]), items, "object");
    if (onCollision === "first") return made(helper("firstWins", pairs), items, "object");
    const pathOf = site.scope.lambda([["i", "j", "k"]], (_, index) =>
      pathCode(itemPlace(items.place, index)),
    );
    return made(helper("uniqueKeys", pairs, pathOf), items, "object");
  }),
  fromTuple: inPlace<"fromTuple">(({ names }, { input }) =>
    made(
      applied("nameItems", expect(input, "array"), ...names.map(stringLiteral)),
      input,
      recordOf(names.map((name) => [name, UNKNOWN])),
    ),
  ),
};
