import type { Expression } from "../../engine/expression/tree.ts";
import type { Path } from "../../json/paths/path.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { isCaseObject } from "./classes.ts";
import { conform } from "./conform.ts";
import { parameterFor } from "./parameters.ts";
import type { Translation } from "./translation.ts";
import {
  ANY,
  BOOLEAN,
  excludesNull,
  FIELD_OF_UNKNOWN,
  holdsRecord,
  INT,
  isNumber,
  isWhole,
  JS_VALUE,
  kindOf,
  NOTHING,
  seqOf,
  STRING,
  unify,
  type Type,
} from "./types.ts";
import {
  data,
  isFixed,
  result,
  unpack,
  type Data,
  type List,
  type Lowered,
  type Optional,
  type Result,
  type ScalaPath,
  type Value,
} from "./values.ts";

const DESCRIPTIONS: Partial<Record<Value["is"], string>> = {
  reads: "a Reads",
  result: "a JsResult",
  option: "an Option",
  list: "a collection",
  builder: "branches that lack .reduce",
  error: "an error",
  errors: "a list of errors",
  results: "a sequence of JsResult, Reads or paths",
  expr: "an Expr",
  time: "a LocalDateTime",
  writes: "a Writes",
  writers: "Writes that lack their function",
  choice: "one of several values",
  "path.json": "path.json",
};
const TYPE_WORDS: Partial<Record<Type["name"], string>> = {
  json: "a JSON value",
  int: "an Int",
  decimal: "a BigDecimal",
  record: "a case class",
  enum: "a case object",
  any: "a value of unknown type",
};

export function describe(value: Value): string {
  if ("name" in value) return value.name;
  if (value.is === "data") return TYPE_WORDS[value.type.name] ?? `a ${value.type.name}`;
  return DESCRIPTIONS[value.is] ?? `a ${value.is}`;
}

export function mismatch(wanted: string, found: Value): never {
  if (found.is === "pending") throw found.cause;
  return unsupported(`Expected ${wanted}, found ${describe(found)}`);
}

/** The value as JSON that `unpack` turns back into it. @param hint the type of a free value */
export function pack(t: Translation, value: Value, hint: Type = ANY): Data {
  switch (value.is) {
    case "data":
      return value;
    case "free":
      return parameterFor(t, value, hint);
    case "nothing":
      return data(build.NULL, NOTHING);
    case "choice":
      return pack(
        t,
        value.split((each) => pack(t, each, hint)),
      );
    case "module": {
      const declared = value.scope.layer?.declared;
      if (!declared || !isCaseObject(declared)) return mismatch("a value", value);
      return data(build.literal(declared.template.name), { name: "enum", members: [declared] });
    }
    case "tuple": {
      const items = value.items.map((item) => pack(t, item));
      t.spend(items.length);
      const type: Type = { name: "tuple", items: items.map((item) => item.type) };
      return data(build.array(...items.map((item) => item.expression)), type);
    }
    case "list":
      return packList(t, value);
    case "option": {
      if (value.of === "either") unsupported("A recipe cannot hold an Either");
      const packed = orNull(t, value);
      const { of } = packed.type as Type & { name: "option" };
      if (
        excludesNull(of) ||
        of.name === "nothing" ||
        build.same(value.defined, build.binary("!=", pack(t, value.value).expression, build.NULL))
      )
        return packed;
      return unsupported("A recipe cannot tell None from Some(JsNull) here");
    }
    default:
      return mismatch("a value", value);
  }
}

function orNull(t: Translation, { defined, value }: Optional): Data {
  const { expression, type } = pack(t, value);
  const isNullable = build.same(defined, build.binary("!=", expression, build.NULL));
  return data(isNullable ? expression : build.conditional(defined, expression, build.NULL), {
    name: "option",
    of: type,
  });
}

function packList(t: Translation, { items, collection }: List): Data {
  t.spend(items.length);
  if (collection === "Set") unsupported("A Set has no order that a recipe could keep");
  const pairs = collection === "Map" ? items.map((item) => pairOf(t, item)) : undefined;
  const values = (pairs?.map(([, value]) => value) ?? items).map((item) => pack(t, item));
  const of = values.map((item) => item.type).reduce(unify, NOTHING);
  if (!pairs) return data(build.array(...values.map((item) => item.expression)), seqOf(of));
  const members = pairs.map(([key], i) => [key, values[i]!.expression] as const);
  return data(build.object(members), { name: "map", of, hashed: items.length > 4 });
}

