import { EPOCH_UNITS, isEpochUnit, parseDateFormat, type EpochUnit } from "../../engine/dates/formats.ts";
import { hasLetter, symbolsOf, type Direction } from "../../engine/dates/pattern.ts";
import { OWN_OFFSET } from "../../engine/dates/zones.ts";
import type { FieldsOf, StepOf } from "../../engine/steps/index.ts";
import { scalaString } from "./literals.ts";

// The date step in Scala is a reader, perhaps a move to a zone, and a writer:
// fromIso("UTC").map(inZone("UTC")).map(toIso).

/** The call of a helper. One without `args` takes no parentheses. */
export interface DateCall {
  readonly helper: string;
  readonly args?: readonly string[];
}

export function epochHelper(direction: Direction, unit: EpochUnit): string {
  return `${direction === "read" ? "from" : "to"}${unit[0]!.toUpperCase()}${unit.slice(1)}`;
}

function readerCall(from: string, assumedZone: string): DateCall {
  const format = parseDateFormat(from, "read");
  if (format.kind === "epoch") return { helper: epochHelper("read", format.unit) };
  if (format.kind !== "pattern")
    return { helper: format.kind === "iso" ? "fromIso" : "fromHttp", args: [assumedZone] };
  const helper = hasLetter(symbolsOf(format.pieces), "z") ? "fromAbbreviatedPattern" : "fromPattern";
  return { helper, args: [from, assumedZone] };
}

function writerCall(to: string): DateCall {
  const format = parseDateFormat(to, "write");
  if (format.kind === "epoch") return { helper: epochHelper("write", format.unit) };
  if (format.kind !== "pattern") return { helper: format.kind === "iso" ? "toIso" : "toHttp" };
  return { helper: hasLetter(symbolsOf(format.pieces), "w") ? "toWeekPattern" : "toPattern", args: [to] };
}

/** The reader, and then the functions to map over it. */
export function dateCalls({ from, to, zone = "UTC", fromZone }: Omit<FieldsOf<"date">, "path">): DateCall[] {
  const reader = readerCall(from, fromZone ?? (zone === OWN_OFFSET ? "UTC" : zone));
  const writer = writerCall(to);
  const showsZone = writer.args !== undefined || writer.helper === "toIso";
  const isThere = zone === OWN_OFFSET || (zone === "UTC" && reader.args === undefined);
  return showsZone && !isThere ? [reader, { helper: "inZone", args: [zone] }, writer] : [reader, writer];
}

/** What a date function's helper is called after its verb: each brings only the code for its kind of format. */
export function functionVariant(format: string, direction: Direction): "Date" | "Timestamp" | "DateText" {
  if (isEpochUnit(format)) return "Timestamp";
  const { helper } = direction === "read" ? readerCall(format, "UTC") : writerCall(format);
  return helper === "fromPattern" || helper === "toPattern" ? "Date" : "DateText";
}

export function dateCallText({ helper, args }: DateCall): string {
  return args ? `${helper}(${args.map(scalaString).join(", ")})` : helper;
}

const UNITS = Object.keys(EPOCH_UNITS) as EpochUnit[];

/** The format of each helper that has one. The others take a pattern as their first argument. */
const FORMATS: Readonly<Record<Direction, ReadonlyMap<string, string | undefined>>> = {
  read: new Map<string, string | undefined>([
    ...UNITS.map((unit) => [epochHelper("read", unit), unit] as const),
    ["fromIso", "iso"],
    ["fromHttp", "http"],
    ["fromPattern", undefined],
    ["fromAbbreviatedPattern", undefined],
  ]),
  write: new Map<string, string | undefined>([
    ...UNITS.map((unit) => [epochHelper("write", unit), unit] as const),
    ["toIso", "iso"],
    ["toHttp", "http"],
    ["toPattern", undefined],
    ["toWeekPattern", undefined],
  ]),
};

export function isDateHelper(name: string): boolean {
  return name === "inZone" || FORMATS.read.has(name) || FORMATS.write.has(name);
}

/** The call's format and its further arguments. */
function formatOf({ helper, args = [] }: DateCall, direction: Direction): readonly string[] {
  if (!FORMATS[direction].has(helper)) return [];
  const named = FORMATS[direction].get(helper);
  return named ? [named, ...args] : args;
}

/** The step that does what the calls do, if they are a reader, perhaps `inZone`, and a writer. */
export function dateStepOf(calls: readonly DateCall[]): StepOf<"date"> | undefined {
  const [from, assumed = "UTC"] = formatOf(calls[0]!, "read");
  const [to, ...more] = formatOf(calls.at(-1)!, "write");
  const moves = calls.slice(1, -1);
  const moved = moves.length === 1 && moves[0]!.helper === "inZone" ? moves[0]!.args?.[0] : undefined;
  if (from === undefined || to === undefined || more.length > 0 || moves.length !== (moved ? 1 : 0))
    return undefined;
  const formats = { ...(from !== "iso" && { from }), ...(to !== "iso" && { to }) };
  const local = assumed === "UTC" ? {} : { fromZone: assumed };
  // Of the choices of zone that give these calls, the one with the fewest fields.
  const zones = moved
    ? [{}, local, { zone: moved }, { zone: moved, fromZone: assumed }]
    : [{}, local, { zone: OWN_OFFSET, ...local }];
  const text = (each: readonly DateCall[]): string => each.map(dateCallText).join();
  const chosen = zones.find(
    (each) => text(dateCalls({ from, to, zone: undefined, fromZone: undefined, ...each })) === text(calls),
  );
  return { op: "date", ...formats, ...(chosen ?? zones.at(-1)) };
}
