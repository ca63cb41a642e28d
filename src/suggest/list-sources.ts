import type { Expression } from "../engine/expression/tree.ts";
import { fingerprint } from "../json/values/compare.ts";
import { alignInOrder } from "./alignment.ts";
import { plainConditions } from "./conditions.ts";
import { likeness, type Name } from "./names.ts";
import { allItems, itemsOf, sampled, type Column, type Scene, type Values } from "./scene.ts";
import { itemColumns, listColumns, ownColumns, sourceColumns } from "./sources.ts";
import { build, overItems, reads } from "./syntax.ts";
import { SEPARATOR } from "./text-pieces.ts";
import { filled, isIsoDates, isOfKind, isScalars, textOf, tokensInList, tokensOf } from "./values.ts";

// The lists that a wanted list may come from, the likeliest first.

export interface ListSource {
  readonly list: Column;
  /** The list is `groupBy(of, key)`. */
  readonly grouping?: { readonly of: Expression; readonly key: Expression };
  /** Each item gives several wanted ones. */
  readonly flatten?: true;
}

/** Lists that are made from other values: an object's members, a text's pieces, two lists in one. */
function madeLists(scene: Scene, wanted: Values): Column[] {
  const near = scene.once(sourceColumns).filter(({ cost }) => cost < 3);
  const lengths = wanted.map((value) => itemsOf(value).length);
  const members = near
    .filter(({ values }) => isOfKind(values, "object"))
    .slice(0, 20)
    .flatMap((object) => {
      const isAlike = filled(object.values).every(
        (value) =>
          value.kind === "object" && new Set(filled(value.values()).map(({ kind }) => kind)).size <= 1,
      );
      const isEven = object.values.every(
        (value, i) => !wanted[i] || (value?.kind === "object" && value.length === lengths[i]),
      );
      const showsKeys = object.values.slice(0, 5).every((value, i) => {
        const keys = new Set(value?.kind === "object" ? value.keys.map((key) => key.toLowerCase()) : []);
        return itemsOf(wanted[i])
          .slice(0, 10)
          .every((item) => [...tokensOf(item)].some((token) => keys.has(token)));
      });
      return showsKeys ||
        (isAlike &&
          isEven &&
          !object.values.some((value) => value?.kind === "object" && value.at(0)?.kind === "array"))
        ? scene.derive(object, isAlike ? 1.2 : isEven ? 2 : 14, "pairs($a)")
        : [];
    });
  const pieces = near
    .filter(({ values }) => isOfKind(values, "string"))
    .flatMap((text) => {
      const runs = filled(text.values)
        .slice(0, 5)
        .flatMap((value) => textOf(value)!.slice(0, 400).match(SEPARATOR) ?? []);
      return [...new Set([...runs, ...runs.join("")])]
        .filter((separator) =>
          wanted.every(
            (value, i) => !value || textOf(text.values[i])?.split(separator).length === lengths[i],
          ),
        )
        .map((separator) => scene.derive(text, 1, "split($a, $b)", separator));
    });
  const lists = near.filter((list) => isOfKind(list.values, "array") && readsItem(scene, list)).slice(0, 6);
  const both = lists.flatMap((a, first) =>
    lists.flatMap((b, second) => {
      const sizes = lengths.map(
        (_, i) => [a, b].map(({ values }) => itemsOf(values[i]).length) as [number, number],
      );
      const needsBoth =
        sizes.every(([x, y], i) => lengths[i]! <= x + y) &&
        sizes.some(([x, y], i) => lengths[i]! > Math.max(x, y));
      return a !== b && needsBoth
        ? scene.derive(a, b.cost + (first > second ? 0.1 : 0), "$a + $b", b.expression)
        : [];
    }),
  );
  return [...members, ...pieces, ...both];
}

/** What records are often grouped by in place of a field itself: a date's day, month or year, an address's domain. */
function coarser(records: Scene, field: Column): Column[] {
  const first = textOf(field.values[0]) ?? "";
  if (isIsoDates(field.values))
    return [10, 7, 4]
      .filter((end) => end < first.length)
      .map((end) => records.derive(field, 0.5, "slice($a, 0, $b)", end));
  return first.includes("@") ? [records.derive(field, 0.5, "split($a, '@')[-1]")] : [];
}

