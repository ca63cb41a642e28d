import { Decimal as Base } from "decimal.js";

/** Arithmetic as Scala's BigDecimal does it: 34 digits, halves to even. Reading and comparing are exact. */
export const Decimal = Base.clone({ precision: 34, rounding: Base.ROUND_HALF_EVEN });
export type Decimal = Base;

/** The largest exponent, up or down, of a number that is computed with: that of IEEE decimal128. */
export const MAX_EXPONENT = 6144;

/** A double keeps numbers of up to 15 digits apart and in order. */
function fitsDouble(text: string): boolean {
  return text.length <= 15 && !/[eE]/.test(text);
}

/** Compares the texts of two JSON numbers by value. */
export function compareNumbers(a: string, b: string): number {
  return fitsDouble(a) && fitsDouble(b) ? Math.sign(Number(a) - Number(b)) : new Decimal(a).cmp(b);
}

export function isWhole(text: string): boolean {
  if (fitsDouble(text)) return Number.isInteger(Number(text));
  const number = new Decimal(text);
  return number.isInteger() && !underflowed(number, text);
}

function underflowed(number: Decimal, text: string): boolean {
  return number.isZero() && /^[^eE]*[1-9]/.test(text);
}

export function inRange(number: Decimal): boolean {
  return number.isFinite() && Math.abs(number.e) <= MAX_EXPONENT;
}

/** The value of a JSON number, unless its exponent is out of range. */
export function toDecimal(text: string): Decimal | undefined {
  const number = new Decimal(text);
  return inRange(number) && !underflowed(number, text) ? number : undefined;
}

/** A computed number as JSON: no trailing zeros, and an exponent only when it is very large or small. */
export function numberText(number: Decimal): string {
  return number.e > -20 && number.e < 40 ? number.toFixed() : number.toExponential();
}
