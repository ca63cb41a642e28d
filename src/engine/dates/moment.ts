import * as PlainDateTime from "temporal-polyfill/fns/PlainDateTime";
import * as ZonedDateTime from "temporal-polyfill/fns/ZonedDateTime";
import type { Zone } from "./zones.ts";

// Temporal knows the calendar and the zones. Its values are slow to make, so they are made only for those questions.

/** A date and a time of day, in no zone. */
export interface Clock {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanos: number;
}

/** A point in time as it is seen in a zone, like Java's ZonedDateTime. */
export interface Moment {
  /** Nanoseconds since 1970. */
  readonly epoch: bigint;
  readonly zone: Zone;
  /** The zone's offset at that time, in seconds. */
  readonly offset: number;
}

const SECOND = 1_000_000_000n;
const YEAR_1 = -62_135_596_800n * SECOND;
const YEAR_10000 = 253_402_300_800n * SECOND;

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

export function momentAt(epoch: bigint, zone: Zone): Moment {
  const offset =
    typeof zone === "number"
      ? zone
      : ZonedDateTime.offsetNanoseconds(ZonedDateTime.create(epoch, zone)) / 1e9;
  return { epoch, zone, offset };
}

/** A time that a zone skips moves on by the length of the gap, and one that it has twice is the first, as in Java. */
export function momentOf(clock: Clock, zone: Zone): Moment {
  if (typeof zone === "string")
    return momentAt(PlainDateTime.toZonedDateTime(toTemporal(clock), zone).epochNanoseconds, zone);
  const midnight = new Date(0).setUTCFullYear(clock.year, clock.month - 1, clock.day) / 1000;
  const seconds = midnight + clock.hour * 3600 + clock.minute * 60 + clock.second - zone;
  return { epoch: BigInt(seconds) * SECOND + BigInt(clock.nanos), zone, offset: zone };
}

/** Whether its year in UTC is from 1 to 9999. */
export function isInRange({ epoch }: Moment): boolean {
  return epoch >= YEAR_1 && epoch < YEAR_10000;
}

/** @throws RangeError for a clock that does not exist */
export function toTemporal({ year, month, day, hour, minute, second, nanos }: Clock): PlainDateTime.Record {
  const [millis, micros] = [Math.floor(nanos / 1e6), Math.floor(nanos / 1e3) % 1000];
  return PlainDateTime.create(year, month, day, hour, minute, second, millis, micros, nanos % 1000);
}

/** The clock on the day of `date`. */
export function onDay(clock: Clock, { year, month, day }: PlainDateTime.Record): Clock {
  return { ...clock, year, month, day };
}

/** False for 30 February, or 10:61. */
export function isReal(clock: Clock): boolean {
  const { month, day, hour, minute, second } = clock;
  if (month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59 || second > 59) return false;
  return day <= 28 || ifReal(() => toTemporal(clock)) !== undefined;
}

/** What a clock in the moment's zone shows. */
export function clockOf({ epoch, offset }: Moment): Clock {
  const local = epoch + BigInt(offset) * SECOND;
  const seconds = floorDivide(local, SECOND);
  const date = new Date(Number(seconds) * 1000);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    nanos: Number(local - seconds * SECOND),
  };
}

/** Nothing if Temporal says that there is no such date. */
export function ifReal<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
