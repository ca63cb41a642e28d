import type { FunctionName } from "../../engine/expression/functions/index.ts";
import type { BinaryOperator } from "../../engine/expression/tree.ts";
import type { FieldsOf, Op } from "../../engine/steps/index.ts";

// How the first release's export called its helpers. Such files still import; today's are read by `generated/`.

/**
 * How a step calls its helper. Fields that equal their fallback are left out, except in `args`.
 *
 * By kind, a field is written as: path `__ \ "a" \ Every \\ "b"`, value `JsString("a")` or `Json.obj(…)`,
 * regex `"…".r`, steps as a Reads, choice as its entry in `words`. A list is `Seq(…)` when named, and
 * spread over the arguments in `args`.
 */
export interface HelperCall<Field extends string = string> {
  readonly name: string;
  /** The fields that are passed by position. */
  readonly args?: readonly Field[];
  /** The fields that are passed as `field = value`. */
  readonly named?: readonly Field[];
  /** For each choice, the Scala name of each option. */
  readonly words?: { readonly [Name in Field]?: Readonly<Record<string, string>> };
}

const ON_ERROR = { fail: "OnError.Fail", skip: "OnError.Skip", keep: "OnError.Keep" };
const ON_COLLISION = {
  fail: "OnCollision.Fail",
  first: "OnCollision.FirstWins",
  last: "OnCollision.LastWins",
};

/** A step with an optional `path` applies there through `replaceAt(path, call)`. */
export const STEP_CALLS = {
  keep: { name: "keepOnly", args: ["paths"] },
  remove: { name: "removeAll", args: ["paths"] },
  rename: {
    name: "rename",
    args: ["from", "to"],
    named: ["onCollision"],
    words: {
      onCollision: { fail: ON_COLLISION.fail, moved: ON_COLLISION.last, existing: ON_COLLISION.first },
    },
  },
  default: { name: "defaultAt", args: ["path", "value"] },
  set: { name: "setAt", args: ["path", "steps"] },
  replace: { name: "replaceAt", args: ["path", "steps"] },
  optional: { name: "optionalAt", args: ["path", "steps"] },
  compute: { name: "compute", args: ["expression"] },
  check: { name: "checkAt", args: ["path", "steps"] },
  itemCount: { name: "itemCount", named: ["min", "max"] },
  fail: { name: "failWhen", args: ["when"], named: ["path", "key"] },
  when: { name: "ifThenElse", args: ["condition", "branches"] },
  each: { name: "eachItem", args: ["steps"], named: ["onError"], words: { onError: ON_ERROR } },
  filter: { name: "filterItems", args: ["where"] },
  sort: {
    name: "sortItems",
    named: ["by", "order"],
    words: { order: { ascending: "jsonOrder", descending: "jsonOrder.reverse" } },
  },
  distinct: { name: "distinctItems", named: ["by"] },
  flatten: { name: "flattenItems" },
  group: { name: "groupItems", args: ["by"], named: ["value"] },
  keyBy: {
    name: "keyItems",
    args: ["by"],
    named: ["value", "onCollision"],
    words: { onCollision: ON_COLLISION },
  },
  fromTuple: { name: "fromTuple", args: ["names"] },
  eachValue: { name: "eachValue", args: ["steps"], named: ["onError"], words: { onError: ON_ERROR } },
  renameKeys: {
    name: "renameKeys",
    args: ["style"],
    named: ["deep", "only", "onCollision"],
    words: {
      style: {
        camel: "camelCase",
        pascal: "pascalCase",
        snake: "snakeCase",
        kebab: "kebabCase",
        constant: "constantCase",
        lower: "lowerCase",
        upper: "upperCase",
      },
      onCollision: ON_COLLISION,
    },
  },
  dropEmpty: {
    name: "dropEmpty",
    named: ["what", "deep"],
    words: { what: { null: "isNull", blank: "isBlank", empty: "isHollow" } },
  },
  merge: {
    name: "mergeObjects",
    args: ["base", "with", "mode"],
    words: { mode: { deep: "deeply", shallow: "shallowly", patch: "asPatch" } },
  },
  entries: { name: "toEntries", named: ["key", "value"] },
  flattenKeys: {
    name: "flattenKeys",
    named: ["separator", "onCollision", "steps"],
    words: { onCollision: ON_COLLISION },
  },
  nestKeys: { name: "nestKeys", named: ["separator"] },
  transpose: {
    name: "swapLevels",
    named: ["onMissing"],
    words: { onMissing: { fail: ON_ERROR.fail, skip: ON_ERROR.skip } },
  },
  convert: {
    name: "convert",
    args: ["to"],
    words: {
      to: {
        number: "toNumber",
        text: "toText",
        boolean: "toBoolean",
        json: "parseJson",
        jsonText: "toJsonText",
      },
    },
  },
  lookup: {
    name: "lookUp",
    args: ["table"],
    named: ["ignoreCase", "onMissing", "key"],
    words: { onMissing: { fail: ON_ERROR.fail, keep: ON_ERROR.keep } },
  },
  date: { name: "convertDate", args: ["from", "to"] },
  split: { name: "splitText", args: ["separator"] },
  join: { name: "joinText", args: ["separator"] },
  replaceText: { name: "replaceText", args: ["regex", "with"] },
  /** The names of the pattern's groups follow as further arguments. */
  capture: { name: "capture", args: ["regex"] },
  // These four are plain Play wherever Play takes the path.
  pick: { name: "pickAll", args: ["path"] },
  pickBranch: { name: "pickBranchAt", args: ["path", "steps"] },
  update: { name: "updateAt", args: ["path", "steps"] },
  prune: { name: "pruneAt", args: ["path"] },
} as const satisfies { readonly [O in Op]?: HelperCall<keyof FieldsOf<O> & string> };

