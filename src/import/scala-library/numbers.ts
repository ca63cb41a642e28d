import type { BinaryOperator, Expression } from "../../engine/expression/tree.ts";
import { fitsWhole } from "../lower/as-expression.ts";
import * as build from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { conditionOf, constantCount, constantNumber, numberOf, pack, wholeOf } from "../symbolic/convert.ts";
import { choose } from "../symbolic/functions.ts";
import { concatenated, spelled } from "../symbolic/spelling.ts";
import type { Translation } from "../symbolic/translation.ts";
import { CHAR, DECIMAL, FLOAT, INT, isWhole, seqOf, unify, type Type } from "../symbolic/types.ts";
import { data, list, text, truth, whole, type Data, type Value } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";

const ZERO = build.literal(0);
const ONE = build.literal(1);
const DOUBLE: Type = { name: "double" };
const LONG: Type = { name: "long" };

/** The methods that convert, with the type that each gives. */
const CONVERSIONS: Readonly<Record<string, Type>> = {
  toInt: { name: "int" },
  intValue: { name: "int" },
  toLong: LONG,
  longValue: LONG,
  toFloat: FLOAT,
  floatValue: FLOAT,
  toDouble: DOUBLE,
  doubleValue: DOUBLE,
};

/** A computed number, with a warning where its Scala type is less exact than the recipe. */
export function computed(t: Translation, expression: Expression, type: Type): Data {
  if (type.name === "double") t.warnOfDouble(type);
  else if (
    (type.name === "int" || type.name === "long") &&
    build.truthIn(fitsWhole(expression, type.name)) !== true
  )
    t.warn("An Int or Long that overflows wraps around in Scala. The recipe's numbers do not");
  return data(expression, type);
}

/** The condition under which Scala reads a text as a number of the type. */
export function spellsNumber(source: Expression, { name }: Type): Expression {
  const matches = (regex: string): Expression => build.call("matches", source, build.literal(regex));
  if (name === "int" || name === "long")
    return build.allOf(matches("[-+]?\\d+"), fitsWhole(build.call("number", source), name));
  const number = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";
  return matches(name === "double" ? ` *${number} *` : number);
}

export function parsedNumber(t: Translation, source: Expression, type: Type): Data {
  t.throwsIf(build.not(spellsNumber(source, type)), "the text is no such number");
  if (type.name === "double") t.warnOfDouble(type);
  return data(build.call("number", source), type);
}

export function bigDecimal(t: Translation, value: Value): Data {
  const { expression, type } = pack(t, value, DECIMAL);
  if (type.name === "string") return parsedNumber(t, expression, DECIMAL);
  return data(numberOf(t, value, DECIMAL).expression, DECIMAL);
}

function arithmetic(self: Data, call: Call): Value {
  const { t } = call;
  const operator = call.name as BinaryOperator;
  const value = call.value();
  if (operator === "+" && value.is === "data" && value.type.name === "string" && value.type !== CHAR)
    return text(concatenated([spelled(t, self), value.expression]));
  const other = numberOf(t, value, self.type);
  const type = unify(self.type, other.type);
  const [a, b] = [self.expression, other.expression];
  if (operator !== "/" && operator !== "%") return computed(t, build.binary(operator, a, b), type);
  t.throwsIf(build.binary("==", b, ZERO), "the divisor is zero");
  if (!isWhole(type)) return computed(t, build.binary(operator, a, b), type);
  const rest = build.binary("%", a, b);
  return data(operator === "%" ? rest : build.binary("/", build.binary("-", a, rest), b), type);
}

function converted({ expression, type }: Data, { t, name }: Call): Data {
  const wanted = CONVERSIONS[name]!;
  if (isWhole(type) && (type.name === "int" || wanted.name === "long")) return data(expression, wanted);
  const cuts = isWhole(wanted) && !isWhole(type);
  return computed(
    t,
    cuts ? build.binary("-", expression, build.binary("%", expression, ONE)) : expression,
    wanted,
  );
}

function setScale({ expression }: Data, call: Call): Data {
  const [scale, mode] = call.args(2).map((arg) => arg.value());
  const places = constantCount(call.t, scale!, "a scale");
  if (mode!.is !== "library" || mode!.name !== "HALF_UP" || places > 100)
    unsupported("There are steps for RoundingMode.HALF_UP only");
  return data(build.call("round", expression, build.literal(places)), DECIMAL);
}

function range(self: Data, call: Call): Value {
  const { t } = call;
  const ends = [self, call.value()].map((end) => wholeOf(t, end));
  if (!ends.every(build.isConstant)) {
    const until = call.name === "to" ? build.binary("+", ends[1]!, ONE) : ends[1]!;
    return data(build.call("range", ends[0]!, until), seqOf(INT));
  }
  const [from, to] = ends.map((end) => Number(constantNumber(t, whole(end), "the ends of a range")));
  const length = Math.max(0, to! - from! + (call.name === "to" ? 1 : 0));
  t.spend(length);
  return list(Array.from({ length }, (_, i) => whole(build.literal(from! + i))));
}

export const NUMBER = new Methods<Data>({
  "+ - * / %": arithmetic,
  "< <= > >=": (self, call) =>
    truth(
      build.binary(
        call.name as BinaryOperator,
        self.expression,
        numberOf(call.t, call.value(), self.type).expression,
      ),
    ),
  "unary_-": ({ expression, type }) => data(build.negate(expression), type),
  "abs floor ceil": ({ expression, type }, { name }) => data(build.call(name as "abs", expression), type),
  round({ expression, type }, { t }) {
    if (type.name === "decimal") unsupported("There are no steps for a MathContext");
    const half = build.literal(0.5);
    return isWhole(type)
      ? data(expression, type)
      : computed(t, build.call("floor", build.binary("+", expression, half)), LONG);
  },
  "min max"(self, call) {
    const other = numberOf(call.t, call.value(), self.type);
    return data(
      build.call(call.name as "min", self.expression, other.expression),
      unify(self.type, other.type),
    );
  },
  "toInt intValue toLong longValue toFloat floatValue toDouble doubleValue": converted,
  "isWhole isValidInt isValidLong"({ expression }, { name }) {
    const range =
      name === "isWhole" ? build.TRUE : fitsWhole(expression, name === "isValidInt" ? "int" : "long");
    return truth(build.allOf(build.binary("==", build.binary("%", expression, ONE), ZERO), range));
  },
  setScale,
  "to until": range,
});

/** The functions of `math` are methods of their first argument. */
export const MATH = new Methods<undefined>({
  "abs floor ceil round min max"(_, call) {
    const [first, ...more] = call.args(1, 2);
    if (more.length > 0) call.lists.unshift(more);
    return call.on(numberOf(call.t, first!.value(), DOUBLE));
  },
});

export const BOOLEAN_METHODS = new Methods<Data>({
  "unary_!": ({ expression }) => truth(build.not(expression)),
  "&& ||"(self, call) {
    const { t } = call;
    const arg = call.arg();
    const other = (): Value => truth(conditionOf(t, arg.value()));
    return call.name === "&&"
      ? choose(t, self.expression, other, () => truth(build.FALSE))
      : choose(t, self.expression, () => truth(build.TRUE), other);
  },
});
