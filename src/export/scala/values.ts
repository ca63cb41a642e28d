import { printJson } from "../../json/printing/print.ts";
import type { Json } from "../../json/values/value.ts";
import { scalaNumber, scalaRawString, scalaString } from "./literals.ts";
import { call, type Code } from "../layout.ts";
import { parsesExactly, valuesIn } from "./play-numbers.ts";
import { atom, type Piece } from "./piece.ts";
import type { Scope } from "./scope.ts";

export const SCALA_TYPES = {
  object: "JsObject",
  array: "JsArray",
  string: "JsString",
  number: "JsNumber",
  boolean: "JsBoolean",
  null: "JsNull.type",
} as const;

/** A constant with more values than this is parsed from text, since a JVM method holds only 64 KB of code. */
const MOST_SPELLED_VALUES = 200;

/** A value as `Json.obj` takes it: scalars are Scala's own. */
export function bareValue(value: Json): Code {
  switch (value.kind) {
    case "null":
      return "JsNull";
    case "boolean":
      return String(value.value);
    case "number":
      return scalaNumber(value.text);
    case "string":
      return scalaString(value.value);
    case "array":
      return call("Json.arr", ...value.values().map(bareValue));
    case "object":
      return call(
        "Json.obj",
        ...value.entries().map(([key, each]) => [scalaString(key), " -> ", bareValue(each)]),
      );
  }
}

/** An expression whose type is that of the value's kind. */
export function jsValue(value: Json): Code {
  const type = SCALA_TYPES[value.kind];
  if (value.kind === "string" || value.kind === "number" || value.kind === "boolean")
    return [type, "(", bareValue(value), ")"];
  if ([...valuesIn(value)].length <= MOST_SPELLED_VALUES || !parsesExactly(value)) return bareValue(value);
  return [call("Json.parse", scalaRawString(printJson(value))), `.as[${type}]`];
}

/** A pattern is compiled once, however often it is used. */
export function regexConstant(typed: string, scope: Scope): Piece {
  return scope.constant("regex", atom(`${scalaRawString(typed)}.r`));
}
