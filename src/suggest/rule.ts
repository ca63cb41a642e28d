import type { Expression } from "../engine/expression/tree.ts";
import type { Column } from "./scene.ts";
import { build, descend, eachOf, isSame, itemAt, overItems, pathFrom } from "./syntax.ts";

/** How a wanted value is made. It becomes one expression, or everyday steps. */
export type Rule = ValueRule | ObjectRule | TupleRule | ListRule | DictionaryRule;

/**
 * Why the user should look at a rule:
 * - `constant`: nothing in the input gives the value
 * - `by-name`: the values do not match, and only the names do
 * - `toss-up`: other rules fit as well
 * - `unexplained`: no rule gives the value in every case
 */
export type Doubt = "constant" | "by-name" | "toss-up" | "unexplained";

interface Judged {
  readonly cost: number;
  readonly doubt?: Doubt;
  /** Other rules for the same value. */
  readonly alternatives?: readonly Rule[];
}

export interface ValueRule extends Judged {
  readonly kind: "value";
  readonly expression: Expression;
  /** Of a constant: how many cases have it. */
  readonly seen?: number;
}

export interface Member {
  readonly key: string;
  readonly rule: Rule;
  /** The member is there only where this holds. */
  readonly when?: Expression;
}

export interface ObjectRule extends Judged {
  readonly kind: "object";
  readonly members: readonly Member[];
}

export interface TupleRule extends Judged {
  readonly kind: "tuple";
  readonly items: readonly Rule[];
}

export interface SortKey {
  readonly by: Expression;
  readonly descending: boolean;
  readonly isNumber: boolean;
}

/** Which items of a list are wanted, and in what order. The parts apply in the order given here. */
export interface Selection {
  readonly where?: Expression;
  readonly sort?: readonly SortKey[];
  readonly reverse?: true;
  readonly take?: { readonly count: number; readonly from: "start" | "end" };
}

export interface ListRule extends Judged {
  readonly kind: "list";
  /** The level of its items. */
  readonly level: number;
  readonly source: Expression;
  /** The items are the groups of the source by this key, which reads an item of the source at `level`. */
  readonly groupBy?: Expression;
  readonly selection: Selection;
  readonly item: Rule;
  /** Each item gives a list, and these are put end to end. */
  readonly flatten?: true;
}

/** An object whose keys are data: the list gives its `[key, value]` pairs. */
export interface DictionaryRule extends Judged {
  readonly kind: "dictionary";
  readonly pairs: ListRule;
}

/** The cost of a rule that does not give the wanted value. */
export const UNEXPLAINED = 1000;

export function valueRule(
  { expression, cost }: Pick<Column, "expression" | "cost">,
  doubt?: Doubt,
): ValueRule {
  return { kind: "value", expression, cost, doubt };
}

export function selectsAll({ selection }: ListRule): boolean {
  return Object.keys(selection).length === 0;
}

export function innerRules(rule: Rule): readonly Rule[] {
  switch (rule.kind) {
    case "value":
      return [];
    case "object":
      return rule.members.map((member) => member.rule);
    case "tuple":
      return rule.items;
    case "list":
      return [rule.item];
    case "dictionary":
      return [rule.pairs];
  }
}

export function allRules(rule: Rule): Rule[] {
  return [rule, ...innerRules(rule).flatMap(allRules)];
}

/** Whether the rule gives the wanted value, and none of its expressions costs `most`. Constants that repeat are fine. */
export function isMadeOfPartsBelow(most: number, rule: Rule): boolean {
  return (
    rule.cost < UNEXPLAINED &&
    allRules(rule).every((part) => part.kind !== "value" || part.cost < most || (part.seen ?? 0) > 1)
  );
}

/** The rule with `other` in the place of `old`, wherever that stands in it. */
export function replaced(rule: Rule, old: Rule, other: Rule): Rule {
  const inner = (each: Rule): Rule => replaced(each, old, other);
  if (rule === old) return other;
  if (rule.kind === "object")
    return { ...rule, members: rule.members.map((member) => ({ ...member, rule: inner(member.rule) })) };
  if (rule.kind === "tuple") return { ...rule, items: rule.items.map(inner) };
  if (rule.kind === "list") return { ...rule, item: inner(rule.item) };
  return rule.kind === "dictionary" ? { ...rule, pairs: inner(rule.pairs) as ListRule } : rule;
}

export function expressionOf(rule: Rule): Expression {
  switch (rule.kind) {
    case "value":
      return rule.expression;
    case "tuple":
      return { type: "array", items: rule.items.map(expressionOf) };
    case "object":
      return objectExpression(rule.members);
    case "list":
      return listExpression(rule);
    case "dictionary":
      return build("fromPairs($a)", listExpression(rule.pairs));
  }
}

function objectExpression(members: readonly Member[]): Expression {
  const object = (some: readonly Member[]): Expression => ({
    type: "object",
    members: some.map(({ key, rule }) => [key, expressionOf(rule)]),
  });
  return members
    .filter(({ when }) => when)
    .reduce(
      (sofar, member) => build("$a + (if $b then $c else {})", sofar, member.when!, object([member])),
      object(members.filter(({ when }) => !when)),
    );
}

/** The items that a list's rule is applied to. */
export function selectedItems({ source, groupBy, level, selection }: ListRule): Expression {
  const { where, sort = [], reverse, take } = selection;
  let list = groupBy ? overItems("groupBy", source, level, groupBy) : source;
  if (where) list = overItems("filter", list, level, where);
  // Sorting keeps the order of ties, so the last key goes first.
  for (const { by, descending, isNumber } of sort.toReversed()) {
    if (descending && !isNumber)
      list = build("reverse($a)", overItems("sortBy", build("reverse($a)", list), level, by));
    else list = overItems("sortBy", list, level, descending ? build("-$a", by) : by);
  }
  if (reverse) list = build("reverse($a)", list);
  if (take)
    list =
      take.from === "start"
        ? build("slice($a, 0, $b)", list, take.count)
        : build("slice($a, $b)", list, -take.count);
  return list;
}

function listExpression(rule: ListRule): Expression {
  const { level, groupBy, source, selection } = rule;
  const item = expressionOf(rule.item);
  const keyPath = groupBy && pathFrom(groupBy, level);
  // The keys of the groups alone are the distinct values.
  if (
    keyPath &&
    isSame(item, descend(itemAt(level), [0, ...keyPath])) &&
    !selection.where &&
    (selection.sort ?? []).every(({ by }) => isSame(by, item))
  ) {
    const sort = selection.sort?.map((key) => ({ ...key, by: itemAt(level) }));
    return selectedItems({
      ...rule,
      source: build("distinct($a)", eachOf(source, keyPath)),
      groupBy: undefined,
      selection: { ...selection, sort },
    });
  }
  const list = isSame(item, itemAt(level))
    ? selectedItems(rule)
    : overItems("map", selectedItems(rule), level, item);
  return rule.flatten ? build("flatten($a)", list) : list;
}
