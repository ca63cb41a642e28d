import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isJsonLines } from "./lines.ts";
import { readDocument } from "./read-document.ts";
import { MAX_DEPTH } from "../limits.ts";
import { parseJson, tryParseJson } from "./parse.ts";
import { printFitted } from "../printing/print-fitted.ts";
import { printJson } from "../printing/print.ts";
import { repair } from "../repair/repair.ts";
import { valueAtPath } from "../paths/select.ts";
import { JsonSyntaxError } from "./syntax-error.ts";
import { documentOf, type Json, type JsonObject } from "../values/value.ts";

const space = fc.constantFrom("", "", "", " ", "\n", "\r\n", "\t", "\r");
const number = fc.stringMatching(/^-?(0|[1-9]\d{0,30})(\.\d{1,30})?([eE][+-]?\d{1,4})?$/);
const character = fc.constantFrom(
  ...["a", "b", "1", " ", "é", "€", "😀", "\u2028", "\u007f", "\ufeff", "/", ":", ",", "}"],
  ...['\\"', "\\\\", "\\/", "\\n", "\\b", "\\u0061", "\\u0000", "\\uD83D", "\\ude00", "__proto__"],
);
const string = fc.array(character, { maxLength: 3 }).map((parts) => `"${parts.join("")}"`);
const spaced = (text: fc.Arbitrary<string>) => fc.tuple(space, text, space).map((parts) => parts.join(""));

/** JSON text in any spelling, with duplicate keys now and then. */
const { document } = fc.letrec<{ document: string }>((tie) => ({
  document: spaced(
    fc.oneof(
      { maxDepth: 4 },
      fc.oneof(number, string, fc.constantFrom("true", "false", "null", "[ ]", "{\n}")),
      fc.array(tie("document"), { maxLength: 5 }).map((items) => `[${items}]`),
      fc
        .array(fc.tuple(spaced(string), tie("document")), { maxLength: 5 })
        .map((members) => `{${members.map((member) => member.join(":"))}}`),
    ),
  ),
}));

const edit = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom("", ..."\"\\,:{}[]0-+.eEu' \n\0\f\u00a0\ud800tn/"),
);
const damaged = fc.tuple(document, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
  edits.reduce((sofar, [place, removed, inserted]) => {
    const at = place % (sofar.length + 1);
    return sofar.slice(0, at) + inserted + sofar.slice(at + removed);
  }, text),
);

function native(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}

/** Through the accessors, so that neither the printer nor `JSON.parse` is part of it. */
function plain(value: Json): unknown {
  if (value.kind === "object")
    return Object.fromEntries(value.entries().map(([key, child]) => [key, plain(child)]));
  if (value.kind === "array") return value.values().map(plain);
  return value.kind === "number" ? Number(value.text) : value.kind === "null" ? null : value.value;
}

function agreesWithNative(text: string): void {
  const ours = tryParseJson(text);
  expect(ours instanceof JsonSyntaxError ? undefined : { value: plain(ours) }).toEqual(native(text));
}

function descendants(value: Json): Json[] {
  return [
    value,
    ...(value.kind === "object" || value.kind === "array" ? value.values().flatMap(descendants) : []),
  ];
}

