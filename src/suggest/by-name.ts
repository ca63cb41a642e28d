import { isContainer, type Json } from "../json/values/value.ts";
import { likeness, nameInside, type Name } from "./names.ts";
import { valueRule, type Rule } from "./rule.ts";
import { allItems, type Column, type Scene } from "./scene.ts";
import { listColumns, sourceColumns } from "./sources.ts";
import { constant } from "./syntax.ts";
import { filled, isOfKind, isScalars } from "./values.ts";

// A wanted result with made-up values shows only a shape. Its fields are matched with the input's by their names.

const ALIKE_ENOUGH = 0.38;
/** The cost of a field for which no name is alike. */
const UNMATCHED = 5;

/** The columns whose names are like `name`, the likest first. */
export function rankedByName(scene: Scene, sample: Json, name: Name): Column[] {
  return scene
    .once(sourceColumns)
    .filter(
      (column) =>
        column.cost < 3 &&
        (isContainer(sample) ? isOfKind(column.values, sample.kind) : isScalars(column.values)) &&
        likeness(name, column.name) >= ALIKE_ENOUGH,
    )
    .map((column) => ({
      ...column,
      cost:
        column.cost / 4 +
        3 * (1 - likeness(name, column.name)) +
        (filled(column.values)[0]!.kind === sample.kind ? 0 : 0.4),
    }))
    .sort((a, b) => a.cost - b.cost);
}

export function matchByName(scene: Scene, shape: Json, name: Name): Rule {
  if (shape.kind === "object" && shape.length > 0) {
    const members = shape
      .entries()
      .map(([key, value]) => ({ key, rule: matchByName(scene, value, nameInside(name, key)) }));
    return { kind: "object", members, cost: members.reduce((sum, { rule }) => sum + rule.cost, 0) };
  }
  const first = shape.kind === "array" ? shape.at(0) : undefined;
  const lists =
    first && scene.level < 3
      ? scene
          .once(listColumns)
          .filter((list) => allItems(list, 2).length > 0)
          .slice(0, 6)
      : [];
  const ofLists = lists.map((list): Rule => {
    const item = matchByName(scene.inside(list, allItems(list, 10)), first!, name);
    return {
      kind: "list",
      level: scene.level + 1,
      source: list.expression,
      selection: {},
      item,
      cost: item.cost + list.cost / 4 - 2 * likeness(name, list.name),
    };
  });
  const copies =
    first && isContainer(first)
      ? []
      : rankedByName(scene, shape, name).map((column) => valueRule(column, "by-name"));
  const [best, ...others] = [...ofLists, ...copies].sort((a, b) => a.cost - b.cost);
  if (!best) return { ...valueRule({ expression: constant(shape), cost: UNMATCHED }, "constant"), seen: 1 };
  return best.kind === "value" ? { ...best, alternatives: others.slice(0, 3) } : best;
}
