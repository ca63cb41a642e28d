import { expect, test } from "vitest";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { resultOf } from "../../engine/testing.ts";
import { columnPlace, withColumnAction, type ColumnAction } from "./column-steps.ts";

const INPUT = '{"rows":[{"unit price":"10"},{"unit price":"9"},{"unit price":"0"}]}';
const rows = (...prices: string[]): object[] => prices.map((price) => ({ "unit price": price }));

test.for<[ColumnAction, unknown]>([
  ["ascending", rows("0", "9", "10")],
  ["descending", rows("10", "9", "0")],
  ["filter", rows("10", "9")],
  ["remove", [{}, {}, {}]],
  ["totals", { count: 3, "unit price": 19 }],
])("%s on a column of numbers written as text", ([action, wanted]) => {
  const place = columnPlace(0, ["rows", 1, "unit price"], false)!;
  const { recipe } = withColumnAction({ steps: [] }, action, place, { holds: "digits", hasGaps: false });
  expect(resultOf(recipe, INPUT)).toBe(JSON.stringify({ rows: wanted }));
});

test("sorting records that ran one by one makes them one list, and keeps the steps on each", () => {
  const before: Recipe = { steps: [{ op: "remove", paths: ["$.x"] }] };
  const { recipe, id } = withColumnAction(before, "ascending", columnPlace(1, ["n"], true)!, {
    holds: "numbers",
    hasGaps: false,
  });
  expect([recipe.input, id]).toEqual([{ asList: true }, "2"]);
  expect(resultOf(recipe, '[{"n":2,"x":0},{"n":1}]')).toBe('[{"n":1},{"n":2}]');
});

test.for<[ColumnAction, "digits" | "numbers" | "other", string, string]>([
  ["descending", "digits", '[{"n":""},{"n":"9"},{},{"n":"10"}]', '[{"n":"10"},{"n":"9"},{"n":""},{}]'],
  ["filter", "digits", '[{"n":""},{"n":"9"},{}]', '[{"n":"9"}]'],
  ["totals", "digits", '[{"n":""},{"n":"9"},{},{"n":"1"}]', '{"count":4,"n":10}'],
  ["ascending", "numbers", '[{"n":2},{},{"n":1}]', '[{},{"n":1},{"n":2}]'],
  ["filter", "numbers", '[{"n":2},{},{"n":null}]', '[{"n":2}]'],
  ["filter", "other", '[{"n":"a"},{},{"n":""}]', '[{"n":"a"}]'],
])("%s on a column of %s with gaps", ([action, holds, input, wanted]) => {
  const place = columnPlace(0, [0, "n"], false)!;
  const { recipe } = withColumnAction({ steps: [] }, action, place, { holds, hasGaps: true });
  expect(resultOf(recipe, input)).toBe(wanted);
});
