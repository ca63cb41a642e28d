import { source } from "./source.ts";

/** Reading values, and raising and gathering errors. */
export const CORE_HELPERS = {
  Fields: "type Fields = Record<string, unknown>;",
  isObject: source`
const isObject = (x: unknown): x is Record<string, unknown> => typeof x === "object" && x !== null && !Array.isArray(x);`,
  typeOf: source`
const typeOf = (value: unknown): string => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);`,
  get: source`
const get = (value: unknown, key: string) => (isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined);`,
  getIn: "const getIn = (value: unknown, keys: string[]): unknown => keys.reduce(get, value);",
  itemAt: source`
const itemAt = (value: unknown, index: number): unknown => (Array.isArray(value) ? value.at(index) : undefined);`,
  missing: source`
const missing = (path: string): never => fail(path, "error.path.missing", "is missing");`,
  required: source`
const required = (value: unknown, path: string): unknown => (value === undefined ? missing(path) : value);`,
  notA: source`
const notA = (type: string, value: unknown, path: string): never =>
  value === undefined ? missing(path) : fail(path, \`error.expected.js\${type}\`, \`must be of type \${type}\`);`,
  asString: source`
const asString = (value: unknown, path: string) => (typeof value === "string" ? value : notA("string", value, path));`,
  asNumber: source`
const asNumber = (value: unknown, path: string) => (typeof value === "number" ? value : notA("number", value, path));`,
  asBoolean: source`
const asBoolean = (value: unknown, path: string) => (typeof value === "boolean" ? value : notA("boolean", value, path));`,
  asArray: source`
const asArray = (list: unknown, path: string): unknown[] => (Array.isArray(list) ? list : notA("array", list, path));`,
  asObject: source`
const asObject = (value: unknown, path: string) => (isObject(value) ? value : notA("object", value, path));`,
  asNull: source`
const asNull = (value: unknown, path: string): null =>
  required(value, path) === null ? null : fail(path, "error.expected.null", "must be null");`,
  asOneOf: source`
const asOneOf = (value: unknown, path: string, first: string, ...others: string[]): unknown =>
  [first, ...others].includes(typeOf(required(value, path)))
    ? value
    : fail(path, \`error.expected.js\${first}\`, \`must be of type \${[first, ...others].join(" or ")}\`);`,
  collision: source`
const collision = (path: string, key: string): never =>
  fail(path, "error.key.collision", \`would take the key \${JSON.stringify(key)}, which is taken\`);`,
  segment: source`
const segment = (name: string | number): string =>
  typeof name === "number" ? \`[\${name}]\` : /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? \`.\${name}\` : \`['\${name}']\`;`,
  fail: source`
function fail(path: string, key: string, message: string): never {
  throw new AggregateError([{ path, key, message: \`\${path} \${message}\` }]);
}`,
  attempt: source`
function attempt<T>(run: () => T): Result<T> {
  try {
    return { ok: true, value: run() };
  } catch (error) {
    if (error instanceof AggregateError) return { ok: false, errors: error.errors };
    throw error;
  }
}`,
  mapAll: source`
function mapAll<T, R>(items: T[], change: (item: T, index: number) => R): R[] {
  const results = items.map((item, index) => attempt(() => change(item, index)));
  if (results.every((result) => result.ok)) return results.map((result) => result.value);
  throw new AggregateError(results.flatMap((result) => (result.ok ? [] : result.errors)));
}`,
  checkAll: source`
const checkAll = (...checks: (() => unknown)[]) => mapAll(checks, (check) => check());`,
  mergeBranches: source`
const mergeBranches = (...branches: (() => Fields)[]): Fields =>
  mapAll(branches, (branch) => branch()).reduce(deepMerge);`,
  orElse: source`
function orElse(first: () => unknown, ...[next, ...rest]: (() => unknown)[]): unknown {
  if (!next) return first();
  const result = attempt(first);
  return result.ok ? result.value : orElse(next, ...rest);
}`,
  firstThatWorks: source`
/** If none works, it reports the errors of all. */
function firstThatWorks(...tries: (() => unknown)[]): unknown {
  const errors: unknown[][] = [];
  for (const run of tries) {
    const result = attempt(run);
    if (result.ok) return result.value;
    errors.push(result.errors);
  }
  throw new AggregateError(errors.flat());
}`,
  once: source`
/** Computes a value when it is first asked for, and not again. */
function once<T>(compute: () => T): () => T {
  let known: [T] | undefined;
  return () => (known ??= [compute()])[0];
}`,
};
