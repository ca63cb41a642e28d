import fc from "fast-check";
import { expect, test } from "vitest";
import { parseJson } from "../../json/reading/parse.ts";
import { Decimal, numberText } from "../../json/values/decimal.ts";
import { NOWHERE } from "../../json/values/value.ts";
import { total } from "./arithmetic.ts";

const site = { id: "1", made: NOWHERE };

test("a total is that of decimal.js, wherever the scaled sum has to stop", () => {
  const texts = fc.constantFrom(
    "0",
    "-0.0",
    "0.1",
    "19.90",
    "-7",
    "99999999999999",
    "0.0000000000001",
    "1e3",
  );
  fc.assert(
    fc.property(fc.array(texts, { size: "medium" }), (items) => {
      const plain = items.reduce((sum, item) => sum.plus(item), new Decimal(0));
      expect(total(parseJson(`[${items}]`), site).text).toBe(numberText(plain));
    }),
    { seed: 3, numRuns: 500 },
  );
});

test.each(['"2"', '""', "null", "true", "[]", "{}"])("%s is no number to add", (item) => {
  expect(() => total(parseJson(`[1,${item}]`), site)).toThrow(
    expect.objectContaining({ issues: [expect.objectContaining({ key: "error.expected.jsnumber" })] }),
  );
});
