import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { isPlain } from "../../json/paths/path.ts";
import * as build from "../lower/expressions.ts";
import { compute, expressionIn, passesOn } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { bindArguments, type Call } from "../symbolic/call.ts";
import { computing, pack } from "../symbolic/convert.ts";
import { lower } from "../symbolic/functions.ts";
import type { Translation } from "../symbolic/translation.ts";
import { JS_ARRAY, JS_OBJECT, JS_VALUE, kindOf, UNKNOWN_RESULT } from "../symbolic/types.ts";
import {
  data,
  list,
  reads,
  tuple,
  unpack,
  type Reads,
  type Value,
  type ValueOf,
} from "../symbolic/values.ts";
import { exportedParams } from "./exported-steps.ts";
import { implicitReads } from "./implicits.ts";
import { Methods } from "./methods.ts";
import { readAt, readNullable } from "./paths.ts";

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
function combined(t: Translation, parts: readonly Reads[], combine: (values: Value[]) => Value): Reads {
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

export const BUILDER = new Methods<ValueOf<"builder">>({
  "and ~": ({ parts }, call) => ({ is: "builder", parts: [...parts, call.arg().reads()] }),
  reduce,
  tupled: ({ parts }, { t }) => combined(t, parts, (values) => tuple(...values)),
  // A Format takes a second function, for writing.
  apply: ({ parts }, call) => combined(call.t, parts, call.functionOf(call.args(1, 2)[0]!.value()).run),
});

function record(t: Translation, label: string, names: readonly string[], values: readonly Value[]): Value {
  const packed = values.map((value) => pack(t, value));
  const fields = new Map(names.map((name, i) => [name, packed[i]!.type]));
  const members = names.map((name, i) => [build.literal(name), packed[i]!.expression] as const);
  return data(build.object(members), { name: "record", label, fields });
}

/** An instance of a case class of the source. */
export function construct(label: string, call: Call): Value | undefined {
  const fields = call.scope.fieldsOf(label);
  if (!fields) return undefined;
  const args = call.list();
  const params =
    label === "Params" && args.length === 0 && call.t.helpers.isExport && exportedParams(call, fields);
  if (params) return params;
  const values = bindArguments(call, fields, args, call.scope.inner());
  return record(
    call.t,
    label,
    fields.map(({ name }) => name),
    values,
  );
}

/** `Json.reads[T]` */
export function derivedReads(call: Call): Reads {
  const { t, scope } = call;
  const label = call.type().name;
  const fields = scope.fieldsOf(label) ?? unsupported(`The case class ${label} is not defined here`);
  if (t.source.text.includes("JsonConfiguration")) unsupported("There are no steps for a JsonConfiguration");
  const parts = fields.map(({ name, type }) =>
    type?.name === "Option"
      ? readNullable([name], implicitReads(call, type.args[0]))
      : readAt([name], implicitReads(call, type)),
  );
  const { steps, type } = combined(t, parts, (values) =>
    record(
      t,
      label,
      fields.map(({ name }) => name),
      values,
    ),
  );
  return reads([{ op: "expect", type: "object" }, ...steps], type);
}
