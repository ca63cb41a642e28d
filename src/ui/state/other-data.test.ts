import { expect, test } from "vitest";
import { isOtherData } from "./other-data.ts";

const BEFORE = '{"id": 1, "items": [{"sku": "K7", "qty": 3}], "paid": true}';

test.each([
  ["other values", '{"id": 2, "items": [], "paid": false}'],
  ["half typed", '{"id": 1, "items": [{"sk'],
  ["emptied", ""],
  ["more fields", '{"id": 1, "items": [{"sku": "x", "a": 1, "b": 2, "c": 3, "d": 4}]}'],
  ["the same columns as CSV", "id,sku,qty\n1,K7,3"],
])("%s is an edit", (_, text) => expect(isOtherData(text, BEFORE)).toBe(false));

test.each([
  ["other keys", '{"id": 1, "name": "K7", "town": "Oulu"}'],
  ["loose JSON", "{name: 'a', town: 'b'"],
  ["CSV", "name;town\nAda;Oulu"],
])("%s is other data", (_, text) => expect(isOtherData(text, BEFORE)).toBe(true));
