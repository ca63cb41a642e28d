import { expect, test } from "vitest";
import { splitAtLastKey } from "../summary.ts";
import { CONDITIONS, readPhrases, writePhrases } from "./phrases.ts";
import { readScalar, readValueList, spellScalar, spellValueList } from "./value-list.ts";

test.each(Object.keys(CONDITIONS))("the condition %s reads back", (words) => {
  const phrases = [
    { words, field: "$['a.b'].c", value: '""' },
    { words: "is", field: "$key", value: '"$field"' },
  ];
  expect(readPhrases(CONDITIONS, writePhrases(CONDITIONS, phrases))).toEqual(phrases);
});

test.each(["a == b", "a > 1 or b > 1", "a + 1 > 2", "a >", "type(a) == 'null'"])(
  "%s has no phrases",
  (text) => expect(readPhrases(CONDITIONS, text)).toBeUndefined(),
);

test("typed values are text unless they are JSON, and are spelled so that they read back", () => {
  const values = readValueList('new, on hold , "a, b", 3, "3", null, [1, 2], " x", "", 007,');
  expect(values).toEqual([
    '"new"',
    '"on hold"',
    '"a, b"',
    "3",
    '"3"',
    "null",
    "[1, 2]",
    '" x"',
    '""',
    '"007"',
  ]);
  expect(readValueList(spellValueList(values))).toEqual(values);
  for (const value of values.filter((each) => each[0] !== "["))
    expect(readScalar(spellScalar(value))).toBe(value);
});

test.each([
  ["response.data.billing", ".postcode"],
  ["", "id"],
  ["a.b, items[*]", ".tags[0]"],
  ["a", "['b.c']"],
  ["$", "..key"],
  ["", "items[*]"],
  ["a.the_key_that_is_m", "uch_too_long_to_be_shown"],
])("a path is cut after %j, and keeps %s", (start, end) =>
  expect(splitAtLastKey(start + end)).toEqual([start, end]),
);
