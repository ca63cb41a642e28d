import * as PlainDateTime from "temporal-polyfill/fns/PlainDateTime";
import { CLOCK_UNIT_MILLIS, isCalendarUnit, type TimeUnit } from "./formats.ts";
import { clockOf, ifReal, momentAt, momentOf, onDay, toTemporal, type Moment } from "./moment.ts";

const ADD = {
  years: PlainDateTime.addYears,
  months: PlainDateTime.addMonths,
  weeks: PlainDateTime.addWeeks,
  days: PlainDateTime.addDays,
};

function nanosIn(unit: keyof typeof CLOCK_UNIT_MILLIS): bigint {
  return BigInt(CLOCK_UNIT_MILLIS[unit]) * 1_000_000n;
}

/** As Java's `ZonedDateTime.plus`. Nothing if the sum is beyond what Temporal can hold. */
export function add(moment: Moment, amount: number, unit: TimeUnit): Moment | undefined {
  return ifReal(() => {
    if (!isCalendarUnit(unit)) return momentAt(moment.epoch + BigInt(amount) * nanosIn(unit), moment.zone);
    const start = clockOf(moment);
    const clock = onDay(start, ADD[unit](toTemporal(start), amount));
    // In the hour that a zone has twice, the offset that the date had decides.
    const sameOffset = momentAt(momentOf(clock, moment.offset).epoch, moment.zone);
    return sameOffset.offset === moment.offset ? sameOffset : momentOf(clock, moment.zone);
  });
}

/** The whole units from `start` to `end`, on the calendar of the start's zone, as Java's `ChronoUnit.between`. */
export function difference(start: Moment, end: Moment, unit: TimeUnit): number {
  if (!isCalendarUnit(unit)) return Number((end.epoch - start.epoch) / nanosIn(unit));
  const endClock = clockOf(momentAt(end.epoch, start.zone));
  return PlainDateTime.diff(toTemporal(clockOf(start)), toTemporal(endClock), { largestUnit: unit })[unit];
}
