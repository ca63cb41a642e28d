import { CLOCK_UNIT_MILLIS } from "../../../../engine/dates/formats.ts";
import { ISO_TEXT } from "../../../../engine/dates/pattern-regex.ts";
import { MONTHS, WEEKDAYS, ZONE_ABBREVIATIONS } from "../../../../engine/dates/words.ts";
import { ABBREVIATION, OFFSET } from "../../../../engine/dates/zones.ts";
import { render } from "../../../layout.ts";
import { object } from "../../syntax.ts";
import { source } from "./source.ts";

// What the constants of a file call is declared with `function`, since those stand before the helpers.

function names(name: string, words: readonly string[]): string {
  return `const ${name} = "${words.join(" ")}".split(" ");`;
}

function numbers(name: string, table: Readonly<Record<string, number>>): string {
  const members = Object.entries(table).map(([key, number]) => [key, String(number)] as const);
  return render([`const ${name}: Record<string, number> = `, object(members), ";"]);
}

const ZONES = {
  Zone: source`
/** Gives the offset from UTC at a time. Both are in seconds. */
type Zone = (time: number) => number;`,
  UTC: "const UTC: Zone = () => 0;",
  OFFSET_TEXT: `const OFFSET_TEXT = /${OFFSET.source}/i;`,
  ZONE_HOURS: numbers("ZONE_HOURS", ZONE_ABBREVIATIONS),
  AMBIGUOUS_ZONE: `const AMBIGUOUS_ZONE = ${ABBREVIATION};`,
  KNOWN_ZONES: "const KNOWN_ZONES = new Map<string, { name: string; zone: Zone }>();",
  fixedZone: source`
function fixedZone(offset: number): Zone {
  return () => offset;
}`,
  offsetSeconds: source`
/** NaN for a text that is no offset. */
function offsetSeconds(text: string): number {
  if (/^(?:Z|UTC|GMT|UT)$/i.test(text)) return 0;
  const [, sign, bareHours, hours = bareHours, , minutes = 0, seconds = 0] = OFFSET_TEXT.exec(text) ?? [];
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return size <= 18 * 3600 ? (sign === "-" ? 0 - size : size) : NaN;
}`,
  abbreviatedOffset: source`
function abbreviatedOffset(text: string): number {
  const hours = ZONE_HOURS[text.toUpperCase()];
  return hours === undefined ? offsetSeconds(text) : hours * 3600;
}`,
  namedZone: source`
function namedZone(timeZone: string): Zone {
  const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  return (time) => offsetSeconds(format.format(time * 1000).replace(/.* /, ""));
}`,
  findZone: source`
/** With the spelling that Intl has for its name. */
function findZone(text: string): { name: string; zone: Zone } | undefined {
  const [offset, key] = [offsetSeconds(text), text.toLowerCase()];
  if (!Number.isNaN(offset)) return { name: text.toUpperCase(), zone: fixedZone(offset) };
  if (!KNOWN_ZONES.has(key) && /^[a-z]/.test(key) && !AMBIGUOUS_ZONE.test(key)) {
    try {
      const name = new Intl.DateTimeFormat("en-US", { timeZone: text }).resolvedOptions().timeZone;
      KNOWN_ZONES.set(key, { name, zone: namedZone(name) });
    } catch {
      return undefined;
    }
  }
  return KNOWN_ZONES.get(key);
}`,
  zoneInText: source`
function zoneInText(text: string): Zone | number {
  return findZone(text)?.zone ?? NaN;
}`,
  asZone: source`
/** Nothing for "input", which leaves a date at its own offset. */
function asZone(value: unknown, path: string): Zone | undefined {
  const text = asString(value, path);
  if (text === "input") return undefined;
  const { name = "", zone } = findZone(text) ?? {};
  const isSpelt = name.toLowerCase() === text.toLowerCase() ? name === text : !/(?:^|\/)[a-z]/.test(text);
  return zone && isSpelt ? zone : fail(path, "error.expected.timezone", "must be a zone such as Europe/Berlin");
}`,
};

