import { expect, test } from "vitest";
import { parseJson } from "../json/reading/parse.ts";
import type { JsonArray } from "../json/values/value.ts";
import { completeDate } from "./complete-date.ts";

function offered(field: string, typed: string, input: string): string[] {
  const step = { op: "date", path: "$[*]", to: "d MMM H:mm", [field]: typed } as const;
  const { suggestions } = completeDate(step, field, typed, (parseJson(input) as JsonArray).values());
  return suggestions.map(({ text, sample }) => `${text}: ${sample}`);
}

test("the formats that are offered for reading fit all the dates", () => {
  expect(offered("from", "", '["03/05/2024"]')).toEqual(["d/M/yyyy: 3 May 0:00", "M/d/yyyy: 5 Mar 0:00"]);
  expect(offered("from", "", '["03/05/2024","03/13/2024"]')).toEqual(["M/d/yyyy: 5 Mar 0:00"]);
});

test("zones are found by a word of their name, and show their result", () => {
  expect(offered("zone", "new y", '["2024-03-05T02:00Z"]')).toEqual(["America/New_York: 4 Mar 21:00"]);
  expect(offered("zone", "", '["2024-03-05T02:00+09:00"]')[0]).toBe("input: 5 Mar 2:00");
});
