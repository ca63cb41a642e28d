import fc from "fast-check";
import { expect, test } from "vitest";
import { assembleScanner } from "../../../scripts/assemble.ts";
import { MAX_DEPTH } from "../../json/limits.ts";
import { scan } from "../../json/reading/scan.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import { KEY, NEXT, NODE } from "../../json/reading/tape.ts";
import { scanWithWasm } from "./scanner.ts";

const code = new WebAssembly.Module(await assembleScanner());

/** Keys by name, since small documents share one table of numbers. */
function contents(tape) {
  if (!tape) return undefined;
  const { cells, marks, keys, duplicates } = tape;
  const named = Array.from(cells.subarray(0, cells[NEXT]), (cell, at) =>
    at % NODE === KEY && cell >= 0 ? keys.name(cell) : cell,
  );
  return JSON.stringify([named, [...marks.subarray(0, cells[NEXT] / NODE)], duplicates]);
}

function plainly(bytes) {
  try {
    return scan(bytes, 1);
  } catch (error) {
    if (error instanceof JsonSyntaxError) return undefined;
    throw error;
  }
}

function expectAgreement(text, stride) {
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  expect(contents(scanWithWasm(code, bytes, stride))).toBe(contents(plainly(bytes)));
}

const spaces = fc.constantFrom("", "", "", "", " ", "\r\n\t", " ".repeat(37));
const units = fc.constantFrom(
  "a",
  "b",
  "ö",
  "😀",
  "\\n",
  '\\"',
  "\\\\",
  "\\/",
  "\\u0061",
  "\\uD83D",
  "\x7f",
  "abcdefg",
);
const strings = fc.string({ unit: units, maxLength: 12, size: "max" }).map((body) => `"${body}"`);
const keys = fc.oneof(strings, fc.constantFrom('"a"', '"\\u0061"', '""'));
const { value: documents } = fc.letrec((tie) => ({
  value: fc
    .tuple(
      spaces,
      fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("0", "-0.50", "1e5", "2E-7", "3.1e+2", "9".repeat(33), "true", "false", "null"),
        strings,
        fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items}]`),
        fc
          .array(fc.tuple(spaces, keys, spaces, fc.constant(":"), tie("value")), { maxLength: 4 })
          .map((members) => `{${members.map((parts) => parts.join(""))}}`),
      ),
      spaces,
    )
    .map((parts) => parts.join("")),
}));

test("it writes the plain scanner's tape, wherever its windows end", () => {
  fc.assert(fc.property(documents, fc.integer({ min: 1, max: 60 }), expectAgreement), {
    seed: 5,
    numRuns: 1500,
  });
});

test("it gives up on exactly the damaged documents that the plain scanner refuses", () => {
  const damage = fc.oneof(fc.constantFrom(...Buffer.from('"\\{}[],:.-+eE0u \n')), fc.nat(255));
  fc.assert(
    fc.property(
      documents,
      fc.nat(),
      fc.nat(2),
      fc.array(damage, { maxLength: 1 }),
      (text, at, cut, added) => {
        const bytes = [...Buffer.from(text)];
        expectAgreement(Uint8Array.from(bytes.toSpliced(at % bytes.length, cut, ...added)), 9);
      },
    ),
    { seed: 6, numRuns: 4000 },
  );
});

test("keys that differ in one byte, at any place and of any length, are told apart", () => {
  const members = [];
  for (let length = 1; length < 40; length++)
    for (let at = 0; at <= length; at++)
      members.push(`{"${`${"k".repeat(at)}x`.padEnd(length, "k").slice(0, length)}":1}`);
  expectAgreement(`[${members},${members}]`);
});

test("wide, deep, dense and long documents agree too", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const wide = (length) => `{${Array.from({ length }, (_, i) => `"k${i % 70}":${i}`)}}`;
  const texts = [
    nested(MAX_DEPTH),
    nested(MAX_DEPTH + 1),
    "[".repeat(900),
    wide(31),
    wide(32),
    wide(70),
    wide(71),
  ];
  for (const text of [...texts, `[${Array(400_000).fill(1)}]`, `[${Array(900).fill(wide(70))}]`, ""])
    expectAgreement(text);
});

test("a value that is longer than a window is left to the plain scanner", () => {
  for (const long of [`"${"x".repeat(400_000)}"`, "1".repeat(400_000), `[1${" ".repeat(400_000)}]`])
    expect(scanWithWasm(code, Buffer.from(long))).toBeUndefined();
});