describe("the parser accepts what JSON.parse accepts", () => {
  test("valid documents", () =>
    fc.assert(fc.property(document, agreesWithNative), { seed: 1, numRuns: 2000 }));

  test("damaged documents", () =>
    fc.assert(fc.property(damaged, agreesWithNative), { seed: 2, numRuns: 10_000 }));

  test("bytes in strings, exactly when they are UTF-8", () => {
    const byte = fc.constantFrom(
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc0,
      0xc2,
      0xe0,
      0xed,
      0xef,
      0xf0,
      0xf4,
      0xf5,
    );
    const property = fc.property(fc.array(byte, { maxLength: 4 }), (body) => {
      const bytes = Buffer.of(0x22, ...body, 0x22);
      expect(tryParseJson(bytes) instanceof JsonSyntaxError).toBe(
        !Buffer.from(bytes.toString()).equals(bytes),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 5000 });
  });

  test("strings of every length, at every offset of a larger buffer", () => {
    for (let length = 0; length < 20; length++) {
      for (const odd of ["", "é", "\\n", '"', "\n", "\x1f", "\x7f"]) {
        const text = `{"${"k".repeat(length)}":"${"x".repeat(length)}${odd}yz"}`;
        const bytes = Buffer.from(`${'"'.repeat(length)}${text}"}"}`).subarray(length, -4);
        const ours = tryParseJson(bytes);
        expect(ours instanceof JsonSyntaxError ? undefined : printJson(ours)).toBe(native(text) && text);
      }
    }
  });
});

test("a damaged document gets a diagnosis inside it, and no repair touches its digits", () => {
  const property = fc.property(damaged, (text) => {
    const bytes = Buffer.from(text);
    const content = readDocument(bytes);
    if (content.kind !== "broken" || isJsonLines(bytes)) return;
    expect(content.diagnosis.offset).toBeLessThanOrEqual(bytes.length);
    const mended = repair(text);
    const digits = (json: string) => json.match(/\d/g)?.join("");
    if (mended && !/Removed (text|.*comment)/.test(mended.changes.join()))
      expect(digits(mended.text)).toBe(digits(text));
  });
  fc.assert(property, { seed: 4, numRuns: 3000 });
});

describe("printing", () => {
  /** Keys by their meaning, and all other tokens as they are written. */
  const tokens = (text: string) =>
    Array.from(text.matchAll(/("(?:[^"\\]|\\.)*")([ \t\r\n]*:)?|[^ \t\r\n]/g), ([token, key, colon]) =>
      colon ? `key ${JSON.parse(key!)}` : token,
    );

  test("loses no digit, no escape and no order", () => {
    const property = fc.property(document, (text) => {
      const value = parseJson(text);
      for (const printed of [printJson(value), printJson(value, 2), printFitted(value, 30)]) {
        expect(JSON.parse(printed)).toEqual(JSON.parse(text));
        if (documentOf(value)!.duplicates.length === 0) expect(tokens(printed)).toEqual(tokens(text));
      }
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  test("lays out as JSON.stringify does", () => {
    const property = fc.property(fc.jsonValue(), fc.constantFrom(0, 2), (value, indent) => {
      expect(printJson(parseJson(JSON.stringify(value, null, 1)), indent)).toBe(
        JSON.stringify(value, null, indent),
      );
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });

  test("an edited object prints as its members are, however it was spelled", () => {
    const property = fc.property(document, fc.array(fc.tuple(fc.nat(6), fc.boolean())), (text, edits) => {
      for (const source of [text, printJson(parseJson(text))]) {
        let object = parseJson(source) as JsonObject;
        if (object.kind !== "object") return;
        const keys = (parseJson(source) as JsonObject).keys;
        const model = new Map((parseJson(source) as JsonObject).entries());
        for (const [index, removes] of edits) {
          const key = keys[index] ?? `new "${index}`;
          const value = parseJson(`[${index}]`);
          object = removes ? object.without(key) : object.with(key, value);
          if (removes) model.delete(key);
          else model.set(key, value);
        }
        const members = [...model].map(([key, value]) => `${JSON.stringify(key)}:${printJson(value)}`);
        expect(tokens(printJson(object))).toEqual(tokens(`{${members}}`));
        expect([object.keys, object.length]).toEqual([[...model.keys()], model.size]);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 2000 });
  });
});

test("every value knows its text, its path, its line and its column", () => {
  const property = fc.property(document, fc.nat(300), (body, padding) => {
    const bytes = Buffer.from(" ".repeat(padding) + body);
    const root = parseJson(bytes);
    const source = documentOf(root)!;
    for (const value of descendants(root)) {
      const { start, end, line, column } = source.place(source.span(value.node));
      const before = bytes.toString("utf8", 0, start).split(/\r\n|\r|\n/);
      expect([line, column]).toEqual([before.length, before.at(-1)!.length + 1]);
      expect(source.positions.offsetOf({ line, column })).toBe(start);
      expect(JSON.parse(bytes.toString("utf8", start, end))).toEqual(plain(value));
      expect(valueAtPath(root, source.pathOf(value.node))!.node).toBe(value.node);
      expect(source.nodeAt(start)).toBe(value.node);
      const key = source.keySpan(value.node);
      if (key) expect(JSON.parse(bytes.toString("utf8", key.start, key.end))).toBe(source.keyOf(value.node));
    }
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

test("of duplicate keys the last wins at the first one's position, and each repeat is known", () => {
  const value = parseJson('{"a":1,"b":{"a":0},\n"\\u0061":2}') as JsonObject;
  const source = documentOf(value)!;
  expect([printJson(value.get("a")!), printJson(value)]).toEqual(["2", '{"a":2,"b":{"a":0}}']);
  expect(source.duplicates.map((node) => source.place(source.span(node)))).toMatchObject([
    { line: 2, column: 10 },
  ]);
});

test("keys are told apart when records repeat them nearly, and in any number", () => {
  const key = fc.constantFrom(
    '""',
    '"a"',
    '"ab"',
    '"abc"',
    '"abcdefg"',
    '"abcXefg"',
    '"\\u0061b"',
    '"ab\\""',
  );
  const many = fc.nat(70).map((index) => `"k${index}"`);
  const member = fc.tuple(fc.oneof(key, many), fc.constantFrom(":", " :"), fc.nat(9));
  const record = fc.array(member, { maxLength: 40 }).map((members) => `{${members.map((m) => m.join(""))}}`);
  const property = fc.property(fc.array(record, { minLength: 1, maxLength: 6 }), fc.nat(), (records, cut) => {
    const text = `[${records},${records}]`;
    agreesWithNative(text.slice(0, cut % text.length));
    agreesWithNative(text);
    expect(printJson(parseJson(text)).replaceAll("\\u0061", "a")).toBe(JSON.stringify(JSON.parse(text)));
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});

test("a value knows how many levels it nests", () => {
  const levels = (value: Json): number =>
    value.kind === "object" || value.kind === "array" ? 1 + Math.max(0, ...value.values().map(levels)) : 0;
  const property = fc.property(fc.jsonValue(), (json) => {
    for (const value of descendants(parseJson(JSON.stringify(json))))
      expect(value.height).toBe(levels(value));
  });
  fc.assert(property, { seed: 10, numRuns: 500 });
});

test("__proto__ and constructor are ordinary keys", () => {
  const value = parseJson('{"__proto__":{"x":1}}') as JsonObject;
  expect([value.keys, value.get("constructor"), value.get("x")]).toEqual([
    ["__proto__"],
    undefined,
    undefined,
  ]);
});

test("small documents, which share an index and a key table, do not see each other", () => {
  const first = parseJson('{"only first":1}') as JsonObject;
  expect(first.get("only second")).toBeUndefined();
  const second = parseJson('{"only second":2}') as JsonObject;
  const texts = Array.from(
    { length: 20_000 },
    (_, index) => `{"key ${index}":[${Array(index % 30).fill(0)}]}`,
  );
  expect(
    texts.map((text) => parseJson(text)).map((value) => printJson(value, 1).replace(/\n *|(?<=:) /g, "")),
  ).toEqual(texts);
  expect([first.get("only second"), printJson(second.get("only second")!), first.keys]).toEqual([
    undefined,
    "2",
    ["only first"],
  ]);
});

test("an object of many keys finds each", () => {
  const keys = Array.from({ length: 5000 }, (_, index) => `k${index}`);
  const value = parseJson(`{${keys.map((key) => `"${key}":"${key}"`)}}`) as JsonObject;
  expect(keys.map((key) => plain(value.get(key)!))).toEqual(keys);
});

test("nesting is read and printed up to the limit, and refused past it", () => {
  const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);
  expect(printJson(parseJson(printJson(parseJson(nested(MAX_DEPTH)), 1)))).toBe(nested(MAX_DEPTH));
  for (const depth of [MAX_DEPTH + 1, 1_000_000]) {
    expect(tryParseJson(nested(depth))).toMatchObject({ stop: "depth", column: MAX_DEPTH + 1 });
  }
});

test("a small, deep document that would indent to gigabytes is refused, and prints compactly", () => {
  const text = "[".repeat(MAX_DEPTH) + Array(1_100_000).fill(1) + "]".repeat(MAX_DEPTH);
  expect(() => printJson(parseJson(text), 2)).toThrow("more than 2 GB");
  expect(printJson(parseJson(text)) === text).toBe(true);
});

test.for<[string, string]>([
  ['{"a":1\n "b":2}', `Expected ',' or '}', found '"' (line 2, column 2)`],
  ['["😀", tru]', "Expected a value, found 'tru' (line 1, column 8)"],
  ['\r\n\r"open', "This string is never closed (line 3, column 1)"],
  ["[01]", "A number cannot start with 0 and go on with digits (line 1, column 2)"],
])("the error of %j gives cause, line and column", ([text, message]) => {
  expect(() => parseJson(text)).toThrow(message);
});
