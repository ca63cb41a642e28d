import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { dateReader, dateWriter, type Zones } from "../dates/json-dates.ts";
import { OWN_OFFSET, ZONE_DEMAND, zoneNamed, type Zone } from "../dates/zones.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { Failure } from "../issues/failure.ts";

const FORMATS = "iso, http, millis, seconds or dd.MM.yyyy";

function ofField<Result>(field: string, site: Site, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    if (error instanceof TextSyntaxError) site.refuse(field, error.message);
    throw error;
  }
}

function zonesOf(zone: string | undefined, fromZone: string | undefined, site: Site): Zones {
  const named = (name: string, field: string, other = ""): Zone =>
    zoneNamed(name) ?? site.refuse(field, `Use ${ZONE_DEMAND}${other}; found "${name}"`);
  const wanted =
    zone === OWN_OFFSET
      ? undefined
      : named(zone ?? "UTC", "zone", `, or ${OWN_OFFSET} for each date's own offset`);
  return { wanted, assumed: fromZone === undefined ? (wanted ?? 0) : named(fromZone, "fromZone") };
}

export const date = inPlace({
  title: "Convert a date",
  group: "Text and values",
  help: "Converts between iso, http, millis, seconds and patterns such as dd.MM.yyyy, and between time zones.",
  keywords: "time timestamp epoch format zone timezone offset utc",
  fields: {
    from: { kind: "text", label: "From", fallback: "iso", placeholder: FORMATS },
    to: { kind: "text", label: "To", fallback: "iso", initial: "yyyy-MM-dd", placeholder: FORMATS },
    // It has no fallback, since a zone that nobody chose gets a hint when it moves a date to another day.
    zone: { kind: "text", label: "In zone", optional: true, placeholder: "UTC; or input, Europe/Berlin" },
    fromZone: { kind: "text", label: "Local times are in", optional: true, placeholder: "The same zone" },
  },
  example: { fields: { from: "millis", to: "yyyy-MM-dd" }, input: "1709596800000", output: '"2024-03-05"' },
  compile({ from, to, zone, fromZone }, site) {
    const read = ofField("from", site, () => dateReader(from, site.id));
    const write = ofField("to", site, () => dateWriter(to));
    const zones = zonesOf(zone, fromZone, site);
    return (value) => {
      const moment = read(value, zones);
      return moment instanceof Failure ? moment : write(moment, value);
    };
  },
});
