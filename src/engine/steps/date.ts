import { jsonNumber, jsonString } from "../../json/values/build.ts";
import { Decimal } from "../../json/values/decimal.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { EARLIEST, ISO, LATEST, patternFormat, type DateFormat } from "../text/dates.ts";
import type { Json } from "../../json/values/value.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { Failure, unmet, wrongKind } from "../issues/failure.ts";

const UNITS: Readonly<Record<string, number>> = { millis: 1, seconds: 1000 };

/** A format of text, or the milliseconds in one unit of a number. */
function dateFormat(name: string, field: string, site: Site): DateFormat | number {
  if (Object.hasOwn(UNITS, name)) return UNITS[name]!;
  try {
    return name === "iso" ? ISO : patternFormat(name);
  } catch (error) {
    if (error instanceof TextSyntaxError) site.refuse(field, error.message);
    throw error;
  }
}

export const date = inPlace({
  title: "Convert a date",
  group: "Text and values",
  help: "Converts between iso, millis, seconds and patterns such as dd.MM.yyyy, in UTC and to the millisecond.",
  keywords: "time timestamp epoch format",
  fields: {
    from: { kind: "text", label: "From", fallback: "iso", placeholder: "iso, millis, seconds or dd.MM.yyyy" },
    to: {
      kind: "text",
      label: "To",
      fallback: "iso",
      initial: "yyyy-MM-dd",
      placeholder: "iso, millis, seconds or dd.MM.yyyy",
    },
  },
  example: { fields: { from: "millis", to: "yyyy-MM-dd" }, input: "1709596800000", output: '"2024-03-05"' },
  compile(fields, site) {
    const from = dateFormat(fields.from, "from", site);
    const to = dateFormat(fields.to, "to", site);
    const read = (value: Json): number | Failure => {
      if (typeof from === "number") {
        if (value.kind !== "number") return wrongKind(site.id, value, "number");
        const time = new Decimal(value.text).times(from).floor().toNumber();
        if (time >= EARLIEST && time <= LATEST) return time;
        return unmet(site.id, value, "error.expected.date", "must be a time in the years 1 to 9999");
      }
      if (value.kind !== "string") return wrongKind(site.id, value, "string");
      const demand = `must be a real date in the form ${fields.from === "iso" ? "ISO 8601" : fields.from}`;
      return (
        from.read(value.value) ??
        unmet(site.id, value, "error.expected.date.isoformat", demand, [jsonString(fields.from)])
      );
    };
    return (value) => {
      const time = read(value);
      if (time instanceof Failure) return time;
      return typeof to === "number"
        ? jsonNumber(String(Math.floor(time / to)), value)
        : jsonString(to.write(time), value);
    };
  },
});
