import type { Expression } from "../engine/expression/tree.ts";
import { compareJson } from "../json/values/compare.ts";
import { sortedPositions } from "../json/values/sort.ts";
import { jsonArray } from "../json/values/build.ts";
import type { Json } from "../json/values/value.ts";
import type { Alignment } from "./alignment.ts";
import { findConditions } from "./conditions.ts";
import { NAMELESS } from "./names.ts";
import type { Selection } from "./rule.ts";
import { allItems, sampled, type Column, type ItemRef, type Scene, type Values } from "./scene.ts";
import { ownColumns } from "./sources.ts";
import { isSame } from "./syntax.ts";
import { totalColumns } from "./totals.ts";
import { isIsoDates, isOfKind, isScalars } from "./values.ts";

// Finds the filter, the order and the limit that choose just the wanted items of a list.

export interface FoundSelection {
  readonly selection: Selection;
  readonly cost: number;
}

/** An order, with the rows as it has them. */
interface Order extends FoundSelection {
  readonly rows: readonly number[];
}

const JUDGED_ITEMS = 400;

/** The items of one list, chosen and not. A row is one of them. */
export class Chooser {
  private readonly refs: readonly ItemRef[];
  private readonly items: Scene;
  /** For each row, its position in the wanted list. */
  private readonly ranks: readonly (number | undefined)[];

  constructor(
    scene: Scene,
    list: Column,
    private readonly alignment: Alignment,
    wanted: Values,
    isGroups: boolean,
  ) {
    const ranks = alignment.map((positions) => new Map(positions.map((position, rank) => [position, rank])));
    const all = allItems(list).filter(({ owner }) => wanted[owner]);
    const some = (isChosen: boolean): ItemRef[] =>
      sampled(
        all.filter(({ owner, position }) => ranks[owner]!.has(position) === isChosen),
        JUDGED_ITEMS,
      );
    this.refs = [...some(true), ...some(false)].sort((a, b) => a.owner - b.owner || a.position - b.position);
    this.items = scene.inside(list, this.refs, isGroups);
    this.ranks = this.refs.map(({ owner, position }) => ranks[owner]!.get(position));
  }

  /** @param shown what the wanted items hold, by which they may be sorted too */
  selections(shown: readonly Expression[]): FoundSelection[] {
    const verdicts = this.ranks.map((rank) => rank !== undefined);
    const orders = this.orders(shown);
    if (!verdicts.includes(false)) return orders;

    const found: FoundSelection[] = findConditions(this.items, verdicts).flatMap(({ expression, cost }) =>
      orders
        .slice(0, 2)
        .map((order) => ({ selection: { where: expression, ...order.selection }, cost: cost + order.cost })),
    );
    const count = Math.max(...this.alignment.map((positions) => positions.length));
    for (const order of orders) {
      const lists = this.byOwner(order.rows);
      const [key] = order.selection.sort ?? [];
      const cost = order.cost + (!key ? 3.2 : key.isNumber || key.descending ? 1.2 : 2.4);
      const startsWithChosen = (rows: readonly number[]): boolean =>
        rows.every((row, i) => verdicts[row] === i < count);
      if (lists.every(startsWithChosen))
        found.push({ selection: { ...order.selection, take: { count, from: "start" } }, cost });
      else if (lists.every((rows) => startsWithChosen(rows.toReversed())))
        found.push({
          selection: { ...order.selection, take: { count, from: "end" } },
          cost: cost + (key ? 1.5 : 0.3),
        });
      else if (order.selection.sort && count > 1) {
        // The items that come before a chosen one and are not chosen must have been filtered out.
        const decided = new Set(
          lists.flatMap((rows) => rows.slice(0, rows.findLastIndex((row) => verdicts[row]) + 1)),
        );
        const [where] = findConditions(
          this.items,
          verdicts.map((verdict, row) => (decided.has(row) ? verdict : undefined)),
        );
        if (where)
          found.push({
            selection: { where: where.expression, ...order.selection, take: { count, from: "start" } },
            cost: cost + where.cost,
          });
      }
    }
    return found.sort((a, b) => a.cost - b.cost);
  }

