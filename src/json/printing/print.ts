import { MAX_PRINTED_BYTES } from "../limits.ts";
import type { JsonDocument } from "../reading/document.ts";
import { DUPLICATES, END, KEY, LOOSE, NEXT, NODE, START } from "../reading/tape.ts";
import { decodeUtf8, encodeJsonText } from "../reading/utf8.ts";
import { keepOptimized } from "../values/keep-optimized.ts";
import { documentOf, valueAt, type Json, type JsonArray, type JsonObject } from "../values/value.ts";

/**
 * `value` as UTF-8. With an `indent` of 0 there is no white space.
 * @param level how deep it stands in the text around it
 * @throws RangeError if it is too long to hold
 */
export function printBytes(value: Json, indent = 0, level = 0): Uint8Array {
  const printer = new Printer(likelyLength(value, indent), indent);
  printer.value(value, level);
  return printer.out.subarray(0, printer.at);
}

/** As `printBytes`, with a line end after each value. */
export function printLines(values: readonly Json[], indent = 0): Uint8Array {
  const length = values.reduce((sum, value) => sum + likelyLength(value, indent), 0);
  const printer = new Printer(length, indent);
  for (const value of values) {
    printer.value(value, 0);
    printer.byte(0x0a);
  }
  return printer.out.subarray(0, printer.at);
}

export function printJson(value: Json, indent = 0): string {
  return decodeUtf8(printBytes(value, indent));
}

/** Generous, as pages that are never written cost no memory, while growing holds two copies. */
function likelyLength(value: Json, indent: number): number {
  const { size, height } = value;
  if (indent === 0) return size + (size >> 3) + 4;
  // Only a document this large or deep is worth measuring first, to be refused before gigabytes are written.
  if (size * height * indent > MAX_PRINTED_BYTES && indent * levelsOf(value, 1) > MAX_PRINTED_BYTES)
    throw tooLong(indent);
  return size * 3;
}

/** The sum of the levels of everything inside `value`, whose children are at `level`. */
function levelsOf(value: Json, level: number): number {
  if (value.kind !== "object" && value.kind !== "array") return 0;
  let sum = 0;
  for (let i = 0; i < value.length; i++) sum += level + levelsOf(value.at(i)!, level + 1);
  return sum;
}

function tooLong(indent: number): RangeError {
  const advice = indent ? ". Without white space it is smaller" : "";
  return new RangeError(`The result would print as more than ${MAX_PRINTED_BYTES / 1e9} GB${advice}`);
}

/** Below this many turns, a loop copies faster than `set` on a subarray. */
const SHORT_COPY = 48;

class Printer {
  out: Uint8Array;
  at = 0;
  private words: DataView;

  constructor(
    capacity: number,
    private readonly indent: number,
  ) {
    this.out = new Uint8Array(Math.min(MAX_PRINTED_BYTES, capacity));
    this.words = new DataView(this.out.buffer);
  }

  value(value: Json, level: number): void {
    if (value.untouched) return this.node(value.origin as JsonDocument, value.node, level);
    switch (value.kind) {
      case "object":
        return this.container(value, value.keys, level);
      case "array":
        return this.container(value, undefined, level);
      case "string":
        return this.string(value.value);
      case "number":
        return this.ascii(value.text);
      case "boolean":
        return this.ascii(value.value ? "true" : "false");
      case "null":
        return this.ascii("null");
    }
  }

  private container(value: JsonObject | JsonArray, keys: readonly string[] | undefined, level: number): void {
    const { slots } = value;
    // Only a container of a document has unopened slots.
    const source = documentOf(value) as JsonDocument;
    const tight = this.indent === 0 && source !== undefined && !source.has(value.node, LOOSE);
    this.byte(keys ? 0x7b : 0x5b);
    for (let i = 0; i < slots.length; i++) {
      this.separate(i > 0, level + 1);
      if (keys) {
        this.string(keys[i]!);
        this.colon();
      }
      const slot = slots[i]!;
      if (typeof slot !== "number") this.value(slot, level + 1);
      else if (!tight) this.node(source, slot, level + 1);
      else {
        // Neighbours that are still neighbours go out in one copy, with the keys between them.
        const { cells } = source;
        let last = slot;
        while (i + 1 < slots.length && slots[i + 1] === cells[last + NEXT]) last = slots[++i] as number;
        this.span(source, cells[slot + START]!, cells[last + END]!);
      }
    }
    if (slots.length > 0) this.separate(false, level);
    this.byte(keys ? 0x7d : 0x5d);
  }

