import { calendar } from "../engine/dates/access.ts";
import { isEpochUnit } from "../engine/dates/formats.ts";
import { dateReader } from "../engine/dates/json-dates.ts";
import { hasLetter } from "../engine/dates/pattern.ts";
import { OWN_OFFSET, zoneNamed } from "../engine/dates/zones.ts";
import { Failure } from "../engine/issues/failure.ts";
import { fieldsOf, type StepOf } from "../engine/steps/index.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import { select } from "../json/paths/select.ts";
import { preview } from "../json/printing/preview.ts";
import type { Json } from "../json/values/value.ts";
import { fittingFormats, likelyUnit, readsAll } from "./date-formats.ts";
import { symbolsIn } from "./date-letter-hints.ts";
import { fixFields, type Finder, type Subject } from "./hint.ts";
import { isCaught } from "./lookups.ts";
import type { Sign } from "./watches.ts";

type DateStep = StepOf<"date">;
type Found = ReturnType<Finder>;

/** A Z or GMT that a pattern spells out says UTC, but is mere text to the pattern. */
function spellsUtc(format: string): boolean {
  return /'\s?(?:Z|GMT|UTC)'/.test(format);
}

function falseUtc(subject: Subject, step: DateStep): Found {
  const { from, to, zone = "UTC", fromZone } = fieldsOf(step);
  const local = fromZone ?? (zone === OWN_OFFSET ? "UTC" : zone);
  if (spellsUtc(from) && zoneNamed(local) !== 0) {
    const message = `${from} says UTC only as text, so the times are taken to be in ${local}.`;
    return { kind: "date-zone", message, fix: fixFields(subject, "Read them in UTC", { fromZone: "UTC" }) };
  }
  if (!spellsUtc(to) || zoneNamed(zone) === 0) return undefined;
  const where = zone === OWN_OFFSET ? "each date's own offset" : zone;
  const fields = { zone: "UTC", ...(local !== "UTC" && { fromZone: local }) };
  const message = `${to} says UTC, but the times are written in ${where}.`;
  return { kind: "date-zone", message, fix: fixFields(subject, "Write them in UTC", fields) };
}

function inventedYear({ from, to }: Readonly<Record<"from" | "to", string>>): Found {
  const [read, written] = [symbolsIn(from, "read"), symbolsIn(to, "write")];
  const showsYear = written.length === 0 || hasLetter(written, "yuYE");
  if (!hasLetter(read, "MLd") || hasLetter(read, "yu") || !showsYear) return undefined;
  return { kind: "date-format", message: `${from} has no year, so every date falls in 1970.` };
}

const CLOCK_AND_OFFSET = /[T ](\d\d):(\d\d)[\d:.]* ?([-+]\d\d):?(\d\d)?$/;

/** Rules out most texts without reading them as dates. */
function mayChangeDay(text: string): boolean {
  const match = CLOCK_AND_OFFSET.exec(text);
  if (!match) return !/(?:Z|GMT|UTC)$|^[\d-]{10}(?:[T ][\d:.]+)?$/.test(text);
  const offset = Number(match[3]) * 60 + Number(match[3]![0] + (match[4] ?? "0"));
  const minutes = Number(match[1]) * 60 + Number(match[2]) - offset;
  return minutes < 0 || minutes >= 24 * 60;
}

type DateTest = (date: Json) => boolean;

/** Whether UTC, which nobody chose, shows a date on another day than its own offset does. */
function changesDay(step: DateStep): DateTest | undefined {
  const { from, to, zone, fromZone } = fieldsOf(step);
  const [read, written] = [symbolsIn(from, "read"), symbolsIn(to, "write")];
  const hasOffsets =
    fromZone !== undefined || (read.length === 0 ? !isEpochUnit(from) : hasLetter(read, "XxZzV"));
  const hidesZone = hasLetter(written, "yuYQMLwdDE") && !hasLetter(written, "XxZ") && !spellsUtc(to);
  if (zone !== undefined || !hasOffsets || !hidesZone) return undefined;
  const reader = dateReader(from, "");
  const zones = { assumed: zoneNamed(fromZone ?? "UTC") ?? 0, wanted: undefined };
  return (date) => {
    if (date.kind !== "string" || (fromZone === undefined && !mayChangeDay(date.value))) return false;
    const moment = reader(date, zones);
    if (moment instanceof Failure) return false;
    const seconds = Number(calendar().floorDivide(moment.epoch, 1_000_000_000n));
    return Math.floor(seconds / 86_400) !== Math.floor((seconds + moment.offset) / 86_400);
  };
}

/** Whether a number is a time of our days in a larger unit than the step's, which makes it one in 1970. */
function hasLargerUnit(step: DateStep): DateTest | undefined {
  const { from } = fieldsOf(step);
  if (!isEpochUnit(from) || from === "seconds") return undefined;
  const digits = { millis: 10, micros: 13, nanos: 16 }[from];
  return (date) => date.kind === "number" && date.text.length === digits && /^[12]\d+$/.test(date.text);
}

function datesIn(step: DateStep): (input: Json) => Json[] {
  const path = parsePath(fieldsOf(step).path);
  return (input) => select(input, path);
}

export function dateSigns(step: DateStep): Sign[] {
  const datesOf = datesIn(step);
  const tests = [changesDay(step), hasLargerUnit(step)].filter((test) => test !== undefined);
  return tests.map((test) => (input) => datesOf(input).some(test));
}

/** Enough dates to tell day-first from month-first. */
const MOST_TRIED = 200;

function otherFormat(subject: Subject, step: DateStep, dates: readonly Json[]): Found {
  const tried = dates.slice(0, MOST_TRIED);
  const hasFailed = subject.visits.some(({ errors }) => errors.length > 0);
  if (!hasFailed || tried.length === 0 || isCaught(subject) || readsAll(fieldsOf(step).from, tried))
    return undefined;
  const [format, other] = fittingFormats(tried);
  if (!format) return undefined;
  const swapped = format.replace(/^d(\W)M(?!M)/, "M$1d");
  const doubt = other === swapped ? `, or ${other} if the month comes first` : "";
  return {
    kind: "date-format",
    message: `${preview(tried[0]!)} has the format ${format}${doubt}.`,
    fix: fixFields(subject, `Read it as ${format}`, { from: format }),
  };
}

/** What the dates themselves, and the step's fields together, show to be wrong. */
export const dateSlip: Finder = (subject) => {
  const { step, visits } = subject;
  if (step.op !== "date") return undefined;
  const datesOf = datesIn(step);
  const dates = visits.flatMap(({ input }) => datesOf(input));
  const first = (test: DateTest | undefined): Json | undefined => test && dates.find(test);

  const small = first(hasLargerUnit(step));
  if (small) {
    const unit = likelyUnit(small)!;
    const message = `As ${fieldsOf(step).from}, ${preview(small)} is early in 1970. It looks like ${unit}.`;
    return { kind: "date-format", message, fix: fixFields(subject, `Read it as ${unit}`, { from: unit }) };
  }
  const moved = first(changesDay(step));
  if (moved) {
    const message = `${preview(moved)} is on another day in UTC, in which it is written. Set zone to ${OWN_OFFSET} to keep each date's own day, or to UTC if that is meant.`;
    return {
      kind: "date-zone",
      message,
      fix: fixFields(subject, "Keep its own offset", { zone: OWN_OFFSET }),
    };
  }
  return otherFormat(subject, step, dates) ?? falseUtc(subject, step) ?? inventedYear(fieldsOf(step));
};
