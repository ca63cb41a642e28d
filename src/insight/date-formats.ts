import { dateReader } from "../engine/dates/json-dates.ts";
import { Failure } from "../engine/issues/failure.ts";
import type { Json } from "../json/values/value.ts";

const DAYS = [
  ...[
    "d.M.yyyy",
    "d/M/yyyy",
    "M/d/yyyy",
    "d-M-yyyy",
    "M-d-yyyy",
    "yyyy/M/d",
    "yyyy-M-d",
    "yyyy.M.d",
    "yyyyMMdd",
  ],
  ...["d.M.yy", "d/M/yy", "M/d/yy", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMMM yyyy"],
  ...["MMM d, yyyy", "MMMM d, yyyy", "EEE, MMM d, yyyy", "EEEE, MMMM d, yyyy", "EEEE, d MMMM yyyy"],
];

const TIMES = ["", " H:mm", " H:mm:ss", " h:mm a", " h:mm:ss a", ", h:mm a", ", h:mm:ss a"];

/** The forms in which people write dates as text, the likelier ones first. */
const TEXT_FORMATS = [
  ...["iso", "http", "EEE MMM dd HH:mm:ss z yyyy", "EEE MMM dd HH:mm:ss Z yyyy", "dd/MMM/yyyy:HH:mm:ss Z"],
  ...["yyyyMMdd'T'HHmmss[X]", "yyyyMMddHHmmss", "yyyy-MM-dd HH:mm:ss z", "yyyy-MM-dd HH:mm:ss,SSS"],
  ...DAYS.flatMap((day) => TIMES.map((time) => day + time)),
];

/** Each with the power of ten from which it counts a time after 1973. */
const UNITS = Object.entries({ nanos: 1e17, micros: 1e14, millis: 1e11, seconds: 1e8 });

/** The unit in which a number is a time of our days. */
export function likelyUnit(value: Json): string | undefined {
  return value.kind === "number" ? UNITS.find(([, least]) => Number(value.text) >= least)?.[0] : undefined;
}

const USUAL_DIGITS: Readonly<Record<string, number>> = { millis: 13, micros: 16, nanos: 19 };

/** Whether the number is a time of our days in a larger unit, which makes it one in 1970 in `unit`. */
export function looksLikeLargerUnit(date: Json, unit: string): boolean {
  return (
    date.kind === "number" &&
    date.size < USUAL_DIGITS[unit]! &&
    /^[12]\d{9}(?:\d{3})*(?:\.|$)/.test(date.text)
  );
}

/** The readers of the usual formats, each made when it is first needed. */
const readers = new Map<string, ReturnType<typeof dateReader>>();

export function readsAll(format: string, values: readonly Json[]): boolean {
  const read = readers.get(format) ?? dateReader(format, "");
  if (TEXT_FORMATS.includes(format)) readers.set(format, read);
  return values.every((value) => !(read(value, { assumed: 0, wanted: 0 }) instanceof Failure));
}

/** The usual formats that read all of `values`, which are at least one. */
export function fittingFormats(values: readonly Json[]): string[] {
  const unit = likelyUnit(values[0]!);
  return (unit ? [unit] : TEXT_FORMATS).filter((format) => readsAll(format, values));
}