/** The ways to group a list by one key or two that give as many groups as there are wanted items, or more. */
function groupings(scene: Scene, list: Column, wanted: Values): ListSource[] {
  const refs = allItems(list, 5000);
  const records = scene.inside(list, refs);
  const read = records
    .once(ownColumns)
    .filter(({ values, cost }) => cost < 1.5 && isScalars(values) && !values.includes(undefined));
  const fields = [...read, ...read.flatMap((field) => coarser(records, field))].filter(
    ({ values }) => !values.includes(undefined),
  );
  const prints = new Map(fields.map((field) => [field, field.values.map((value) => fingerprint(value!))]));
  const counts = (keys: readonly Column[]): number[] => {
    const seen = wanted.map(() => new Set<string>());
    refs.forEach(({ owner }, row) => seen[owner]!.add(keys.map((key) => prints.get(key)![row]).join()));
    return seen.map(({ size }) => size);
  };
  const repeats = (keys: readonly Column[]): boolean => counts(keys).reduce((a, b) => a + b, 0) < refs.length;
  const repeating = fields.filter((field) => repeats([field])).slice(0, 8);
  const choices = [
    ...repeating.map((field) => [field]),
    ...repeating.flatMap((a, i) => repeating.slice(i + 1).map((b) => [a, b])),
  ];
  return choices.flatMap((keys): ListSource[] => {
    const found = counts(keys);
    const isEnough = wanted.every(
      (value, i) =>
        !value ||
        (keys.length === 1 ? itemsOf(value).length <= found[i]! : itemsOf(value).length === found[i]),
    );
    if (!isEnough || !repeats(keys)) return [];
    const key =
      keys.length === 1 ? keys[0]!.expression : build("[$a, $b]", keys[0]!.expression, keys[1]!.expression);
    const cost =
      keys.reduce((sum, { cost }) => sum + cost, list.cost + 0.2) +
      (isOfKind(keys[0]!.values, "string") || keys[0]!.name.own.includes("id") ? 0 : 0.3);
    return [
      {
        list: scene.column(overItems("groupBy", list.expression, scene.level + 1, key), cost, list.name),
        grouping: { of: list.expression, key },
      },
    ];
  });
}

/** The share of the wanted values that the list holds. */
function overlap(list: Column, wanted: Values): number {
  const held = sampled([...wanted.keys()], 6).flatMap((i) =>
    itemsOf(wanted[i])
      .slice(0, 10)
      .flatMap((item) => [...tokensOf(item)].map((token) => tokensInList(list.values[i]).has(token))),
  );
  return held.filter(Boolean).length / Math.max(1, held.length);
}

function hasNewNumbers(list: Column, wanted: Values): boolean {
  return wanted.slice(0, 6).some((value, i) =>
    itemsOf(value)
      .slice(0, 10)
      .some((item) =>
        [...tokensOf(item)].some(
          (token) => /^-?[\d.]+$/.test(token) && !tokensInList(list.values[i]).has(token),
        ),
      ),
  );
}

export function readsItem(scene: Scene, { expression }: Column): boolean {
  return reads(expression, `s${scene.level}`);
}

export function listSources(scene: Scene, wanted: Values, name: Name): ListSource[] {
  const isEven = (list: Column): boolean => alignInOrder(list, wanted) !== undefined;
  const lists = [...scene.once(listColumns), ...madeLists(scene, wanted)]
    .filter(
      (list) => scene.level === 0 || readsItem(scene, list) || (isEven(list) && !scene.goesThrough(list)),
    )
    .filter(({ values }) =>
      wanted.every((value, i) => itemsOf(value).length === 0 || values[i]?.kind === "array"),
    )
    .map((list) => ({ ...list, cost: list.cost - likeness(name, list.name), share: overlap(list, wanted) }))
    .map((list) => ({ ...list, doubt: list.cost - 6 * list.share + (isEven(list) ? 0 : 2) }))
    .sort((a, b) => a.doubt - b.doubt);
  return lists.flatMap((list, rank): ListSource[] => {
    if (rank >= 3 || list.share === 0) return isEven(list) || list.share > 0 || rank === 0 ? [{ list }] : [];
    const groups = groupings(scene, list, wanted);
    const even = groups.filter((group) => isEven(group.list));
    const holdsMore = itemColumns(scene, list).some(
      ({ values, cost }) => cost < 2 && isOfKind(values, "array", "object"),
    );
    // Numbers that the list does not hold are likely to be totals.
    return [
      ...(hasNewNumbers(list, wanted) && !isEven(list) ? [...even, { list }] : [{ list }, ...even]),
      ...(holdsMore ? [{ list, flatten: true as const }] : []),
      ...groups.filter((group) => !even.includes(group)),
    ];
  });
}

/** Filtered lists, and their groups, of just the wanted length: for items that share no value with their sources. */
export function filteredSources(scene: Scene, list: Column, wanted: Values): ListSource[] {
  const conditions = scene
    .inside(list, allItems(list, 400))
    .once(plainConditions)
    .filter(({ cost }) => cost < 3.4);
  return conditions
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 12)
    .map(({ expression, cost }) =>
      scene.column(
        overItems("filter", list.expression, scene.level + 1, expression),
        list.cost + cost,
        list.name,
      ),
    )
    .flatMap((filtered) => [{ list: filtered }, ...groupings(scene, filtered, wanted)])
    .filter((source) => alignInOrder(source.list, wanted));
}
