import * as build from "../lower/expressions.ts";
import { probe } from "../lower/steps.ts";
import type { Call } from "../symbolic/call.ts";
import { computing, conditionOf, optionOf } from "../symbolic/convert.ts";
import { choose, succeeded } from "../symbolic/functions.ts";
import { equality } from "../symbolic/matcher.ts";
import type { Translation } from "../symbolic/translation.ts";
import { NONE, option, some, THROWS, truth, type Optional, type Value } from "../symbolic/values.ts";
import { asSequence, concatenation } from "./collections.ts";
import { Methods } from "./methods.ts";

/** `Try(…)`: None where the code would throw. */
export function attempted(t: Translation, work: () => Value): Optional {
  const { value, effects } = t.catching(() => t.isolate(work));
  if (effects.length === 0) return { ...some(value), of: "try" };
  const { steps, type } = computing(t, value);
  return { ...succeeded(t, { steps: t.close(effects, steps), type }), of: "try" };
}

/** Makes a method of what it gives for a value, from its function's result, and of what it gives for None. */
function either(
  present: (outcome: Value, value: Value, call: Call) => Value,
  absent: () => Value,
): (self: Optional, call: Call) => Value {
  return ({ defined, value }, call) => {
    const f = call.function();
    return choose(call.t, defined, () => present(f.run([value]), value, call), absent);
  };
}

function get({ defined, value, of }: Optional, { t }: Call): Value {
  const cause = of === "lookup" ? "the value is missing or does not fit" : "there is no value";
  if (
    value.is === "data" &&
    build.truthIn(defined) === undefined &&
    build.same(defined, build.exists(value.expression))
  ) {
    t.warnOfThrow(cause);
    t.check(probe(value.expression, []));
  } else t.throwsIf(build.not(defined), cause);
  return build.truthIn(defined) === false ? THROWS : value;
}

const OPTION = new Methods<Optional>({
  get,
  getOrElse: ({ defined, value }, call) => choose(call.t, defined, () => value, call.arg().value),
  "isDefined nonEmpty isSuccess": ({ defined }) => truth(defined),
  "isEmpty isFailure": ({ defined }) => truth(build.not(defined)),
  toRight(self, call) {
    call.arg();
    return { ...self, of: "either" };
  },
  toOption: ({ defined, value }) => option(defined, value),
  "toSeq toList": (self, { t }) => asSequence(t, self),
  "++": (self, call) => concatenation(asSequence(call.t, self), asSequence(call.t, call.value())),
  flatten: ({ defined, value }, { t }) =>
    choose(
      t,
      defined,
      () => optionOf(t, value),
      () => NONE,
    ),
  orElse(self, call) {
    const other = call.arg();
    const present = (): Value => ({ ...some(self.value), of: self.of });
    return choose(call.t, self.defined, present, () => optionOf(call.t, other.value()));
  },
  fold({ defined, value }, call) {
    const absent = call.arg();
    const f = call.function();
    return choose(call.t, defined, () => f.run([value]), absent.value);
  },
  map: either(some, () => NONE),
  flatMap: either(
    (outcome, _, { t }) => optionOf(t, outcome),
    () => NONE,
  ),
  "filter filterNot"(self, call) {
    const holds = either(
      (outcome, _, { t, name }) => {
        const condition = conditionOf(t, outcome);
        return truth(name === "filter" ? condition : build.not(condition));
      },
      () => truth(build.FALSE),
    )(self, call);
    return option(conditionOf(call.t, holds), self.value);
  },
  exists: either(
    (outcome) => outcome,
    () => truth(build.FALSE),
  ),
  forall: either(
    (outcome) => outcome,
    () => truth(build.TRUE),
  ),
  contains: (self, call) => truth(equality(call.t, self, some(call.value()))),
  collect({ defined, value }, call) {
    const { partial } = call.partial();
    return choose(
      call.t,
      defined,
      () => partial(value, some, () => NONE),
      () => NONE,
    );
  },
});

/** The methods that mean the same on a Try. The others catch exceptions, or look at one. */
const SHARED_WITH_TRY = ["get", "getOrElse", "isSuccess", "isFailure", "toOption"];

export function success(of: "try" | "either", value: Value): Optional {
  return { ...some(value), of };
}

export function failure(of: "try" | "either"): Optional {
  return { ...NONE, of };
}

const EITHER = new Methods<Optional>({
  "getOrElse toOption exists forall": (self, call) => OPTION.run(self, call)!,
  "map flatMap": (self, call) => ({ ...optionOf(call.t, OPTION.run(self, call)!), of: "either" }),
  "isRight isLeft": ({ defined }, { name }) => truth(name === "isRight" ? defined : build.not(defined)),
  right: (self) => self,
});

export function optionMethod(self: Optional, call: Call): Value | undefined {
  if (self.of === "either") return EITHER.run(self, call);
  // The errors of such a JsResult are not kept, so it has the methods that do not need them.
  if (self.of === "result") return SHARED_WITH_TRY.includes(call.name) ? OPTION.run(self, call) : undefined;
  if (self.of !== "try" || SHARED_WITH_TRY.includes(call.name)) return OPTION.run(self, call);
  if (call.name !== "map" && call.name !== "flatMap") return undefined;
  const f = call.function();
  return attempted(call.t, () => {
    const next = f.run([get(self, call)]);
    return call.name === "map" ? next : get(optionOf(call.t, next), call);
  });
}