export const FUNCTION_CALLS: Readonly<Partial<Record<FunctionName, string>>> = {
  /** On a path with `[*]` or `..key` it is `existsAny`. */
  exists: "exists",
  type: "typeOf",
  length: "lengthOf",
  contains: "contains",
  text: "textOf",
  number: "numberOf",
  upper: "upper",
  lower: "lower",
  trim: "trim",
  startsWith: "startsWith",
  endsWith: "endsWith",
  /** Its second argument is `"…".r`. */
  matches: "matches",
  replace: "replaceIn",
  substitute: "substitute",
  split: "split",
  join: "join",
  slice: "slice",
  reverse: "reverse",
  count: "count",
  sum: "sum",
  min: "least",
  max: "greatest",
  abs: "abs",
  round: "round",
  floor: "floor",
  ceil: "ceil",
  keys: "keysOf",
  values: "valuesOf",
  without: "without",
  deepMerge: "deepMerge",
};

export interface OperatorCall {
  readonly symbol: string;
  /** Scala's, which follows from the symbol's first character. */
  readonly precedence: number;
  /** The implicit class that defines it. */
  readonly helper: string;
}

export const OPERATOR_CALLS: Readonly<Record<BinaryOperator, OperatorCall>> = {
  or: { symbol: "||", precedence: 1, helper: "Logic" },
  and: { symbol: "&&", precedence: 2, helper: "Logic" },
  "==": { symbol: "===", precedence: 3, helper: "Equality" },
  "!=": { symbol: "=!=", precedence: 3, helper: "Equality" },
  "<": { symbol: "<", precedence: 4, helper: "Comparison" },
  "<=": { symbol: "<=", precedence: 4, helper: "Comparison" },
  ">": { symbol: ">", precedence: 4, helper: "Comparison" },
  ">=": { symbol: ">=", precedence: 4, helper: "Comparison" },
  "+": { symbol: "+", precedence: 5, helper: "Addition" },
  "-": { symbol: "-", precedence: 5, helper: "Arithmetic" },
  "*": { symbol: "*", precedence: 6, helper: "Arithmetic" },
  "/": { symbol: "/", precedence: 6, helper: "Division" },
  "%": { symbol: "%", precedence: 6, helper: "Division" },
  "??": { symbol: "??", precedence: 7, helper: "Fallback" },
};
