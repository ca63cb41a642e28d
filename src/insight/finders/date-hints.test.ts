import { expect, test } from "vitest";
import { briefly, recipeOf } from "../../engine/testing.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { HintCollector } from "../hint-collector.ts";

function hintsOf(recipe: Recipe, input: string) {
  const collector = new HintCollector(recipe);
  collector.run(parseJson(input));
  return collector.takeHints();
}

const date = (fields: object) => recipeOf([{ op: "date", ...fields }]);

const EVENING = '"2023-06-30T22:15:00-04:00"';
const NOON = '"2023-06-30T12:00:00-04:00"';

test.for<[fields: object, input: string, says: string, fixed: string]>([
  [{ from: "yyyy-mm-dd" }, '"2024-03-05"', "The month is MM", '"2024-03-05T00:00:00Z"'],
  [{ to: "mm/yyyy" }, NOON, "The month is MM", '"06/2023"'],
  [{ to: "HH:MM" }, NOON, "The minute is mm", '"16:00"'],
  [{ to: "HH:mm:SS" }, '"2023-06-30T12:00:07Z"', "The second is ss", '"12:00:07"'],
  [{ to: "hh:mm" }, NOON, "from 0 to 23 is HH", '"16:00"'],
  [{ to: "yyyy-MM-dd" }, EVENING, "on another day in UTC", '"2023-06-30"'],
  [{ to: "yyyy-MM" }, '"2023-07-01T00:10+0530"', "on another day in UTC", '"2023-07"'],
  [{ from: "http", to: "d MMM" }, '"30 Jun 2023 22:15 PDT"', "on another day in UTC", '"30 Jun"'],
  [{ fromZone: "Asia/Tokyo", to: "d MMM" }, '"2023-06-30"', "on another day in UTC", '"30 Jun"'],
  [{ from: "millis" }, "1709596800", "It looks like seconds", '"2024-03-05T00:00:00Z"'],
  [{ from: "seconds" }, "1709596800000", "has the format millis", '"2024-03-05T00:00:00Z"'],
  [{}, "1709596800", "has the format seconds", '"2024-03-05T00:00:00Z"'],
  [{}, '"05-MAR-2024"', "has the format d-MMM-yyyy", '"2024-03-05T00:00:00Z"'],
  [{}, '"Fri, 07 Jul 2023 08:30:00 GMT"', "has the format http", '"2023-07-07T08:30:00Z"'],
  [{}, '"05/03/2024"', "or M/d/yyyy if the month comes first", '"2024-03-05T00:00:00Z"'],
  [
    { path: "[*]", to: "MMM" },
    '["5/3/2024 1:05 PM","5/13/2024 9:00 AM"]',
    "M/d/yyyy h:mm a.",
    '["May","May"]',
  ],
  [{ to: "HH:mm'Z'", zone: "Asia/Tokyo" }, NOON, "written in Asia/Tokyo", '"16:00Z"'],
  [{ from: "HH:mm'Z'", to: "HH:mm", zone: "+09:00" }, '"10:00Z"', "only as text", '"19:00"'],
])("%j on %s says %s", ([fields, input, says, fixed]) => {
  const [hint] = hintsOf(date(fields), input);
  expect(hint?.message).toContain(says);
  expect(briefly(hint!.fix!.recipe, input)).toBe(fixed);
  expect(hintsOf(hint!.fix!.recipe, input)).toEqual([]);
});

test("a wrong letter is found in a function too", () => {
  const [hint] = hintsOf(recipeOf([{ op: "compute", expression: "formatDate($, 'dd.mm.yyyy')" }]), NOON);
  expect(briefly(hint!.fix!.recipe, NOON)).toBe('"30.06.2023"');
});

test("a year that the input lacks is named", () =>
  expect(hintsOf(date({ from: "MMM d" }), '"Mar 5"')).toMatchObject([
    { message: "MMM d has no year, so every date falls in 1970." },
  ]));

test("a day that moves is found far into a list", () => {
  const recipe = recipeOf([{ op: "each", steps: [{ op: "date", to: "yyyy-MM-dd" }] }]);
  expect(hintsOf(recipe, `[${`${NOON},`.repeat(500)}${EVENING}]`)).toMatchObject([{ kind: "date-zone" }]);
});

test.for<[fields: object, input: string]>([
  [{ to: "yyyy-MM-dd" }, NOON],
  [{ to: "yyyy-MM-dd", zone: "UTC" }, EVENING],
  [{}, EVENING],
  [{ to: "yyyy-MM-dd HH:mm XXX" }, EVENING],
  [{ to: "yyyy-MM-dd'T'HH:mm'Z'" }, EVENING],
  [{ to: "mm:ss" }, NOON],
  [{ to: "h:mm a" }, NOON],
  [{ from: "millis" }, "1709596800000"],
  [{ from: "millis" }, "0"],
  [{ from: "HH:mm", to: "seconds" }, '"01:30"'],
  [{ from: "dd.MM.", to: "MMM d" }, '"05.03."'],
  [{ path: "[*]" }, '["2024-03-05","soon"]'],
])("%j on %s is quiet", ([fields, input]) => expect(hintsOf(date(fields), input)).toEqual([]));
