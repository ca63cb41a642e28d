import { operandsOf, quotedText, type Expression } from "../engine/expression/tree.ts";
import { jsonArray } from "../json/values/build.ts";
import { isContainer } from "../json/values/value.ts";
import { alignByValues, alignInOrder, type Alignment } from "./alignment.ts";
import { filteredSources, listSources, type ListSource } from "./list-sources.ts";
import type { Name } from "./names.ts";
import {
  expressionOf,
  innerRules,
  isMadeOfPartsBelow,
  UNEXPLAINED,
  type ListRule,
  type Rule,
} from "./rule.ts";
import { allItems, itemsOf, sampled, type Column, type Scene, type Values } from "./scene.ts";
import { Chooser, type FoundSelection } from "./selections.ts";
import { listColumns, ownColumns } from "./sources.ts";
import { build, reads } from "./syntax.ts";
import { isGap, isOfKind } from "./values.ts";

// Finds the rule for a list: its source, the items that are chosen, and the rule for one item.

export type Explain = (scene: Scene, wanted: Values, name: Name) => Rule;

/** How many wanted items the rule for an item is learnt from. The whole result is checked at the end. */
const LEARNT_FROM = 30;
const MOST_TRIES = 7;
const DEEPEST_LEVEL = 5;

/**
 * The likeliest rules for a list. One whose cost is UNEXPLAINED or more gives it only in part.
 * @param itemsOnly `explain` takes single items only, so no item of the source can stand for several
 */
export function findLists(
  scene: Scene,
  wanted: Values,
  name: Name,
  explain: Explain,
  itemsOnly = false,
): ListRule[] {
  if (scene.level >= DEEPEST_LEVEL || wanted.every((value) => itemsOf(value).length === 0)) return [];
  const search = new ListSearch(scene, wanted, name, explain);
  const sources = listSources(scene, wanted, name).filter(({ flatten }) => !flatten || !itemsOnly);
  search.tryAll(sources);
  const plain = sources.find(({ grouping }) => !grouping);
  if (plain && !search.isConvincing && !scene.effort.isSpent)
    search.tryAll(filteredSources(scene, plain.list, wanted));
  return search.found.sort((a, b) => a.cost - b.cost);
}

/** The rules of the scalars in an item, outside the lists that it holds. */
function innerValues(rule: Rule): Rule[] {
  if (rule.kind === "value") return [rule];
  return rule.kind === "object" || rule.kind === "tuple" ? innerRules(rule).flatMap(innerValues) : [];
}

/** Whether the filter tests for a text that the item's rule also has: the builds that failed, with their failures. */
function repeatsTest({ selection: { where }, item }: ListRule): boolean {
  const texts = (node: Expression): string[] =>
    quotedText(node) ? [quotedText(node)!] : operandsOf(node).flatMap(texts);
  return !!where && texts(where).some((text) => texts(expressionOf(item)).includes(text));
}

class ListSearch {
  readonly found: ListRule[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly wanted: Values,
    private readonly name: Name,
    private readonly explain: Explain,
  ) {}

  /** Whether a rule gives the list without a far-fetched part. */
  get isConvincing(): boolean {
    return this.found.some((rule) => isMadeOfPartsBelow(5, rule));
  }

  /** Whether no other source is worth a try. */
  private isSettled(tries: number): boolean {
    const isPlain = (rule: ListRule): boolean =>
      !rule.selection.take && rule.cost - rule.item.cost < 4 && isMadeOfPartsBelow(2.6, rule);
    return (
      this.found.some(isPlain) ||
      tries >= (this.isConvincing ? 4 : MOST_TRIES) ||
      (this.scene.effort.isSpent && this.found.length > 0)
    );
  }

  tryAll(sources: readonly ListSource[]): void {
    let tries = 0;
    for (const source of sources) {
      if (this.isSettled(tries)) return;
      const before = this.found.length;
      if (source.flatten) this.tryFlattened(source.list);
      else this.tryItems(source);
      if (this.found.length > before) tries++;
    }
  }

  private tryItems(source: ListSource): void {
    const inOrder = alignInOrder(source.list, this.wanted);
    if (inOrder) this.tryAligned(source, inOrder);
    if (inOrder && inOrder.flat().length > LEARNT_FROM && this.isConvincing) return;
    const byValues = alignByValues(source.list, this.wanted);
    if (byValues && JSON.stringify(byValues) !== JSON.stringify(inOrder)) this.tryAligned(source, byValues);
  }

