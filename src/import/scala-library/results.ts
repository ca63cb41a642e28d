import { outcomeOf } from "../lower/as-expression.ts";
import * as build from "../lower/expressions.ts";
import { computedBy } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { computing, optionOf, resultOf } from "../symbolic/convert.ts";
import { choose, lowerValidation, succeeded, unlessGiving } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { NOTHING } from "../symbolic/types.ts";
import {
  NONE,
  result,
  some,
  truth,
  unpack,
  type Closure,
  type Lowered,
  type Result,
  type Value,
} from "../symbolic/values.ts";
import { Methods } from "./methods.ts";
import { collect, declared, filter, firstOf, followedBy, mapReads, NOT_JSON } from "./reads.ts";

/** `self`, or where it fails what `fallback` gives. */
function recovered(t: Translation, self: Result, fallback: () => Lowered): Lowered {
  const { value, effects } = t.isolate(fallback);
  return firstOf(self, { steps: t.close(effects, value.steps), type: value.type });
}

/** What the method falls back on: its argument, or what that makes of the JsError. */
function fallbackOf(self: Result, call: Call): () => Value {
  if (!call.name.startsWith("recover")) return call.arg().value;
  const f = call.function();
  return () => f.run([result(self.steps, NOTHING)]);
}

function fold(self: Result, call: Call): Value {
  const args = call.list();
  if (args.length !== 2) unsupported("fold takes two functions");
  const [invalid, valid] = ["invalid", "valid"].map((name, i) =>
    call.functionOf((args.find((arg) => arg.name === name) ?? args[i]!).value()),
  );
  const { defined, value } = succeeded(call.t, self);
  return choose(
    call.t,
    defined,
    () => valid!.run([value]),
    () => invalid!.run([{ is: "errors", of: self }]),
  );
}

export const RESULT = new Methods<Result>({
  "map flatMap"(self, call) {
    const { t, name } = call;
    const f = call.function();
    const next = (each: Closure): Value =>
      declared(
        call,
        name === "map" ? mapReads(t, self, each) : followedBy(self, lowerValidation(t, each, self.type)),
      );
    return unlessGiving(NOT_JSON, t, f, next, () => {
      const { defined, value } = succeeded(t, self);
      const outcome = (): Value => (name === "map" ? some(f.run([value])) : optionOf(t, f.run([value])));
      return {
        ...optionOf(
          t,
          choose(t, defined, outcome, () => NONE),
        ),
        of: "result",
      };
    });
  },
  "filter filterNot": filter,
  collect,
  fold,
  get(self, { t }) {
    const sure = computedBy(self.steps);
    if (sure) return unpack(sure, self.type);
    t.warnOfThrow("the result is a JsError");
    return t.bind(self.steps, self.type);
  },
  // Only a JsSuccess has it.
  value({ steps, type }, { t }) {
    const direct = outcomeOf(steps, build.NULL)?.value;
    return direct ? unpack(direct, type) : t.bind(steps, type);
  },
  "getOrElse recoverTotal"(self, call) {
    const { t } = call;
    const fallback = fallbackOf(self, call);
    const { steps, type } = recovered(t, self, () => computing(t, fallback()));
    return t.bind(steps, type);
  },
  "orElse recoverWith recover"(self, call) {
    const { t } = call;
    const fallback = fallbackOf(self, call);
    const { steps, type } = recovered(t, self, () =>
      call.name === "recover" ? computing(t, fallback()) : resultOf(fallback()),
    );
    return result(steps, type);
  },
  "contains exists forall": (self, call) => call.on(succeeded(call.t, self)),
  asEither: (self, { t }) => ({ ...succeeded(t, self), of: "either" }),
  asOpt: (self, { t }) => succeeded(t, self),
  isSuccess: (self, { t }) => truth(succeeded(t, self).defined),
  isError: (self, { t }) => truth(build.not(succeeded(t, self).defined)),
  errors: (self) => ({ is: "errors", of: self }),
});
