import { calendar } from "../../engine/dates/access.ts";
import { isEpochUnit } from "../../engine/dates/formats.ts";
import { dateReader } from "../../engine/dates/json-dates.ts";
import { hasLetter } from "../../engine/dates/pattern.ts";
import { OWN_OFFSET, zoneNamed } from "../../engine/dates/zones.ts";
import { Failure } from "../../engine/issues/failure.ts";
import { fieldsOf, type StepOf } from "../../engine/steps/index.ts";
import { parsePath } from "../../json/paths/parse-path.ts";
import { select } from "../../json/paths/select.ts";
import { preview } from "../../json/printing/preview.ts";
import type { JsonString } from "../../json/values/value.ts";
import { fittingFormats, likelyUnit, looksLikeLargerUnit, readsAll } from "../date-formats.ts";
import { symbolsIn } from "./date-letter-hints.ts";
import { fixFields, type Finder, type Subject } from "../hint.ts";
import { isCaught } from "../paths/lookups.ts";
import type { ValueTrap } from "../traps/value-watch.ts";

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

function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** Rules out the usual ISO texts without reading them as dates, which would double the step's time. */
function mayChangeDay(iso: string): boolean {
  const end = iso.length;
  if (end === "2000-01-01".length || iso[end - 1] === "Z") return false;
  const sign = iso[end - 6] === "+" ? 1 : iso[end - 6] === "-" ? -1 : 0;
  if (sign === 0 || iso[end - 3] !== ":") return /[-+]/.test(iso.slice(10));
  const offset = sign * (twoDigits(iso, end - 5) * 60 + twoDigits(iso, end - 2));
  const minutes = twoDigits(iso, 11) * 60 + twoDigits(iso, 14) - offset;
  return minutes < 0 || minutes >= 24 * 60;
}

/** UTC, which nobody chose, shows a date on another day than its own offset does. */
export function dayMoves(step: DateStep): ValueTrap | ValueTrap[] {
  const { from, to, zone, fromZone } = fieldsOf(step);
  const [read, written] = [symbolsIn(from, "read"), symbolsIn(to, "write")];
  const mayHaveOffset = read.length === 0 || fromZone !== undefined || hasLetter(read, "XxZzV");
  const hidesZone = hasLetter(written, "yuYQMLwdDE") && !hasLetter(written, "XxZ") && !spellsUtc(to);
  if (zone !== undefined || isEpochUnit(from) || !mayHaveOffset || !hidesZone) return [];
  const reader = dateReader(from, "");
  const zones = { assumed: zoneNamed(fromZone ?? "UTC") ?? 0, wanted: undefined };
  const isRuledOut = (text: string): boolean =>
    from === "iso" ? fromZone === undefined && !mayChangeDay(text) : from === "http" && text.endsWith("GMT");
  return {
    judge(date) {
      const moment = date.kind === "string" && !isRuledOut(date.value) && reader(date, zones);
      if (!moment || moment instanceof Failure) return undefined;
      const seconds = Number(calendar().floorDivide(moment.epoch, 1_000_000_000n));
      return Math.floor(seconds / 86_400) === Math.floor((seconds + moment.offset) / 86_400)
        ? undefined
        : "slip";
    },
    explain: (subject, date) => ({
      kind: "date-zone",
      message: `${preview(date)} is on another day in UTC, in which it is written. Set zone to ${OWN_OFFSET} to keep each date's own day, or to UTC if that is meant.`,
      fix: fixFields(subject, "Keep its own offset", { zone: OWN_OFFSET }),
    }),
  };
}

/** A number is a time of our days in a larger unit than the step's, which makes it one in 1970. */
export function largerUnit(step: DateStep): ValueTrap | ValueTrap[] {
  const { from } = fieldsOf(step);
  if (!isEpochUnit(from) || from === "seconds") return [];
  return {
    judge: (date) => (looksLikeLargerUnit(date, from) ? "slip" : undefined),
    explain(subject, date) {
      const unit = likelyUnit(date)!;
      return {
        kind: "date-format",
        message: `As ${from}, ${preview(date)} is early in 1970. It looks like ${unit}.`,
        fix: fixFields(subject, `Read it as ${unit}`, { from: unit }),
      };
    },
  };
}

/** `yy` reads every year as one from 2000, which is wrong for dates of birth. */
export function farTwoDigitYear(step: DateStep): ValueTrap | ValueTrap[] {
  const { from } = fieldsOf(step);
  if (!/[^yu]yy$/.test(from)) return [];
  return {
    judge: (date) => (date.kind === "string" && /[5-9]\d$/.test(date.value) ? "slip" : undefined),
    explain: (_, date) => ({
      kind: "date-format",
      message: `yy reads the years 2000 to 2099, so ${preview(date)} is in 20${(date as JsonString).value.slice(-2)}. For an earlier year, put its century in the text first, and read yyyy.`,
    }),
  };
}

/** `ms` is a valid pattern: the minute and the second. */
function unitAsPattern(subject: Subject, step: DateStep): Found {
  const field = (["from", "to"] as const).find((each) => /^m?s$/.test(fieldsOf(step)[each]));
  if (!field) return undefined;
  const format = fieldsOf(step)[field];
  const unit = format === "s" ? "seconds" : "millis";
  return {
    kind: "date-letter",
    message: `${format} is read as a pattern, in which m is the minute and s the second. For a number since 1970, write ${unit}.`,
    fix: fixFields(subject, `Use ${unit}`, { [field]: unit }),
  };
}

/** Enough dates to tell day-first from month-first. */
const MOST_TRIED = 200;

/** The step fails on its dates, and they all have another format. */
function otherFormat(subject: Subject, step: DateStep): Found {
  if (subject.visits.every(({ errors }) => errors.length === 0) || isCaught(subject)) return undefined;
  const { path, from } = fieldsOf(step);
  const tried = subject.visits.flatMap(({ input }) => select(input, parsePath(path))).slice(0, MOST_TRIED);
  if (tried.length === 0 || readsAll(from, tried)) return undefined;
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

export const dateSlip: Finder = (subject) => {
  const { step } = subject;
  if (step.op !== "date") return undefined;
  return (
    unitAsPattern(subject, step) ??
    otherFormat(subject, step) ??
    falseUtc(subject, step) ??
    inventedYear(fieldsOf(step))
  );
};
