/*
 * The fast path of numbers. Most have few digits, and then are a whole number of units that a double holds exactly:
 * 19.90 is 1990 units at the scale 2. Whatever does not fit is left to decimal.js, which gives the same results.
 */

/** The number `units` ÷ 10^`scale`. It is filled in by a reader, so that reading allocates nothing. */
export class Scaled {
  units = NaN;
  scale = 0;
}

/** A double keeps numbers of up to 15 digits apart and in order. */
const MOST_DIGITS = 15;
const LIMIT = 1e15;
export const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Reads the JSON number from `start` to `end`. @returns false if it has an exponent or too many digits */
export function readScaled(bytes: Uint8Array, start: number, end: number, into: Scaled): boolean {
  const first = bytes[start] === 0x2d ? start + 1 : start;
  if (end - first > MOST_DIGITS) return false;
  let units = 0;
  let scale = 0;
  for (let at = first; at < end; at++) {
    const byte = bytes[at]!;
    if (byte > 0x39) return false;
    if (byte === 0x2e) scale = end - at - 1;
    else units = units * 10 + (byte - 0x30);
  }
  into.units = first > start ? 0 - units : units;
  into.scale = scale;
  return true;
}

const textBytes = new Uint8Array(MOST_DIGITS + 1);

export function readScaledText(text: string, into: Scaled): boolean {
  if (text.length > textBytes.length) return false;
  for (let i = 0; i < text.length; i++) textBytes[i] = text.charCodeAt(i);
  return readScaled(textBytes, 0, text.length, into);
}

/** Sets `into`, without zeros at the end of its decimals. @returns false if it would not be exact */
function settle(into: Scaled, units: number, scale: number): boolean {
  if (!(Math.abs(units) < LIMIT) || scale > MOST_DIGITS) return false;
  let rest = units + 0;
  let decimals = scale;
  for (; decimals > 0 && Math.trunc(rest / 10) * 10 === rest; decimals--) rest /= 10;
  into.units = rest;
  into.scale = decimals;
  return true;
}

/** Makes `a` the result. @returns false, and leaves `a` as it is, if there is no result in scaled form */
export function calculateScaled(operator: "+" | "-" | "*" | "/" | "%", a: Scaled, b: Scaled): boolean {
  if (operator === "*") return settle(a, a.units * b.units, a.scale + b.scale);
  const scale = Math.max(a.scale, b.scale);
  const x = a.units * POWERS[scale - a.scale]!;
  const y = b.units * POWERS[scale - b.scale]!;
  if (Math.abs(x) >= LIMIT || Math.abs(y) >= LIMIT) return false;
  if (operator === "+") return settle(a, x + y, scale);
  if (operator === "-") return settle(a, x - y, scale);
  if (operator === "%") return settle(a, x % y, scale);
  for (let decimals = 0; decimals <= MOST_DIGITS && y !== 0; decimals++) {
    const shifted = x * POWERS[decimals]!;
    if (Math.abs(shifted) >= LIMIT) break;
    if (shifted % y === 0) return settle(a, shifted / y, decimals);
  }
  return false;
}

/** Rounds `a` to at most so many decimals, halves away from zero. */
export function roundScaled(a: Scaled, decimals: number): boolean {
  if (a.scale <= decimals) return settle(a, a.units, a.scale);
  const step = POWERS[a.scale - decimals]!;
  const rest = a.units % step;
  return settle(a, (a.units - rest) / step + (2 * Math.abs(rest) >= step ? Math.sign(rest) : 0), decimals);
}

export function scaledText(units: number, scale: number): string {
  if (scale === 0) return String(units);
  const digits = String(Math.abs(units)).padStart(scale + 1, "0");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The length of `scaledText`. */
export function scaledLength(units: number, scale: number): number {
  const magnitude = Math.abs(units);
  let digits = scale + 1;
  while (digits < MOST_DIGITS && magnitude >= POWERS[digits]!) digits++;
  return digits + (units < 0 ? 1 : 0) + (scale > 0 ? 1 : 0);
}
