import { jsonNumber } from "../../../json/values/build.ts";
import { Decimal } from "../../../json/values/decimal.ts";
import type { JsonNumber } from "../../../json/values/value.ts";
import type { Site } from "../../declaration/definition.ts";
import { fail, unmet, type Failure } from "../../issues/failure.ts";
import { computed, decimalOf, rounded } from "../arithmetic.ts";
import { defineFunction, NUMBER, wholeWithin, type ExpressionFunction } from "./definition.ts";

const MOST_DECIMALS = 100;
const GREATEST_EXPONENT = 999;
/** Enough digits for any whole power of a 34-digit number to be exact. */
const Exact = Decimal.clone({ precision: 34 * GREATEST_EXPONENT });
/** The digits of a double that are right, whichever platform computed it. */
const DOUBLE_DIGITS = 15;

function power(base: JsonNumber, exponent: JsonNumber, site: Site): JsonNumber {
  const [x, y] = [decimalOf(base, site).toSignificantDigits(), decimalOf(exponent, site)];
  if (x.isZero() && y.lt(0))
    throw fail(site.id, base, "error.division.zero", () => "is zero, and has no negative power");
  if (y.isInteger()) {
    const times = wholeWithin(exponent, -GREATEST_EXPONENT, GREATEST_EXPONENT, site);
    if (site.platform) return jsonNumber(site.platform.calculate("power", x.toNumber(), times), site.made);
    const exact = new Decimal(Exact.pow(x, Math.abs(times)));
    return computed(times < 0 ? Decimal.div(1, exact) : exact.toSignificantDigits(), base, site);
  }
  if (x.lt(0)) throw negative(base, site);
  return computed(new Decimal((x.toNumber() ** y.toNumber()).toPrecision(DOUBLE_DIGITS)), base, site);
}

function negative(number: JsonNumber, site: Site): Failure {
  return unmet(site.id, number, "error.min", "must be at least 0 to have a root", [jsonNumber("0")]);
}

function rounding(mode: 2 | 3): ExpressionFunction<[["number"]]>["run"] {
  return ([number], site) => computed(decimalOf(number, site).toDecimalPlaces(0, mode), number, site);
}

export const NUMBER_FUNCTIONS = {
  abs: defineFunction({
    usage: "abs(number)",
    help: "Without its sign",
    example: "abs(-2.5)",
    takes: [NUMBER],
    run: ([number], site) => computed(decimalOf(number, site).abs(), number, site),
  }),
  round: defineFunction({
    usage: "round(number, decimals?)",
    help: "To the nearest, halves away from zero; 0 to 100 decimals",
    example: "round(2.345, 2)",
    takes: [NUMBER, NUMBER],
    least: 1,
    run: ([number, decimals], site) =>
      rounded(number, decimals ? wholeWithin(decimals, 0, MOST_DECIMALS, site) : 0, site),
  }),
  floor: defineFunction({
    usage: "floor(number)",
    help: "Rounded down",
    example: "floor(-2.5)",
    takes: [NUMBER],
    run: rounding(Decimal.ROUND_FLOOR),
  }),
  ceil: defineFunction({
    usage: "ceil(number)",
    help: "Rounded up",
    keywords: "ceiling",
    example: "ceil(2.1)",
    takes: [NUMBER],
    run: rounding(Decimal.ROUND_CEIL),
  }),
  fixed: defineFunction({
    usage: "fixed(number, decimals)",
    help: "As text with exactly so many decimals, halves away from zero",
    keywords: "toFixed format formatNumber money",
    example: "fixed(7.5, 2)",
    takes: [NUMBER, NUMBER],
    run([number, decimals], site) {
      const places = wholeWithin(decimals, 0, MOST_DECIMALS, site);
      // Rounding first keeps -0.001 from printing as -0.00.
      return decimalOf(number, site).toDecimalPlaces(places, Decimal.ROUND_HALF_UP).toFixed(places);
    },
  }),
  power: defineFunction({
    usage: "power(number, exponent)",
    help: "Raised to a power: to 34 digits for a whole one up to 999, and to 15 for others, such as the root 1 / 3",
    keywords: "pow root cbrt",
    example: "power(1.1, 2)",
    takes: [NUMBER, NUMBER],
    run: ([base, exponent], site) => power(base, exponent, site),
  }),
  sqrt: defineFunction({
    usage: "sqrt(number)",
    help: "The square root, to 34 digits",
    keywords: "squareRoot",
    example: "sqrt(6.25)",
    takes: [NUMBER],
    run([number], site) {
      const decimal = decimalOf(number, site);
      if (decimal.lt(0)) throw negative(number, site);
      if (site.platform) return jsonNumber(site.platform.calculate("sqrt", decimal.toNumber(), 0), site.made);
      return computed(decimal.sqrt(), number, site);
    },
  }),
};
