import type { Expression } from "../../engine/expression/tree.ts";
import * as build from "../lower/expressions.ts";
import { compute } from "../lower/steps.ts";
import { mismatch, pack, stringOf } from "./convert.ts";
import type { Translation } from "./translation.ts";
import { FIELD_OF_UNKNOWN, isNumber, isWhole, STRING } from "./types.ts";
import { data, type Value } from "./values.ts";

/** The value as Scala's `toString` spells it. */
export function spelled(t: Translation, value: Value): Expression {
  if (value.is === "option" && !value.of) {
    const held = build.truthIn(value.defined) === false ? "" : spelled(t, value.value);
    return build.conditional(value.defined, build.template("Some(", held, ")"), build.literal("None"));
  }
  const { expression, type } = pack(t, value, STRING);
  if (type.name === "string" || type.name === "date" || type.name === "nothing") return expression;
  if (type.name === "enum")
    return stringOf(t, t.evaluator.send(t, data(expression, type), "toString", type.members[0]!.scope));
  if (type.name === "boolean" || type === FIELD_OF_UNKNOWN) return build.call("text", expression);
  // JSON may spell a whole number as 7.0.
  if (isWhole(type))
    return build.call("text", isCalculated(expression) ? expression : build.call("round", expression));
  if (type.name !== "json" && !isNumber(type)) mismatch("a value that has a text", value);
  if (type.name !== "json" || !["string", "boolean", "null"].includes(type.kind ?? ""))
    t.warn("Scala may spell a number here with other zeros, or with an exponent");
  if (type.name === "json") return t.named([compute(expression), { op: "convert", to: "jsonText" }]);
  if (type.name === "decimal") return build.call("text", expression);
  const isRound = build.binary("==", build.binary("%", expression, build.literal(1)), build.literal(0));
  return build.conditional(
    isRound,
    build.template(build.call("round", expression), ".0"),
    build.call("text", expression),
  );
}

function isCalculated(node: Expression): boolean {
  return (
    (node.type === "binary" && node.operator !== "??") || (node.type === "call" && node.name === "length")
  );
}

/** Texts in a row. */
export function concatenated(parts: readonly Expression[]): Expression {
  return build.template(
    ...parts.map((part) => (part.type === "call" && part.name === "text" ? part.args[0]! : part)),
  );
}
