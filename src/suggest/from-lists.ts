import type { Expression } from "../engine/expression/tree.ts";
import { childOf } from "../json/paths/select.ts";
import { jsonArray, jsonString } from "../json/values/build.ts";
import type { Json } from "../json/values/value.ts";
import { readsItem } from "./list-sources.ts";
import { findLists, type Explain } from "./lists.ts";
import { likeness, nameInside, type Name } from "./names.ts";
import {
  allRules,
  expressionOf,
  selectedItems,
  UNEXPLAINED,
  valueRule,
  type ListRule,
  type Rule,
} from "./rule.ts";
import { findCopies } from "./scalars.ts";
import { itemsOf, type Scene, type Values } from "./scene.ts";
import { listColumns, sourceColumns } from "./sources.ts";
import { build, CURRENT, descend, overItems, pathFrom } from "./syntax.ts";
import { SEPARATOR } from "./text-pieces.ts";
import { filled, fits, isOfKind, present, textOf, tokensInList, tokensOf } from "./values.ts";

// Values that are found by seeing a list in them: an object as its pairs, a text as its pieces, one item as a list of one.

/** Whether some list in reach shares a value with each of the wanted items. */
function someListHolds(scene: Scene, wanted: Values): boolean {
  return (
    !scene.effort.isSpent &&
    scene
      .once(listColumns)
      .filter((list) => readsItem(scene, list))
      .some(({ values }) =>
        wanted.slice(0, 5).every((value, i) =>
          itemsOf(value)
            .slice(0, 10)
            .every((item) => [...tokensOf(item)].some((token) => tokensInList(values[i]).has(token))),
        ),
      )
  );
}

function shapeOf(value: Json): string {
  return value.kind === "object" ? `{${value.keys[0]}` : value.kind;
}

/** The keys may be data if they stand in a list of the input, or in an object whose values are alike. */
export function dictionaryRules(scene: Scene, wanted: Values, name: Name, explain: Explain): Rule[] {
  const entries = wanted.map((value) => (value?.kind === "object" ? value.entries() : undefined));
  const first = entries.findIndex((each) => each && each.length > 0);
  if (first < 0) return [];
  const keys = entries[first]!.slice(0, 5).map(([key]) => key.toLowerCase());
  const areValues = (items: readonly Json[]): boolean => {
    const tokens = new Set(items.slice(0, 1000).flatMap((item) => [...tokensOf(item)]));
    const starts = (key: string): boolean =>
      /^\d{4}-/.test(key) && [...tokens].some((token) => token.startsWith(key));
    return keys.every((key) => tokens.has(key) || starts(key));
  };
  const isTable = (value: Json | undefined): boolean =>
    value?.kind === "object" &&
    value.length > 1 &&
    new Set(filled(value.values()).map(shapeOf)).size === 1 &&
    (keys.every((key) => value.keys.some((own) => own.toLowerCase() === key)) || areValues(value.values()));
  const inLists = scene.once(listColumns).some(({ values }) => areValues(itemsOf(values[first])));
  // Keys such as `name` and `city` over texts are a record's, though its values are alike.
  const isRecord = entries[first]!.every(
    ([key, value]) => /^[a-z][a-zA-Z_]+$/.test(key) && value.kind === "string",
  );
  if (
    !inLists &&
    (isRecord || !scene.once(sourceColumns).some(({ values, cost }) => cost < 3 && isTable(values[first])))
  )
    return [];

  const pairs = entries.map(
    (each) => each && jsonArray(each.map(([key, value]) => jsonArray([jsonString(key), value]))),
  );
  const explainPair: Explain = (inner, values) => {
    const half = (i: number): Rule =>
      explain(
        inner,
        values.map((pair) => pair && childOf(pair, i)),
        name,
      );
    const key = half(0);
    // Keys that must be spelled out are no data, whatever their values are.
    if (key.doubt === "constant" || key.cost > 6)
      return { kind: "tuple", items: [key, key], cost: 2 * UNEXPLAINED };
    const value = half(1);
    return { kind: "tuple", items: [key, value], cost: key.cost + value.cost };
  };
  const list = findLists(scene, pairs, name, explainPair, true).find(({ cost }) => cost < 2 * UNEXPLAINED);
  return list ? [{ kind: "dictionary", pairs: list, cost: list.cost + (inLists ? -4 : -2.5) }] : [];
}

