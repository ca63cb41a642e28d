import { jsonArray, jsonBoolean, jsonNumber, jsonString } from "../../json/build.ts";
import { compareJson, jsonEquals } from "../../json/compare.ts";
import { Decimal, isWhole } from "../../json/decimal.ts";
import { deepMerge } from "../../json/merge.ts";
import type { Json, JsonNumber, Kind } from "../../json/value.ts";
import { guardSize, type Context } from "../context.ts";
import type { Site } from "../definition.ts";
import { Failure, unmet, wrongKind } from "../failure.ts";
import { numberOf, splitText, textOf, trim } from "../scalars.ts";
import { calculate, computed, decimalOf } from "./arithmetic.ts";

/** The kinds that an argument may have; any, if the list is empty. A wrong one is reported as not being the first. */
export type Takes = readonly Kind[];

type Argument<T extends Takes> = T extends readonly [] ? Json : Extract<Json, { kind: T[number] }>;
type Arguments<All extends readonly Takes[]> = { readonly [I in keyof All]: Argument<All[I]> };

export interface ExpressionFunction<All extends readonly Takes[] = readonly Takes[]> {
  readonly usage: string;
  readonly help: string;
  readonly takes: All;
  /** How many arguments it needs, if not all. */
  readonly least?: number;
  /** Absent for the two that the evaluator knows itself. Plain results are wrapped; it may throw a Failure. */
  run?(args: Arguments<All>, site: Site, context: Context): Json | string | boolean | number;
}

function declare<const All extends readonly Takes[]>(
  usage: string,
  help: string,
  takes: All,
  run?: ExpressionFunction<All>["run"],
  least?: number,
): ExpressionFunction {
  return { usage, help, takes, run, least } as ExpressionFunction;
}

export function orThrow<Value>(result: Value | Failure): Value {
  if (result instanceof Failure) throw result;
  return result;
}

function whole(number: JsonNumber, site: Site): number {
  const value = Number(number.text);
  if (isWhole(number.text) && value === (value | 0)) return value;
  throw unmet(site.id, number, "error.expected.int", "must be a whole number");
}

function extreme(sign: 1 | -1): ExpressionFunction<[[], []]>["run"] {
  return ([first, second]: readonly [Json, Json?], site) => {
    if (!second && first.kind !== "array") throw wrongKind(site.id, first, "array");
    const items = second || first.kind !== "array" ? [first, second!] : first.values();
    if (items.length === 0)
      throw unmet(site.id, first, "error.minLength", "must not be empty", [jsonNumber("1")]);
    return items.reduce((best, item) => (compareJson(item, best) * sign > 0 ? item : best));
  };
}

function rounding(mode: 2 | 3): ExpressionFunction<[["number"]]>["run"] {
  return ([number], site) => computed(decimalOf(number, site).toDecimalPlaces(0, mode), number, site);
}

export function replaceAll(
  text: Json & { kind: "string" },
  find: string,
  by: string,
  site: Site,
  context: Context,
): string {
  if (find === "") return text.value;
  const pieces = text.value.split(find);
  guardSize(pieces.length * by.length, site.id, text, context);
  return pieces.join(by);
}

export function joinItems(
  items: Json & { kind: "array" },
  separator: string,
  site: Site,
  context: Context,
): string {
  guardSize(items.length * separator.length, site.id, items, context);
  return items
    .values()
    .map((item) => orThrow(textOf(item, site.id)))
    .join(separator);
}

const ANY = [] as const;
const TEXT = ["string"] as const;
const NUMBER = ["number"] as const;
const ARRAY = ["array"] as const;
const OBJECT = ["object"] as const;

