import { printExpression } from "../engine/expression/print.ts";
import { operandsOf, type Expression } from "../engine/expression/tree.ts";
import { childOf } from "../json/paths/select.ts";
import { isContainer } from "../json/values/value.ts";
import { rankedByName } from "./by-name.ts";
import { findConditions } from "./conditions.ts";
import { dictionaryRules, itemRules, joinedRules } from "./from-lists.ts";
import { findLists } from "./lists.ts";
import { likeness, nameInside, type Name } from "./names.ts";
import {
  allRules,
  expressionOf,
  isMadeOfPartsBelow,
  UNEXPLAINED,
  valueRule,
  type Member,
  type Rule,
} from "./rule.ts";
import { findCopies, findScalars } from "./scalars.ts";
import { itemsOf, type Column, type Scene, type Values } from "./scene.ts";
import { build, constant } from "./syntax.ts";
import { fixedTextCost } from "./texts.ts";
import { distinctValues, filled, isOfKind, present, soleValue, surprise, truthsOf } from "./values.ts";

/*
 * The search goes down the wanted value. A rule must fit all cases at once, so every item of a list is one more
 * example. Of the rules that fit, the cheapest wins: short ones, between like names, that remember little.
 */

/** Rules whose costs differ by less than this are equally likely. */
const TOSS_UP = 0.25;
const MOST_MEMBERS = 300;
const LONGEST_TUPLE = 12;

export function explain(scene: Scene, wanted: Values, name: Name): Rule {
  return chosen(candidates(scene, wanted, name));
}

/** The paths that an expression reads, as text. */
function pathsRead(node: Expression): string[] {
  const isRead = node.type === "variable" || (node.type === "path" && node.from?.type === "variable");
  return isRead ? [printExpression(node)] : operandsOf(node).flatMap(pathsRead);
}

