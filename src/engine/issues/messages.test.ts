import { expect, test } from "vitest";
import { recipeOf, resultOf } from "../testing.ts";

const compute = (expression: string) => ({ op: "compute", expression });

test.for<[object, string, string]>([
  [compute("length(a)"), '{"a":12}', "a must be an array, a string or an object, found 12"],
  [compute("`${a}`"), '{"a":{}}', "a must be a string, a number, a boolean or null, found {}"],
  [compute("a + b"), '{"a":"x","b":[]}', "b must be a string, found []"],
  [
    { op: "update", path: "code", steps: [compute("$ + '!'")] },
    '{"code":8}',
    'code is a number, 8, and "!" is a string: a number and a text cannot be added. To join them, use a template such as `${a}${b}`; to add, convert the text with number(…)',
  ],
  [
    compute("18 <= age"),
    '{"age":"9"}',
    'age is a string, "9", and 18 is a number: a number and a text cannot be compared. Convert the text with number(…), or put the number in quotes',
  ],
  [
    { op: "default", path: "$[3]", value: 0 },
    '["a"]',
    "[3] cannot be made: the list has 1 item, and only the next one can be added",
  ],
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
  ["toUpperCase(a)", "Did you mean upper? Write upper(text)"],
  ["avg(a)", "Did you mean average?"],
  ["a === 1", "found ===. Write =="],
  ["a !== 1", "Write !="],
  ["a <> 1", "Write !="],
  [".a[]", "Write a[*]"],
  [".[0].b", "Write $[0].b"],
  [".", "Write $"],
  [".5", "Write 0.5"],
  ["a[]", "For every item, write [*]"],
  ["a[0:n]", "write slice(list, from, until)"],
  ["a | length", "There is no pipe"],
  ["a // 0", "For a default, write ??"],
  ["a?.b", "a.b ?? null"],
  ["a ** 2", "Write power(a, b)"],
  ["a in [1]", "Write contains(list, value)"],
  ["a is null", "Write == null"],
  ["map(a, x => x.b)", "$ is the item"],
  ["{...a}", "write $ + {…}"],
  ["$index", "$index is known only inside each"],
  ["map(a, $key)", "$key is known only inside eachValue"],
  ["$oid", "For the key, write oid, or $['$oid']"],
  ["a[?@.b = 1]", "Write =="],
  ["day > 2024-03-05", "A date or a code stands in quotes"],
  ["a between 1 and 2", "Write low <= a and a <= high"],
  ["first & last", "To join texts, write +"],
  ["count(a)", "write length(array)"],
  ["sum(a, b)", "write sum(map(array, value))"],
])("%s is refused: %s", ([expression, message]) => {
  expect(() => recipeOf([compute(expression)])).toThrow(message);
});

test.for<[object, string]>([
  [{ op: "map" }, 'There is no step "map". Did you mean "each"'],
  [{ op: "limit" }, 'Did you mean "take"?'],
  [{ op: "trim" }, "It is a function"],
  [{ op: "pick", path: ".a[]" }, "For every item, write [*]"],
  [{ op: "pick", path: "$..[?@.a]" }, "use the step anywhere"],
  [{ op: "pick", path: "a[b == 1]" }, "A condition starts with ?"],
  [{ op: "pick", path: "a[?@.b == $c]" }, "No parameter or variable is named c"],
  [{ op: "replace", path: "a[*]", steps: [compute("$index")] }, "$index is known only inside each"],
  [{ op: "remove", paths: ["**.pin"] }, "For a key at any depth, write ..key"],
  [{ op: "remove", paths: ["pass*"] }, "A * stands for a whole key"],
  [{ op: "remove", paths: ["*_token"] }, "A * stands for a whole key"],
  [{ op: "remove", paths: ['"pin"'] }, "A key in quotes stands in brackets"],
  [{ op: "remove", paths: ["user[pin]"] }, "A key in brackets needs quotes"],
  [{ op: "remove", paths: ["['a','b']"] }, "A bracket takes one key or index"],
  [{ op: "sort", by: "a desc" }, "a field of its own, order"],
  [{ op: "fold", next: "$acc + $" }, "Did you mean $total?"],
  [{ op: "set", path: "a" }, "Give a value, an expression or steps"],
  [{ op: "unnest", path: "a[*].b" }, "add a second unnest"],
  [{ op: "totals", sum: ["[*].kg"] }, "Give the path inside one item"],
])("%j is refused: %s", ([step, message]) => {
  expect(() => recipeOf([step])).toThrow(message);
});

test("a rule that reads a variable is refused where that is not set", () => {
  const steps = [
    { op: "let", name: "n", branches: [[], [{ op: "rule", name: "r" }]] },
    { op: "rule", name: "r" },
  ];
  expect(() => recipeOf(steps, { rules: { r: [compute("$n")] } })).toThrow(
    /^step 2, "name": The rule r reads \$n, which is not set here/,
  );
});

test("a text that is too long for a pattern names the step and the value", () => {
  const steps = [{ op: "check", path: "blob", steps: [{ op: "pattern", regex: "(?:[A-Za-z0-9+/]{4})*" }] }];
  expect(resultOf(recipeOf(steps), `{"blob":"${"QUJD".repeat(4_000_000)}"}`)).toMatchObject([
    {
      key: "error.limit.pattern",
      step: "1.1",
      message: expect.stringContaining("blob has 16,000,000 characters"),
    },
  ]);
});
