import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseJson } from "../../json/reading/parse.ts";
import { printJson } from "../../json/printing/print.ts";
import { checkRecipe, compileRecipe } from "../compile.ts";
import { runProgram } from "../run.ts";
import type { StepOf } from "../steps/index.ts";

type Fields = Omit<StepOf<"date">, "op">;

/** The result as JSON, or the error's key. */
function convertJson(fields: Fields, json: string): string {
  const outcome = runProgram(compileRecipe({ steps: [{ op: "date", ...fields }] }), parseJson(json));
  return outcome.ok ? printJson(outcome.value) : outcome.errors[0]!.key;
}

function convert(fields: Fields, text: string): string {
  return convertJson(fields, JSON.stringify(text)).replace(/^"|"$/g, "");
}

const NO_DATE = "error.expected.date.isoformat";

describe("reading", () => {
  test.for<[from: string, text: string, iso: string]>([
    ["iso", "2023-06-30T12:00:00.654321Z", "2023-06-30T12:00:00.654321Z"],
    ["iso", "2023-06-30t12:00:00.1234567z", "2023-06-30T12:00:00.123456700Z"],
    ["iso", "2024-03-05T10:00:00+02", "2024-03-05T08:00:00Z"],
    ["iso", "2024-03-05 10:00:00+00", "2024-03-05T10:00:00Z"],
    ["iso", "2024-03-05 10:00:00 -0330", "2024-03-05T13:30:00Z"],
    ["iso", "2024-03-05 10:00:00 UTC", "2024-03-05T10:00:00Z"],
    ["iso", "2024-03-05T10:00+01:00[Europe/Paris]", "2024-03-05T09:00:00Z"],
    ["http", "Fri, 07 Jul 2023 08:30:00 GMT", "2023-07-07T08:30:00Z"],
    ["http", "7 Jul 2023 08:30 +0200", "2023-07-07T06:30:00Z"],
    ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", "Fri, 07 Jul 2023 08:30:00 GMT", "2023-07-07T08:30:00Z"],
    ["EEE MMM dd HH:mm:ss zzz yyyy", "Fri Jul 07 08:30:00 PDT 2023", "2023-07-07T15:30:00Z"],
    ["dd-MMM-yyyy", "05-MAR-2024", "2024-03-05T00:00:00Z"],
    ["M/d/yy h:mm a", "3/5/99 12:07 am", "2099-03-05T00:07:00Z"],
    ["EEEE, MMMM d, yyyy ha", "Tuesday, March 5, 2024 12PM", "2024-03-05T12:00:00Z"],
    ["dd/MMM/yyyy:HH:mm:ss Z", "05/Mar/2024:10:00:00 -0700", "2024-03-05T17:00:00Z"],
    ["yyyy-MM-dd HH:mm VV", "2024-07-01 12:00 Asia/Kolkata", "2024-07-01T06:30:00Z"],
    ["yyyy-MM-dd[ HH:mm][XXX]", "2024-03-05+01:00", "2024-03-04T23:00:00Z"],
    ["HH:mm:ss[.SSSSSS][.SSS]", "01:30:00.250", "1970-01-01T01:30:00.250Z"],
    ["yyyyDDD", "2024366", "2024-12-31T00:00:00Z"],
    ["d.M.", "002.01.", "1970-01-02T00:00:00Z"],
    ["Hmm", "930", "1970-01-01T09:30:00Z"],
  ])("%s reads %s", ([from, text, iso]) => expect(convert({ from }, text)).toBe(iso));

  test.for<[from: string, text: string]>([
    ...["1900-02-29", "2024-00-10", "0000-01-01", "2024-1-1", "2024-01-01T10", " 2024-01-01"].map(
      (text): [string, string] => ["iso", text],
    ),
    ["iso", "2024-01-01T10:00:60"],
    ["iso", "2024-01-01T10:00+19:00"],
    ["iso", "9999-12-31T23:00-05:00"],
    ["http", "Sat, 07 Jul 2023 08:30:00 GMT"],
    ["h:mm a", "13:00 PM"],
    ["HH:mm a", "13:00 AM"],
    ["yyyyDDD", "2023366"],
    ["ss[.SSS][.SSSSSS]", "00.123456"],
    ["HH:mm z", "10:00 IST"],
  ])("%s does not read %s", ([from, text]) => expect(convert({ from }, text)).toBe(NO_DATE));

  test.for<[from: string, json: string, result: string]>([
    ["nanos", "1688126400654321987", '"2023-06-30T12:00:00.654321987Z"'],
    ["micros", "-1", '"1969-12-31T23:59:59.999999Z"'],
    ["seconds", "1.6881264006543219e9", '"2023-06-30T12:00:00.654321900Z"'],
    ["seconds", "-1e-40", '"1969-12-31T23:59:59.999999999Z"'],
    ["seconds", "253402300800", "error.expected.date"],
    ["millis", "1e999999", "error.expected.date"],
  ])("%s reads %s", ([from, json, result]) => expect(convertJson({ from }, json)).toBe(result));
});