const MOMENTS = {
  Moment: source`
/** Nanoseconds since 1970, and the zone in which they are seen. */
type Moment = { epoch: bigint; zone: Zone };`,
  MONTH_NAMES: names("MONTH_NAMES", MONTHS),
  WEEKDAY_NAMES: names("WEEKDAY_NAMES", WEEKDAYS),
  floorDivide: "const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);",
  isInYears: source`
const isInYears = (epoch: bigint): boolean => epoch >= -62135596800n * 10n ** 9n && epoch < 253402300800n * 10n ** 9n;`,
  outOfYears: source`
const outOfYears = (path: string): never => fail(path, "error.expected.date", "must be in the years 1 to 9999");`,
  epochOf: source`
/** A local time that the zone skips moves on by the gap, and one that it has twice is the first. */
function epochOf(local: Date, nanos: number, zone: Zone, preferredOffset?: number): bigint {
  const time = local.getTime() / 1000;
  const before = zone(time - 86400);
  const offsets = [preferredOffset ?? before, before, zone(time + 86400)];
  return BigInt(time - (offsets.find((each) => zone(time - each) === each) ?? before)) * 10n ** 9n + BigInt(nanos);
}`,
  clockOf: source`
/** What a clock in the moment's zone shows. The UTC fields of "local" show the same. */
function clockOf({ epoch, zone }: Moment) {
  const time = floorDivide(epoch, 10n ** 9n);
  const [offset, nanos] = [zone(Number(time)), Number(epoch - time * 10n ** 9n)];
  const local = new Date((Number(time) + offset) * 1000);
  const [year, month, day] = [local.getUTCFullYear() || 1, local.getUTCMonth() + 1, local.getUTCDate()];
  const [hour, minute, second] = [local.getUTCHours(), local.getUTCMinutes(), local.getUTCSeconds()];
  return { local, year, month, day, hour, minute, second, nanos, offset, weekday: local.getUTCDay() || 7 };
}`,
};

