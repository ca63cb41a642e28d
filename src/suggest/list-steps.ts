import { printExpression } from "../engine/expression/print.ts";
import { mapOperands, type Expression } from "../engine/expression/tree.ts";
import type { Pipeline, Step } from "../engine/recipe/recipe.ts";
import { totalsColumns } from "../engine/steps/totals.ts";
import { EVERY, formatPath, isKeyPath, type Path } from "../json/paths/path.ts";
import { expressionOf, innerRules, selectsAll, type ListRule, type Rule } from "./rule.ts";
import { inItems, localize, pathFrom, type Place } from "./syntax.ts";

// A list's rule as the steps that people would pick for it.

export function textAt(expression: Expression, place: Place): string {
  return printExpression(withSingleQuotes(localize(expression, place)));
}

/** For printing only. In a recipe file, double quotes would need escapes. */
function withSingleQuotes(node: Expression): Expression {
  const isPlainText = node.type === "literal" && /^"[^'"]*"$/.test(node.json);
  return isPlainText
    ? { type: "literal", json: `'${node.json.slice(1, -1)}'` }
    : mapOperands(node, withSingleQuotes);
}

export function at(path: Path): { path?: string } {
  return path.length > 0 ? { path: formatPath(path) } : {};
}

export function computeStep(rule: Rule, place: Place): Step {
  return { op: "compute", expression: textAt(expressionOf(rule), place) };
}

/** The steps that choose and order the items of the list at `path`. */
export function selectionSteps({ selection, level }: ListRule, path: Path, place: Place): Step[] {
  const { where, sort: [first, ...more] = [], reverse, take } = selection;
  const text = (expression: Expression): string => textAt(expression, inItems(place, level));
  const steps: Step[] = [];
  if (where) steps.push({ op: "filter", ...at(path), where: text(where) });
  if (first) {
    const thenBy = more.map(({ by, descending }) => text(by) + (descending ? " descending" : ""));
    steps.push({
      op: "sort",
      ...at(path),
      by: text(first.by),
      ...(first.descending && { order: "descending" }),
      ...(more.length > 0 && { thenBy }),
    });
  }
  if (reverse) steps.push({ op: "sort", ...at(path), by: "$index", order: "descending" });
  if (take)
    steps.push({ op: "take", ...at(path), count: take.count, ...(take.from === "end" && { from: "end" }) });
  return steps;
}

const MEASURES = { sum: "sum", average: "average", min: "least", max: "greatest" } as const;

/** `totals`, if each field of a group's row is one of its keys, its count or a total, under the name that it would get. */
function totalsStep({ item, groupBy, level }: ListRule, path: Path): Step | undefined {
  const by = (groupBy!.type === "array" ? groupBy!.items : [groupBy!]).map((key) => pathFrom(key, level));
  if (item.kind !== "object" || by.includes(undefined)) return undefined;
  const lists = {
    by: by as Path[],
    sum: [] as Path[],
    average: [] as Path[],
    least: [] as Path[],
    greatest: [] as Path[],
  };
  let count = "";
  for (const { key, rule } of item.members) {
    const node = expressionOf(rule);
    const operand = node.type === "call" ? pathFrom(node.args[0]!, level) : undefined;
    if (node.type !== "call" || !operand) continue;
    if (node.name === "length" && operand.length === 0) count = key;
    else if (Object.hasOwn(MEASURES, node.name))
      lists[MEASURES[node.name as keyof typeof MEASURES]].push(operand.slice(1));
  }
  const names = totalsColumns({ ...lists, count }).map(({ name }) => name);
  if (String(names.sort()) !== String(item.members.map(({ key }) => key).sort())) return undefined;
  const given = Object.entries(lists).flatMap(([name, paths]) =>
    paths.length > 0 ? [[name, paths.map(formatPath)] as const] : [],
  );
  return { op: "totals", ...at(path), ...Object.fromEntries(given), ...(count && { count }) };
}

/** The steps that do what the rule does to the list at `path` as a whole, where there are such. */
export function wholeListSteps(rule: Rule, path: Path, place: Place): Pipeline | undefined {
  const list = rule.kind === "dictionary" ? rule.pairs : rule;
  if (list.kind !== "list" || list.flatten || (list.groupBy && !selectsAll(list))) return undefined;
  const { groupBy, level, item } = list;
  const inner = inItems(place, level);
  const valueField = (value: Rule, where: Place): { value?: string } => {
    const text = textAt(expressionOf(value), where);
    return text === "$" ? {} : { value: text };
  };
  if (rule.kind === "list") {
    if (groupBy && String(pathFrom(expressionOf(item), level)) === "0")
      return [{ op: "distinct", ...at(path), by: textAt(groupBy, inner) }];
    const totals = groupBy && totalsStep(list, path);
    return totals && [totals];
  }
  const [key, value] = innerRules(item) as [Rule, Rule];
  if (!groupBy)
    return [
      ...selectionSteps(list, path, place),
      { op: "keyBy", ...at(path), by: textAt(expressionOf(key), inner), ...valueField(value, inner) },
    ];
  const group = { op: "group", ...at(path), by: textAt(groupBy, inner) } as const;
  if (
    value.kind === "list" &&
    pathFrom(value.source, level)?.length === 0 &&
    !value.groupBy &&
    !value.flatten &&
    selectsAll(value)
  )
    return [{ ...group, ...valueField(value.item, inItems(place, value.level)) }];
  return valueField(value, inner).value
    ? [group, { op: "eachValue", ...at(path), steps: [computeStep(value, inner)] }]
    : [group];
}

/** `unnest` for each level of a list of lists. Whether that gives the wanted fields is for the caller to check. */
export function unnestSteps(rule: Rule): Pipeline {
  if (rule.kind !== "list" || !rule.flatten || rule.item.kind !== "list") return [];
  const path = pathFrom(rule.item.source, rule.level);
  return path?.length && isKeyPath(path)
    ? [{ op: "unnest", path: formatPath(path) }, ...unnestSteps(rule.item)]
    : [];
}

/** One `pick`, if the rule only takes one field of every item. */
export function pluckSteps(rule: Rule): Pipeline | undefined {
  if (rule.kind !== "list" || !selectsAll(rule) || rule.groupBy || rule.flatten) return undefined;
  const [list, field] = [pathFrom(rule.source, 0), pathFrom(expressionOf(rule.item), rule.level)];
  return list && field?.length ? [{ op: "pick", path: formatPath([...list, EVERY, ...field]) }] : undefined;
}
