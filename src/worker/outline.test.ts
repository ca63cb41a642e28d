import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonArray, jsonObject } from "../json/values/build.ts";
import { parseJson } from "../json/reading/parse.ts";
import { printJson } from "../json/printing/print.ts";
import type { Json } from "../json/values/value.ts";
import { outlineLength, outlineRows, rowOfPath, type Outline } from "./outline.ts";
import { findRow } from "./search.ts";

const SEEDED = { seed: 11, numRuns: 300 };

/** Values as they are read, with duplicate keys too, and as steps build them. */
const values = fc
  .tuple(fc.json({ maxDepth: 4 }), fc.json({ maxDepth: 3 }), fc.nat(3))
  .map(([a, b, form]): Json => {
    if (form === 0) return parseJson(`[${a},${b}]`);
    if (form === 1) return parseJson(`{"k":${a},"other":[],"k":${b}}`);
    return form === 2 ? jsonArray([parseJson(a), parseJson(b)]) : jsonObject([["k", parseJson(a)]]);
  });

function lines(outline: Outline, from = 0, count = Infinity): string[] {
  return outlineRows(outline, from, count).map((row) => "  ".repeat(row.depth) + row.text);
}

test("any window of rows is that part of the indented text", () => {
  fc.assert(
    fc.property(values, fc.nat(20), fc.nat(20), (value, from, count) => {
      const printed = printJson(value, 2).split("\n");
      expect(outlineLength({ value, records: false })).toBe(printed.length);
      expect(lines({ value, records: false }, from, count)).toEqual(printed.slice(from, from + count));
    }),
    SEEDED,
  );
});

test("a path leads to the first row that has it", () => {
  fc.assert(
    fc.property(values, fc.boolean(), (value, asRecords) => {
      const outline = { value, records: asRecords && value.kind === "array" };
      const paths = outlineRows(outline, 0, Infinity).map((row) => JSON.stringify(row.path));
      for (const path of paths) expect(rowOfPath(outline, JSON.parse(path))).toBe(paths.indexOf(path));
    }),
    SEEDED,
  );
});

test("records stand one below the other, without commas", () => {
  expect(lines({ value: parseJson('[{"a":1},2]'), records: true })).toEqual(["{", '  "a": 1', "}", "2"]);
});

test("rows of the input are numbered by their line in it", () => {
  const rows = outlineRows({ value: parseJson('{"a":[1,\n2]\n}'), records: false }, 0, 10, {
    sourceLines: true,
  });
  expect(rows.map((row) => row.line)).toEqual([1, 1, 1, 2, 2, 3]);
});

test.each([
  ["oslo", 0, 2],
  ["oslo", 3, 6],
  ["oslo", 7, 2],
  ['"city": "os', 3, 6],
  ["åbo", 0, 3],
  ["1.50", 0, 8],
  ["nowhere", 4, undefined],
])("a search for %s from row %i finds row %s", (query, from, row) => {
  const value = parseJson('[{"city":"Oslo","near":"\\u00c5bo"},{"city":"\\u004fSLO"},1.50]');
  expect(findRow({ value, records: false }, query, from)).toBe(row);
});
