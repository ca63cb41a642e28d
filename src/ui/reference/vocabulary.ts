import type { FunctionName } from "../../engine/expression/functions/index.ts";
import type { Op } from "../../engine/steps/index.ts";

/** What people ask for when they need a thing, in plain words and in other tools. Commas part the phrases. */
export interface Words {
  readonly plain?: string;
  readonly jq?: string;
  readonly jolt?: string;
  readonly play?: string;
}

export const OTHER_TOOLS = { jq: "jq", jolt: "Jolt", play: "Play" } as const;

/** Each with the word that the search uses in its place. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    list: "array",
    text: "string",
    key: "field column property attribute member",
    item: "element record",
  }).flatMap(([usual, others]) => others.split(" ").map((other) => [other, usual] as const)),
);

export function phrasesOf(list = ""): string[] {
  return list.split(", ").filter(Boolean);
}

/** A step's own name in Play is part of its declaration. */
export const STEP_WORDS: { readonly [O in Op]?: Words } = {
  keep: { plain: "only, whitelist, allowlist, subset, select fields, columns", jq: "pick" },
  remove: {
    plain: "delete, drop, erase, discard, omit, exclude, hide, redact, blacklist",
    jq: "del, delpaths",
    jolt: "remove",
    play: "JsObject -",
  },
  rename: { plain: "move, alias, rename key", jolt: "shift" },
  default: {
    plain: "fallback, coalesce, fill in, missing, replace nulls",
    jq: "//, //=",
    jolt: "default, modify-default-beta, modify-define-beta",
    play: "readWithDefault",
  },
  set: {
    plain: "add, add field, assign, insert, copy, new field",
    jq: "=, setpath",
    jolt: "modify-overwrite-beta",
    play: "JsObject +",
  },
  replace: { plain: "change, modify, edit", jq: "|=, +=" },
  optional: {
    plain: "nullable, maybe",
    jq: "?",
    play: "readNullable, optionWithNull, asOpt, validateOpt, formatNullable",
  },
  compute: {
    plain:
      "expression, formula, calculate, arithmetic, multiply, divide, subtract, percent, template, concatenate",
    jolt: "concat, divide, intSubtract, doubleSubtract",
    play: "Reads.map",
  },
  check: { play: "path.read, validate" },
  expect: { plain: "type check", play: "validate[T], as[T]" },
  oneOf: { plain: "enum, allowed values", jq: "IN", play: "enumNameReads" },
  all: { play: "keepAnd, andKeep" },
  fail: { plain: "assert, reject, throw", jq: "error", play: "verifying, filterNot, JsError, Reads.failed" },
  orElse: { plain: "alternative", jq: "try, catch, ?//", play: "or" },
  when: { plain: "condition, conditional", jq: "if, then, else, elif" },
  switch: { plain: "case, discriminator, polymorphic" },
  let: { plain: "variable", jq: "as", play: "flatMap" },
  rule: { plain: "recursion, recursive, reuse", jq: "def", play: "lazyRead" },
  each: {
    plain: "loop, iterate, for each, number items, enumerate",
    jq: "map, .[]",
    jolt: "*",
    play: "Reads.list",
  },
  filter: { plain: "where, exclude items, keep items, remove items, not null, search", jq: "select, empty" },
  sort: {
    plain: "order, order by, descending, ascending, alphabetical, rank",
    jq: "sort_by, min_by, max_by",
  },
  take: {
    plain: "top, head, tail, skip, offset, page",
    jq: "limit, first, last, nth",
    jolt: "firstElement, lastElement",
  },
  distinct: { plain: "dedupe, deduplicate", jq: "unique, unique_by" },
  unnest: { plain: "explode, unwind, denormalize, rows" },
  joinLists: { plain: "left join, inner join, vlookup, enrich, combine lists, merge lists", jq: "JOIN" },
  totals: { plain: "count, sum, aggregate, summarize, statistics, pivot" },
  fold: { plain: "accumulate, cumulative, running total", jq: "reduce, foreach" },
  group: { plain: "bucket", jq: "group_by" },
  keyBy: { plain: "list to object, dictionary", jq: "INDEX, from_entries" },
  eachValue: { jq: "map_values, with_entries", play: "Reads.mapReads" },
  anywhere: { plain: "deep, recursively", jq: "walk, recurse, .., paths", play: "\\\\" },
  renameKeys: {
    plain: "camelCase, snake_case, kebab-case, lowercase keys, uppercase keys",
    play: "JsonNaming",
  },
  dropEmpty: { plain: "compact, remove nulls, remove empty", jolt: "squashNulls, recursivelySquashNulls" },
  merge: { plain: "patch, combine, extend", play: "deepMerge, ++" },
  mergeAll: { jq: "add" },
  entries: { plain: "object to list, key value pairs", jq: "to_entries" },
  flatten: { plain: "append, concatenate lists" },
  transpose: { plain: "swap, invert" },
  flattenKeys: { plain: "dot notation", jq: "leaf_paths, tostream" },
  nestKeys: { plain: "unflatten", jq: "fromstream" },
  convert: {
    plain: "cast, parse, stringify, to number, to string, to boolean, text to number, number to text",
    jq: "tostring, tonumber, tojson, fromjson",
    jolt: "toInteger, toLong, toDouble, toBoolean",
    play: "Json.parse, Json.stringify",
  },
  lookup: { plain: "translate, recode" },
  date: {
    plain: "timestamp, epoch, unix time, time zone, format date",
    jq: "todate, fromdate, todateiso8601, fromdateiso8601",
    play: "dateReads, localDateReads, instantReads",
  },
  replaceText: { plain: "mask, find and replace, regex replace", jq: "sub, gsub, ltrimstr, rtrimstr" },
  pick: { plain: "extract, unwrap, get", play: "JsPath, \\" },
};

export const FUNCTION_WORDS: { readonly [Name in FunctionName]?: Words } = {
  exists: { jq: "has, in", play: "isDefined" },
  length: { jq: "length, utf8bytelength", jolt: "size" },
  contains: { jq: "inside" },
  indexOf: { jq: "index, indices" },
  get: { jq: "getpath", jolt: "elementAt" },
  upper: { plain: "uppercase, capitals", jq: "ascii_upcase", jolt: "toUpper" },
  lower: { plain: "lowercase", jq: "ascii_downcase", jolt: "toLower" },
  trim: { plain: "whitespace, spaces", jq: "ltrim, rtrim" },
  padStart: { plain: "leading zeros", jolt: "leftPad" },
  padEnd: { jolt: "rightPad" },
  urlEncode: { jq: "@uri" },
  matches: { jq: "test" },
  matchAll: { jq: "scan, match" },
  splitBy: { jq: "splits" },
  slice: { plain: "truncate, shorten", jq: ".[from:until]", jolt: "substring" },
  sum: { jq: "add", jolt: "intSum, longSum, doubleSum" },
  min: { plain: "smallest, lowest, earliest" },
  max: { plain: "biggest, largest, highest, latest" },
  dateDiff: { plain: "days between, difference" },
  average: { jolt: "avg" },
  distinct: { jolt: "squashDuplicates" },
  zip: { jq: "transpose" },
  abs: { plain: "absolute", jq: "fabs" },
  round: { plain: "decimal places, precision", jolt: "divideAndRound" },
  power: { jq: "pow" },
  keys: { jq: "keys_unsorted" },
  parseDate: { jq: "strptime, mktime" },
  formatDate: { jq: "strftime" },
};