export const FUNCTIONS = {
  exists: declare("exists(path)", "Whether anything is there, null included", [ANY]),
  type: declare(
    "type(value)",
    "object, array, string, number, boolean or null",
    [ANY],
    ([value]) => value.kind,
  ),
  length: declare(
    "length(value)",
    "Items, keys or UTF-16 units",
    [["array", "string", "object"]],
    ([value]) => (value.kind === "string" ? value.value.length : value.length),
  ),
  contains: declare(
    "contains(whole, part)",
    "An item in an array, a piece in a text, or a key in an object",
    [["array", "string", "object"], ANY],
    ([all, part], site) => {
      if (all.kind === "array") return all.values().some((item) => jsonEquals(item, part));
      if (part.kind !== "string") throw wrongKind(site.id, part, "string");
      return all.kind === "string" ? all.value.includes(part.value) : all.indexOf(part.value) >= 0;
    },
  ),
  text: declare("text(value)", "A number, boolean or null as text", [ANY], ([value], site) =>
    orThrow(textOf(value, site.id)),
  ),
  number: declare("number(text)", "The number that a text holds", [ANY], ([value], site) =>
    orThrow(numberOf(value, site.id, site.made)),
  ),
  upper: declare("upper(text)", "In capitals", [TEXT], ([text]) => text.value.toUpperCase()),
  lower: declare("lower(text)", "In small letters", [TEXT], ([text]) => text.value.toLowerCase()),
  trim: declare("trim(text)", "Without spaces and control characters at its ends", [TEXT], ([text]) =>
    trim(text.value),
  ),
  startsWith: declare("startsWith(text, start)", "Whether it starts so", [TEXT, TEXT], ([text, start]) =>
    text.value.startsWith(start.value),
  ),
  endsWith: declare("endsWith(text, end)", "Whether it ends so", [TEXT, TEXT], ([text, end]) =>
    text.value.endsWith(end.value),
  ),
  matches: declare("matches(text, 'regex')", "Whether the whole text matches", [TEXT, TEXT]),
  replace: declare(
    "replace(text, find, by)",
    "With every find replaced",
    [TEXT, TEXT, TEXT],
    ([text, find, by], ...rest) => replaceAll(text, find.value, by.value, ...rest),
  ),
  substitute: declare(
    "substitute(text, table)",
    "With each key of the table replaced by its value, one key after another",
    [TEXT, OBJECT],
    ([text, table], site, context) =>
      table
        .entries()
        .reduce(
          (sofar, [find, by]) =>
            jsonString(replaceAll(sofar, find, orThrow(textOf(by, site.id)), site, context), site.made),
          text,
        ),
  ),
  split: declare(
    "split(text, separator)",
    "The pieces, empty ones too",
    [TEXT, TEXT],
    ([text, separator], site) =>
      jsonArray(
        splitText(text.value, separator.value).map((piece) => jsonString(piece, site.made)),
        site.made,
      ),
  ),
  join: declare(
    "join(array, separator)",
    "The items as one text",
    [ARRAY, TEXT],
    ([items, separator], ...rest) => joinItems(items, separator.value, ...rest),
  ),
  slice: declare(
    "slice(value, from, until?)",
    "A part of a text or array; negative positions count from the end",
    [["array", "string"], NUMBER, NUMBER],
    ([value, from, until], site) => {
      const range = [whole(from, site), until && whole(until, site)] as const;
      return value.kind === "string"
        ? value.value.slice(...range)
        : value.withSlots(value.slots.slice(...range));
    },
    2,
  ),
  reverse: declare("reverse(array)", "Back to front", [ARRAY], ([items]) =>
    items.withSlots(items.slots.toReversed()),
  ),
  count: declare(
    "count(array, value)",
    "How many items equal the value",
    [ARRAY, ANY],
    ([items, value]) => items.values().filter((item) => jsonEquals(item, value)).length,
  ),
  sum: declare("sum(array)", "The total", [ARRAY], ([items], site) =>
    items.values().reduce<JsonNumber>(
      (total, item) => {
        if (item.kind !== "number") throw wrongKind(site.id, item, "number");
        return calculate("+", item, total, site);
      },
      jsonNumber("0", site.made),
    ),
  ),
  min: declare("min(array) or min(a, b)", "The least", [ANY, ANY], extreme(-1), 1),
  max: declare("max(array) or max(a, b)", "The greatest", [ANY, ANY], extreme(1), 1),
  abs: declare("abs(number)", "Without its sign", [NUMBER], ([number], site) =>
    computed(decimalOf(number, site).abs(), number, site),
  ),
  round: declare(
    "round(number, decimals?)",
    "To the nearest, halves away from zero; 0 to 100 decimals",
    [NUMBER, NUMBER],
    ([number, decimals], site) => {
      const places = decimals ? whole(decimals, site) : 0;
      if (places < 0 || places > 100)
        throw unmet(site.id, decimals, "error.number.range", "must be from 0 to 100");
      return computed(decimalOf(number, site).toDecimalPlaces(places, Decimal.ROUND_HALF_UP), number, site);
    },
    1,
  ),
  floor: declare("floor(number)", "Rounded down", [NUMBER], rounding(Decimal.ROUND_FLOOR)),
  ceil: declare("ceil(number)", "Rounded up", [NUMBER], rounding(Decimal.ROUND_CEIL)),
  keys: declare("keys(object)", "Its keys", [OBJECT], ([object], site) =>
    jsonArray(
      object.entries().map(([key, value]) => jsonString(key, value)),
      site.made,
    ),
  ),
  values: declare("values(object)", "Its values", [OBJECT], ([object], site) =>
    jsonArray(object.values(), site.made),
  ),
  without: declare("without(object, key)", "Without that key", [OBJECT, TEXT], ([object, key]) =>
    object.without(key.value),
  ),
  deepMerge: declare(
    "deepMerge(a, b)",
    "Both objects, merged at every depth; b wins",
    [OBJECT, OBJECT],
    ([a, b]) => deepMerge(a, b),
  ),
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

export function functionNamed(name: string): ExpressionFunction | undefined {
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name as FunctionName] : undefined;
}

export function wrap(result: Json | string | boolean | number, site: Site): Json {
  if (typeof result === "string") return jsonString(result, site.made);
  if (typeof result === "number") return jsonNumber(String(result), site.made);
  return typeof result === "boolean" ? jsonBoolean(result, site.made) : result;
}
