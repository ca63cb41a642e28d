import { jsonNumber } from "../../json/values/build.ts";
import { inRange, numberText, toDecimal, type Decimal } from "../../json/values/decimal.ts";
import type { JsonNumber } from "../../json/values/value.ts";
import type { Site } from "../declaration/definition.ts";
import { fail } from "../issues/failure.ts";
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

const SMALL_WHOLE = /^-?\d{1,7}$/;

export function calculate(operator: Arithmetic, left: JsonNumber, right: JsonNumber, site: Site): JsonNumber {
  if (site.platform && (Number(right.text) !== 0 || (operator !== "/" && operator !== "%")))
    return jsonNumber(site.platform.calculate(operator, Number(left.text), Number(right.text)), site.made);
  if (operator !== "/" && operator !== "%" && SMALL_WHOLE.test(left.text) && SMALL_WHOLE.test(right.text)) {
    const a = Number(left.text);
    const b = Number(right.text);
    return jsonNumber(String(operator === "+" ? a + b : operator === "-" ? a - b : a * b), site.made);
  }
  const a = decimalOf(left, site);
  const b = decimalOf(right, site);
  if (operator === "+") return computed(a.plus(b), left, site);
  if (operator === "-") return computed(a.minus(b), left, site);
  if (operator === "*") return computed(a.times(b), left, site);
  if (b.isZero())
    throw fail(site.id, right, "error.division.zero", () => "is zero, and cannot be divided by");
  return computed(operator === "/" ? a.dividedBy(b) : a.modulo(b), left, site);
}
