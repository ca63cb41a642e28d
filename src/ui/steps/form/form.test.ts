import { expect, test } from "vitest";
import { withoutMiddle } from "../summary.ts";
import { searchPalette } from "../palette-entries.ts";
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

test("a long path loses its middle", () => {
  expect(withoutMiddle("a.b, response.data.customer.billing.address.postcode")).toBe(
    "a.b, response…billing.address.postcode",
  );
});

test.each([
  ["uppercase", "upper"],
  ["trim", "trim"],
  ["slice", "slice"],
  ["reverse", "reverse"],
  ["mapping", "shape"],
  ["average", "average"],
  ["limit", "take"],
  ["count", "totals"],
  ["map", "shape"],
  ["select", "filter"],
  ["to_entries", "entries"],
  ["filter", "filter"],
])("the palette's first answer to %s is %s", (query, name) =>
  expect(searchPalette(query)[0]).toMatchObject({ name }),
);
