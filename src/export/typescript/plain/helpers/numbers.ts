import { source } from "./source.ts";

export const NUMBER_HELPERS = {
  divisor: source`
const divisor = (value: unknown, path: string): number =>
  asNumber(value, path) || fail(path, "error.division.zero", "is zero, and cannot be divided by");`,
  checkWithin: source`
const checkWithin = (value: number, path: string, min: number, max: number): number =>
  checkInt(value, path) >= min && value <= max
    ? value
    : fail(path, "error.number.range", \`must be from \${min} to \${max}\`);`,
  checkInts: source`
const checkInts = (a: number, aPath: string, b: number, bPath: string): [number, number] =>
  [checkInt(a, aPath), checkInt(b, bPath)];`,
  round: source`
/** Rounds the number as it is written, halves away from zero: 1.005 becomes 1.01. */
function round(value: number, decimals = 0): number {
  const shift = (number: number, by: number) => Number(number.toExponential().replace(/[-+]\d+$/, (e) => \`\${+e + by}\`));
  const scaled = shift(Math.abs(value), decimals);
  return scaled < 2 ** 53 ? Math.sign(value) * shift(Math.round(scaled), -decimals) + 0 : value;
}`,
  sum: source`
const sum = (items: unknown[], path: string): number =>
  items.reduce<number>((total, item, index) => total + asNumber(item, \`\${path}[\${index}]\`), 0);`,
  notEmpty: source`
const notEmpty = (value: unknown, path: string): unknown[] =>
  asArray(value, path).length > 0 ? (value as unknown[]) : fail(path, "error.minLength", "must not be empty");`,
  least: source`
const least = (items: unknown[]): unknown => items.reduce((best, item) => (compare(item, best) < 0 ? item : best));`,
  greatest: source`
const greatest = (items: unknown[]): unknown => items.reduce((best, item) => (compare(item, best) > 0 ? item : best));`,
  average: source`
const average = (items: unknown[], path: string): number => sum(notEmpty(items, path), path) / items.length;`,
  fixed: source`
function fixed(value: number, decimals: number): string {
  const options = { useGrouping: false, maximumSignificantDigits: 21 };
  const [whole, fraction = ""] = round(value, decimals).toLocaleString("en-US", options).split(".");
  return decimals > 0 ? \`\${whole}.\${fraction.padEnd(decimals, "0")}\` : \`\${whole}\`;
}`,
  notNegative: source`
const notNegative = (value: number, path: string): number =>
  value >= 0 ? value : fail(path, "error.min", "must be at least 0 to have a root");`,
  power: source`
function power(base: number, path: string, exponent: number, exponentPath: string): number {
  if (base === 0 && exponent < 0) fail(path, "error.division.zero", "is zero, and has no negative power");
  if (exponent === Math.trunc(exponent)) return base ** checkWithin(exponent, exponentPath, -999, 999);
  return Number((notNegative(base, path) ** exponent).toPrecision(15));
}`,
  range: source`
const range = (from: number, until: number): number[] => Array.from({ length: until - from }, (_, i) => from + i);`,
};
