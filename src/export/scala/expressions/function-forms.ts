import type { Direction } from "../../../engine/dates/pattern.ts";
import { OWN_OFFSET } from "../../../engine/dates/zones.ts";
import type { FunctionName } from "../../../engine/expression/functions/index.ts";
import { functionVariant } from "../date-calls.ts";

/**
 * One way to write a call. `$0` is the first argument, in the Scala type of the kind that the function takes,
 * and `$json0` is that argument as a JsValue. `$at` is the path at which Play reports the errors of a list's items.
 */
export interface FunctionForm {
  readonly code: string;
  readonly type: string;
  /** The code is a Reads of the result, since it can fail. */
  readonly fails?: true;
  /** The Scala types that the first arguments must have for this form. */
  readonly on?: readonly string[];
  /** Whether the form is for the text that the function takes in quotes. */
  readonly suits?: (quoted: string) => boolean;
}

function plain(code: string, type: string, ...on: string[]): FunctionForm {
  return { code, type, on };
}

function failing(code: string, type: string): FunctionForm {
  return { code, type, fails: true };
}

function withOptionalZone(code: string, type: string): FunctionForm[] {
  const zone = `$${code.split(",").length}`;
  return [`"${OWN_OFFSET}"`, zone].map((last) => failing(`${code.slice(0, -1)}, ${last})`, type));
}

function forEachFormat(verb: string, args: string, direction: Direction, type: string): FunctionForm[] {
  return ["Date", "Timestamp", "DateText"].flatMap((variant) =>
    withOptionalZone(`${verb}${variant}(${args})`, type).map((form) => ({
      ...form,
      suits: (format: string) => functionVariant(format, direction) === variant,
    })),
  );
}

/** The first form that fits is taken. */
export const FUNCTION_FORMS: Readonly<Record<FunctionName, readonly FunctionForm[]>> = {
  exists: [plain("$0.isDefined", "Boolean", "JsLookupResult"), plain("$0.value.nonEmpty", "Boolean")],
  type: [plain("kindOf($json0)", "String")],
  length: [
    plain("$0.length", "Int", "String"),
    plain("$0.value.size", "Int", "JsArray"),
    plain("lengthOf($json0)", "Int"),
  ],
  contains: [
    plain("$0.contains($1)", "Boolean", "String", "String"),
    failing("containsPart($json0, $json1)", "Boolean"),
    failing("containsAmong($json0, $json1, $2)", "Boolean"),
  ],
  text: [failing("textOf($json0)", "String")],
  number: [failing("readFrom($json0, toNumber).map(_.value)", "BigDecimal")],
  indexOf: [
    failing("positionOf($json0, $json1)", "JsValue"),
    failing("positionAmong($json0, $json1, $2)", "JsValue"),
  ],
  get: [failing("followPath($json0, $json1)", "JsValue")],
  try: [failing("$0.orElse($1)", "JsValue")],

  upper: [plain("$0.toUpperCase(Locale.ROOT)", "String")],
  lower: [plain("$0.toLowerCase(Locale.ROOT)", "String")],
  trim: [plain("$0.trim", "String")],
  startsWith: [plain("$0.startsWith($1)", "Boolean")],
  endsWith: [plain("$0.endsWith($1)", "Boolean")],
  matches: [plain("$1.pattern.matcher($0).matches", "Boolean")],
  replace: [plain("replaceText($0, $1, $2)", "String")],
  substitute: [failing("substitute($0, $1)", "String")],
  split: [plain("splitText($0, $1)", "JsArray")],
  join: [failing("joinItems($0, $1)", "String")],
  padStart: [failing('padStart($json0, $1, " ")', "String"), failing("padStart($json0, $1, $2)", "String")],
  padEnd: [failing('padEnd($json0, $1, " ")', "String"), failing("padEnd($json0, $1, $2)", "String")],
  urlEncode: [plain('URLEncoder.encode($0, "UTF-8")', "String")],
  matchAll: [failing("allMatches($0, $1, 0)", "JsArray"), failing("allMatches($0, $1, $2)", "JsArray")],
  splitBy: [plain("splitAtMatches($0, $1)", "JsArray")],

  map: [failing("readItems($0, $at)($1).map(JsArray(_))", "JsArray")],
  filter: [failing("itemsWhere($0, $at)($1)", "JsArray")],
  find: [failing("findItem($0, $at)($1).map(_.getOrElse(JsNull))", "JsValue")],
  any: [failing("findItem($0, $at)($1).map(_.isDefined)", "Boolean")],
  all: [failing("holdsForAll($0, $at)($1)", "Boolean")],
  groupBy: [failing("itemsGroupedBy($0, $at)($1)", "JsArray")],
  sortBy: [failing("itemsSortedBy($0, $at)($1)", "JsArray")],

  slice: [
    failing("sliceOf($json0, $1, Int.MaxValue)", "JsValue"),
    failing("sliceOf($json0, $1, $2)", "JsValue"),
  ],
  reverse: [plain("JsArray($0.value.reverse)", "JsArray")],
  count: [plain("$0.value.count(_ == $json1)", "Int"), plain("countAmong($0, $json1, $2)", "Int")],
  sum: [failing("sumOf($0)", "BigDecimal")],
  average: [failing("averageOf($0)", "BigDecimal")],
  flatten: [plain("flattenItems($0)", "JsArray")],
  distinct: [plain("JsArray($0.value.distinct)", "JsArray")],
  zip: [plain("zipItems($0, $1)", "JsArray")],
  range: [failing("rangeOf(0, $0)", "JsArray"), failing("rangeOf($0, $1)", "JsArray")],
  min: [
    failing("firstBy(jsonOrder, Json.arr($0, $1))", "JsValue"),
    failing("firstBy(jsonOrder, $json0)", "JsValue"),
  ],
  max: [
    failing("firstBy(jsonOrder.reverse, Json.arr($0, $1))", "JsValue"),
    failing("firstBy(jsonOrder.reverse, $json0)", "JsValue"),
  ],

  abs: [failing("absolute($0)", "BigDecimal")],
  round: [
    failing("rounded($0, 0, RoundingMode.HALF_UP)", "BigDecimal"),
    failing("rounded($0, $1, RoundingMode.HALF_UP)", "BigDecimal"),
  ],
  floor: [failing("rounded($0, 0, RoundingMode.FLOOR)", "BigDecimal")],
  ceil: [failing("rounded($0, 0, RoundingMode.CEILING)", "BigDecimal")],
  fixed: [failing("withDecimals($0, $1)", "String")],
  power: [failing("raised($0, $1)", "BigDecimal")],
  sqrt: [failing("squareRoot($0)", "BigDecimal")],

  parseDate: forEachFormat("parse", "$json0, $1", "read", "String"),
  formatDate: forEachFormat("format", "$0, $1", "write", "JsValue"),
  addToDate: withOptionalZone("addToDate($0, $1, $2)", "String"),
  dateDiff: withOptionalZone("dateDiff($0, $1, $2)", "BigDecimal"),

  keys: [plain("JsArray($0.keys.toSeq.map(JsString(_)))", "JsArray")],
  values: [plain("JsArray($0.values.toSeq)", "JsArray")],
  pairs: [plain("pairsOf($0)", "JsArray")],
  fromPairs: [failing("fromPairs($0)", "JsObject")],
  without: [plain("$0 - $1", "JsObject")],
  deepMerge: [plain("$0.deepMerge($1)", "JsObject")],
};
