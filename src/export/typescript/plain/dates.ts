import { EPOCH_UNITS, parseDateFormat, type EpochUnit } from "../../../engine/dates/formats.ts";
import { patternRegex } from "../../../engine/dates/pattern-regex.ts";
import { symbolsOf, type DatePiece } from "../../../engine/dates/pattern.ts";
import type { Zone } from "../../../engine/dates/zones.ts";
import { render, type Code } from "../../layout.ts";
import { array, braced, object, stringLiteral } from "../syntax.ts";
import { arrow, binary, method, property, regexLiteral, template, ternary, type TextPart } from "./code.ts";
import { helper } from "./helpers/index.ts";
import type { Module } from "./module.ts";
import { applied, made, type Value } from "./value.ts";

// Reading and writing dates, for the step and for the functions. Between the two, a date is the helpers' Moment.

const shared = new WeakMap<Module, Map<string, string>>();

/** A constant of the file, declared once for each `key`. */
function constantFor(module: Module, key: string, declare: () => string): string {
  const names = shared.get(module) ?? new Map<string, string>();
  shared.set(module, names);
  if (!names.has(key)) names.set(key, declare());
  return names.get(key)!;
}

export function zoneCode(zone: Zone, module: Module): Code {
  if (typeof zone === "number") return zone === 0 ? "UTC" : helper("fixedZone", String(zone));
  // Making an Intl format is slow.
  return constantFor(module, `zone ${zone}`, () =>
    module.constant(`${zone.split("/").at(-1)!} zone`, helper("namedZone", stringLiteral(zone)), "Zone"),
  );
}

function nanosIn(unit: EpochUnit): Code {
  return `${(10 ** EPOCH_UNITS[unit]).toLocaleString("en-US").replaceAll(",", "_")}n`;
}

function partReader(symbol: string): [part: string, read: Code] {
  const within = (...limits: number[]): Code => helper("numberWithin", ...limits.map(String));
  switch (symbol[0]) {
    case "y":
    case "u":
      return ["year", symbol.length === 2 ? "(text) => 2000 + Number(text)" : within(1, 9999)];
    case "M":
    case "L":
      return ["month", symbol.length > 2 ? "monthNumber" : "Number"];
    case "d":
      return ["day", "Number"];
    case "D":
      return ["dayOfYear", within(1, 366)];
    case "E":
      return ["weekday", "weekdayNumber"];
    case "H":
      return ["hour", "Number"];
    case "k":
      return ["hour", within(1, 24, 24)];
    case "h":
      return ["hourOfHalf", within(1, 12, 12)];
    case "K":
      return ["hourOfHalf", within(0, 11)];
    case "a":
      return ["half", "(text) => (/p/i.test(text) ? 12 : 0)"];
    case "m":
      return ["minute", "Number"];
    case "s":
      return ["second", "Number"];
    case "S":
      return ["nanos", "fractionNanos"];
    case "V":
      return ["zone", "zoneInText"];
    default:
      return ["offset", symbol[0] === "z" ? "abbreviatedOffset" : "offsetSeconds"];
  }
}

function patternConstant(name: string, pieces: readonly DatePiece[], module: Module): string {
  const parts = symbolsOf(pieces).map(({ symbol }) => {
    const [part, read] = partReader(symbol);
    return array([stringLiteral(part), read]);
  });
  const code = object([
    ["name", stringLiteral(name)],
    ["regex", regexLiteral(patternRegex(pieces))],
    ["parts", array(parts)],
  ]);
  return constantFor(module, `pattern ${name}`, () => module.constant("date pattern", code, "DatePattern"));
}

/** @param zones where the date is moved to, and then where it is if it has no offset; both may be left out */
export function readDate(value: Value, from: string, zones: readonly Code[], module: Module): Code {
  const format = parseDateFormat(from, "read");
  if (format.kind === "epoch") return applied("fromEpoch", value, nanosIn(format.unit), ...zones.slice(0, 1));
  if (format.kind === "iso") return applied("fromIso", value, ...zones);
  return applied("fromPattern", value, patternConstant(from, format.pieces, module), ...zones);
}

/** A field of what the helper clockOf gives. */
function field(name: string): Code {
  return property("clock", name);
}

/** The numbers that letters stand for. */
const NUMBERS: Readonly<Record<string, Code>> = {
  y: field("year"),
  u: method(field("local"), "getUTCFullYear"),
  Y: property(helper("isoWeekOf", field("local")), "year"),
  Q: method("Math", "ceil", binary(field("month"), "/", "3")),
  M: field("month"),
  L: field("month"),
  w: property(helper("isoWeekOf", field("local")), "week"),
  d: field("day"),
  D: helper("dayOfYearOf", field("local")),
  E: field("weekday"),
  H: field("hour"),
  k: binary(field("hour"), "||", "24"),
  h: binary(binary(field("hour"), "%", "12"), "||", "12"),
  K: binary(field("hour"), "%", "12"),
  m: field("minute"),
  s: field("second"),
};

function symbolCode(symbol: string): Code {
  const { length } = symbol;
  if (symbol[0] === "Z") return symbolCode(length === 5 ? "XXXXX" : "xx");
  if (/x/i.test(symbol)) return helper("offsetText", field("offset"), stringLiteral(symbol));
  if (symbol === "a") return ternary(binary(field("hour"), "<", "12"), '"AM"', '"PM"');
  if (symbol[0] === "S") return method(helper("zeroPad", field("nanos"), "9"), "slice", "0", String(length));
  const number = NUMBERS[symbol[0]!]!;
  if (/^[yuY]{2}$/.test(symbol)) return helper("zeroPad", binary(number, "%", "100"));
  if (/^[yuY]{4}$/.test(symbol)) return helper("yearText", number);
  if (/^(?:E+|[ML]{3,})$/.test(symbol))
    return helper(symbol[0] === "E" ? "weekdayName" : "monthName", number, ...(length === 4 ? [] : ["3"]));
  if (length === 1 || symbol === "QQQ") return number;
  return helper("zeroPad", number, ...(length === 2 ? [] : [String(length)]));
}

function templateParts(pieces: readonly DatePiece[]): TextPart[] {
  return pieces.flatMap((piece): TextPart[] => {
    if ("literal" in piece) return [piece.literal];
    if ("optional" in piece) return templateParts(piece.optional);
    return [...(piece.symbol === "QQQ" ? ["Q"] : []), { code: symbolCode(piece.symbol) }];
  });
}

const LONGEST_TEMPLATE = 100;

/** A template, unless that is too long for a line: a list breaks more tidily. */
function joined(parts: readonly TextPart[]): Code {
  const text = template(parts);
  if (render(text, 0, Infinity).length <= LONGEST_TEMPLATE) return text;
  const items = parts.map((part) => (typeof part === "string" ? stringLiteral(part) : part.code));
  return method(array(items), "join", '""');
}

/** The moment in a format, in the place of `source`. */
export function writeDate(moment: Code, to: string, source: Value): Value {
  const format = parseDateFormat(to, "write");
  if (format.kind === "epoch") return made(helper("toEpoch", moment, nanosIn(format.unit)), source, "number");
  if (format.kind === "iso") return made(helper("toIso", moment), source, "string");
  const write = arrow(["clock"], joined(templateParts(format.pieces)));
  const shown =
    format.kind === "http"
      ? braced([
          ["...", moment],
          ["zone: ", "UTC"],
        ])
      : moment;
  return made(helper("toPattern", shown, write), source, "string");
}