  private tryAligned({ list, grouping }: ListSource, alignment: Alignment): void {
    const { scene, wanted } = this;
    const level = scene.level + 1;
    const refs = sampled(
      alignment.flatMap((positions, owner) =>
        positions.map((position, shown) => ({ owner, position, shown })),
      ),
      LEARNT_FROM,
    );
    const item = this.explain(
      scene.inside(list, refs, !!grouping),
      refs.map(({ owner, shown }) => itemsOf(wanted[owner])[shown]),
      this.name,
    );
    const shown = innerValues(item)
      .map(expressionOf)
      .filter((expression) => !reads(expression, `i${level}`));
    const hasGaps = wanted.some((value, i) => value && isGap(list.values[i]));
    const ruleOf = ({ selection, cost }: FoundSelection): ListRule => ({
      kind: "list",
      level,
      source: grouping?.of ?? (hasGaps ? build("$a ?? []", list.expression) : list.expression),
      groupBy: grouping?.key,
      selection,
      item,
      // A list whose items make no use of their sources only has the right length.
      cost: list.cost + cost + item.cost + (reads(expressionOf(item), `s${level}`) ? 0 : 4),
    });
    const [best, ...others] = new Chooser(scene, list, alignment, wanted, !!grouping)
      .selections(shown)
      .map(ruleOf)
      .map((rule) => ({ ...rule, cost: rule.cost - Number(repeatsTest(rule)) }))
      .sort((a, b) => a.cost - b.cost);
    if (!best)
      return void this.found.push({ ...ruleOf({ selection: {}, cost: UNEXPLAINED }), doubt: "unexplained" });
    const alternatives = others.filter(({ cost }) => cost < best.cost + 1.2).slice(0, 3);
    this.found.push({
      ...best,
      alternatives,
      doubt: alternatives.some(({ cost }) => cost < best.cost + 0.6) ? "toss-up" : undefined,
    });
  }

  /** Deals the wanted items out to the items of the list, by the lengths of what those hold or by shared values. */
  private tryFlattened(list: Column): void {
    const { scene, wanted } = this;
    const refs = allItems(list).filter(({ owner }) => wanted[owner]);
    const inner = scene.inside(list, refs);
    const holders = [
      ...inner.once(listColumns).filter(({ expression }) => reads(expression, `s${inner.level}`)),
      ...inner
        .once(ownColumns)
        .filter(({ values, cost }) => cost > 1 && cost < 1.5 && isOfKind(values, "object")),
    ];
    const addsUp = (deal: readonly number[]): boolean => {
      const totals = wanted.map(() => 0);
      refs.forEach(({ owner }, row) => (totals[owner]! += deal[row]!));
      return wanted.every((value, i) => itemsOf(value).length === totals[i]);
    };
    const byValues = (): number[] | undefined => {
      const alignment = refs.length <= 1000 ? alignByValues(list, wanted, true) : undefined;
      return (
        alignment &&
        refs.map(({ owner, position }) => alignment[owner]!.filter((each) => each === position).length)
      );
    };
    const lengths =
      holders
        .map(({ values }) => values.map((value) => (value && isContainer(value) ? value.length : 0)))
        .find(addsUp) ?? byValues();
    if (!lengths) return;
    const dealt = wanted.map(() => 0);
    const parts = refs.map(({ owner }, row) =>
      jsonArray(itemsOf(wanted[owner]).slice(dealt[owner], (dealt[owner]! += lengths[row]!))),
    );
    const rows = sampled([...refs.keys()], LEARNT_FROM);
    const item = this.explain(
      scene.inside(
        list,
        rows.map((row) => refs[row]!),
      ),
      rows.map((row) => parts[row]),
      this.name,
    );
    const isSingles = lengths.every((length) => length <= 1);
    if (item.kind !== "tuple" || !isSingles)
      this.found.push({
        kind: "list",
        level: inner.level,
        source: list.expression,
        selection: {},
        item,
        flatten: true,
        cost: list.cost + (isSingles ? 2 : 0.5) + item.cost,
      });
  }
}
