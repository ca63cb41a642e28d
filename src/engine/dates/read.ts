import * as PlainDateTime from "temporal-polyfill/fns/PlainDateTime";
import type { TextFormat } from "./formats.ts";
import { isReal, momentOf, onDay, toTemporal, type Clock, type Moment } from "./moment.ts";
import { ISO_TEXT, patternRegex } from "./pattern-regex.ts";
import { symbolsOf, type DatePiece } from "./pattern.ts";
import { namesFor, ZONE_ABBREVIATIONS } from "./words.ts";
import { zoneInText, type Zone } from "./zones.ts";

/** @param zone of a text that does not say its own */
export type ReadDate = (text: string, zone: Zone) => Moment | undefined;

function nanosIn(fraction: string): number {
  return Number(fraction.padEnd(9, "0"));
}

export const readIso: ReadDate = (text, fallback) => {
  const match = ISO_TEXT.exec(text);
  if (!match) return undefined;
  const part = (group: number): number => Number(match[group] ?? 0);
  const [year, month, day, hour, minute, second] = [part(1), part(2), part(3), part(4), part(5), part(6)];
  const clock = { year, month, day, hour, minute, second, nanos: match[7] ? nanosIn(match[7]) : 0 };
  const zone = match[8] ? zoneInText(match[8]) : fallback;
  return zone !== undefined && isReal(clock) ? momentOf(clock, zone) : undefined;
};

type NumberPart =
  | ("year" | "month" | "day" | "dayOfYear" | "weekday")
  | ("hour" | "hourOfHalf" | "half" | "minute" | "second" | "nanos");

type Parts = { [Part in NumberPart]?: number } & { offset?: Zone; zone?: Zone };

/** The part that a symbol gives, and its value in the symbol's text. That is nothing if it is out of range. */
type PartReader = readonly [part: keyof Parts, read: (text: string) => Zone | undefined];

function between(least: number, most: number, wrapsAt = Infinity): PartReader[1] {
  return (text) => (Number(text) >= least && Number(text) <= most ? Number(text) % wrapsAt : undefined);
}

function positionIn(names: readonly string[]): PartReader[1] {
  const positions = new Map(names.map((name, index) => [name.toLowerCase(), index + 1]));
  return (text) => positions.get(text.toLowerCase());
}

function offsetIn(text: string): Zone | undefined {
  const hours = ZONE_ABBREVIATIONS[text.toUpperCase()];
  return hours === undefined ? zoneInText(text) : hours * 3600;
}

function partReader(symbol: string): PartReader {
  switch (symbol[0]) {
    case "y":
    case "u":
      return ["year", symbol.length === 2 ? (text) => 2000 + Number(text) : between(1, 9999)];
    case "M":
    case "L":
      return ["month", symbol.length > 2 ? positionIn(namesFor(symbol)) : Number];
    case "d":
      return ["day", Number];
    case "D":
      return ["dayOfYear", between(1, 366)];
    case "E":
      return ["weekday", positionIn(namesFor(symbol))];
    case "H":
      return ["hour", Number];
    case "k":
      return ["hour", between(1, 24, 24)];
    case "h":
      return ["hourOfHalf", between(1, 12, 12)];
    case "K":
      return ["hourOfHalf", between(0, 11)];
    case "a":
      return ["half", (text) => (/p/i.test(text) ? 12 : 0)];
    case "m":
      return ["minute", Number];
    case "s":
      return ["second", Number];
    case "S":
      return ["nanos", nanosIn];
    case "V":
      return ["zone", zoneInText];
    default:
      return ["offset", offsetIn];
  }
}

/** Nothing if the parts contradict each other. Those that are missing are the parts of 1970-01-01T00:00. */
function clockFrom(parts: Parts): Clock | undefined {
  const { year = 1970, month = 1, day = 1, dayOfYear, weekday, half, hourOfHalf } = parts;
  const hour = parts.hour ?? (half ?? 0) + (hourOfHalf ?? 0);
  if (half !== undefined && hour !== half + (hourOfHalf ?? hour % 12)) return undefined;
  const { minute = 0, second = 0, nanos = 0 } = parts;
  const given = { year, month, day, hour, minute, second, nanos };
  if (!isReal(given)) return undefined;
  const clock = dayOfYear ? onDay(given, PlainDateTime.addDays(toTemporal(given), dayOfYear - 1)) : given;
  const isWholeDate = parts.year && (dayOfYear || (parts.month && parts.day));
  if (weekday && isWholeDate && PlainDateTime.dayOfWeek(toTemporal(clock)) !== weekday) return undefined;
  return clock.year === year ? clock : undefined;
}

function patternReader(pieces: readonly DatePiece[]): ReadDate {
  const regex = patternRegex(pieces);
  const readers = symbolsOf(pieces).map(({ symbol }) => partReader(symbol));
  return (text, fallback) => {
    const match = regex.exec(text);
    if (!match) return undefined;
    const parts: Partial<Record<keyof Parts, Zone>> = {};
    for (const [index, [part, read]] of readers.entries()) {
      if (match[index + 1] === undefined) continue;
      const value = read(match[index + 1]!);
      // Optional parts may each give the same part, and then they must agree.
      if (value === undefined || (parts[part] ??= value) !== value) return undefined;
    }
    const clock = clockFrom(parts as Parts);
    return clock && momentOf(clock, parts.offset ?? parts.zone ?? fallback);
  };
}

export function textReader(format: TextFormat): ReadDate {
  return format.kind === "iso" ? readIso : patternReader(format.pieces);
}
