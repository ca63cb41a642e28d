import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import {
  compute,
  computedBy,
  failWhen,
  passesOn,
  remember,
  withoutPath,
  type Issue,
} from "../lower/steps.ts";
import type { Unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { conform } from "../symbolic/conform.ts";
import { computing, conditionOf, jsonOf, mismatch } from "../symbolic/convert.ts";
import {
  lower,
  lowerFunction,
  lowerValidation,
  readsFrom,
  readsOf,
  unlessGiving,
} from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { JS_VALUE, unify, UNKNOWN_RESULT } from "../symbolic/types.ts";
import {
  closure,
  reads,
  result,
  unpack,
  type Closure,
  type Lowered,
  type Reads,
  type Result,
  type Value,
} from "../symbolic/values.ts";
import { issueOf, reported, silentIssue } from "./errors.ts";
import { Methods } from "./methods.ts";

/** `self` and then `next`, as one of the same sort: a Reads or a JsResult. */
export function followedBy<Self extends Reads | Result>(self: Self, next: Lowered): Self {
  return (self.is === "reads" ? reads : result)([...self.steps, ...next.steps], next.type) as Self;
}

export function mapReads<Self extends Reads | Result>(t: Translation, self: Self, f: Closure): Self {
  return followedBy(self, lowerFunction(t, f, self.type));
}

/** With the type argument of the call, where it has one, as the type of what it gives. */
export function declared(call: Call, value: Value): Value {
  return conform(call.t, value, { name: "Reads", args: call.types });
}

/** Fails where `test` gives `failsOn`. */
export function filtered<Self extends Reads | Result>(
  t: Translation,
  self: Self,
  test: Closure,
  issue: Issue,
  failsOn = false,
): Self {
  const { steps } = lowerFunction(t, test, self.type);
  const failing = (holds: Expression): Expression => (failsOn ? holds : build.not(holds));
  const direct = computedBy(steps);
  if (direct) {
    const condition = failing(direct);
    const bound = asBound(condition, issue);
    return followedBy(self, { steps: bound ?? failWhen(condition, reported(t, issue)), type: self.type });
  }
  const name = t.fresh("holds");
  const check = failWhen(failing(build.variable(name)), reported(t, issue));
  return followedBy(self, { steps: [remember(name, steps, check)], type: self.type });
}

/** `min` or `max`, if the condition and the error are just theirs. */
function asBound(fails: Expression, { key, args = [], path = [] }: Issue): Pipeline | undefined {
  const [op, operator] = key === "error.min" ? (["min", "<"] as const) : (["max", ">"] as const);
  if (key !== `error.${op}` || args.length !== 1 || path.length > 0 || fails.type !== "binary")
    return undefined;
  const bound = build.constantOf(args[0]!);
  const fits =
    fails.operator === operator && build.isCurrent(fails.left) && build.same(fails.right, args[0]!);
  return fits && bound?.kind === "number" ? [{ op, value: bound.text }] : undefined;
}

/** `filter(test)` and `filter(error)(test)`, and the same of `filterNot`. */
export function filter<Self extends Reads | Result>(self: Self, call: Call): Self {
  const { t } = call;
  const issue = call.lists.length > 1 ? issueOf(call.value()) : silentIssue(t);
  const f = call.function();
  const test = closure((args) => unpack(conditionOf(t, f.run(args)), { name: "boolean" }), f.names);
  return filtered(t, self, test, issue, call.name === "filterNot");
}

export function collect<Self extends Reads | Result>(self: Self, call: Call): Self {
  const { t } = call;
  const failure = result(failWhen(build.TRUE, reported(t, issueOf(call.value()))), { name: "nothing" });
  const { partial, names } = call.partial();
  const succeed = (value: Value): Value => {
    const { steps, type } = computing(t, value);
    return result(steps, type);
  };
  const f = closure(([arg]) => partial(arg!, succeed, () => failure), names);
  return followedBy(self, lowerValidation(t, f, self.type));
}

/** `a orElse b`, with a chain of them as one step. */
export function firstOf(a: Lowered, b: Lowered, errors?: "all"): Lowered {
  const branchesOf = ({ steps }: Lowered): readonly Pipeline[] => {
    const [only] = steps;
    return steps.length === 1 && only?.op === "orElse" && only.errors === errors ? only.branches : [steps];
  };
  const step: Step = {
    op: "orElse",
    branches: [...branchesOf(a), ...branchesOf(b)],
    ...(errors && { errors }),
  };
  const known = [a.type, b.type].filter((type) => type !== UNKNOWN_RESULT);
  return { steps: [step], type: known.length === 2 ? unify(a.type, b.type) : (known[0] ?? a.type) };
}

function alternatives(self: Reads, call: Call): Reads {
  const { steps, type } = firstOf(self, call.arg().reads(), call.name === "orElse" ? undefined : "all");
  return reads(steps, type);
}

/** Runs both for their errors, and gives the value of `kept`. */
function keeping(kept: Reads, first: Reads, second: Reads): Reads {
  const branches = [first, second].flatMap(({ gathers, steps }) => gathers?.branches ?? [steps]);
  const value = kept.gathers?.value ?? (kept.steps.every(passesOn) ? [] : withoutPath(kept.steps));
  return { ...reads([{ op: "all", branches }, ...value], kept.type), gathers: { branches, value } };
}

function andThen(first: Reads, second: Reads): Reads {
  return first.type.name === "json" || first.type.name === "nothing"
    ? followedBy(first, second)
    : mismatch("a Reads of JSON before andThen", unpack(build.NULL, first.type));
}

/** The sorts of value that a Reads may give, and that JSON may not be able to hold. */
export const NOT_JSON: readonly Value["is"][] = [
  "option",
  "path",
  "choice",
  "reads",
  "pending",
  "function",
  "tuple",
  "list",
  "module",
];

/** `source.map(of)`, which has steps only together with the function of the next method. */
export function pending(call: Call, source: Reads, of: Closure, cause: Unsupported): Value {
  return { is: "pending", cause, next: (method, f) => call.send(source, method, call.composed(of, f)) };
}

export const READS = new Methods<Reads>({
  andThen: (self, call) => andThen(self, call.arg().reads()),
  "compose composeWith": (self, call) => andThen(call.arg().reads(), self),
  "orElse or |": alternatives,
  "and ~": (self, call) => ({ is: "builder", parts: [self, call.arg().reads()] }),
  "keepAnd <~": (self, call) => keeping(self, self, call.arg().reads()),
  "andKeep ~>"(self, call) {
    const other = call.arg().reads();
    return keeping(other, self, other);
  },
  "map fmap"(self, call) {
    const f = call.function();
    const mapped = (plain: Closure): Value => declared(call, mapReads(call.t, self, plain));
    return unlessGiving(NOT_JSON, call.t, f, mapped, (cause) => pending(call, self, f, cause));
  },
  flatMap(self, call) {
    const { t } = call;
    const f = call.function();
    const bound = (each: Closure): Value => {
      const name = t.fresh(f.names[0]);
      const body = readsFrom(t, () => readsOf(t, each.run([unpack(build.variable(name), self.type)])));
      return declared(call, reads([remember(name, self.steps, body.steps)], body.type));
    };
    return unlessGiving(["pending", "choice"], t, f, bound, (cause) => ({
      is: "pending",
      cause,
      next: (method, g) =>
        call.send(
          self,
          "flatMap",
          call.composed(
            f,
            closure(([inner]) => call.send(inner!, method, g)),
          ),
        ),
    }));
  },
  inmap: (self, call) => call.send(self, "map", call.functionOf(call.args(2)[0]!.value())),
  flatMapResult: (self, call) =>
    declared(call, followedBy(self, lowerValidation(call.t, call.function(), self.type))),
  "filter filterNot": filter,
  collect: (self, call) => declared(call, collect(self, call)),
  preprocess(self, call) {
    const { t } = call;
    const { partial, names } = call.partial();
    const before = lower(t, names[0], JS_VALUE, (arg) =>
      computing(
        t,
        partial(
          arg,
          (value) => value,
          () => arg,
        ),
      ),
    );
    return reads([...before.steps, ...self.steps], self.type);
  },
  widen: (self, call) =>
    declared(call, call.types.length > 0 || self.type.name !== "json" ? self : { ...self, type: JS_VALUE }),
  reads: (self, call) => result([compute(jsonOf(call.t, call.value()).expression), ...self.steps], self.type),
});
