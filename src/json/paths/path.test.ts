import fc from "fast-check";
import { expect, test } from "vitest";
import { compareJson, fingerprint, jsonEquals } from "../values/compare.ts";
import { normalPath, parsePath } from "./parse-path.ts";
import { parseJson } from "../reading/parse.ts";
import { EVERY, formatPath, shortPath } from "./path.ts";
import { printJson } from "../printing/print.ts";
import { select } from "./select.ts";

const key = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."a1_$.[]'\"\\/* \né😀(\ud800"), maxLength: 4 }),
  fc.constantFrom("__", "JsPath", "__proto__"),
);
const path = fc.array(
  fc.oneof(
    key,
    fc.nat(999),
    fc.constant(EVERY),
    key.map((descend) => ({ descend })),
  ),
  {
    maxLength: 4,
  },
);

test("a path reads back from its stored and its short form", () => {
  const property = fc.property(path, (segments) => {
    expect(parsePath(formatPath(segments))).toEqual(segments);
    expect(parsePath(shortPath(segments))).toEqual(segments);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.for([
  "a.b[0]",
  "/a/b/0",
  "/a/b(0)",
  '__ \\ "a" \\ "b" \\ 0',
  '(JsPath \\ \'a \\ Symbol("b"))(0)',
  " $['a'][\"b\"][0] ",
])("%s is stored as a JSONPath", (typed) => expect(normalPath(typed)).toBe("$.a.b[0]"));

test("a faulty path names the character", () => {
  expect(() => parsePath("a.b[x]")).toThrow("at character 4");
});

test.for<[string, string[]]>([
  ["$.a[*].n", ["1", '{"n":2}']],
  ["$..n", ["1", '{"n":2}', "2"]],
  ["$.a[2]", []],
])("%s selects in reading order", ([typed, hits]) => {
  const value = parseJson('{"a":[{"n":1},{"n":{"n":2}}]}');
  expect(select(value, parsePath(typed)).map((hit) => printJson(hit))).toEqual(hits);
});

test.for<[string, string, boolean]>([
  ['{"a":1.0,"b":"\\u0078"}', '{"b":"x","a":1e0}', true],
  ["-0", "0.0", true],
  ["9007199254740993", "9007199254740992", false],
  ["[1,2]", "[2,1]", false],
])("%s equals %s: %s", ([left, right, equal]) => {
  const [a, b] = [parseJson(left), parseJson(right)];
  expect([jsonEquals(a, b), fingerprint(a) === fingerprint(b), compareJson(a, b) === 0]).toEqual([
    equal,
    equal,
    equal,
  ]);
});