function namesItems(rule: Rule): boolean {
  return rule.kind === "value" && /\[-?\d/.test(printExpression(rule.expression));
}

/** The first of the rules, with the close ones as its alternatives. */
function chosen([best, ...others]: readonly Rule[]): Rule {
  if (best!.kind !== "value") return best!;
  const sourcesOf = (rule: Rule): string => String(pathsRead(expressionOf(rule)).sort());
  const texts = new Set([printExpression(best!.expression)]);
  const alternatives = others
    .filter(
      (other) =>
        other.cost < Math.min(UNEXPLAINED, best!.cost + (sourcesOf(other) === sourcesOf(best!) ? 1 : 2.5)) &&
        texts.size < texts.add(printExpression(expressionOf(other))).size,
    )
    .slice(0, 4);
  const isOpen = alternatives.some(
    (other) => other.cost < best!.cost + TOSS_UP && sourcesOf(other) !== sourcesOf(best!),
  );
  return { ...best!, alternatives, doubt: best!.doubt ?? (isOpen ? "toss-up" : undefined) };
}

/** Every rule that was found for the values, the likeliest first. There is at least one. */
function candidates(scene: Scene, wanted: Values, name: Name): Rule[] {
  const values = present(wanted);
  const isContainers = values.some(isContainer);
  // A value that says little, such as one `true`, is equal to many others by chance.
  const evidence = (isContainers ? values : distinctValues(values))
    .slice(0, 8)
    .reduce((sum, value) => sum + surprise(value), (values.length - 1) / 2);
  const judged = (column: Column): Rule => {
    const alike = likeness(name, column.name);
    return valueRule({
      ...column,
      cost:
        Math.max(0.1, column.cost + 1 - 2 * alike) + Math.max(0, 3 - evidence) * Math.max(0, 1 - 1.5 * alike),
    });
  };
  const rules = (isContainers ? findCopies(scene, wanted) : findScalars(scene, wanted, name)).map(judged);
  const sole = soleValue(wanted);
  if (sole && (!isContainer(sole) || sole.length === 0)) {
    const cost =
      values.length > 1
        ? 3.6
        : Math.max(4.3 + 0.6 * surprise(sole), sole.kind === "string" ? fixedTextCost(sole.value) - 1 : 0);
    rules.push({ ...valueRule({ expression: constant(sole), cost }, "constant"), seen: values.length });
  }
  // The more the values say, the longer a rule may be and still be believed. Not one that names items by position.
  const believable = (rule: Rule): number =>
    rule.doubt || namesItems(rule) ? 3.6 : Math.min(8, 3.6 + 0.3 * evidence);
  const isOpen = (): boolean => !rules.some((rule) => isMadeOfPartsBelow(believable(rule), rule));

  // An equal object under another name may be chance, if the input also has one under this name.
  const hasNamesake = (): boolean =>
    isOfKind(wanted, "object") &&
    rules.every(({ cost }) => cost > 1.4) &&
    rankedByName(scene, values[0]!, name).some((column) => likeness(name, column.name) > 0.8);
  if (isContainers && (isOpen() || hasNamesake())) rules.push(...containerRules(scene, wanted, name));
  if (isOfKind(wanted, "string") && isOpen()) rules.push(...joinedRules(scene, wanted, name, explain));
  if (!isOfKind(wanted, "array") && isOpen()) rules.push(...itemRules(scene, wanted, name, explain));
  if (rules.length === 0) {
    const expression = rankedByName(scene, values[0]!, name)[0]?.expression ?? constant(values[0]!);
    rules.push(valueRule({ expression, cost: UNEXPLAINED }, "unexplained"));
  }
  return rules.sort((a, b) => a.cost - b.cost);
}

function containerRules(scene: Scene, wanted: Values, name: Name): Rule[] {
  if (filled(wanted).length < present(wanted).length) {
    const [where] = findConditions(
      scene,
      wanted.map((value) => value && value.kind !== "null"),
    );
    const rule = explain(
      scene,
      wanted.map((value) => (value?.kind === "null" ? undefined : value)),
      name,
    );
    return where && rule.cost < UNEXPLAINED
      ? [
          valueRule({
            expression: build("if $a then $b else null", where.expression, expressionOf(rule)),
            cost: where.cost + rule.cost,
          }),
        ]
      : [];
  }
  if (isOfKind(wanted, "object")) {
    const dictionaries = dictionaryRules(scene, wanted, name, explain);
    const keys = new Set(filled(wanted).flatMap((value) => (value.kind === "object" ? value.keys : [])));
    const isClear = dictionaries.some(({ cost }) => cost < keys.size);
    return keys.size > MOST_MEMBERS || isClear
      ? dictionaries
      : [objectRule(scene, wanted, name, [...keys]), ...dictionaries];
  }
  if (!isOfKind(wanted, "array")) return [];
  const lists = findLists(scene, wanted, name, explain);
  const values = present(wanted);
  const { length } = itemsOf(values[0]);
  const isRegular =
    length > 0 && length <= LONGEST_TUPLE && values.every((value) => itemsOf(value).length === length);
  if (
    !isRegular ||
    (lists[0] && lists[0].cost < UNEXPLAINED && lists[0].source.type !== "call" && length > 1)
  )
    return lists;
  const items = Array.from({ length }, (_, i) =>
    explain(
      scene,
      wanted.map((value) => value && childOf(value, i)),
      name,
    ),
  );
  // Naming the items of a list one by one, or spelling them out, only remembers the example.
  const remembers = items.some(
    (item) =>
      /\[-?\d|find\(/.test(printExpression(expressionOf(item))) ||
      allRules(item).every(({ kind, doubt }) => kind !== "value" || doubt === "constant"),
  );
  const penalty =
    values.length > 1 ? 0 : !remembers ? 1.5 : lists.length > 0 && length > 1 ? 3 * UNEXPLAINED : 4;
  return [...lists, { kind: "tuple", items, cost: items.reduce((sum, { cost }) => sum + cost, penalty) }];
}

function objectRule(scene: Scene, wanted: Values, name: Name, keys: readonly string[]): Rule {
  const columns = keys.map((key) => wanted.map((value) => value && childOf(value, key)));
  const options = keys.map((key, i) => candidates(scene, columns[i]!, nameInside(name, key)));
  const sourcesOf = (rule: Rule): string[] => (rule.kind === "value" ? pathsRead(rule.expression) : []);
  // Only a member whose own choice is clear says something about the others.
  const firsts = options.map(([best, next]) => ({
    cost: best!.cost,
    sources: next && next.cost < best!.cost + TOSS_UP ? [] : sourcesOf(best!),
  }));

  const members = keys.map((key, i): Member & { cost: number } => {
    // A value that another member surely takes is less likely, and one beside those that the others take more likely.
    const others = firsts.filter((_, other) => other !== i);
    const adjusted = options[i]!.map((rule) => {
      const [source, ...more] = sourcesOf(rule);
      if (source === undefined || more.length > 0 || options[i]!.length === 1) return rule;
      const parent = source.replace(/(?:\.[^.[]*|\[[^[]*\])$/, "");
      const isTaken = others.some(
        ({ cost, sources }) => String(sources) === source && cost < rule.cost - TOSS_UP,
      );
      const isBeside =
        /[.[]/.test(parent) &&
        others.some(({ sources }) => sources.some((each) => each !== source && each.startsWith(parent)));
      return { ...rule, cost: rule.cost + (isTaken ? 0.9 : 0) - (isBeside ? 0.4 : 0) };
    });
    const rule = chosen(adjusted.sort((a, b) => a.cost - b.cost));
    const verdicts = wanted.map((value, row) => value && columns[i]![row] !== undefined);
    if (!verdicts.includes(false)) return { key, rule, cost: rule.cost };
    const exists = { expression: build("exists($a)", expressionOf(rule)), cost: 0.5 };
    const followsSource = truthsOf(scene.evaluate(exists.expression)).every(
      (holds, row) => verdicts[row] === undefined || holds === verdicts[row],
    );
    const when = followsSource ? exists : findConditions(scene, verdicts, nameInside(name, key))[0];
    return when
      ? { key, rule, when: when.expression, cost: rule.cost + when.cost }
      : { key, rule: { ...rule, doubt: "unexplained" }, cost: rule.cost + UNEXPLAINED };
  });
  return { kind: "object", members, cost: members.reduce((sum, { cost }) => sum + cost, 0.5) };
}
