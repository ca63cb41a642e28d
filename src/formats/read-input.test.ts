import { expect, test } from "vitest";
import type { InputOptions } from "../engine/recipe/file-options.ts";
import { valueAtPath } from "../json/paths/select.ts";
import { documentOf, type Json } from "../json/values/value.ts";
import { leftToCaller } from "./caller-notes.ts";
import { readAsList, readInput, type Reading } from "./read-input.ts";
import { readSample, samplesAsJson } from "./sample-records.ts";
import { read } from "./testing.ts";

test.for<[string, string, string?]>([
  ['{"a":1}', "json"],
  ['{"a":1}\n{"a":', "lines"],
  ['{"a":1}', "lines", "one.JSONL"],
  ['{\n"a":1\n}\n', "json", "misnamed.jsonl"],
  ['{"a":1}{"a":2}', "documents"],
  ['{"a":1}\n{\n"a":2\n}', "documents"],
  ['\x1e{"a":1}\n\x1e{"a":2}\n', "documents"],
  ["a,b\n1,2\n", "csv", "export.txt"],
  ["started\nstopped, twice\n", "text", "app.log"],
  ['{"a":1}', "json", "notes.txt"],
  // Near-JSON must keep its own message and its repair.
  ['12:00:00,123 INFO {"a":1,"b":2}\n12:00:01,456 INFO {"a":3,"b":4}\n', "json"],
  ['"a": 1, "b": 2,\n"c": 3, "d": 4', "json"],
  ["// one, two\n[1,\n2]", "json"],
  ["{a: 1, b: 2,\nc: 3, d: 4}", "json"],
  ['{"a":1},\n{"a":2}', "json"],
  ["[1][2]", "documents"],
])("%j is %s", ([text, format, name]) => {
  expect(readInput({ bytes: Buffer.from(text), name }).format).toBe(format);
});

test.for<[string, InputOptions, string[]]>([
  ['{"a":"}"} [1]\n[\n2]', {}, ['{"a":"}"}', "[1]", "[2]"]],
  ['{"a":1}\n\n{"a":1.50}\n', { asList: true }, ['[{"a":1},{"a":1.50}]']],
  ['1 "a b" null', { asList: true }, ['[1,"a b",null]']],
  ["[1]", { asList: true }, ["[[1]]"]],
  ["", { asList: true }, ["[]"]],
  ["1\n2\nx\n3\n", { asList: true }, ["3:1 Expected a value, found 'x'"]],
  ['{\n"a":1\n}\n{\n"a":?\n}', {}, ["5:5 Expected a value, found '?'"]],
  ['{"a":1}{}', { format: "json" }, [expect.stringContaining("1:8 A second document")]],
  ['a "b"\\\r\n\r\n\té\n', { format: "text" }, [String.raw`"a \"b\"\\"`, '""', String.raw`"\té"`]],
  ["1\n2", { format: "text", asList: true }, ['["1","2"]']],
  ["{a: 1,} // one", { repair: true }, ['{"a":1}']],
  ["INFO {'a': 1}\nINFO {'a': None}\n", { repair: true }, ['{"a":1}', '{"a":null}']],
  ['{"a":1}\n{a:2}\n{"a":3}', { repair: true, asList: true }, ['[{"a":1},{"a":2},{"a":3}]']],
])("%j with %j", ([text, options, records]) => {
  expect(read(text, options).records).toEqual(records);
});

function placeOf({ records }: Reading, record: number, ...path: (string | number)[]): object {
  const { parsed } = [...records][record]!;
  const value: Json = parsed.kind === "document" ? valueAtPath(parsed.value, path)! : expect.unreachable();
  return documentOf(value)!.place(documentOf(value)!.span(value.node));
}

test("values keep their places in the user's text", () => {
  expect(placeOf(readSample('{"a":1} {"a":2}'), 1, "a")).toMatchObject({ line: 1, column: 14 });
  const repaired = readSample('```json\n{\n  // why\n  /* and\n how */\n  "a": 1,\n}\n```', { repair: true });
  expect(placeOf(repaired, 0, "a")).toMatchObject({ line: 6, column: 8 });

  const sources = Object.entries({ "a.jsonl": '{"n":1}\n\n {"n":2}\n', "b.csv": "m,n\nx,3\n" });
  const list = readAsList(
    sources.map(([name, text]) => ({ name, bytes: Buffer.from(text) })),
    {},
  );
  expect(placeOf(list, 0, 1, "n")).toMatchObject({ file: "a.jsonl", line: 3, column: 7 });
  expect(placeOf(list, 0, 2, "n")).toMatchObject({ file: "b.csv", line: 2, column: 3 });
});

test("exports get each sample as JSON, and say what they leave to the caller", () => {
  const samples = Object.entries({ table: "a,b\n1,2\n", log: "1\n2", plain: "{ }" }).map(([name, text]) => ({
    name,
    text,
  }));
  expect(samplesAsJson({ steps: [], samples })).toEqual([
    { name: "table", text: '[{"a":"1","b":"2"}]' },
    { name: "log, line 1", text: "1" },
    { name: "log, line 2", text: "2" },
    { name: "plain", text: "{ }" },
  ]);
  expect(leftToCaller({ steps: [], samples, output: { format: "tsv" } })).toEqual([
    expect.stringContaining("Reading CSV is left to the caller"),
    expect.stringContaining("one record at a time"),
    "Writing the result as TSV is left to the caller.",
  ]);
  expect(leftToCaller({ steps: [], samples: samples.slice(2) })).toEqual([]);
});
