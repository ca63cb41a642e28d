import { EVERY } from "../json/paths/path.ts";
import { childOf, select } from "../json/paths/select.ts";
import { jsonNull } from "../json/values/build.ts";
import type { Json } from "../json/values/value.ts";
import { likeness, nameInside, withWords } from "./names.ts";
import { allItems, itemsOf, type Column, type Scene } from "./scene.ts";
import { build, descend, eachOf, indexAt, itemAt, overItems, pathFrom } from "./syntax.ts";
import { filled, isOfKind, isScalars, present, soleValue, textOf } from "./values.ts";

// What can be read in a scene without computing: keys, items, and the matching records of other lists.

const MOST_COLUMNS = 400;
const MOST_KEYS = 150;
const DEEPEST = 8;
/** Lists of up to this many items may be rows whose positions have meanings. */
const LONGEST_TUPLE = 12;

function child(column: Column, segment: string | number, cost: number): Column {
  const ends = segment === 0 ? ["first"] : segment === -1 ? ["last"] : [];
  return {
    expression: segment === -1 ? build("$a[-1]", column.expression) : descend(column.expression, [segment]),
    values: column.values.map((value) => value && childOf(value, segment)),
    cost: column.cost + cost,
    name: typeof segment === "string" ? nameInside(column.name, segment) : withWords(column.name, ...ends),
  };
}

function childrenOf(column: Column): Column[] {
  const values = present(column.values);
  const keys = new Set(
    values.flatMap((value) => (value.kind === "object" ? value.keys.slice(0, MOST_KEYS) : [])),
  );
  const members = [...keys].slice(0, MOST_KEYS).map((key) => child(column, key, 0.1));
  const lists = values.filter((value) => value.kind === "array");
  if (lists.every((list) => list.length === 0)) return members;
  const { length } = lists[0]!;
  const kinds = new Set(length <= LONGEST_TUPLE ? itemsOf(lists[0]).map((item) => item.kind) : []);
  const isTuple =
    lists.every((list) => list.length === length) &&
    (kinds.size > 1 || (kinds.size === 1 && !kinds.has("object")));
  if (!isTuple) return [...members, child(column, 0, 2.5), child(column, -1, 3)];
  const cost = kinds.size > 1 || lists.length > 1 ? 0.2 : length > 3 ? 2.6 : 1.9;
  const items = Array.from({ length }, (_, i) => child(column, i, cost + (i > 0 ? 0.1 : 0)));
  return [...members, ...items, ...(length > 2 && kinds.size === 1 ? [child(column, -1, cost)] : [])];
}

/** The column and everything inside it, breadth first. */
function withInsides(root: Column, most = MOST_COLUMNS): Column[] {
  const found = [root];
  for (let depth = 0, start = 0; depth < DEEPEST; depth++) {
    const end = found.length;
    for (let i = start; i < end && found.length < most; i++) found.push(...childrenOf(found[i]!));
    start = end;
  }
  return found;
}

function atLevel(scene: Scene, level: number): Column[] {
  const { name, isGroups } = scene.lists[level]!;
  const values = scene.cases.map(({ items }) => items[level]);
  const root = { expression: itemAt(level), values, cost: 1 + 0.4 * (scene.level - level), name };
  if (!isGroups) return withInsides(root);
  // What the records of a group share is read from its first. What they do not share is seldom meant.
  const firsts = withInsides({ ...child(root, 0, 0), name }).map((column) => {
    const path = pathFrom(column.expression, level)!.slice(1);
    const isShared = values.every((group) =>
      soleValue(
        itemsOf(group)
          .slice(0, 20)
          .map((record) => select(record, path)[0] ?? jsonNull()),
      ),
    );
    return isShared ? column : { ...column, cost: column.cost + (path.length === 0 ? 0.3 : 1.5) };
  });
  return [root, ...firsts];
}

/** What the scene's own item holds. */
export function ownColumns(scene: Scene): Column[] {
  return atLevel(scene, scene.level);
}

/** What the items around it, and the input, hold. */
function outerColumns(scene: Scene): Column[] {
  return Array.from({ length: scene.level }, (_, i) => atLevel(scene, scene.level - 1 - i)).flat();
}

export function sourceColumns(scene: Scene): Column[] {
  return [...scene.once(ownColumns), ...scene.once(outerColumns), ...scene.once(relatedColumns)];
}

const LOOKED_AT = 2000;

