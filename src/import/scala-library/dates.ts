import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import type { Kind } from "../../json/values/value.ts";
import * as build from "../lower/expressions.ts";
import { compute, failWhen, when } from "../lower/steps.ts";
import { unsupported } from "../lower/unsupported.ts";
import { constantText, mismatch, pack, stringOf } from "../symbolic/convert.ts";
import { DATE, STRING } from "../symbolic/types.ts";
import { reads, truth, whole, type Reads, type Value } from "../symbolic/values.ts";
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
function patternOf(formatter: Value): string {
  if (formatter.is !== "formatter") return mismatch("DateTimeFormatter.ofPattern(…)", formatter);
  if (!/^(?:yyyy|uuuu|MM?(?!M)|dd?(?!d)|[-./ ,])+$/.test(formatter.pattern))
    unsupported("There are steps for a pattern of years, months and days in digits only");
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
  format: (self, call) =>
    call.t.bind([compute(self), { op: "date", from: DAY, to: patternOf(call.value()) }], STRING),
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
      return t.bind([compute(source), { op: "date", from: patternOf(formatter), to: DAY }], DATE);
    }
    const steps: Pipeline = [
      { op: "pattern", regex: String.raw`\d{4}-\d\d-\d\d` },
      { op: "date", from: DAY, to: DAY },
    ];
    return t.bind([compute(source), ...steps], DATE);
  },
  "DateTimeFormatter.ofPattern": (_, call) => ({
    is: "formatter",
    pattern: constantText(call.t, call.value(), "a pattern"),
  }),
});
