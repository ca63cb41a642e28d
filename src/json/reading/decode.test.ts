import { expect, test } from "vitest";
import { readDocument } from "./read-document.ts";
import { DecodeError, decodeFile, type Decoded } from "./decode.ts";

const TEXT = '{"city":"Zürich €5 😀"}';
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const latin = (text: string) => Buffer.from(text, "latin1");

function decoded(file: Uint8Array, encoding?: string) {
  const result = decodeFile(file, encoding);
  if (result instanceof DecodeError) return { refusal: result.message };
  return { text: Buffer.from(result.bytes).toString(), notice: result.notice };
}

test("clean UTF-8 is not copied", () => {
  const file = Buffer.from(TEXT);
  expect((decodeFile(file) as Decoded).bytes).toBe(file);
});

test.for<[string, Uint8Array]>([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-8 with two marks", Buffer.from(`\ufeff\ufeff${TEXT}`)],
  ["UTF-16LE with a mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE with a mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE", utf16(TEXT)],
  ["UTF-16BE", utf16(TEXT).swap16()],
])("%s gives the clean text", ([, file]) => {
  expect(decoded(file)).toEqual({ text: TEXT, notice: undefined });
});

test("Windows-1252 is read with a notice that shows a word", () => {
  expect(decoded(latin('{\n"a":"in Z\xfcrich \x805"}'))).toEqual({
    text: '{\n"a":"in Zürich €5"}',
    notice: 'This file is not UTF-8, so it was read as Windows-1252. Check that "Zürich" on line 2 is right',
  });
  expect(decoded(latin('["caf\xe9"]')).text).toBe('["café"]');
  expect(decoded(latin('["Gr\xf6\xdfe"]')).text).toBe('["Größe"]');
});

test("other code pages are refused unless they are named", () => {
  const moscow = latin('["\xcc\xee\xf1\xea\xe2\xe0"]');
  expect(decoded(moscow).refusal).toMatch(/not UTF-8 \(line 1\).*Windows-1251/);
  expect(decoded(moscow, "windows-1251").text).toBe('["Москва"]');
  expect(decoded(moscow, "klingon").refusal).toMatch(/no encoding "klingon"/);
});

test.for<[string, Uint8Array]>([
  ["gzip", latin("\x1f\x8b\x08\x00")],
  ["zip", latin("PK\x03\x04")],
  ["RTF", latin("{\\rtf1")],
  ["UTF-32", latin("\xff\xfe\0\0[\0\0\0")],
  ["UTF-32", latin("\0\0\0[")],
  ["UTF-16LE", utf16(TEXT).subarray(0, -1)],
])("%s that cannot be read is refused by name", ([name, file]) => {
  expect(decoded(file).refusal).toContain(name);
});

test("a stray byte in UTF-8 is an error at its place", () => {
  const { bytes } = decodeFile(Buffer.concat([Buffer.from('["äö",\n"'), latin('\xe4"]')])) as Decoded;
  expect(readDocument(bytes)).toMatchObject({
    diagnosis: { message: "These bytes are not UTF-8", line: 2, column: 2 },
  });
});
