import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { parseDatePattern, type DatePiece, type Direction } from "./pattern.ts";

/** The units in which a number counts from 1970, each with the digits from it down to nanoseconds. */
export const EPOCH_UNITS = { seconds: 9, millis: 6, micros: 3, nanos: 0 } as const;
export type EpochUnit = keyof typeof EPOCH_UNITS;

/** The dates of HTTP and of mail. They are always written in GMT. */
export const HTTP_PATTERNS = {
  read: "[EEE, ]d MMM yyyy HH:mm[:ss] [z][xx]",
  write: "EEE, dd MMM yyyy HH:mm:ss 'GMT'",
} as const;

export type TextFormat =
  { readonly kind: "iso" } | { readonly kind: "pattern" | "http"; readonly pieces: readonly DatePiece[] };

export type DateFormat = TextFormat | { readonly kind: "epoch"; readonly unit: EpochUnit };

export function isEpochUnit(name: string): name is EpochUnit {
  return Object.hasOwn(EPOCH_UNITS, name);
}

/** @throws TextSyntaxError */
export function parseDateFormat(text: string, direction: Direction): DateFormat {
  if (text === "iso") return { kind: "iso" };
  if (isEpochUnit(text)) return { kind: "epoch", unit: text };
  return text === "http"
    ? { kind: "http", pieces: parseDatePattern(HTTP_PATTERNS[direction], direction) }
    : { kind: "pattern", pieces: parseDatePattern(text, direction) };
}

/** Units that follow the calendar, so that a day may have 23 or 25 hours. */
export const CALENDAR_UNITS = ["years", "months", "weeks", "days"] as const;
export const CLOCK_UNIT_MILLIS = { hours: 3_600_000, minutes: 60_000, seconds: 1000, millis: 1 } as const;

export type CalendarUnit = (typeof CALENDAR_UNITS)[number];
export type TimeUnit = CalendarUnit | keyof typeof CLOCK_UNIT_MILLIS;

export function isCalendarUnit(name: string): name is CalendarUnit {
  return (CALENDAR_UNITS as readonly string[]).includes(name);
}

export const TIME_UNITS = [...CALENDAR_UNITS, ...Object.keys(CLOCK_UNIT_MILLIS)] as readonly TimeUnit[];

/** @throws TextSyntaxError */
export function parseTimeUnit(name: string): TimeUnit {
  const unit = TIME_UNITS.find((each) => each === name);
  if (!unit) throw new TextSyntaxError(`The unit is one of ${TIME_UNITS.join(", ")}; found "${name}"`, 0);
  return unit;
}