test.for<[to: string, text: string]>([
  ["EEEE, d MMMM yy 'at' h:mm a", "Sunday, 1 January 23 at 12:05 AM"],
  [
    "XXX X xx Z ZZZZZ"
      .split(" ")
      .map((symbol) => `[${symbol}]`)
      .join(" "),
    "+05:30 +0530 +0530 +0530 +05:30",
  ],
  ["YYYY-'W'ww", "2022-W52"],
  ["yyyy QQQ DDD", "2023 Q1 001"],
  ["k 'o''clock', ss.SSSSSS", "24 o'clock, 09.123456"],
  ["yyyy-MM-01", "2023-01-01"],
  ["http", "Sat, 31 Dec 2022 18:35:09 GMT"],
  ["iso", "2023-01-01T00:05:09.123456789+05:30"],
  ["nanos", "1672511709123456789"],
])("%s writes %s", ([to, text]) =>
  expect(convert({ to, zone: "input" }, "2023-01-01T00:05:09.123456789+05:30")).toBe(text),
);

test.for<[Fields, text: string, result: string]>([
  [{ to: "yyyy-MM-dd" }, "2023-06-30T22:15:00-04:00", "2023-07-01"],
  [{ to: "yyyy-MM-dd", zone: "input" }, "2023-06-30T22:15:00-04:00", "2023-06-30"],
  [{ zone: "Europe/Berlin" }, "2024-01-15T12:00:00Z", "2024-01-15T13:00:00+01:00"],
  [{ zone: "Europe/Berlin" }, "2024-07-15T12:00:00Z", "2024-07-15T14:00:00+02:00"],
  [{ zone: "-03:30" }, "2024-07-15T12:00:00Z", "2024-07-15T08:30:00-03:30"],
  [{ zone: "America/New_York", to: "dd.MM.yyyy" }, "2024-03-05", "05.03.2024"],
  [{ fromZone: "Europe/Berlin" }, "2024-03-31 02:30", "2024-03-31T01:30:00Z"],
  [{ fromZone: "Europe/Berlin" }, "2024-10-27 02:30", "2024-10-27T00:30:00Z"],
  [{ fromZone: "UTC", zone: "Asia/Tokyo" }, "2024-03-05 20:00", "2024-03-06T05:00:00+09:00"],
  [{ zone: "Asia/Tokyo" }, "9999-12-31T23:59:59Z", "+10000-01-01T08:59:59+09:00"],
])("%j turns %s into %s", ([fields, text, result]) => expect(convert(fields, text)).toBe(result));

test("every time is read back as it was written", () => {
  const formats = ["iso", "yyyyMMddHHmmssSSSSSSSSSXXXXX", "EEE d MMMM yyyy 'at' h:mm:ss.SSSSSSSSS a (xxxxx)"];
  const times = fc.bigInt({ min: -62_000_000_000n * 10n ** 9n, max: 253_000_000_000n * 10n ** 9n });
  const zones = fc.constantFrom("UTC", "-09:30", "Europe/Berlin", "Australia/Lord_Howe");
  fc.assert(
    fc.property(times, zones, fc.constantFrom(...formats), (time, zone, format) => {
      const text = convertJson({ from: "nanos", to: format, zone }, String(time));
      expect(convertJson({ from: format, to: "nanos" }, text)).toBe(String(time));
    }),
    { seed: 3, numRuns: 300 },
  );
});

test.for<[expression: string, message: string]>([
  ["formatDate(at, format)", "formatDate takes its format in quotes"],
  ["formatDate(at, 'YYYY-MM')", "The year is yyyy"],
  ["parseDate(at, 'hh:mm')", "needs a for AM or PM"],
  ["addToDate(at, 1, 'day')", "The unit is one of years, months, weeks, days"],
])("%s is refused", ([expression, message]) =>
  expect(checkRecipe({ steps: [{ op: "compute", expression }] })[0]?.message).toContain(message),
);

test.for<[Fields, message: string]>([
  [{ to: "YYYY-MM-dd" }, "The year is yyyy"],
  [{ to: "yyyy-MM-DD" }, "The day of the month is dd"],
  [{ to: "%Y-%m-%d" }, "as yyyy-MM-dd"],
  [{ to: "yyyy-MM-dd HH:MM" }, "M twice"],
  [{ to: "yyyy-MM-ddTHH" }, "found T"],
  [{ to: "yyyy'" }, "between single quotes"],
  [{ to: "yyyy[-MM" }, "Close the optional part"],
  [{ to: "--" }, "a pattern such as"],
  [{ to: "HH:mm z" }, "can only be read"],
  [{ from: "yyyyMd" }, "needs a separator"],
  [{ from: "hh:mm" }, "needs a for AM or PM"],
  [{ from: "YYYY-ww" }, "can only be written"],
  [{ zone: "Berlin" }, "Europe/Berlin"],
  [{ zone: "europe/berlin" }, "Europe/Berlin"],
  [{ zone: "PST" }, 'found "PST"'],
  [{ fromZone: "input" }, 'found "input"'],
])("%j is refused", ([fields, message]) =>
  expect(checkRecipe({ steps: [{ op: "date", ...fields }] })).toMatchObject([
    { field: Object.keys(fields)[0], message: expect.stringContaining(message) },
  ]),
);