/** A text that is a list, joined. */
export function joinedRules(scene: Scene, wanted: Values, name: Name, explain: Explain): Rule[] {
  if (filled(wanted).length < present(wanted).length) return [];
  const runs = filled(wanted)
    .slice(0, 5)
    .flatMap((value) => textOf(value)!.slice(0, 2000).match(SEPARATOR) ?? []);
  const separators = [...new Set(runs.flatMap((run) => [run, run.replace(/^[)\]'"%]+|[(["'#$@]+$/g, "")]))]
    .filter((run) => run !== "")
    .slice(0, 5);
  // Words are joined by a space too, so the marks that only lists have are tried first.
  for (const separator of separators.sort((a, b) => Number(/[,;|\n]/.test(b)) - Number(/[,;|\n]/.test(a)))) {
    const pieces = wanted.map(
      (value) =>
        value &&
        jsonArray(
          textOf(value) === ""
            ? []
            : textOf(value)!
                .split(separator)
                .map((piece) => jsonString(piece)),
        ),
    );
    const lists = someListHolds(scene, pieces) ? findLists(scene, pieces, name, explain) : [];
    const list = lists.find(
      ({ source, cost }) =>
        cost < UNEXPLAINED && !(source.type === "call" && /^(?:split|pairs)$/.test(source.name)),
    );
    if (list)
      return [
        valueRule({ expression: build("join($a, $b)", expressionOf(list), separator), cost: list.cost }),
      ];
  }
  return [];
}

/** Whether one item of a list holds most of what the first wanted value holds. */
function isMostlyInOneItem(scene: Scene, wanted: Values): boolean {
  const first = wanted.findIndex((value) => value);
  const tokens = [...tokensOf(wanted[first]!)];
  return scene.once(listColumns).some(
    (list) =>
      readsItem(scene, list) &&
      itemsOf(list.values[first])
        .slice(0, 1000)
        .some((item) => {
          const held = tokensOf(item);
          return 3 * tokens.filter((token) => held.has(token)).length >= 2 * tokens.length;
        }),
  );
}

/** The one item of a list's rule. */
function soleItem(list: ListRule): Expression {
  const { where, take, sort } = list.selection;
  const path = pathFrom(expressionOf(list.item), list.level);
  if (!path) return build("$a[0]", expressionOf(list));
  if (where && !sort && !list.groupBy)
    return descend(overItems("find", list.source, list.level, where), path);
  return descend(
    build(
      take?.from === "end" ? "$a[-1]" : "$a[0]",
      selectedItems({ ...list, selection: { ...list.selection, take: undefined } }),
    ),
    path,
  );
}

/** A value that comes from one item of a list: the greatest, or the one that meets a condition. */
export function itemRules(scene: Scene, wanted: Values, name: Name, explain: Explain): Rule[] {
  const alone = wanted.map((value) => value && jsonArray([value]));
  if (isOfKind(wanted, "boolean") || !isMostlyInOneItem(scene, wanted)) return [];
  if (scene.level > 1 || scene.effort.isSpent) return [];
  const isSound = (list: ListRule): boolean =>
    list.cost < UNEXPLAINED &&
    list.source.type !== "call" &&
    allRules(list).every(({ doubt }) => doubt !== "constant");
  // Among all that could be computed from all items, something would fit one value by chance.
  const copy: Explain = (inner, values) => {
    const [best] = findCopies(inner, values).sort((a, b) => a.cost - b.cost);
    return valueRule(
      best
        ? { ...best, cost: best.cost + 1 - likeness(name, best.name) }
        : { expression: CURRENT, cost: UNEXPLAINED },
    );
  };
  const best = findLists(scene, alone, name, isOfKind(wanted, "object") ? explain : copy, true).find(isSound);
  return (best ? [best, ...(best.alternatives as ListRule[])] : []).flatMap((list) => {
    const { where, sort } = list.selection;
    const isNamed =
      where?.type === "binary" &&
      where.right.type === "literal" &&
      likeness(name, nameInside(name, where.right.json)) > 0.6;
    const isExtreme =
      sort && likeness(name, { own: [sort[0]!.descending ? "max" : "min"], around: [] }) > 0.2;
    const column = scene.column(soleItem(list), list.cost - (isNamed ? 4.5 : isExtreme ? 3 : 1.5), name);
    return fits(column, wanted) ? valueRule(column) : [];
  });
}
