import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import type { Kind } from "../../json/values/value.ts";
import * as build from "../lower/expressions.ts";
import { compute, failWhen, when } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { constantText, mismatch, pack, stringOf, wholeOf } from "../symbolic/convert.ts";
import type { Translation } from "../symbolic/translation.ts";
import { DATE, STRING } from "../symbolic/types.ts";
import { data, reads, truth, whole, type Reads, type Value } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";

// `java.time.LocalDate`, which a recipe holds as its ISO text.

const DAY = "yyyy-MM-dd";
const OFFSET = String.raw`(Z|[+-](0\d|1[0-7]):[0-5]\d(:[0-5]\d)?|[+-]18:00)?`;

/** Play reads an ISO date, which may have an offset, or milliseconds. */
export function localDateReads(): Reads {
  const isNo = (kind: Kind): Expression => build.not(build.hasKind(build.CURRENT, kind));
  const failure = { key: "error.expected.date.isoformat", message: "must be a date such as 2031-05-09" };
  const ofText: Pipeline = [
    { op: "pattern", regex: String.raw`\d{4}-\d\d-\d\d${OFFSET}` },
    compute(build.call("slice", build.CURRENT, build.literal(0), build.literal(DAY.length))),
    { op: "date", from: DAY, to: DAY },
  ];
  const ofOther: Pipeline = [
    ...failWhen(isNo("string"), { key: "error.expected.date", message: "must be a date" }),
    { op: "orElse", branches: [ofText, failWhen(build.TRUE, failure)] },
  ];
  return reads([when(isNo("number"), ofOther, [{ op: "date", from: "millis", to: DAY, zone: "UTC" }])], DATE);
}

const PLACES: Readonly<Record<string, readonly number[]>> = {
  getYear: [0, 4],
  getMonthValue: [5, 7],
  getDayOfMonth: [8, 10],
};
const ORDERS = { isBefore: "<", isAfter: ">", isEqual: "==" } as const;

/** The pattern of a DateTimeFormatter, as the step `date` takes it. */
function patternOf(t: Translation, formatter: Value): string {
  if (formatter.is !== "formatter") return mismatch("DateTimeFormatter.ofPattern(…)", formatter);
  if (!/^(?:yyyy|uuuu|M{1,4}(?!M)|dd?(?!d)|[-./ ,])+$/.test(formatter.pattern))
    unsupported("There are steps for a pattern of years, months and days only");
  if (formatter.pattern.includes("MMM"))
    t.warn(
      "Java names months as the machine's language does. The recipe names them in English, in any letter case",
    );
  return formatter.pattern.replace("uuuu", "yyyy");
}

export const LOCAL_DATE = new Methods<Expression>({
  "getYear getMonthValue getDayOfMonth": (self, { name }) =>
    whole(build.call("number", build.call("slice", self, ...PLACES[name]!.map(build.literal)))),
  "isBefore isAfter isEqual"(self, call) {
    const other = pack(call.t, call.value(), DATE);
    if (other.type.name !== "date") mismatch("a LocalDate", other);
    return truth(build.binary(ORDERS[call.name as keyof typeof ORDERS], self, other.expression));
  },
  "plusDays plusWeeks plusMonths plusYears minusDays minusWeeks minusMonths minusYears"(self, call) {
    const [, sign, unit] = /^(plus|minus)(\w+)/.exec(call.name)!;
    const amount = wholeOf(call.t, call.value());
    const by = sign === "plus" ? amount : build.negate(amount);
    return data(build.call("addToDate", self, by, build.literal(unit!.toLowerCase())), DATE);
  },
  atStartOfDay(self, call) {
    if (call.optional()) unsupported("There are no steps for a time zone");
    return { is: "time", date: self };
  },
  format: (self, call) =>
    call.t.bind([compute(self), { op: "date", from: DAY, to: patternOf(call.t, call.value()) }], STRING),
});

/** Of a `LocalDateTime`, a recipe holds the date only. */
export const LOCAL_DATE_TIME = new Methods<Expression>({
  toLocalDate: (date) => data(date, DATE),
  "getYear getMonthValue getDayOfMonth": (date, call) => LOCAL_DATE.run(date, call)!,
});

/** The static methods of `java.time`, by their full names. */
export const JAVA_TIME = new Methods<undefined>({
  "LocalDate.parse"(_, call) {
    const { t } = call;
    const [given, formatter] = call.args(1, 2).map((arg) => arg.value());
    const source = stringOf(t, given!);
    t.warnOfThrow("the text is no date");
    if (formatter) {
      t.warn("Java takes a day such as 30 February for the last of its month. The recipe reports an error");
      return t.bind([compute(source), { op: "date", from: patternOf(t, formatter), to: DAY }], DATE);
    }
    const steps: Pipeline = [
      { op: "pattern", regex: String.raw`\d{4}-\d\d-\d\d` },
      { op: "date", from: DAY, to: DAY },
    ];
    return t.bind([compute(source), ...steps], DATE);
  },
  "LocalDateTime.parse"(_, call) {
    const { t } = call;
    const source = stringOf(t, call.value());
    t.warnOfThrow("the text is no date and time");
    const steps: Pipeline = [
      { op: "pattern", regex: String.raw`\d{4}-\d\d-\d\d[Tt]([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{0,9})?)?` },
      compute(build.call("slice", build.CURRENT, build.literal(0), build.literal(DAY.length))),
      { op: "date", from: DAY, to: DAY },
    ];
    return { is: "time", date: t.named([compute(source), ...steps]) };
  },
  "DateTimeFormatter.ofPattern": (_, call) => ({
    is: "formatter",
    pattern: constantText(call.t, call.value(), "a pattern"),
  }),
});
