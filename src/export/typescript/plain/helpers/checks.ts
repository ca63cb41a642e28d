import { source } from "./source.ts";

/** Each gives its value back, typed. */
export const CHECK_HELPERS = {
  checkInt: source`
const checkInt = (value: unknown, path: string): number =>
  (asNumber(value, path) | 0) === value ? value : fail(path, "error.expected.int", "must be a whole number of 32 bits");`,
  checkLong: source`
function checkLong(value: unknown, path: string): number {
  const number = asNumber(value, path);
  if (Number.isInteger(number) && number >= -(2 ** 63) && number < 2 ** 63) return number;
  return fail(path, "error.expected.long", "must be a whole number of 64 bits");
}`,
  checkMin: source`
const checkMin = (value: unknown, path: string, min: number): number =>
  asNumber(value, path) >= min ? (value as number) : fail(path, "error.min", \`must be at least \${min}\`);`,
  checkMax: source`
const checkMax = (value: unknown, path: string, max: number): number =>
  asNumber(value, path) <= max ? (value as number) : fail(path, "error.max", \`must be at most \${max}\`);`,
  checkMinLength: source`
const checkMinLength = (value: unknown, path: string, min: number): string =>
  asString(value, path).length >= min ? String(value) : fail(path, "error.minLength", \`must be at least \${min} long\`);`,
  checkMaxLength: source`
const checkMaxLength = (value: unknown, path: string, max: number): string =>
  asString(value, path).length <= max ? String(value) : fail(path, "error.maxLength", \`must be at most \${max} long\`);`,
  checkItemCount: source`
function checkItemCount(value: unknown, path: string, min: number, max = Infinity): unknown[] {
  const items = asArray(value, path);
  if (items.length < min) fail(path, "error.minLength", \`must have \${min} or more items\`);
  return items.length <= max ? items : fail(path, "error.maxLength", \`must have \${max} or fewer items\`);
}`,
  checkPattern: source`
const checkPattern = (value: unknown, path: string, pattern: RegExp): string =>
  pattern.test(asString(value, path)) ? String(value) : fail(path, "error.pattern", \`must match \${pattern}\`);`,
  EMAIL: source`
const EMAIL = /^[\w.!#$%&'*+/=?^\`{|}~-]+@(?!\.)(?:(?:(?<=@)|\.)[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)+$/i;`,
  checkEmail: source`
const checkEmail = (value: unknown, path: string): string =>
  EMAIL.test(asString(value, path)) ? String(value) : fail(path, "error.email", "must be an email address");`,
  checkOneOf: source`
const checkOneOf = (value: unknown, path: string, choices: unknown[]): unknown =>
  choices.includes(required(value, path))
    ? value
    : fail(path, "error.expected.validenumvalue", \`must be one of \${JSON.stringify(choices)}\`);`,
  checkEqualsOne: source`
const checkEqualsOne = (value: unknown, path: string, choices: unknown[]): unknown =>
  choices.some((choice) => isEqual(choice, value)) ? value : checkOneOf(value, path, choices);`,
};
