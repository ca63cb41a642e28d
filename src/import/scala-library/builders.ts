import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { isPlain } from "../../json/paths/path.ts";
import * as build from "../lower/expressions.ts";
import { compute, expressionIn, passesOn } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { computing, pack } from "../symbolic/convert.ts";
import { lower, unlessGiving } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { JS_ARRAY, JS_OBJECT, JS_VALUE, kindOf, UNKNOWN_RESULT } from "../symbolic/types.ts";
import {
  closure,
  list,
  reads,
  tuple,
  unpack,
  type Reads,
  type Value,
  type ValueOf,
} from "../symbolic/values.ts";
import { unknownRecord } from "./instances.ts";
import { Methods } from "./methods.ts";
import { NOT_JSON, pending } from "./reads.ts";

/** What steps give for `input` if they succeed, where an expression can say it. */
function valueAfter(steps: Pipeline, input: Expression): Expression | undefined {
  return steps.reduce<Expression | undefined>((value, step) => value && valueAfterStep(step, value), input);
}

function valueAfterStep(step: Step, input: Expression): Expression | undefined {
  if (passesOn(step)) return input;
  if (step.op === "compute") return build.onValue(expressionIn(step, "expression"), input);
  if (step.op === "when") {
    const [yes, no] = step.branches.map((branch) => valueAfter(branch, input));
    return yes && no && build.conditional(build.onValue(expressionIn(step, "condition"), input), yes, no);
  }
  const path = step.op === "pick" ? parsePath(step.path) : undefined;
  return path && isPlain(path) ? build.at(input, ...path) : undefined;
}

/** Gathers the errors of all parts, and else gives what `combine` makes of their values. */
export function combined(
  t: Translation,
  parts: readonly Reads[],
  combine: (values: Value[]) => Value,
): Reads {
  const { steps, type } = lower(t, "input", JS_VALUE, (arg) => {
    const input = pack(t, arg).expression;
    const values = parts.map((part) =>
      unpack(valueAfter(part.steps, input) ?? t.named([compute(input), ...part.steps]), part.type),
    );
    return computing(t, combine(values));
  });
  return reads([{ op: "all", branches: parts.map((part) => part.steps) }, ...steps], type);
}

/** Play merges a Reads[JsObject] with its kind, and puts the values of Reads[JsValue] in an array. */
function reduce({ parts }: ValueOf<"builder">, { t, types: given }: Call): Reads {
  const types = parts
    .map(({ type }) => type)
    .filter((type) => type !== UNKNOWN_RESULT && type.name !== "nothing");
  if (
    given[1]
      ? given[1].name === "JsObject"
      : types.every((type) => type.name === "json" && kindOf(type) === "object")
  )
    return reads([{ op: "and", branches: parts.map(({ steps }) => steps) }], JS_OBJECT);
  if (!types.every(({ name }) => name === "json") || (!given[1] && kindOf(types[0]!)))
    unsupported("reduce needs branches that all give a JsObject, or all a JsValue");
  return { ...combined(t, parts, list), type: JS_ARRAY };
}

/** The key that a part reads, which is the best guess at the name of its field. */
function keyRead({ steps }: Reads): string | undefined {
  const pick = allSteps({ steps }).find(([, step]) => step.op === "pick")?.[1];
  const key = pick?.op === "pick" ? parsePath(pick.path).at(-1) : undefined;
  return typeof key === "string" ? key : undefined;
}

function applied(parts: readonly Reads[], given: Value, call: Call): Value {
  const { t } = call;
  const label =
    given.is === "free" ? /^(?:\w+\.)*?(\p{Lu}\w*)(?:\.apply)?$/u.exec(given.name)?.[1] : undefined;
  const f =
    label === undefined
      ? call.functionOf(given)
      : closure((values) => unknownRecord(t, label, parts.map(keyRead), values));
  return unlessGiving(
    NOT_JSON,
    t,
    f,
    (each) => combined(t, parts, each.run),
    (cause) =>
      pending(
        call,
        combined(t, parts, (values) => tuple(...values)),
        closure(([all]) => f.run(all!.is === "tuple" ? all!.items : [])),
        cause,
      ),
  );
}

export const BUILDER = new Methods<ValueOf<"builder">>({
  "and ~": ({ parts }, call) => ({ is: "builder", parts: [...parts, call.arg().reads()] }),
  reduce,
  tupled: ({ parts }, { t }) => combined(t, parts, (values) => tuple(...values)),
  // A Format takes a second function, for writing.
  apply: ({ parts }, call) => applied(parts, call.args(1, 2)[0]!.value(), call),
});