  private byOwner(rows: readonly number[]): number[][] {
    const lists = this.alignment.map((): number[] => []);
    for (const row of rows) lists[this.refs[row]!.owner]!.push(row);
    return lists.filter((list) => list.length > 0);
  }

  /** Whether each of the chosen rows stands in the relation `holds` to the chosen one before it. */
  private alongChosen(rows: readonly number[], holds: (before: number, row: number) => boolean): boolean {
    return this.byOwner(rows.filter((row) => this.ranks[row] !== undefined)).every((list) =>
      list.every((row, i) => i === 0 || holds(list[i - 1]!, row)),
    );
  }

  private sortKeys(shown: readonly Expression[]): Column[] {
    const { items } = this;
    const computed = shown.slice(0, 12).map((expression) => items.column(expression, 1.6, NAMELESS));
    const columns = [
      ...items.once(ownColumns).filter(({ cost }) => cost < 2),
      ...computed,
      ...items.once(totalColumns).slice(0, 12),
    ];
    return columns
      .filter(
        ({ values, expression }, i) =>
          isScalars(values) &&
          !values.includes(undefined) &&
          columns.findIndex((other) => isSame(other.expression, expression)) === i,
      )
      .map((column) => {
        const isHidden = !shown.some((expression) => isSame(expression, column.expression));
        const isText = !isOfKind(column.values, "number") && !isIsoDates(column.values);
        return {
          ...column,
          cost:
            Math.min(column.cost, 2.2) +
            0.25 * Number(isHidden) +
            0.2 * Number(isText) +
            0.3 * Number(column.name.own.includes("id")),
        };
      });
  }

  /** The orders of all items in which the chosen ones stand as they are wanted. */
  private orders(shown: readonly Expression[]): Order[] {
    const { ranks } = this;
    const isWanted = ({ rows }: Order): boolean =>
      this.alongChosen(rows, (before, row) => ranks[before]! < ranks[row]!);
    const given = [...ranks.keys()];
    const plain = [{ selection: {}, cost: 0, rows: given }].filter(isWanted);
    if (plain.length > 0 && !ranks.includes(undefined)) return plain;

    const keys = this.sortKeys(shown).flatMap((column) =>
      [false, true].map((descending) => ({ column, descending })),
    );
    const order = (...chosen: typeof keys): Order => ({
      selection: {
        sort: chosen.map(({ column, descending }) => ({
          by: column.expression,
          descending,
          isNumber: isOfKind(column.values, "number"),
        })),
      },
      cost: chosen.reduce((sum, { column }) => sum + 1 + column.cost, 0),
      rows: sortedPositions(
        chosen.map(({ column, descending }) => ({ keys: jsonArray(column.values as Json[]), descending })),
      ),
    });
    let sorts = keys.map((key) => order(key)).filter(isWanted);
    if (sorts.length === 0 && plain.length === 0) {
      const byRank = given.toSorted((a, b) => (ranks[a] ?? 0) - (ranks[b] ?? 0));
      const leads = keys.filter(({ column: { values }, descending }) =>
        this.alongChosen(
          byRank,
          (before, row) => compareJson(values[row]!, values[before]!) * (descending ? -1 : 1) >= 0,
        ),
      );
      sorts = leads
        .slice(0, 6)
        .flatMap((first) => keys.map((second) => order(first, second)))
        .filter(isWanted);
    }
    const reversed: Order[] =
      plain.length > 0 ? [] : [{ selection: { reverse: true }, cost: 2.25, rows: given.toReversed() }];
    return [...plain, ...sorts, ...reversed.filter(isWanted)].sort((a, b) => a.cost - b.cost).slice(0, 8);
  }
}
