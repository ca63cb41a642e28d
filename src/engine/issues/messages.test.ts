import { expect, test } from "vitest";
import { recipeOf, resultOf } from "../testing.ts";

const compute = (expression: string) => ({ op: "compute", expression });

test.for<[object, string, string]>([
  [compute("length(a)"), '{"a":12}', "a must be an array, a string or an object, found 12"],
  [compute("`${a}`"), '{"a":{}}', "a must be a string, a number, a boolean or null, found {}"],
  [compute("a + b"), '{"a":"x","b":1}', "b must be a string, found 1"],
  [compute("a[-3]"), '{"a":[1]}', "a has no item at -3"],
  [compute("a[b]"), '{"a":[1],"b":0.5}', "a has no item at 0.5"],
  [compute("a[b]"), '{"a":[1],"b":4}', "a[4] is missing"],
  [compute("a / b"), '{"a":1,"b":0}', "b is zero, and cannot be divided by"],
  [{ op: "lookup", table: {} }, "1", "The input must be in the step's list, which is empty, found 1"],
  [
    { op: "date", from: "dd.MM.yyyy" },
    '"31.04.2024"',
    'The input must be a real date in the form dd.MM.yyyy, found "31.04.2024"',
  ],
])("%j on %s says: %s", ([step, input, message]) => {
  expect(resultOf(recipeOf([step]), input)).toMatchObject([{ message }]);
});

test.for([
  ["lenght(a)", "There is no function lenght. Did you mean length?"],
  ["a.toUpperCase()", "A function goes before its value"],
])("%s is refused: %s", ([expression, message]) => {
  expect(() => recipeOf([compute(expression)])).toThrow(message);
});