export function pairOf(t: Translation, value: Value): [key: Expression, value: Value] {
  if (value.is !== "tuple" || value.items.length !== 2) mismatch("key -> value", value);
  return [stringOf(t, value.items[0]!), value.items[1]!];
}

/** The value as `Json.toJson` writes it. */
export function written(t: Translation, value: Value): Data {
  if (value.is === "option" && value.of) mismatch("a JSON value (add .get)", value);
  const { expression, type } = value.is === "option" ? orNull(t, value) : pack(t, value);
  if (type.name === "seq" && type.set === "hashed") t.warnOfOrder();
  if (holdsRecord(type)) unsupported("The JSON of a case class depends on its Writes");
  return data(expression, type.name === "json" ? type : { name: "json", kind: kindOf(type) });
}

function typed(
  t: Translation,
  value: Value,
  type: Type,
  wanted: string,
  fits: (found: Type) => boolean,
): Data {
  const packed = pack(t, value, type);
  // A field of a parameter whose class is not at hand is whatever it is used as.
  if (packed.type === FIELD_OF_UNKNOWN) return data(packed.expression, type);
  return fits(packed.type) || packed.type.name === "nothing" ? packed : mismatch(wanted, packed);
}

export function stringOf(t: Translation, value: Value): Expression {
  return typed(t, value, STRING, "a String", ({ name }) => name === "string").expression;
}

export function conditionOf(t: Translation, value: Value): Expression {
  return typed(t, value, BOOLEAN, "a Boolean", ({ name }) => name === "boolean").expression;
}

export function numberOf(t: Translation, value: Value, hint: Type): Data {
  return typed(t, value, hint, "a number", isNumber);
}

export function wholeOf(t: Translation, value: Value): Expression {
  return typed(t, value, INT, "an Int", isWhole).expression;
}

export function jsonOf(t: Translation, value: Value, hint = JS_VALUE): Data {
  return typed(t, value, hint, "a JSON value", ({ name }) => name === "json");
}

function notConstant(what: string): never {
  return unsupported(`A step needs ${what} as a constant, and here it is known only when the code runs`);
}

export function constantText(t: Translation, value: Value, what: string): string {
  return build.textIn(stringOf(t, value)) ?? notConstant(what);
}

export function constantNumber(t: Translation, value: Value, what: string): string {
  const { expression } = numberOf(t, value, INT);
  return expression.type === "literal" ? expression.json : notConstant(what);
}

export function constantCount(t: Translation, value: Value, what: string): number {
  const digits = constantNumber(t, value, what);
  return /^\d+$/.test(digits) && Number(digits) < 2 ** 31
    ? Number(digits)
    : unsupported(`Expected ${what} from 0 up`);
}

export function computing(t: Translation, value: Value): Lowered {
  const { expression, type } = pack(t, value);
  return { steps: [compute(expression)], type };
}

export function resultOf(value: Value): Result {
  if (value.is === "choice") {
    const merged = value.split(resultOf);
    return merged.is === "result" ? merged : mismatch("a JsResult", merged);
  }
  if (value.is === "nothing") return result([], NOTHING);
  return value.is === "result" ? value : mismatch("a JsResult", value);
}

export function optionOf(t: Translation, given: Value): Optional {
  const value = given.is === "choice" ? given.split((each) => optionOf(t, each)) : given;
  if (value.is === "nothing") return { is: "option", defined: build.FALSE, value };
  if (value.is === "free")
    return conform(t, value, { name: "Option", args: [{ name: "JsValue", args: [] }] }) as Optional;
  return value.is === "option" ? value : mismatch("an Option", value);
}

/** The items one by one, if they are known so. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (value.is === "list") return value.items;
  if (value.is !== "data" || value.type.name !== "seq" || value.expression.type !== "array") return undefined;
  const { of } = value.type;
  return value.expression.items.map((item) => unpack(item, of));
}

export function pathOf(value: Value): Path {
  const path = anyPathOf(value);
  return isFixed(path) ? path : notConstant("a path");
}

export function anyPathOf(value: Value): ScalaPath {
  return value.is === "path" ? value.path : mismatch("a JsPath", value);
}
