import fc from "fast-check";
import { expect, test } from "vitest";
import { EARLIEST, ISO, LATEST, patternFormat } from "./dates.ts";

test("every time is read back as it was written", () => {
  const formats = [ISO, patternFormat("yyyyMMddHHmmssSSS"), patternFormat("d MMM yyyy 'at' H:mm:ss.SSS (+)")];
  const times = fc.integer({ min: EARLIEST, max: LATEST });
  fc.assert(
    fc.property(times, (time) =>
      formats.forEach((format) => expect(format.read(format.write(time))).toBe(time)),
    ),
    { seed: 3, numRuns: 500 },
  );
});

test.for([
  "1900-02-29",
  "2024-00-10",
  "0000-01-01",
  "2024-1-1",
  "2024-01-01T10",
  "2024-01-01T10:00:60",
  "9999-12-31T23:00-05:00",
  " 2024-01-01",
])("%s is no date", (text) => expect(ISO.read(text)).toBeUndefined());

test("a one-letter symbol takes leading zeros, as in Java", () =>
  expect(patternFormat("d.M.").read("002.01.")).toBe(86_400_000));

test("what a pattern lacks is that of 1970-01-01", () =>
  expect(patternFormat("HH:mm").read("01:30")).toBe(5_400_000));

test.for<[string, string]>([
  ["yy", "found yy"],
  ["dd-dd", "d twice"],
  ["yyyyMd", "needs a separator"],
  ["yyyy'", "between single quotes"],
  ["--", "a pattern such as"],
])("the pattern %s is refused", ([pattern, message]) =>
  expect(() => patternFormat(pattern)).toThrow(message),
);
