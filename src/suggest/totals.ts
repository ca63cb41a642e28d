import { plainConditions } from "./conditions.ts";
import { withWords } from "./names.ts";
import { allItems, type Column, type Scene } from "./scene.ts";
import { itemColumns, listColumns, ownColumns } from "./sources.ts";
import { build, eachOf, indexAt, overItems, pathFrom } from "./syntax.ts";
import { filled, isIsoDates, isOfKind, isScalars, textOf } from "./values.ts";

// The numbers that come from lists: counts, totals and positions.

export function totalColumns(scene: Scene): Column[] {
  const named = (column: Column, cost: number, template: string, word: string): Column => ({
    ...scene.derive(column, cost, template),
    name: withWords(column.name, word),
  });
  const objects = scene.once(ownColumns).filter(({ values, cost }) => cost < 2 && isOfKind(values, "object"));
  const ofObjects = objects.flatMap((object) => {
    const isNumbers = filled(object.values).every(
      (value) => value.kind === "object" && value.length > 1 && isOfKind(value.values(), "number"),
    );
    return [
      named(object, 3.5, "length($a)", "count"),
      ...(isNumbers ? [named(object, 2.5, "sum(values($a))", "sum")] : []),
    ];
  });
  const ofLists = scene.once(listColumns).flatMap((list) => {
    const totals = [named(list, 1.3, "length($a)", "count")];
    for (const field of itemColumns(scene, list)) {
      const path = pathFrom(field.expression, scene.level + 1);
      if (!path || field.cost > 1.5 || !isScalars(field.values) || scene.effort.isSpent) continue;
      const values = { ...list, expression: eachOf(list.expression, path), name: field.name };
      const isNumbers = isOfKind(field.values, "number");
      if (new Set(field.values.map(textOf)).size < field.values.length)
        totals.push(named(values, 3, "length(distinct($a))", "count"));
      if (isNumbers)
        totals.push(named(values, 1.2, "sum($a)", "sum"), named(values, 1.7, "average($a)", "average"));
      if (isNumbers || isIsoDates(field.values))
        totals.push(named(values, 1.6, "max($a)", "max"), named(values, 1.65, "min($a)", "min"));
    }
    return totals;
  });
  return [...ofLists, ...ofObjects];
}

/** Totals of products, and of the items that meet a condition. */
export function compoundTotals(scene: Scene): Column[] {
  const level = scene.level + 1;
  return scene
    .once(listColumns)
    .filter(({ cost }) => cost < 4.5)
    .slice(0, 8)
    .flatMap((list) => {
      const inner = scene.inside(list, allItems(list, 200));
      const fields = inner
        .once(ownColumns)
        .filter(({ values, cost }) => cost < 1.5 && isOfKind(values, "number"))
        .slice(0, 6);
      const totals = fields.flatMap((a, i) =>
        fields.slice(i + 1).map((b) => {
          const products = overItems(
            "map",
            list.expression,
            level,
            build("$a * $b", a.expression, b.expression),
          );
          return scene.column(build("sum($a)", products), list.cost + 2.5, withWords(b.name, "sum"));
        }),
      );
      for (const condition of inner
        .once(plainConditions)
        .filter(({ cost }) => cost < 3.4)
        .slice(0, 24)) {
        if (scene.effort.isSpent) break;
        const chosen = overItems("filter", list.expression, level, condition.expression);
        const cost = list.cost + condition.cost + 0.5;
        const words = condition.name.own.slice(-1);
        totals.push(
          scene.column(build("length($a)", chosen), cost, {
            own: [...words, "count"],
            around: list.name.own,
          }),
        );
        for (const field of fields)
          totals.push(
            scene.column(build("sum($a)", eachOf(chosen, pathFrom(field.expression, level)!)), cost + 0.3, {
              own: [...words, "sum"],
              around: field.name.own,
            }),
          );
      }
      return totals;
    });
}

/** The total of a number over the items up to and with the scene's own. */
export function runningTotals(scene: Scene): Column[] {
  const list = scene.lists.at(-1)!;
  if (!list.expression || list.isGroups) return [];
  const sofar = build("slice($a, 0, $b + 1)", list.expression, indexAt(scene.level));
  return scene
    .once(ownColumns)
    .filter(({ values, cost }) => cost < 1.5 && isOfKind(values, "number"))
    .slice(0, 6)
    .map((field) =>
      scene.column(
        build("sum($a)", eachOf(sofar, pathFrom(field.expression, scene.level)!)),
        4.5,
        withWords(field.name, "sum"),
      ),
    );
}

export function positionColumns(scene: Scene): Column[] {
  const name = { own: ["index"], around: [] };
  return scene.level === 0
    ? []
    : ["$a", "$a + 1"].map((template) => scene.column(build(template, indexAt(scene.level)), 1.5, name));
}
