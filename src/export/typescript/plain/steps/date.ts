import { OWN_OFFSET, zoneNamed } from "../../../../engine/dates/zones.ts";
import { binary, method } from "../code.ts";
import { readDate, writeDate, zoneCode } from "../dates.ts";
import { applied, expect, made, type Value } from "../value.ts";
import { inPlace, type Writers } from "./table.ts";

/** The patterns that are a part of what `toISOString` gives, each with its start and end there. */
const ISO_PARTS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ["yyyy", [0, 4]],
  ["yyyy-MM", [0, 7]],
  ["yyyy-MM-dd", [0, 10]],
  ["yyyy-MM-dd'T'HH:mm", [0, 16]],
  ["yyyy-MM-dd'T'HH:mm:ss", [0, 19]],
  ["HH:mm", [11, 16]],
  ["HH:mm:ss", [11, 19]],
]);

/** The usual conversion of a timestamp, which JavaScript's own Date can do. */
function partOfIso(input: Value, from: string, to: string): Value | undefined {
  const part = ISO_PARTS.get(to);
  if (!part || (from !== "millis" && from !== "seconds")) return undefined;
  const number = expect(input, "number");
  const code = from === "millis" ? number.code : binary(method("Math", "floor", number.code), "*", "1000");
  return made(
    method(applied("isoOfMillis", { ...number, code }), "slice", ...part.map(String)),
    input,
    "string",
  );
}

export const DATE_STEPS: Writers<"date"> = {
  date: inPlace<"date">(({ from, to, zone = "UTC", fromZone }, { scope: { module }, input }) => {
    const wanted = zone === OWN_OFFSET ? undefined : zoneNamed(zone)!;
    const simple = wanted === 0 && partOfIso(input, from, to);
    if (simple) return simple;
    const assumed = fromZone === undefined ? [] : [zoneCode(zoneNamed(fromZone)!, module)];
    const moved = wanted === undefined ? assumed.map(() => "undefined") : [zoneCode(wanted, module)];
    return writeDate(readDate(input, from, [...moved, ...assumed], module), to, input);
  }),
};
