import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { MAX_RULE_DEPTH } from "../../engine/limits.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import { outcomeOf } from "../lower/as-expression.ts";
import * as build from "../lower/expressions.ts";
import { marked } from "../lower/marks.ts";
import { compute, remember, uses, variablesFreeIn, when, withInput } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { anyPathOf, computing, pack } from "../symbolic/convert.ts";
import { lower } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { kindOf, unify, type Type } from "../symbolic/types.ts";
import {
  closure,
  data,
  isComputed,
  text,
  type Closure,
  type Computed,
  type Data,
  type Lowered,
  type ScalaPath,
  type Value,
} from "../symbolic/values.ts";
import { itemType } from "./collections.ts";
import { mapItems } from "./per-item.ts";

// Folds over a sequence that is known only when the recipe runs.

const TOTAL = build.variable("total");

/** What `node` adds to the total, if that is all that it does. */
function increment(node: Expression, zero: Expression): Expression | undefined {
  if (build.same(node, TOTAL)) return zero;
  if (node.type === "if") {
    const [yes, no] = [increment(node.yes, zero), increment(node.no, zero)];
    return yes && no && build.conditional(node.condition, yes, no);
  }
  if (node.type !== "binary" || node.operator !== "+") return undefined;
  const before = increment(node.left, zero);
  return before && (before === zero ? node.right : build.binary("+", before, node.right));
}

/** A fold that sums, or that joins arrays, as the function for that. */
function asSum(items: Data, first: Data, next: Expression): Expression | undefined {
  const kind = kindOf(first.type);
  if (kind !== "number" && kind !== "array") return undefined;
  const zero = kind === "number" ? build.literal(0) : build.array();
  const added = increment(next, zero);
  if (!added || build.mentions(added, "total")) return undefined;
  const parts = build.isCurrent(added) ? items.expression : build.call("map", items.expression, added);
  const sum = build.call(kind === "number" ? "sum" : "flatten", parts);
  return build.same(first.expression, zero) ? sum : build.binary("+", first.expression, sum);
}

/** A rule that runs `round` on `[result so far, item]` for each item. */
function loop(t: Translation, f: Closure, round: Pipeline): Step {
  t.warn(
    `The recipe goes through these items with a rule that runs itself, so they may be up to ${MAX_RULE_DEPTH}`,
  );
  const { CURRENT, literal } = build;
  const [name, rest] = [t.fresh("eachInTurn"), t.fresh("rest")];
  const run = marked({ op: "rule", name }, { reads: variablesFreeIn(round).map((each) => `$${each}`) });
  const [sofar, items] = [build.at(CURRENT, 0), build.at(CURRENT, 1)];
  const next = [
    compute(build.array(sofar, build.at(items, 0))),
    ...round,
    compute(build.array(CURRENT, build.variable(rest))),
    run,
  ];
  const more = remember(rest, [compute(build.call("slice", items, literal(1)))], next);
  t.rules.set(
    { ...f },
    { name, steps: [when(build.binary("==", items, build.array()), [compute(sofar)], [more])] },
  );
  return run;
}

/** Whether `steps` run `first` on their own input, and fail if that does. */
function dependsOn([step]: Pipeline, first: Step): boolean {
  if (step === first) return true;
  if (step?.op === "copyFrom") return dependsOn(step.steps, first);
  return isOneOf(step, "let", "and", "all") && step.branches.some((branch) => dependsOn(branch, first));
}

/**
 * The steps of `f` on `[result so far, item]`. A Reads or JsResult so far is known to have succeeded.
 * @param input what a Reads runs on
 */
function roundOf(
  t: Translation,
  start: Value,
  sofar: Type,
  item: Type,
  f: Closure,
  input: Expression,
): Lowered {
  return lower(t, "pair", { name: "tuple", items: [sofar, item] }, (pair) => {
    const [value, each] = pair.is === "tuple" ? pair.items : [];
    if (start.is !== "reads" && start.is !== "result") return computing(t, f.run([value!, each!]));
    const { steps } = computing(t, value!);
    const first = steps[0]!;
    const next = f.run([{ is: start.is, steps, type: sofar }, each!]);
    const isOnce =
      next.is === start.is &&
      allSteps({ steps: next.steps }).filter(([, step]) => step === first).length === 1;
    if (!isOnce || !dependsOn(next.steps, first))
      return unsupported(
        "There are steps for this fold only if each round needs the last, as by andThen or flatMap",
      );
    if (next.steps[0] === first) return next;
    t.warn(
      "The recipe stops at the first round of this fold that fails. Scala may report the errors of others",
    );
    return start.is === "reads" ? { ...next, steps: [compute(input), ...next.steps] } : next;
  });
}

/** A fold that adds one key to a path in each round, as `keys.foldLeft(__)(_ \ _)` does. */
function foldedPath(t: Translation, items: Data, start: ScalaPath, f: Closure): Value {
  const sofar: Computed = { computed: "keys", expression: TOTAL };
  const keyOf = ([item]: readonly Value[]): Value => {
    const [first, added, more] = anyPathOf(f.run([{ is: "path", path: [sofar] }, item!]));
    if (
      first !== sofar ||
      added === undefined ||
      more !== undefined ||
      !isComputed(added) ||
      added.computed !== "key"
    )
      return unsupported("There are steps for a fold of paths only if each round adds its item as one key");
    return text(added.expression);
  };
  const { expression } = mapItems(t, items, closure(keyOf, f.names.slice(1)));
  return { is: "path", path: [...start, { computed: "keys", expression }] };
}

export function folded(t: Translation, items: Data, start: Value, f: Closure): Value {
  if (start.is === "path") return foldedPath(t, items, start.path, f);
  const isSteps = start.is === "reads" || start.is === "result";
  const [name, input] = [t.fresh(f.names[0]), t.fresh("input")];
  const first = isSteps ? data(build.variable(name), start.type) : pack(t, start);
  // An empty start has its type from what is added to it.
  const guess =
    t.trial(() => roundOf(t, start, first.type, itemType(items), f, build.variable(input)).type) ??
    first.type;
  const type = unify(first.type, guess);
  const round = roundOf(t, start, type, itemType(items), f, build.variable(input));
  const outcome = t.params.has("total")
    ? undefined
    : outcomeOf(round.steps, build.array(TOTAL, build.CURRENT));
  const kind = kindOf(type);
  const next =
    outcome &&
    (build.truthIn(outcome.holds) || (kind && build.same(outcome.holds, build.hasKind(TOTAL, kind))))
      ? outcome.value
      : undefined;
  const sum = next && !isSteps && asSum(items, first, next);
  if (sum) return data(sum, type);
  const steps: Pipeline = next
    ? [
        compute(items.expression),
        { op: "fold", start: printExpression(first.expression), next: printExpression(next) },
      ]
    : [compute(build.array(first.expression, items.expression)), loop(t, f, round.steps)];
  if (!isSteps) return t.bind(steps, type);
  const all = [...start.steps, ...withInput(name, steps)];
  return { is: start.is, steps: uses(all, input) ? [remember(input, [], all)] : all, type };
}
