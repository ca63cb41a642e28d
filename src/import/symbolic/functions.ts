import type { Expression } from "../../engine/expression/tree.ts";
import { outcomeOf } from "../lower/as-expression.ts";
import * as build from "../lower/expressions.ts";
import { afterEffects, compute, when, withInput } from "../lower/steps.ts";
import { unsupported, weightOf, type Unsupported } from "../lower/unsupported.ts";
import { computing, jsonOf, mismatch, optionOf, pack, resultOf } from "./convert.ts";
import { extendsType } from "./members.ts";
import { WEIGHT_PER_WORK, type Isolated, type Translation } from "./translation.ts";
import { excludesNull, isReadsType, isWritesType, JS_VALUE, NOTHING, unify, type Type } from "./types.ts";
import {
  closure,
  option,
  reads,
  result,
  unpack,
  withEach,
  type Closure,
  type Lowered,
  type Optional,
  type Reads,
  type Value,
  type ValueOf,
  type Writes,
} from "./values.ts";

/** Steps that do to their input, a value of `type`, what `body` does to its argument. */
export function lower(
  t: Translation,
  wish: string | undefined,
  type: Type,
  body: (arg: Value) => Lowered,
): Lowered {
  const name = t.fresh(wish);
  const { value, effects } = t.isolate(
    () => t.naming(undefined, () => body(unpack(build.variable(name), type))),
    name,
  );
  t.spend(weightOf(value.steps) / WEIGHT_PER_WORK);
  return { steps: withInput(name, t.close(effects, value.steps, name)), type: value.type };
}

/** For a function that gives a plain value. */
export function lowerFunction(t: Translation, f: Closure, type: Type): Lowered {
  return lower(t, f.names[0], type, (arg) => computing(t, f.run([arg])));
}

/** For a function that gives a JsResult. */
export function lowerValidation(t: Translation, f: Closure, type: Type): Lowered {
  return lower(t, f.names[0], type, (arg) => resultOf(f.run([arg])));
}

/** What `use` makes of `f`, or `otherwise` if that fails because `f` gives one of the `sorts` of value. */
export function unlessGiving(
  sorts: readonly Value["is"][],
  t: Translation,
  f: Closure,
  use: (f: Closure) => Value,
  otherwise: (cause: Unsupported) => Value,
): Value {
  let gives: Value["is"] | undefined;
  const watched = closure((args) => {
    const value = f.run(args);
    gives = value.is;
    return value;
  }, f.names);
  return t.attempt(
    () => use(watched),
    (cause) => {
      if (!gives || !sorts.includes(gives)) throw cause;
      return otherwise(cause);
    },
  );
}

/** A Reads with the effects of making it. They run first, and leave the input to it. */
export function readsAfter({ value, effects }: Isolated<Reads>): Reads {
  return reads(
    afterEffects(effects, value.steps, () => true),
    value.type,
  );
}

/** A Reads that `work` makes anew for each input. */
export function readsFrom(t: Translation, work: () => Reads): Reads {
  return readsAfter(t.isolate(work, t.fresh("input")));
}

/** `if (condition) yes else no`, for values of any sort. */
export function choose(t: Translation, condition: Expression, yes: () => Value, no: () => Value): Value {
  const known = build.truthIn(condition);
  if (known !== undefined) return known ? yes() : no();
  const sides = [t.isolate(yes), t.isolate(no)];
  t.spend(weightOf(condition) / WEIGHT_PER_WORK);
  const split = (use: (value: Value) => Value): Value => {
    const [a, b] = sides.map(({ value, effects }) => () => {
      t.repeat(effects);
      return value.is === "nothing" ? value : t.visit(t.at, () => withEach(value, use));
    });
    return choose(t, condition, a!, b!);
  };
  const sorts = sides.map(({ value }) => value.is).filter((is) => is !== "nothing");
  // Only their use tells whether undefined names are values or transformers.
  if (sorts.length > 0 && sorts.every((is) => is === "free" || is === "choice"))
    return { is: "choice", split };
  return t.attempt(
    () => merged(t, condition, sides),
    (cause) => {
      if (sorts.every((is) => is === sorts[0] && /^(?:data|reads|result)$/.test(is))) throw cause;
      return { is: "choice", split };
    },
  );
}

