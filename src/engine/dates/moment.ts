import * as PlainDateTime from "temporal-polyfill/fns/PlainDateTime";
import * as ZonedDateTime from "temporal-polyfill/fns/ZonedDateTime";
import type { Zone } from "./zones.ts";

// Temporal knows the calendar and the zones. Fixed offsets are added without it, which is several times faster.

/** A date and a time of day, in no zone. */
export type Clock = PlainDateTime.Record;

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
    return momentAt(PlainDateTime.toZonedDateTime(clock, zone).epochNanoseconds, zone);
  const midnight = new Date(0).setUTCFullYear(clock.year, clock.month - 1, clock.day) / 1000;
  const seconds = midnight + clock.hour * 3600 + clock.minute * 60 + clock.second - zone;
  return { epoch: BigInt(seconds) * SECOND + BigInt(nanosOf(clock)), zone, offset: zone };
}

/** Whether its year in UTC is from 1 to 9999. */
export function isInRange({ epoch }: Moment): boolean {
  return epoch >= YEAR_1 && epoch < YEAR_10000;
}

/**
 * @param time hour, minute and second
 * @throws RangeError for one that does not exist, such as 30 February
 */
export function newClock(
  year: number,
  month: number,
  day: number,
  time: readonly [number, number, number],
  nanos: number,
): Clock {
  const [millis, micros] = [Math.floor(nanos / 1e6), Math.floor(nanos / 1e3) % 1000];
  return PlainDateTime.create(year, month, day, time[0], time[1], time[2], millis, micros, nanos % 1000);
}

/** What a clock in the moment's zone shows. */
export function clockOf({ epoch, offset }: Moment): Clock {
  const local = epoch + BigInt(offset) * SECOND;
  const seconds = floorDivide(local, SECOND);
  const date = new Date(Number(seconds) * 1000);
  const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()] as const;
  const nanos = Number(local - seconds * SECOND);
  return newClock(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), time, nanos);
}

export function nanosOf(clock: Clock): number {
  return clock.millisecond * 1e6 + clock.microsecond * 1e3 + clock.nanosecond;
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
