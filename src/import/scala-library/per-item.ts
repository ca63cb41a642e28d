import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { expressionOf } from "../lower/as-expression.ts";
import * as build from "../lower/expressions.ts";
import { compute, remember } from "../lower/steps.ts";
import type { Call } from "../symbolic/call.ts";
import { computing, conditionOf } from "../symbolic/convert.ts";
import { lower, lowerFunction } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { NOTHING, seqOf } from "../symbolic/types.ts";
import { data, truth, type Closure, type Data, type Lowered } from "../symbolic/values.ts";
import { asSequence, itemType, through } from "./collections.ts";

// Running a function on each item of a sequence: as an expression where it can be one, and else as steps.

/** What `steps` give for each item: by the function `map` if an expression can say it, and else by `each`. */
function onItems(t: Translation, self: Data, { steps, type }: Lowered): Data {
  const direct = expressionOf(steps);
  if (!direct) return through(t, self, seqOf(type), { op: "each", steps });
  return data(
    build.isCurrent(direct) ? self.expression : build.call("map", self.expression, direct),
    seqOf(type),
  );
}

export function mapItems(t: Translation, self: Data, f: Closure): Data {
  return onItems(t, self, lowerFunction(t, f, itemType(self)));
}

export function flatMapItems(t: Translation, self: Data, f: Closure): Data {
  const lists = lower(t, f.names[0], itemType(self), (item) => computing(t, asSequence(t, f.run([item]))));
  const type = lists.type.name === "seq" ? lists.type.of : NOTHING;
  return data(build.call("flatten", onItems(t, self, lists).expression), seqOf(type));
}

/** A step that takes an expression for each item, with `key` for it. Steps of a key run before, to pair it with its item. */
export function byKey(
  t: Translation,
  key: Lowered,
  make: (key: string, item: string) => Step,
  unpairs = true,
): Step[] {
  const [only, ...more] = key.steps;
  if (only?.op === "compute" && more.length === 0) return [make(only.expression, "$")];
  const name = t.fresh("key");
  const pair = remember(name, key.steps, [compute(build.array(build.variable(name), build.CURRENT))]);
  const unpair: Step = { op: "each", steps: [compute(build.at(build.CURRENT, 1))] };
  return [{ op: "each", steps: [pair] }, make("$[0]", "$[1]"), ...(unpairs ? [unpair] : [])];
}

export function filterItems(t: Translation, self: Data, f: Closure, keeps = true): Data {
  const test = lower(t, f.names[0], itemType(self), (item) => {
    const holds = conditionOf(t, f.run([item]));
    return computing(t, truth(keeps ? holds : build.not(holds)));
  });
  const direct = expressionOf(test.steps);
  if (direct) return data(build.call("filter", self.expression, direct), self.type);
  return through(t, self, self.type, ...byKey(t, test, (where) => ({ op: "filter", where })));
}

export function warnOfLaterItems({ t, name }: Call): void {
  t.warn(`Scala's ${name} stops at its first hit. The recipe tests the later items too`);
}

/** The hits of a search that Scala ends at the first. */
export function search(self: Data, call: Call, keeps = true): Data {
  const { t } = call;
  const before = t.throws;
  const hits = filterItems(t, self, call.function(), keeps);
  if (t.throws > before) warnOfLaterItems(call);
  return hits;
}

/** The condition, if `hits` is the function `filter` on `self`. */
export function testOf(self: Data, { expression }: Data): Expression | undefined {
  return expression.type === "call" && expression.args[0] === self.expression
    ? expression.args[1]
    : undefined;
}
