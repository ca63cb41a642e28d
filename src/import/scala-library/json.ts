import type { Expression } from "../../engine/expression/tree.ts";
import type { Kind } from "../../json/values/value.ts";
import * as build from "../lower/expressions.ts";
import { compute, failWhen, passesOn, probe } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { constantText, jsonOf, stringOf } from "../symbolic/convert.ts";
import { choose, succeeded } from "../symbolic/functions.ts";
import { CONTENTS } from "../symbolic/matcher.ts";
import {
  isWhole,
  JS_ARRAY,
  JS_OBJECT,
  JS_VALUE,
  kindOf,
  seqOf,
  STRING,
  type Type,
} from "../symbolic/types.ts";
import {
  data,
  list,
  NONE,
  option,
  result,
  tuple,
  unpack,
  type Data,
  type Optional,
  type Reads,
  type Value,
} from "../symbolic/values.ts";
import { itemAt, objectOf } from "./collections.ts";
import { Methods } from "./methods.ts";
import { innerReads, readNullable } from "./paths.ts";

/** The kind that a Reads asks for, if it does nothing else. */
function kindDemanded({ steps }: Reads): Kind | undefined {
  const [only] = steps;
  if (steps.length !== 1 || only?.op !== "expect") return undefined;
  return only.type === "int" || only.type === "long" ? undefined : only.type;
}

function surelyPasses({ expression, type }: Data, inner: Reads): boolean {
  const kind = kindOf(type) ?? build.constantOf(expression)?.kind;
  return inner.steps.length === 0 || (kind !== undefined && kind === kindDemanded(inner));
}

function lookedUp(self: Optional, call: Call): Optional {
  const { t } = call;
  const key = call.value();
  if (self.value.is === "nothing") return self;
  const { expression: parent, type } = jsonOf(t, self.value);
  const isIndex = key.is === "data" && isWhole(key.type);
  const child = build.index(parent, isIndex ? key.expression : stringOf(t, key));
  const isArray = kindOf(type) === "array" ? build.TRUE : build.hasKind(parent, "array");
  const found = isIndex ? build.allOf(itemAt(parent, key.expression)[0], isArray) : build.exists(child);
  // That a child exists says that its parent does.
  const defined = build.same(self.defined, build.exists(parent)) ? found : build.allOf(self.defined, found);
  return { ...option(defined, data(child, JS_VALUE)), of: "lookup" };
}

function as(self: Optional, call: Call): Value {
  const { t } = call;
  const inner = innerReads(call);
  const value = jsonOf(t, call.send(self, "get"));
  if (surelyPasses(value, inner)) return unpack(value.expression, inner.type);
  t.warnOfThrow("the value is missing or does not fit");
  if (!inner.steps.every(passesOn)) return t.bind([compute(value.expression), ...inner.steps], inner.type);
  t.check(probe(value.expression, inner.steps));
  return unpack(value.expression, inner.type);
}

function asOpt(self: Optional, call: Call): Value {
  const { t } = call;
  const inner = innerReads(call);
  const kind = kindDemanded(inner);
  const read = (): Value => {
    const value = jsonOf(t, self.value);
    const { expression } = value;
    if (surelyPasses(value, inner)) return option(build.TRUE, unpack(expression, inner.type));
    if (kind) return option(build.hasKind(expression, kind), unpack(expression, inner.type));
    return succeeded(t, { steps: [compute(expression), ...inner.steps], type: inner.type });
  };
  return choose(t, self.defined, read, () => NONE);
}

function validate(self: Optional, call: Call): Value {
  const { t } = call;
  const inner = call.name === "transform" ? call.arg().reads() : innerReads(call);
  const { expression } = jsonOf(t, self.value);
  if (build.truthIn(self.defined) !== true)
    t.warn("Play has a sentence for a missing value here. The recipe reports error.path.missing");
  const present = failWhen(build.not(self.defined), {
    key: "error.path.missing",
    message: "lacks a value that is read",
  });
  return result([...present, compute(expression), ...inner.steps], inner.type);
}

/** The methods of a JsLookupResult. A JsValue has them too. */
export const LOOKUP = new Methods<Optional>({
  "\\": lookedUp,
  apply: (self, call) => call.send(lookedUp(self, call), "get"),
  head: (self, call) => call.send(self, "\\", data(build.literal(0), { name: "int" })),
  last(self, call) {
    const { expression } = jsonOf(call.t, self.value);
    const item = build.index(expression, build.literal(-1));
    const defined = build.allOf(self.defined, build.hasKind(expression, "array"), build.exists(item));
    return { ...option(defined, data(item, JS_VALUE)), of: "lookup" };
  },
  "\\\\"(self, call) {
    const { t } = call;
    const descend = constantText(t, call.value(), "a key");
    const hits = build.at(jsonOf(t, self.value).expression, { descend });
    return data(build.conditional(self.defined, hits, build.array()), seqOf(JS_VALUE));
  },
  as,
  asOpt,
  "validate transform": validate,
  validateOpt(self, call) {
    const { steps, type } = readNullable([], innerReads(call));
    const value = build.conditional(self.defined, jsonOf(call.t, self.value).expression, build.NULL);
    return result([compute(value), ...steps], type);
  },
});

function operand(call: Call, kind: "object" | "array"): Expression {
  const { expression, type } = jsonOf(call.t, call.value(), { name: "json", kind });
  return (kindOf(type) ?? kind) === kind
    ? expression
    : unsupported(`Expected a JSON ${kind} after ${call.name}`);
}

const FIELD: Type = { name: "tuple", items: [STRING, JS_VALUE] };

const OBJECT = new Methods<Expression>({
  "++": (self, call) => data(build.binary("+", self, operand(call, "object")), JS_OBJECT),
  deepMerge: (self, call) => data(build.call("deepMerge", self, operand(call, "object")), JS_OBJECT),
  "-": (self, call) => data(build.call("without", self, stringOf(call.t, call.value())), JS_OBJECT),
  "+"(self, call) {
    const args = call.values();
    const member = objectOf(call.t, list([args.length === 1 ? args[0]! : tuple(...args)]), jsonOf);
    return data(build.binary("+", self, member.expression), JS_OBJECT);
  },
  "fields keys values": (self, call) =>
    call.send(data(self, { name: "map", of: JS_VALUE }), call.name === "fields" ? "toSeq" : call.name),
  fieldSet: (self) => data(build.call("pairs", self), { name: "seq", of: FIELD, set: "hashed" }),
});

const ARRAY = new Methods<Expression>({
  "++": (self, call) => data(build.binary("+", self, operand(call, "array")), JS_ARRAY),
  ":+ append": (self, call) =>
    data(build.binary("+", self, build.array(jsonOf(call.t, call.value()).expression)), JS_ARRAY),
  "+: prepend": (self, call) =>
    data(build.binary("+", build.array(jsonOf(call.t, call.value()).expression), self), JS_ARRAY),
});

export function jsonMethod(self: Data, call: Call): Value | undefined {
  const kind = kindOf(self.type);
  const content = Object.values(CONTENTS).find(([each]) => each === kind)?.[1];
  if (content && call.name === "value") return data(self.expression, content);
  const own = kind === "object" ? OBJECT : kind === "array" ? ARRAY : undefined;
  return own?.run(self.expression, call) ?? LOOKUP.run({ ...option(build.TRUE, self), of: "lookup" }, call);
}