/** For a list in the scene: each column of its items, over its items in all cases. */
export function itemColumns(scene: Scene, list: Column): Column[] {
  return scene.once(() => {
    // A list outside is the same in every case, so its first case stands for all.
    const seen = new Set<string>();
    const isFirst = (value: Json | undefined, i: number): boolean =>
      !value?.untouched || seen.size < seen.add(`${scene.cases[i]!.items[0]!.size} ${value.node}`).size;
    const once = { ...list, values: list.values.map((value, i) => (isFirst(value, i) ? value : undefined)) };
    return scene.inside(once, allItems(once, LOOKED_AT)).once(ownColumns);
  }, list.expression);
}

/** What other lists and tables hold for the item: by a shared key, or at the same position. */
function relatedColumns(scene: Scene): Column[] {
  const own = scene.once(ownColumns);
  const keys = own
    .filter(({ values, cost }) => cost < 2 && isOfKind(values, "string", "number"))
    .slice(0, 40);
  return [...own, ...scene.once(outerColumns)]
    .flatMap((other) => {
      if (other.cost > 3.4 || scene.effort.isSpent) return [];
      if (isOfKind(other.values, "object")) return keys.flatMap((key) => lookedUp(scene, other, key));
      if (!isOfKind(other.values, "array") || (scene.level > 0 && own.includes(other))) return [];
      const isOwnList = scene.goesThrough(other);
      const isParallel =
        scene.level > 0 &&
        !isOwnList &&
        scene.cases.every(({ indexes }, i) => indexes.at(-1)! < itemsOf(other.values[i]).length);
      const parallel = isParallel
        ? withInsides(
            scene.derive(
              other,
              isOfKind(itemsOf(other.values[0]), "object") ? 2.4 : 0.4,
              "$a[$b]",
              indexAt(scene.level),
            ),
            40,
          )
        : [];
      const fields = itemColumns(scene, other).filter(
        ({ values, cost }) => cost > 1 && cost < 2 && isScalars(values),
      );
      return [
        ...parallel,
        ...fields.flatMap((field) => {
          const texts = new Set(field.values.map(textOf));
          const isItself = (key: Column): boolean =>
            isOwnList && String(key.name.own) === String(field.name.own);
          return keys
            .filter((key) => !isItself(key) && mostlyAmong(key, (text) => texts.has(text)))
            .flatMap((key) => joined(scene, other, key, field, texts.size === field.values.length));
        }),
      ];
    })
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_COLUMNS);
}

function mostlyAmong(key: Column, has: (text: string, position: number) => boolean): boolean {
  const found = key.values.filter((value, i) => textOf(value) !== undefined && has(textOf(value)!, i));
  return found.length > 0 && 3 * found.length >= filled(key.values).length;
}

function lookedUp(scene: Scene, table: Column, key: Column): Column[] {
  if (!mostlyAmong(key, (text, i) => !!table.values[i] && !!childOf(table.values[i], text))) return [];
  const name = { ...table.name, around: [...table.name.around, ...key.name.own] };
  return withInsides({ ...scene.derive(table, 0.5, "$a[$b]", key.expression), name }, 40);
}

function joined(scene: Scene, list: Column, key: Column, field: Column, isUnique: boolean): Column[] {
  const kindOf = ({ values }: Column): Json["kind"] => filled(values)[0]!.kind;
  const test = build(
    kindOf(key) === kindOf(field) ? "$a == $b" : "text($a) == text($b)",
    field.expression,
    key.expression,
  );
  const alike = Math.max(
    likeness(key.name, field.name),
    likeness(withWords(key.name, ...key.name.around), field.name),
  );
  const isId = field.name.own.includes("id") || alike > 0.5;
  const cost = list.cost + 1.3 - alike + (isId ? 0 : kindOf(key) === "number" ? 1.5 : 0.5);
  const name = { own: list.name.own, around: [...list.name.around, ...key.name.own] };
  const matches = (how: "find" | "filter"): Column =>
    scene.column(overItems(how, list.expression, scene.level + 1, test), cost, name);
  return [matches("filter"), ...(isUnique ? withInsides(matches("find"), 40) : [])];
}

/** Every list in reach, and the lists inside their items put end to end: `boxes[*].books[*]`. */
export function listColumns(scene: Scene): Column[] {
  const lists = scene
    .once(sourceColumns)
    .filter(({ values, cost }) => cost < 5 && isOfKind(values, "array"))
    .slice(0, 30);
  for (const list of lists) {
    for (const inner of lists.length < 60 ? itemColumns(scene, list) : []) {
      const path = pathFrom(inner.expression, scene.level + 1);
      if (!path || inner.cost > 2 || !isOfKind(inner.values, "array")) continue;
      lists.push(scene.column(eachOf(list.expression, [...path, EVERY]), list.cost + 1, inner.name));
    }
  }
  return lists;
}
