import { expect, test } from "vitest";
import { compilePattern } from "./regex.ts";

test.for<[pattern: string, matching: string, other: string]>([
  [".", "😀", "\u0085"],
  ["(?s).", "\n", "ab"],
  ["(?i)ab", "AB", "ac"],
  ["\\s", "\v", "\u00a0"],
  ["[^\\s]", "\u00a0", " "],
  ["\\d\\w", "1_", "٣a"],
  ["\\p{Alpha}\\p{Punct}", "a`", "é!"],
  ["\\p{L}", "é", "1"],
  ["\\Qa.*\\E+", "a.**", "abc"],
  ["[\\w-.]+", "a-.", "a,"],
  ["[]a]+", "]a", "b"],
  ["a]}", "a]}", "a"],
  ["\\-\\@\\ ", "-@ ", "-"],
  ["\\Aa\\z", "a", "a\n"],
  ["a$\\n", "a\n", "a"],
  ["(?<x>a|b)\\k<x>\\1", "bbb", "aba"],
  ["a{2,3}?", "aaa", "a"],
])("%s means what it does in Java", ([pattern, matching, other]) => {
  const { whole } = compilePattern(pattern);
  expect([whole.test(matching), whole.test(other)]).toEqual([true, false]);
});

test.for<[string, RegExp, number]>([
  ["a++", /Possessive/, 1],
  ["a(?>b)", /special groups/, 1],
  ["[a&&b]", /&& in a character class/, 2],
  ["[a[b]]", /\[ in a character class/, 2],
  ["ab\\", /ends in a backslash/, 2],
  ["(?<a_b>x)", /letters and digits/, 0],
  ["(?i)\\1((?=a))+", /must come after the group/, 4],
  ["\\k<x>(?<x>a)", /must come after the group/, 0],
  ["(a", /Not a valid pattern/, 0],
  ["a)(b", /Not a valid pattern/, 0],
])("%s is refused", ([pattern, message, offset]) => {
  expect(() => compilePattern(pattern)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), offset }),
  );
});

test("only capturing groups are counted", () => {
  expect(compilePattern("(a)(?:b)(?<c>c)(?<=c)[(]\\(").groups).toEqual([undefined, "c"]);
});
