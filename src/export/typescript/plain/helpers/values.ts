import { source } from "./source.ts";

/** Comparing and converting values of any type. */
export const VALUE_HELPERS = {
  isEqual: source`
function isEqual(a: unknown, b: unknown): boolean {
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isEqual(item, b[i]));
  if (!isObject(a) || !isObject(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], get(b, key)));
}`,
  fingerprint: source`
/** A text that equal values share, whatever the order of their keys. */
function fingerprint(value: unknown): string {
  if (!isObject(value)) return Array.isArray(value) ? \`[\${value.map(fingerprint)}]\` : JSON.stringify(value);
  return \`{\${Object.keys(value).sort().map((key) => JSON.stringify(key) + fingerprint(value[key]))}}\`;
}`,
  compare: source`
function compare(a: unknown, b: unknown): number {
  const rank = (value: unknown) => ["null", "boolean", "number", "string", "array", "object"].indexOf(typeOf(value));
  if (!Array.isArray(a) || !Array.isArray(b)) return rank(a) - rank(b) || (isObject(a) ? 0 : +(a! > b!) - +(a! < b!));
  return a.slice(0, b.length).reduce((sofar, item, i) => sofar || compare(item, b[i]), 0) || a.length - b.length;
}`,
  order: source`
/** Below 0 if a comes first, and above 0 if b does. Both must be numbers, or both strings. */
function order(a: unknown, aPath: string, b: unknown, bPath: string): number {
  const left = typeof a === "string" ? a : asNumber(a, aPath);
  const right = typeof a === "string" ? asString(b, bPath) : asNumber(b, bPath);
  return left < right ? -1 : left > right ? 1 : 0;
}`,
  add: source`
/** Adds two numbers, or joins two strings, arrays or objects. */
function add(a: unknown, aPath: string, b: unknown, bPath: string): unknown {
  if (typeof a === "string") return a + asString(b, bPath);
  if (Array.isArray(a)) return [...a, ...asArray(b, bPath)];
  return isObject(a) ? { ...a, ...asObject(b, bPath) } : asNumber(a, aPath) + asNumber(b, bPath);
}`,
  numberToCompare: source`
const numberToCompare = (value: unknown, path: string): number =>
  typeof value === "string" ? fail(path, "error.expected.jsstring", "is text, not a number") : asNumber(value, path);`,
  childAt: source`
const childAt = (value: unknown, name: unknown): unknown =>
  Array.isArray(value) && Number.isInteger(name) ? value.at(name as number) : get(value, String(name));`,
  ifFound: source`
const ifFound = (value: unknown, read: (value: unknown) => unknown): unknown =>
  value === undefined ? value : read(value);`,
  opaque: "const opaque = (value: unknown): unknown => value;",
  toText: source`
const toText = (value: unknown, path: string): string =>
  value === undefined || (typeof value === "object" && value) ? notA("string", value, path) : String(value);`,
  toNumber: source`
function toNumber(value: unknown, path: string): number {
  if (typeof required(value, path) === "number") return value as number;
  if (typeof value !== "string") fail(path, "error.expected.jsnumberorjsstring", "must be a number or text");
  const [, digits] = /^[\0- ]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,9})?)[\0- ]*$/i.exec(value) ?? [];
  if (Math.abs(Number(digits)) === Infinity) fail(path, "error.number.range", "is too large a number");
  return digits ? Number(digits) : fail(path, "error.expected.numberformatexception", "must hold a number");
}`,
  toBoolean: source`
function toBoolean(value: unknown, path: string): boolean {
  const word = typeof required(value, path) === "object" ? "" : trim(String(value)).toLowerCase();
  if (["true", "yes", "y", "on", "1"].includes(word)) return true;
  if (["false", "no", "n", "off", "0"].includes(word)) return false;
  return fail(path, "error.expected.jsboolean", "must be true, yes, y, on or 1, or their opposite");
}`,
  parseJson: source`
function parseJson(value: unknown, path: string): unknown {
  const text = asString(value, path);
  try {
    return JSON.parse(text);
  } catch {
    return fail(path, "error.expected.json", "must hold JSON");
  }
}`,
  toJsonText: source`
/** JSON text as Jackson spells it: capitals in an escape, and half a surrogate pair as it is. */
function toJsonText(value: unknown): string {
  return JSON.stringify(value).replace(/\\(?:u(.{4})|.)/g, (escape, hex?: string) =>
    !hex ? escape : hex.startsWith("d") ? String.fromCharCode(parseInt(hex, 16)) : "\\u" + hex.toUpperCase(),
  );
}`,
  lookUp: source`
function lookUp(value: unknown, path: string, table: object, key = "error.expected.validenumvalue"): unknown {
  const entry = typeof required(value, path) === "object" && value ? undefined : get(table, String(value));
  return entry === undefined ? fail(path, key, \`must be one of \${Object.keys(table).slice(0, 8).join(", ")}\`) : entry;
}`,
  lowerCased: source`
const lowerCased = (value: unknown): unknown => (typeof value === "string" ? value.toLowerCase() : value);`,
  lookUpOrKeep: source`
function lookUpOrKeep(value: unknown, table: Fields, name = value): unknown {
  const entry = typeof name === "object" && name ? undefined : get(table, String(name));
  return entry === undefined ? value : entry;
}`,
  lengthOf: source`
const lengthOf = (value: unknown, path: string): number =>
  typeof value === "string" ? value.length : (isObject(value) ? Object.keys(value) : asArray(value, path)).length;`,
  contains: source`
/** Whether an array has the item, a text the piece, or an object the key. */
function contains(whole: unknown, part: unknown, partPath: string): boolean {
  if (Array.isArray(whole)) return whole.some((item) => isEqual(item, part));
  const text = asString(part, partPath);
  return typeof whole === "string" ? whole.includes(text) : get(whole, text) !== undefined;
}`,
  numberOrNaN: source`
const numberOrNaN = (value: unknown): number => (typeof value === "number" ? value : NaN);`,
  finder: source`
/** Gives \`contains\` for one whole, which takes no longer on a long array. */
function finder(whole: unknown): (part: unknown, partPath: string) => boolean {
  const items = Array.isArray(whole) && new Set(whole.map(fingerprint));
  return (part, partPath) => (items ? items.has(fingerprint(part)) : contains(whole, part, partPath));
}`,
  indexOf: source`
function indexOf(whole: unknown, part: unknown, partPath: string): number | null {
  const index = Array.isArray(whole)
    ? whole.findIndex((item) => isEqual(item, part))
    : String(whole).indexOf(asString(part, partPath));
  return index < 0 ? null : index;
}`,
  dig: source`
/** The value at a path that is held in data, such as "a.b[0]" or ["a", "b", 0]; or null. */
function dig(value: unknown, way: unknown, wayPath: string): unknown {
  const parts = Array.isArray(way)
    ? way.map((part, index) => toText(part, \`\${wayPath}[\${index}]\`))
    : String(way).replace(/^\$(?=[.[]|$)/, "").split(/[.[\]]/).filter((part) => part !== "");
  const child = (parent: unknown, part: string) =>
    Array.isArray(parent) && /^-?\d{1,9}$/.test(part) ? parent.at(Number(part)) : get(parent, part);
  return parts.reduce(child, value) ?? null;
}`,
};