function merged(t: Translation, condition: Expression, sides: readonly Isolated<Value>[]): Value {
  const has = (is: Value["is"]): boolean => sides.some(({ value }) => value.is === is);
  const hasEffects = sides.some(({ effects }) => effects.length > 0);
  const fork = (side: (outcome: Isolated<Value>) => Lowered): Lowered => {
    const [a, b] = sides.map(side) as [Lowered, Lowered];
    return { steps: [when(condition, a.steps, b.steps)], type: unify(a.type, b.type) };
  };
  const closed = (convert: (value: Value) => Lowered): Lowered =>
    fork(({ value, effects }) => {
      const { steps, type } = convert(value);
      return { steps: t.close(effects, steps), type };
    });

  if (has("reads")) {
    const { steps, type } = fork(({ value, effects }) => readsAfter({ value: readsOf(t, value), effects }));
    return reads(steps, type);
  }
  if (has("result")) {
    const { steps, type } = closed(resultOf);
    return result(steps, type);
  }
  if (has("option")) {
    const of = sides.map(({ value }) => (value.is === "option" ? value.of : undefined)).find(Boolean);
    if (hasEffects) {
      const nullable = t.attempt<Lowered | undefined>(
        () => closed((value) => computing(t, optionOf(t, value))),
        () => undefined,
      );
      const held = nullable
        ? optionOf(t, t.bind(nullable.steps, nullable.type))
        : unboxed(
            t,
            closed((value) => boxed(t, optionOf(t, value))),
          );
      return of === "try" || of === "either" ? { ...held, of } : held;
    }
    const [a, b] = sides.map(({ value }) => optionOf(t, value)) as [Optional, Optional];
    const absent = [a, b].findIndex(({ value }) => value.is === "nothing");
    const value =
      absent >= 0
        ? [b, a][absent]!.value
        : choose(
            t,
            condition,
            () => a.value,
            () => b.value,
          );
    return {
      ...option(build.conditional(condition, a.defined, b.defined), value),
      of: of === "try" || of === "either" ? of : a.of,
    };
  }
  const hint = sides.map(({ value }) => value).find((value) => value.is === "data")?.type;
  if (hasEffects) {
    const { steps, type } = closed((value) => computing(t, pack(t, value, hint)));
    return t.bind(steps, type);
  }
  const [a, b] = sides.map(({ value }) => pack(t, value, hint));
  t.spend(weightOf([a!.expression, b!.expression]) / WEIGHT_PER_WORK);
  return unpack(build.conditional(condition, a!.expression, b!.expression), unify(a!.type, b!.type));
}

/** An option as an array of no item or one. The type is that of the item. */
function boxed(t: Translation, { defined, value }: Optional): Lowered {
  const { expression, type } = pack(t, value);
  return { steps: [compute(build.conditional(defined, build.array(expression), build.array()))], type };
}

function unboxed(t: Translation, { steps, type }: Lowered): Optional {
  const box = t.named(steps);
  return option(build.binary("!=", box, build.array()), unpack(build.at(box, 0), type));
}

/** The value of `steps`, which do not read their input, or None if they fail. */
export function succeeded(t: Translation, { steps, type }: Lowered): Optional {
  const outcome = outcomeOf(steps, build.NULL);
  if (outcome) return option(outcome.holds, unpack(outcome.value, type));
  if (excludesNull(type)) {
    const value = t.named([{ op: "orElse", branches: [steps, [compute(build.NULL)]] }]);
    return option(build.binary("!=", value, build.NULL), unpack(value, type));
  }
  const branches = [[...steps, compute(build.array(build.CURRENT))], [compute(build.array())]];
  return unboxed(t, { steps: [{ op: "orElse", branches }], type });
}

function methodOf(t: Translation, self: ValueOf<"module">, name: string): Closure {
  return closure((args) => t.evaluator.send(t, self, name, self.scope, args), ["json"]);
}

export function readsOf(t: Translation, given: Value): Reads {
  const value = given.is === "choice" ? given.split((each) => readsOf(t, each)) : given;
  if (value.is === "free") return t.ask(value);
  if (value.is === "module" && extendsType(value.scope, isReadsType))
    return readsOf(t, methodOf(t, value, "reads"));
  if (value.is === "nothing" || (value.is === "data" && value.type.name === "nothing"))
    return reads([], NOTHING);
  if (value.is === "function") {
    const { steps, type } = lowerValidation(t, value, JS_VALUE);
    return reads(steps, type);
  }
  return value.is === "reads" ? value : mismatch("a Reads", value);
}

export function writesOf(t: Translation, value: Value): Writes {
  if (value.is === "writes") return value;
  if (value.is === "module" && extendsType(value.scope, isWritesType))
    return writesOf(t, methodOf(t, value, "writes"));
  if (value.is === "free") unsupported(`${value.name} is not defined here`);
  if (value.is !== "function") return mismatch("a Writes", value);
  return { is: "writes", write: (arg) => t.wanting("Reads", () => jsonOf(t, value.run([arg]))) };
}
