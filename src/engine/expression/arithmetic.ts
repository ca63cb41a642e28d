import { jsonNumber } from "../../json/values/build.ts";
import { Decimal, inRange, numberText, toDecimal } from "../../json/values/decimal.ts";
import { calculateScaled, roundScaled, Scaled } from "../../json/values/scaled.ts";
import { JsonNumber, readScaledAt, type JsonArray } from "../../json/values/value.ts";
import type { Site } from "../declaration/definition.ts";
import { fail, wrongKind } from "../issues/failure.ts";
import { outOfRange } from "../text/scalars.ts";

// Everything here throws a Failure, which the compiled expression catches.

export type Arithmetic = "+" | "-" | "*" | "/" | "%";

export function decimalOf(number: JsonNumber, site: Site): Decimal {
  const decimal = toDecimal(number.text);
  if (!decimal) throw outOfRange(site.id, number);
  return decimal;
}

/** `blame` is the operand on which a result out of range is reported. */
export function computed(result: Decimal, blame: JsonNumber, site: Site): JsonNumber {
  if (!inRange(result))
    throw fail(site.id, blame, "error.number.range", () => "makes the result too large or too small");
  return jsonNumber(numberText(result), site.made);
}

const first = new Scaled();
const second = new Scaled();

function fromScaled({ units, scale }: Scaled, { made }: Site): JsonNumber {
  // V8 keeps a small whole number without a box only if it is shown to be one.
  return new JsonNumber((units | 0) === units ? units | 0 : units, made.origin, made.node, scale);
}

/** To the nearest, halves away from zero. */
export function rounded(number: JsonNumber, decimals: number, site: Site): JsonNumber {
  if (number.readInto(first) && roundScaled(first, decimals)) return fromScaled(first, site);
  return computed(decimalOf(number, site).toDecimalPlaces(decimals, Decimal.ROUND_HALF_UP), number, site);
}

export function calculate(operator: Arithmetic, left: JsonNumber, right: JsonNumber, site: Site): JsonNumber {
  if (site.platform && (Number(right.text) !== 0 || (operator !== "/" && operator !== "%")))
    return jsonNumber(site.platform.calculate(operator, Number(left.text), Number(right.text)), site.made);
  if (left.readInto(first) && right.readInto(second) && calculateScaled(operator, first, second))
    return fromScaled(first, site);
  const a = decimalOf(left, site);
  const b = decimalOf(right, site);
  if (operator === "+") return computed(a.plus(b), left, site);
  if (operator === "-") return computed(a.minus(b), left, site);
  if (operator === "*") return computed(a.times(b), left, site);
  if (b.isZero())
    throw fail(site.id, right, "error.division.zero", () => "is zero, and cannot be divided by");
  return computed(operator === "/" ? a.dividedBy(b) : a.modulo(b), left, site);
}

export function total(items: JsonArray, site: Site): JsonNumber {
  // The scaled sum gets as far as it can without opening an item, and the plain one goes on from there.
  let next = 0;
  first.units = first.scale = 0;
  const end = site.platform ? 0 : items.length;
  while (next < end && readScaledAt(items, next, second) && calculateScaled("+", first, second)) next++;
  let sum = fromScaled(first, site);
  for (; next < items.length; next++) {
    const item = items.at(next)!;
    if (item.kind !== "number") throw wrongKind(site.id, item, "number");
    sum = calculate("+", item, sum, site);
  }
  return sum;
}
