import { jsonNumber, jsonString } from "../../json/values/build.ts";
import { Decimal } from "../../json/values/decimal.ts";
import type { Json, Provenance } from "../../json/values/value.ts";
import { Failure, unmet, wrongKind } from "../issues/failure.ts";
import { calendar } from "./access.ts";
import { EPOCH_UNITS, parseDateFormat, type EpochUnit } from "./formats.ts";
import type { Moment } from "./moment.ts";
import type { ReadDate } from "./read.ts";
import type { WriteDate } from "./write.ts";
import type { Zone } from "./zones.ts";

// Dates from and to JSON values, for the step and for the functions.

export interface Zones {
  /** Of a date that does not say its own. */
  readonly assumed: Zone;
  /** Where the date is moved to. Without it, the date stays in its own zone. */
  readonly wanted: Zone | undefined;
}

export function outOfRange(step: string, value: Json, advice = ""): Failure {
  return unmet(step, value, "error.expected.date", `must be a time in the years 1 to 9999${advice}`);
}

function readEpoch(value: Json, unit: EpochUnit, { wanted }: Zones, step: string): Moment | Failure {
  if (value.kind !== "number") return wrongKind(step, value, "number");
  const digits = EPOCH_UNITS[unit];
  if (Math.abs(Number(value.text)) < 10 ** (21 - digits)) {
    const nanos = /^-?\d+$/.test(value.text)
      ? value.text + "0".repeat(digits)
      : new Decimal(value.text).toFixed(digits, Decimal.ROUND_FLOOR).replace(".", "");
    const moment = calendar().momentAt(BigInt(nanos), wanted ?? 0);
    if (calendar().isInRange(moment)) return moment;
  }
  return outOfRange(step, value, `, counted in ${unit}`);
}

/** @throws TextSyntaxError if `name` is no format */
export function dateReader(name: string, step: string): (value: Json, zones: Zones) => Moment | Failure {
  const format = parseDateFormat(name, "read");
  if (format.kind === "epoch") return (value, zones) => readEpoch(value, format.unit, zones, step);
  const form = { iso: "ISO 8601", http: "Tue, 05 Mar 2024 10:00:00 GMT", pattern: name }[format.kind];
  let read: ReadDate | undefined;
  return (value, { assumed, wanted }) => {
    if (value.kind !== "string") return wrongKind(step, value, "string");
    const { textReader, momentAt, isInRange } = calendar();
    const own = (read ??= textReader(format))(value.value, assumed);
    const moment = own && wanted !== undefined && wanted !== own.zone ? momentAt(own.epoch, wanted) : own;
    if (moment && isInRange(moment)) return moment;
    const demand = `must be a real date in the form ${form}`;
    return unmet(step, value, "error.expected.date.isoformat", demand, [jsonString(name)]);
  };
}

/**
 * The value that it writes keeps the place of `source` in the input.
 * @throws TextSyntaxError if `name` is no format
 */
export function dateWriter(name: string): (moment: Moment, source: Provenance) => Json {
  const format = parseDateFormat(name, "write");
  if (format.kind === "epoch") {
    const nanos = 10n ** BigInt(EPOCH_UNITS[format.unit]);
    return ({ epoch }, source) => jsonNumber(String(calendar().floorDivide(epoch, nanos)), source);
  }
  let write: WriteDate | undefined;
  return (moment, source) => jsonString((write ??= calendar().textWriter(format))(moment), source);
}