const READERS = {
  ISO_DATE: `const ISO_DATE =\n  ${ISO_TEXT};`,
  DatePattern: source`
/** For each group of the expression: the part of a date that it gives, and its value, or NaN if it has none. */
type DatePattern = { name: string; regex: RegExp; parts: [string, (text: string) => number | Zone][] };`,
  isoText: "const isoText = (millis: number): string => new Date(millis).toISOString();",
  isoOfMillis: source`
const isoOfMillis = (millis: number, path: string): string =>
  millis >= -62135596800000 && millis < 253402300800000
    ? new Date(Math.floor(millis)).toISOString()
    : fail(path, "error.expected.date", "must be in the years 1 to 9999");`,
  fromEpoch: source`
/** Reads the number as it is written, so that no decimal is rounded. */
function fromEpoch(value: unknown, path: string, nanosPerUnit: bigint, zone = UTC): Moment {
  const match = /^(-?\d)\.?(\d*)e(.*)$/.exec(asNumber(value, path).toExponential()) ?? outOfYears(path);
  const [, first = "", decimals = "", exponent] = match;
  const [nanos, shift] = [BigInt(first + decimals) * nanosPerUnit, BigInt(Number(exponent) - decimals.length)];
  const epoch = shift < 0n ? floorDivide(nanos, 10n ** -shift) : nanos * 10n ** shift;
  return isInYears(epoch) ? { epoch, zone } : outOfYears(path);
}`,
  localTime: source`
/** Nothing for one that does not exist, such as 30 February. */
function localTime([year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0]: number[]): Date | undefined {
  const local = new Date(new Date(0).setUTCFullYear(year, month - 1, day));
  const isRealDay = local.getUTCMonth() + 1 === month && local.getUTCDate() === day;
  const isRealTime = hour < 24 && minute < 60 && second < 60;
  return isRealDay && isRealTime ? new Date(local.setUTCHours(hour, minute, second)) : undefined;
}`,
  fractionNanos: source`
function fractionNanos(text: string): number {
  return Number(text.padEnd(9, "0"));
}`,
  notADate: source`
const notADate = (path: string, form: string): never =>
  fail(path, "error.expected.date.isoformat", \`must be a real date in the form \${form}\`);`,
  fromIso: source`
/** Moves the date to "zone", if there is one. A time without an offset is in "assumed". */
function fromIso(value: unknown, path: string, zone?: Zone, assumed = zone ?? UTC): Moment {
  const match = ISO_DATE.exec(asString(value, path)) ?? notADate(path, "ISO 8601");
  const local = localTime(match.slice(1, 7).map((text) => Number(text ?? 0)));
  const own = match[8] ? fixedZone(offsetSeconds(match[8])) : assumed;
  if (!local || Number.isNaN(own(0))) return notADate(path, "ISO 8601");
  const epoch = epochOf(local, fractionNanos(match[7] ?? ""), own);
  return isInYears(epoch) ? { epoch, zone: zone ?? own } : notADate(path, "ISO 8601");
}`,
  millisOfIso: source`
/** A time without an offset is in UTC. */
function millisOfIso(value: unknown, path: string): number {
  const match = ISO_DATE.exec(asString(value, path)) ?? notADate(path, "ISO 8601");
  const [, year, month, day, hour = "00", minute = "00", second = "00", fraction = "", offset = "Z"] = match;
  const text = \`\${year}-\${month}-\${day}T\${hour}:\${minute}:\${second}.\${fraction.padEnd(3, "0").slice(0, 3)}Z\`;
  const millis = Date.parse(text) - offsetSeconds(offset) * 1000;
  const isReal = new Date(text).toJSON() === text && millis >= -62135596800000 && millis < 253402300800000;
  return isReal ? millis : notADate(path, "ISO 8601");
}`,
  numberWithin: source`
function numberWithin(min: number, max: number, wrapsAt = Infinity): (text: string) => number {
  return (text) => (Number(text) >= min && Number(text) <= max ? Number(text) % wrapsAt : NaN);
}`,
  monthNumber: source`
function monthNumber(text: string): number {
  return MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1;
}`,
  weekdayNumber: source`
function weekdayNumber(text: string): number {
  return WEEKDAY_NAMES.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase())) + 1;
}`,
  localTimeOf: source`
/** Parts that are missing are those of 1970-01-01T00:00. Nothing if the parts contradict each other. */
function localTimeOf(parts: Partial<Record<string, number>>): Date | undefined {
  const { year = 1970, month = 1, day = 1, dayOfYear, weekday, half, hourOfHalf, minute = 0, second = 0 } = parts;
  const hour = parts["hour"] ?? (half ?? 0) + (hourOfHalf ?? 0);
  const local = localTime([year, month, day, hour, minute, second]);
  if (!local || (half !== undefined && hour !== half + (hourOfHalf ?? hour % 12))) return undefined;
  if (dayOfYear) local.setUTCDate(dayOfYear);
  const isWhole = parts["year"] && (dayOfYear || (parts["month"] && parts["day"]));
  if (weekday && isWhole && weekday % 7 !== local.getUTCDay()) return undefined;
  return local.getUTCFullYear() === year ? local : undefined;
}`,
  fromPattern: source`
/** Moves the date to "zone", if there is one. A time without an offset is in "assumed". */
function fromPattern(value: unknown, path: string, pattern: DatePattern, zone?: Zone, assumed = zone ?? UTC): Moment {
  const match = pattern.regex.exec(asString(value, path)) ?? notADate(path, pattern.name);
  const parts: Partial<Record<string, number>> = {};
  pattern.parts.forEach(([part, read], index) => {
    const text = match[index + 1];
    const given = text === undefined ? undefined : read(text);
    if (typeof given === "function") assumed = given;
    else if (given !== undefined && (parts[part] ??= given) !== given) notADate(path, pattern.name);
  });
  const own = parts["offset"] === undefined ? assumed : fixedZone(parts["offset"]);
  const epoch = epochOf(localTimeOf(parts) ?? notADate(path, pattern.name), parts["nanos"] ?? 0, own);
  return isInYears(epoch) ? { epoch, zone: zone ?? own } : notADate(path, pattern.name);
}`,
};

