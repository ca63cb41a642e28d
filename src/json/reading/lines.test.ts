import fc from "fast-check";
import { expect, test } from "vitest";
import { readDocument } from "./read-document.ts";
import { isJsonLines, splitLines, wholeLinesLength } from "./lines.ts";

function records(text: string) {
  const bytes = Buffer.from(text);
  return [...splitLines(bytes)].map(({ line, start, end }) => [line, bytes.toString("utf8", start, end)]);
}

test("records keep their line numbers under any line ends", () => {
  expect(records('"é"\r\n\r\n \t\n2\r3\n\ufeff4\r')).toEqual([
    [1, '"é"'],
    [4, "2"],
    [5, "3"],
    [6, "4"],
  ]);
});

test("a piece of a stream is never cut inside CRLF", () => {
  expect(["1\r\n2\r", "1\r2", "12", "1\n"].map((text) => wholeLinesLength(Buffer.from(text)))).toEqual([
    3, 2, 0, 2,
  ]);
});

test.for<[string, string]>([
  ["lines", '{"a":1}\n{"a":2}\n'],
  ["lines", '{"a":1}\r{"a":'],
  ["lines", "1\n2\nthree"],
  ["lines", 'ate":1}\n{"a":2}\n{"a":3}'],
  ["document", '{"a":1}\n'],
  ["broken", '{"a":1}\nbye'],
  ["broken", "[\n1\n2\n3\n]"],
  ["broken", '[\n{"a":1},\n{"a":2},\n]'],
  ["broken", '```json\n{"a":1}\n```'],
])("%s: %j", ([kind, text]) => {
  const bytes = Buffer.from(text);
  expect(isJsonLines(bytes) ? "lines" : readDocument(bytes).kind).toBe(kind);
});

test("one valid document is never JSON Lines", () => {
  const property = fc.property(
    fc.jsonValue(),
    (value) => !isJsonLines(Buffer.from(JSON.stringify(value, null, 1))),
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
