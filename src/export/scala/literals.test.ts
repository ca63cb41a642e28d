import { expect, test } from "vitest";
import { scalaIdentifier, scalaNumber, scalaRawString, scalaString } from "./literals.ts";

test("a string shows what can be read, and escapes the rest", () => {
  expect(scalaString('é😀 $x "\\\n\0\u202e\ud800')).toBe(String.raw`"é😀 $x \"\\\n\u0000\u202e\ud800"`);
});

test("a string too long for a class file is put together from pieces", () => {
  expect(scalaString("a".repeat(20_001))).toBe(`Seq("${"a".repeat(20_000)}", "a").mkString`);
});

test("triple quotes are used only where they are safe and save escapes", () => {
  expect(scalaRawString("\\d")).toBe('"""\\d"""');
  for (const text of ["plain", 'a"""b', 'ends"', "\\u0041", "\\\r"])
    expect(scalaRawString(text)).toBe(scalaString(text));
});

test.for([
  ["2147483647", "2147483647"],
  ["2147483648", "2147483648L"],
  ["-9223372036854775808", "-9223372036854775808L"],
  ["9223372036854775808", 'BigDecimal("9223372036854775808")'],
  ["0.1", 'BigDecimal("0.1")'],
  ["1e400", 'BigDecimal("1e400")'],
])("the number %s is %s", ([text, code]) => expect(scalaNumber(text)).toBe(code));

test("names get backticks where either Scala needs them", () => {
  const names = ["id", "type", "given", "first-name", "x_", "a`b"];
  expect(names.map(scalaIdentifier).join(" ")).toBe("id `type` `given` `first-name` `x_` `a_b`");
});