const WRITERS = {
  rearranged: source`
const rearranged = (iso: string, layout: string): string =>
  iso.replace(/^(?<yyyy>\d+)-(?<MM>\d+)-(?<dd>\d+)T(?<HH>\d+):(?<mm>\d+):(?<ss>\d+).*/, layout);`,
  toEpoch: source`
const toEpoch = ({ epoch }: Moment, nanosPerUnit: bigint): number => Number(floorDivide(epoch, nanosPerUnit));`,
  zeroPad: `const zeroPad = (number: number, width = 2): string => String(number).padStart(width, "0");`,
  yearText: `const yearText = (year: number): string => (year > 9999 ? "+" : "") + zeroPad(year, 4);`,
  monthName:
    "const monthName = (month: number, letters?: number) => MONTH_NAMES[month - 1]?.slice(0, letters);",
  weekdayName:
    "const weekdayName = (day: number, letters?: number) => WEEKDAY_NAMES[day - 1]?.slice(0, letters);",
  dayOfYearOf: source`
const dayOfYearOf = (local: Date): number => (local.getTime() - new Date(local).setUTCMonth(0, 0)) / 86400000;`,
  isoWeekOf: source`
/** A week belongs to the year of its Thursday. */
function isoWeekOf(local: Date): { year: number; week: number } {
  const thursday = new Date(local.getTime() + (4 - (local.getUTCDay() || 7)) * 86400000);
  return { year: thursday.getUTCFullYear(), week: Math.ceil(dayOfYearOf(thursday) / 7) };
}`,
  offsetText: source`
/** As Java writes one to five of X or x. */
function offsetText(offset: number, letters: string): string {
  const [size, count] = [Math.abs(offset), letters.length];
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  if (count < 4 || parts[2] === 0) parts.pop();
  if (count === 1 && parts[1] === 0) parts.pop();
  const isZero = parts.every((part) => part === 0);
  const text = parts.map((part) => zeroPad(part)).join(count === 3 || count === 5 ? ":" : "");
  return isZero && letters[0] === "X" ? "Z" : (offset < 0 && !isZero ? "-" : "+") + text;
}`,
  toPattern: source`
const toPattern = (moment: Moment, write: (clock: ReturnType<typeof clockOf>) => string) => write(clockOf(moment));`,
  toIso: source`
function toIso(moment: Moment): string {
  const { local, nanos, offset } = clockOf(moment);
  const fraction = \`.\${zeroPad(nanos, 9)}\`.replace(/\.?(?:000)+$/, "");
  return local.toISOString().slice(0, -5).replace("+0", "+") + fraction + offsetText(offset, "XXXXX");
}`,
};

const ARITHMETIC = {
  UNIT_MILLIS: numbers("UNIT_MILLIS", CLOCK_UNIT_MILLIS),
  addToDate: source`
/** A date without a time stays one, unless hours or less are added. */
function addToDate(text: string, path: string, amount: number, amountPath: string, unit: string, zone?: Zone): string {
  const start = fromIso(text, path, zone);
  const written = (epoch: bigint) => (isInYears(epoch) ? toIso({ epoch, zone: start.zone }) : outOfYears(path));
  const [count, millis] = [checkInt(amount, amountPath), UNIT_MILLIS[unit]];
  if (millis) return written(start.epoch + BigInt(count) * BigInt(millis) * 10n ** 6n);
  const { local, month, day, nanos, offset } = clockOf(start);
  local.setUTCMonth(month + count * (unit === "years" ? 12 : unit === "months" ? 1 : 0), 0);
  local.setUTCDate(Math.min(day, local.getUTCDate()) + count * (unit === "weeks" ? 7 : unit === "days" ? 1 : 0));
  if (!(Math.abs(local.getUTCFullYear()) <= 10000)) outOfYears(path);
  const result = written(epochOf(local, nanos, start.zone, offset));
  return text.includes(":") ? result : result.replace(/T.*/, "");
}`,
  dateDiff: source`
/** Whole units. Days and more are counted on the calendar of the start's zone. */
function dateDiff(start: string, startPath: string, end: string, endPath: string, unit: string, zone?: Zone): number {
  const [first, last, millis] = [fromIso(start, startPath, zone), fromIso(end, endPath, zone), UNIT_MILLIS[unit]];
  if (millis) return Number((last.epoch - first.epoch) / (BigInt(millis) * 10n ** 6n));
  const [from, until] = [clockOf(first), clockOf({ ...last, zone: first.zone })];
  const onClock = last.epoch - first.epoch + BigInt(until.offset - from.offset) * 10n ** 9n;
  const days = Number(onClock / (86400n * 10n ** 9n));
  const reached = new Date(from.local.getTime() + days * 86400000);
  const rank = (local: Date) => (local.getUTCFullYear() * 12 + local.getUTCMonth()) * 32 + local.getUTCDate();
  const months = (rank(reached) - rank(from.local)) / 32;
  const counts: Record<string, number> = { days, weeks: days / 7, months, years: months / 12 };
  return Math.trunc(counts[unit] ?? 0) || 0;
}`,
};

export const DATE_HELPERS = { ...ZONES, ...MOMENTS, ...READERS, ...WRITERS, ...ARITHMETIC };