  private node(source: JsonDocument, node: number, level: number): void {
    const { bytes, cells, keys } = source;
    const start = cells[node + START]!;
    const opener = bytes[start]!;
    if ((opener | 0x20) !== 0x7b || (this.indent === 0 && !source.has(node, LOOSE))) {
      return this.span(source, start, cells[node + END]!);
    }
    if (source.has(node, DUPLICATES)) {
      const object = valueAt(source, node) as JsonObject;
      return this.container(object, object.keys, level);
    }
    const end = cells[node + NEXT]!;
    this.byte(opener);
    for (let child = node + NODE; child < end; child = cells[child + NEXT]!) {
      this.separate(child > node + NODE, level + 1);
      const key = cells[child + KEY]!;
      if (key >= 0) {
        this.copy(keys.pool, keys.bounds[key]!, keys.bounds[key + 1]!);
        this.colon();
      }
      this.node(source, child, level + 1);
    }
    if (end > node + NODE) this.separate(false, level);
    this.byte(opener + 2);
  }

  private separate(comma: boolean, level: number): void {
    if (comma) this.byte(0x2c);
    if (this.indent === 0) return;
    const width = level * this.indent;
    const out = this.reserve(width + 1);
    const start = this.at + 1;
    const end = (this.at = start + width);
    out[start - 1] = 0x0a;
    if (width >= SHORT_COPY) out.fill(0x20, start, end);
    else for (let at = start; at < end; at++) out[at] = 0x20;
  }

  private colon(): void {
    this.byte(0x3a);
    if (this.indent !== 0) this.byte(0x20);
  }

  private string(text: string): void {
    const out = this.reserve(text.length + 2);
    let { at } = this;
    out[at++] = 0x22;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < 0x20 || unit > 0x7e || unit === 0x22 || unit === 0x5c) {
        const bytes = encodeJsonText(JSON.stringify(text));
        return this.copy(bytes, 0, bytes.length);
      }
      out[at++] = unit;
    }
    out[at++] = 0x22;
    this.at = at;
  }

  private ascii(text: string): void {
    const out = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) out[this.at++] = text.charCodeAt(i);
  }

  byte(byte: number): void {
    this.reserve(1)[this.at++] = byte;
  }

  private span(source: JsonDocument, start: number, end: number): void {
    const last = end - start - 4;
    if (last < 0 || last >= 4 * SHORT_COPY) return this.copy(source.bytes, start, end);
    this.reserve(end - start);
    const { words, at } = this;
    const from = source.words;
    for (let i = 0; i < last; i += 4) words.setInt32(at + i, from.getInt32(start + i, true), true);
    words.setInt32(at + last, from.getInt32(start + last, true), true);
    this.at += end - start;
  }

  private copy(bytes: Uint8Array, start: number, end: number): void {
    const out = this.reserve(end - start);
    if (end - start >= SHORT_COPY) out.set(bytes.subarray(start, end), this.at);
    else for (let from = start, to = this.at; from < end;) out[to++] = bytes[from++]!;
    this.at += end - start;
  }

  private reserve(needed: number): Uint8Array {
    if (this.at + needed > this.out.length) this.grow(this.at + needed);
    return this.out;
  }

  private grow(length: number): void {
    if (length > MAX_PRINTED_BYTES) throw tooLong(this.indent);
    const larger = new Uint8Array(Math.min(MAX_PRINTED_BYTES, length * 2));
    larger.set(this.out.subarray(0, this.at));
    this.out = larger;
    this.words = new DataView(larger.buffer);
  }
}

keepOptimized(new Printer(0, 0));
