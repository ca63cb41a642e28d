import fc from "fast-check";
import { expect, test } from "vitest";
import { readDocument } from "../reading/read-document.ts";
import type { Cause } from "./diagnose.ts";
import { repair } from "./repair.ts";

function diagnosis(text: string) {
  const parsed = readDocument(Buffer.from(text));
  return parsed.kind === "broken" ? parsed.diagnosis : undefined;
}

const BIG = "12345678901234567890.10e+400";

test.for<[Cause, string, string]>([
  ["comment", `{\n  // id\n  "a": ${BIG} // big\n}`, `{\n  "a": ${BIG}\n}`],
  ["comment", '/* {"b":0} */ {"u":"http://x/*y*/"}', '{"u":"http://x/*y*/"}'],
  ["comment", '{"a":1} // done', '{"a":1}'],
  ["trailingComma", '{"a":[1,2,],"b":",]",\n}', '{"a":[1,2],"b":",]"\n}'],
  ["singleQuotes", `{'a': 'it\\'s "so"', u'b': '\\xe9'}`, `{"a": "it's \\"so\\"", "b": "\\u00e9"}`],
  ["curlyQuotes", "{“a”: “say “hi” now”, ‘b’: ‘it’s’}", '{"a": "say “hi” now", "b": "it’s"}'],
  ["bareKey", `{id: ${BIG}, first-name: "None", None: 1}`, `{"id": ${BIG}, "first-name": "None", "None": 1}`],
  ["python", '{"a": [True, False, None]}', '{"a": [true, false, null]}'],
  ["python", "None", "null"],
  ["codeFence", '```json\n{"a":1}\n```\n', '{"a":1}\n'],
  ["codeFence", "Here it is:\n```\n[1]\n```\nEnjoy!", "[1]"],
  ["prefix", `2026-01-02 12:00:01 [main] [42] INFO can't use {"a":${BIG}} in 3ms`, `{"a":${BIG}}`],
  ["prefix", "[INFO] body={'a': True}", '{"a": true}'],
  ["prefix", '09:01 INFO {"a":1}\n09:02 WARN {"a":2}\n', '{"a":1}\n{"a":2}\n'],
  ["prefix", "const order = {a: 1};", '{"a": 1}'],
  ["prefix", 'data:\n{"a":1}', '{"a":1}'],
  ["suffix", '{"a":1}%', '{"a":1}'],
  ["suffix", '{"a":1},\n', '{"a":1}\n'],
  ["severalDocuments", '{"a":1}{"a":2}', '[{"a":1},\n{"a":2}]'],
  ["severalDocuments", '{"a":1},\n{"a":2}', '[{"a":1},\n{"a":2}]'],
  ["oddSpace", '{\u00a0"a":\u200b"\u00a0"}', '{ "a": "\u00a0"}'],
  ["missingComma", `{"a":${BIG}\n"b":[1 2]}`, `{"a":${BIG},\n"b":[1, 2]}`],
  [
    "escaped",
    String.raw`[{\n\"a\":\"say \\\"hi\\\"\\n\",\"n\":${BIG}}]`,
    `[{\n"a":"say \\"hi\\"\\n","n":${BIG}}]`,
  ],
  ["colours", '\x1b[1;39m{\x1b[0m"a":\x1b[0;32m"b"\x1b[0m}', '{"a":"b"}'],
  ["colours", '\x1b[32mINFO\x1b[0m {"a":1}', '{"a":1}'],
  ["missingBraces", '"a": {"b": 1},', '{"a": {"b": 1}}'],
])("%s: %j", ([cause, text, mended]) => {
  expect(diagnosis(text)).toMatchObject({ cause, repairable: true });
  expect(repair(text)?.text).toBe(mended);
});

test.for<[Cause, string]>([
  ["empty", " \n"],
  ["markup", "<!doctype html><p>502</p>"],
  ["cutOff", '{"a":[1,2'],
  ["cutOff", '{"a":"unfini'],
  ["notANumber", '{"a":NaN}'],
  ["notANumber", "[-Infinity]"],
  ["other", "[007]"],
  ["other", "[1.]"],
  ["other", "[1,,2]"],
  ["other", '{"a":}'],
  ["other", '{"a":1}},"b":2}'],
  ["other", '{"a":1},"b":{"c":2}'],
  ["other", '{"a": yes}'],
])("no guess is made at %s: %j", ([cause, text]) => {
  expect(diagnosis(text)).toMatchObject({ cause, repairable: false });
  expect(repair(text)).toBeUndefined();
});

test("a trailing comma is marked on the comma", () => {
  expect(diagnosis("[\n1,\n]")).toMatchObject({ line: 2, column: 2, offset: 3 });
});

test("every change is listed, and a fault that needs a guess stays", () => {
  expect(repair("LOG: {a: 'x', /* c */ b: None, c: 007,}")).toEqual({
    text: '{"a": "x",  "b": null, "c": 007}',
    changes: [
      "Removed text around the JSON: “LOG:”",
      "Quoted 3 bare keys",
      "Put straight double quotes on 1 string",
      "Removed 1 comment",
      "Translated 1 Python constant",
      "Removed 1 trailing comma",
    ],
  });
});

test("a huge comment and a string of millions of escapes are no trouble", () => {
  const escapes = "\\n".repeat(5e6);
  expect(repair(`/*${"x".repeat(1e7)}*/{a:1}`)?.text).toBe('{"a":1}');
  expect(repair(`{a:"${escapes}"}`)?.text === `{"a":"${escapes}"}`).toBe(true);
});

test("valid JSON is left alone, and comes back whole from inside a log line", () => {
  const property = fc.property(fc.jsonValue({ stringUnit: "binary-ascii" }), (value) => {
    expect(repair(JSON.stringify(value, null, 2))).toBeUndefined();
    const json = JSON.stringify({ value });
    expect(repair(`WARN ${json.slice(0, -1)}, /* more */}`)?.text.replace(/ }$/, "}")).toBe(json);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
