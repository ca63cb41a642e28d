import type { Step } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import { compute, failWhen, remember, runnable, when } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import {
  anyPathOf,
  conditionOf,
  constantCount,
  constantNumber,
  mismatch,
  pack,
} from "../symbolic/convert.ts";
import { lowerValidation, readsFrom } from "../symbolic/functions.ts";
import { isNumber, JS_VALUE, NOTHING, typeNamed } from "../symbolic/types.ts";
import { closure, reads, unpack, type Reads, type Value } from "../symbolic/values.ts";
import { enumerationReads } from "./enumerations.ts";
import { issueOf, keyOf, messageIn } from "./errors.ts";
import { collectionReads, implicitReads, scalarReads } from "./implicits.ts";
import { Methods } from "./methods.ts";
import { innerReads, pure, readNullable } from "./paths.ts";
import { declared, filtered, followedBy } from "./reads.ts";

const STRING_NAME = { name: "String", args: [] };

function checked(inner: Reads, ...steps: Step[]): Reads {
  return followedBy(inner, { steps, type: inner.type });
}

function bound(_: unknown, call: Call): Reads {
  const { t } = call;
  const arg = call.arg();
  const given = call.optional();
  const expected = isNumber(typeNamed(t.expected) ?? NOTHING) ? t.expected : undefined;
  const inner = given?.reads() ?? implicitReads(call, call.types[0] ?? expected ?? call.typeOf(arg));
  if (!isNumber(inner.type)) unsupported(`There are no steps for ${call.name} on other values than numbers`);
  const limit = pack(t, arg.value(), inner.type);
  if (build.isConstant(limit.expression))
    return checked(inner, {
      op: call.name === "min" ? "min" : "max",
      value: constantNumber(t, limit, "its bound"),
    });
  const beyond = closure(([value]) => call.send(value!, call.name === "min" ? "<" : ">", limit));
  return filtered(t, inner, beyond, { key: `error.${call.name}`, args: [limit.expression] }, true);
}

function lengthBound(_: unknown, call: Call): Reads {
  const value = constantCount(call.t, call.value(), "a length");
  const inner = call.lists.length > 0 ? call.args(1, 2)[0]!.reads() : innerReads(call);
  if (inner.type.name === "string")
    return checked(inner, { op: call.name === "minLength" ? "minLength" : "maxLength", value });
  if (inner.type.name === "seq") return checked(inner, { op: "itemCount", [call.name.slice(0, 3)]: value });
  return unsupported(`There are steps for ${call.name} on strings and sequences only`);
}

function stringReads(call: Call): Reads {
  return call.optional()?.reads() ?? implicitReads(call, STRING_NAME);
}

export function emailReads(call: Call): Reads {
  return checked(stringReads(call), { op: "email" });
}

function pattern(_: unknown, call: Call): Reads {
  const [first, error] = call.list();
  const value = first?.value() ?? unsupported("pattern lacks its regular expression");
  const regex = runnable(value.is === "regex" ? value.regex : mismatch("a regular expression", value));
  const inner = stringReads(call);
  if (!error) return checked(inner, { op: "pattern", regex });
  const differs = build.not(build.matches(build.CURRENT, regex));
  return checked(
    inner,
    ...failWhen(differs, { key: keyOf(call.t, error.value()), message: `must match ${regex}` }),
  );
}

/** The methods of a path that `Reads` has under other names, with the path as their first argument. */
const ON_PATH: Readonly<Record<string, string>> = {
  at: "read",
  nullable: "readNullable",
  withDefault: "readWithDefault",
  jsPick: "pick",
  jsPickBranch: "pickBranch",
  jsPut: "put",
  jsCopyTo: "copyFrom",
  jsUpdate: "update",
  jsPrune: "prune",
};

function onPath(_: unknown, call: Call): Value {
  const [first = unsupported(`${call.name} lacks its path`), ...more] = call.list();
  const self: Value = {
    is: call.name.startsWith("js") ? "path.json" : "path",
    path: anyPathOf(first.value()),
  };
  if (more.length > 0) call.lists.unshift(more);
  return call.renamed(ON_PATH[call.name]!).on(self);
}

const COLLECTIONS: Readonly<Record<string, string>> = { set: "Set", map: "Map", mapReads: "Map" };

/** The members of the object `Reads`. */
export const READS_OBJECT = new Methods<undefined>({
  apply(_, call) {
    const { steps, type } = lowerValidation(call.t, call.function(), JS_VALUE);
    return declared(call, reads(steps, type));
  },
  of: (_, call) => innerReads(call),
  pure: (_, call) => declared(call, pure(call.t, call.arg())),
  failed: (_, call) =>
    declared(call, reads(failWhen(build.TRUE, { key: keyOf(call.t, messageIn(call.arg())) }), NOTHING)),
  "seq list set map mapReads"(_, call) {
    const arg = call.optional();
    const item = call.types[0] ?? call.t.expected?.args.at(-1);
    const inner = arg ? call.t.expecting(item, arg.reads) : implicitReads(call, item);
    return collectionReads(COLLECTIONS[call.name] ?? "Seq", inner);
  },
  enumNameReads: (_, call) => enumerationReads(call, call.value()),
  optionWithNull: (_, call) => readNullable([], innerReads(call)),
  "min max": bound,
  "minLength maxLength": lengthBound,
  pattern,
  email: (_, call) => emailReads(call),
  "verifying filter filterNot"(_, call) {
    const issue = call.name === "verifying" ? { key: "error.invalid" } : issueOf(call.value());
    const test = call.function();
    return filtered(call.t, innerReads(call), test, issue, call.name === "filterNot");
  },
  verifyingIf(_, call) {
    const { t } = call;
    const test = call.function();
    const { steps } = call.arg().reads();
    const inner = call.optional()?.reads() ?? implicitReads(call, call.types[0] ?? test.takes ?? t.expected);
    const name = t.fresh(test.names[0]);
    const value = unpack(build.variable(name), inner.type);
    const checks = readsFrom(t, () =>
      reads([when(conditionOf(t, test.run([value])), [{ op: "all", branches: [steps] }], [])], JS_VALUE),
    );
    return reads([remember(name, inner.steps, [...checks.steps, compute(build.variable(name))])], inner.type);
  },
  "at nullable withDefault jsPick jsPickBranch jsPut jsCopyTo jsUpdate jsPrune": onPath,
  "StringReads IntReads LongReads FloatReads DoubleReads BooleanReads JsValueReads JsObjectReads JsArrayReads JsStringReads JsNumberReads JsBooleanReads":
    (_, { t, name }) => scalarReads(t, typeNamed({ name: name.slice(0, -"Reads".length), args: [] })!),
});
