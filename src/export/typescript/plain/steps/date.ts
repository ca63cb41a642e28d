import { parseDateFormat } from "../../../../engine/dates/formats.ts";
import { OWN_OFFSET, zoneNamed } from "../../../../engine/dates/zones.ts";
import type { Code } from "../../../layout.ts";
import { stringLiteral } from "../../syntax.ts";
import { binary, method } from "../code.ts";
import { readDate, writeDate, zoneCode } from "../dates.ts";
import { helper } from "../helpers/index.ts";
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

/** The letters of a pattern that the helper rearranged knows. */
const ISO_SYMBOLS = ["yyyy", "MM", "dd", "HH", "mm", "ss"];

/** How to make the format from what `toISOString` gives, if that has all of its parts. */
function fromIsoText(to: string): ((text: Code) => Code) | undefined {
  const part = ISO_PARTS.get(to);
  if (part) return (text) => method(text, "slice", ...part.map(String));
  const format = parseDateFormat(to, "write");
  if (format.kind !== "pattern") return undefined;
  const layout = format.pieces.map((piece) => {
    if ("literal" in piece) return piece.literal.replaceAll("$", () => "$$");
    return "symbol" in piece && ISO_SYMBOLS.includes(piece.symbol) ? `$<${piece.symbol}>` : undefined;
  });
  if (layout.includes(undefined)) return undefined;
  return (text) => helper("rearranged", text, stringLiteral(layout.join("")));
}

/** The usual conversions in UTC, which JavaScript's own Date can do. */
function withDate(input: Value, from: string, to: string): Value | undefined {
  const write = fromIsoText(to);
  if (from === "iso") {
    const millis = applied("millisOfIso", input);
    if (to === "millis") return made(millis, input, "number");
    if (to === "seconds") return made(method("Math", "floor", binary(millis, "/", "1000")), input, "number");
    return write && made(write(helper("isoText", millis)), input, "string");
  }
  if (!write || (from !== "millis" && from !== "seconds")) return undefined;
  const number = expect(input, "number");
  const code = from === "millis" ? number.code : binary(method("Math", "floor", number.code), "*", "1000");
  return made(write(applied("isoOfMillis", { ...number, code })), input, "string");
}

export const DATE_STEPS: Writers<"date"> = {
  date: inPlace<"date">(({ from, to, zone = "UTC", fromZone }, { scope: { module }, input }) => {
    const wanted = zone === OWN_OFFSET ? undefined : zoneNamed(zone)!;
    const simple = wanted === 0 && fromZone === undefined && withDate(input, from, to);
    if (simple) return simple;
    const assumed = fromZone === undefined ? [] : [zoneCode(zoneNamed(fromZone)!, module)];
    const moved = wanted === undefined ? assumed.map(() => "undefined") : [zoneCode(wanted, module)];
    return writeDate(readDate(input, from, [...moved, ...assumed], module), to, input);
  }),
};
