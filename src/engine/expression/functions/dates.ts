import { jsonNumber } from "../../../json/values/build.ts";
import type { Json, JsonString } from "../../../json/values/value.ts";
import { calendar } from "../../dates/access.ts";
import { isCalendarUnit, parseDateFormat, parseTimeUnit } from "../../dates/formats.ts";
import { dateReader, dateWriter, outOfRange, type Zones } from "../../dates/json-dates.ts";
import { OWN_OFFSET, ZONE_DEMAND, zoneNamed } from "../../dates/zones.ts";
import type { Site } from "../../declaration/definition.ts";
import { unmet } from "../../issues/failure.ts";
import { quotedText } from "../tree.ts";
import { ANY, defineFunction, NUMBER, orThrow, TEXT, wholeNumber } from "./definition.ts";
import type { Arguments, ExpressionFunction, Quoted, Takes } from "./definition.ts";

// Between these functions a date is ISO text. Without a zone, each leaves a date at its own offset.

function zonesNamed(name: JsonString | undefined, site: Site): Zones {
  if (!name || name.value === OWN_OFFSET) return { assumed: 0, wanted: undefined };
  const zone = zoneNamed(name.value);
  if (zone === undefined) throw unmet(site.id, name, "error.expected.timezone", `must be ${ZONE_DEMAND}`);
  return { assumed: zone, wanted: zone };
}

/** A function of `values`, then a format or unit in quotes, then perhaps a zone. */
function onDates<const Values extends readonly Takes[]>(
  values: Values,
  quoted: Omit<Quoted, "at">,
  prepare: (quoted: string, site: Site) => (args: Arguments<Values>, zones: Zones) => Json,
): Pick<ExpressionFunction, "takes" | "least" | "quoted" | "compile"> {
  const at = values.length;
  return {
    takes: [...values, TEXT, TEXT],
    least: at + 1,
    quoted: { at, ...quoted },
    compile(nodes, operands, site) {
      const computes = values.map((kinds, i) => operands.typed(nodes[i]!, kinds));
      const source = operands.sourceAmong(nodes.slice(0, at));
      const zoneOf = nodes[at + 1] && operands.typed(nodes[at + 1]!, TEXT);
      const apply = prepare(quotedText(nodes[at]!)!, site);
      return (current, context) => {
        const args = computes.map((compute) => compute(current, context));
        const zones = zonesNamed(zoneOf?.(current, context), site);
        site.made.from(args[source]!);
        return apply(args as Arguments<Values>, zones);
      };
    },
  };
}

const UNIT = { name: "unit", check: parseTimeUnit };

export const DATE_FUNCTIONS = {
  parseDate: defineFunction({
    usage: "parseDate(value, 'format', zone?)",
    help: "A date in any format, as the ISO text that the other date functions take",
    keywords: "strptime todate fromMillis time",
    example: "parseDate('05.03.2024 14:30', 'dd.MM.yyyy HH:mm', 'Europe/Berlin')",
    ...onDates([ANY], { name: "format", check: (text) => parseDateFormat(text, "read") }, (format, site) => {
      const [read, write] = [dateReader(format, site.id), dateWriter("iso")];
      return ([value], zones) => write(orThrow(read(value, zones)), site.made);
    }),
  }),
  formatDate: defineFunction({
    usage: "formatDate(date, 'format', zone?)",
    help: "An ISO date in another format, in a zone or at its own offset",
    keywords: "strftime fromdate toMillis year month day weekday time",
    example: "formatDate('2024-07-01T22:30:00Z', 'EEE d MMM, h:mm a', 'Asia/Tokyo')",
    ...onDates(
      [TEXT],
      { name: "format", check: (text) => parseDateFormat(text, "write") },
      (format, site) => {
        const [read, write] = [dateReader("iso", site.id), dateWriter(format)];
        return ([date], zones) => write(orThrow(read(date, zones)), site.made);
      },
    ),
  }),
  addToDate: defineFunction({
    usage: "addToDate(date, amount, 'unit', zone?)",
    help: "Later or earlier by years, months, weeks, days, hours, minutes, seconds or millis",
    keywords: "dateAdd addDays plus minus shift",
    example: "addToDate('2024-01-31', 1, 'months')",
    ...onDates([TEXT, NUMBER], UNIT, (name, site) => {
      const [unit, read] = [parseTimeUnit(name), dateReader("iso", site.id)];
      const [writeTime, writeDay] = [dateWriter("iso"), dateWriter("uuuu-MM-dd")];
      return ([date, amount], zones) => {
        const sum = calendar().add(orThrow(read(date, zones)), wholeNumber(amount, site), unit);
        if (!sum || !calendar().isInRange(sum)) throw outOfRange(site.id, date, " after the addition");
        return (isCalendarUnit(unit) && !date.value.includes(":") ? writeDay : writeTime)(sum, site.made);
      };
    }),
  }),
  dateDiff: defineFunction({
    usage: "dateDiff(start, end, 'unit', zone?)",
    help: "The whole units from one ISO date to another; negative if the end comes first",
    keywords: "between duration age elapsed until",
    example: "dateDiff('1990-03-06', '2024-03-05', 'years')",
    ...onDates([TEXT, TEXT], UNIT, (name, site) => {
      const [unit, read] = [parseTimeUnit(name), dateReader("iso", site.id)];
      return ([start, end], zones) => {
        const count = calendar().difference(orThrow(read(start, zones)), orThrow(read(end, zones)), unit);
        return jsonNumber(String(count), site.made);
      };
    }),
  }),
};
