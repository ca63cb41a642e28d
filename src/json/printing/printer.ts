import { MAX_PRINTED_BYTES } from "../limits.ts";
import type { JsonDocument } from "../reading/document.ts";
import { DUPLICATES, END, KEY, LOOSE, NEXT, NODE, START } from "../reading/tape.ts";
import { encodeJsonText } from "../reading/utf8.ts";
import { keepOptimized } from "../values/keep-optimized.ts";
import { Scaled, scaledLength } from "../values/scaled.ts";
import {
  sourceOf,
  valueAt,
  type Container,
  type Json,
  type JsonNumber,
  type JsonObject,
} from "../values/value.ts";
import { ByteWriter } from "./byte-writer.ts";
import { printedKeys } from "./printed-keys.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
/** Neighbours are copied together up to this many bytes, which keeps a piece of the text small. */
const LONGEST_RUN = 1 << 16;

export function tooLong(indent: number): RangeError {
  const advice = indent ? ". Without white space it is smaller" : "";
  return new RangeError(`The result would print as more than ${MAX_PRINTED_BYTES / 1e9} GB${advice}`);
}

const scaled = new Scaled();

/** Writes values as JSON. What no step has touched is copied from its document. */
export class Printer extends ByteWriter {
  constructor(
    capacity: number,
    readonly indent: number,
  ) {
    super(Math.min(MAX_PRINTED_BYTES, capacity));
  }

  /** @param level how deep it stands in the text around it */
  value(value: Json, level: number): void {
    if (value.untouched) return this.node(value.origin as JsonDocument, value.node, level);
    switch (value.kind) {
      case "object":
        return value.patchedKey === undefined
          ? this.container(value.withLists(), level)
          : this.patched(value, level);
      case "array":
        return this.container(value, level);
      case "string":
        return this.string(value.value);
      case "number":
        return this.number(value);
      case "boolean":
        return this.ascii(value.value ? "true" : "false");
      case "null":
        return this.ascii("null");
    }
  }

  open({ kind }: Container): void {
    this.byte(kind === "object" ? 0x7b : 0x5b);
  }

  close({ kind, length }: Container, level: number): void {
    if (length > 0 && this.indent !== 0) this.newLine(level);
    this.byte(kind === "object" ? 0x7d : 0x5d);
  }

  /** What stands before the child at `index`: a comma, a new line, its key. */
  label(container: Container, index: number, level: number): void {
    if (index > 0) this.byte(COMMA);
    if (this.indent !== 0) this.newLine(level);
    if (container.kind === "array") return;
    this.string(container.keys[index]!);
    this.colon();
  }

  /** The children from `from` up to `until`, which stand at `level`. */
  children(container: Container, from: number, until: number, level: number): void {
    const { slots } = container;
    const { indent } = this;
    const source = sourceOf(container)!;
    const isArray = container.kind === "array";
    const keys = isArray ? undefined : printedKeys(container.keyList);
    const ids = source && keys?.idsIn(source.keys);
    for (let i = from; i < until; i++) {
      if (!keys) this.label(container, i, level);
      else if (indent === 0) this.span(keys, i === 0 ? 1 : keys.bounds[i]!, keys.bounds[i + 1]! - 1);
      else {
        if (i > 0) this.byte(COMMA);
        this.newLine(level);
        this.span(keys, keys.bounds[i]! + 1, keys.bounds[i + 1]!);
      }
      const slot = slots[i]!;
      if (typeof slot !== "number") this.value(slot, level);
      else if (indent === 0 ? source.has(slot, LOOSE) : source.marks[slot >> 2] !== 0)
        this.node(source, slot, level);
      else {
        // Neighbours that are still neighbours go out in one copy, with the keys between them.
        const { cells } = source;
        const start = cells[slot + START]!;
        let last = slot;
        for (
          ;
          indent === 0 && i + 1 < until && slots[i + 1] === cells[last + NEXT];
          last = slots[++i] as number
        ) {
          const next = cells[last + NEXT]!;
          const key = cells[next + KEY]!;
          if (key !== (isArray ? -1 : ids ? ids[i + 1] : -2) || source.has(next, LOOSE)) break;
          const gap = isArray ? 1 : source.keys.lengthOf(key) + 2;
          if (cells[next + START]! - cells[last + END]! !== gap || cells[next + END]! - start > LONGEST_RUN)
            break;
        }
        this.span(source, start, cells[last + END]!);
      }
    }
  }

  private container(container: Container, level: number): void {
    this.open(container);
    this.children(container, 0, container.length, level + 1);
    this.close(container, level);
  }

  /** The document's bytes, with the one member put in or left out. */
  private patched(object: JsonObject, level: number): void {
    const source = object.origin as JsonDocument;
    const { node } = object;
    if (this.indent !== 0 || source.has(node, LOOSE)) return this.container(object.withLists(), level);
    const { cells } = source;
    const start = cells[node + START]!;
    const end = cells[node + END]!;
    const key = object.patchedKey!;
    const value = object.get(key);
    const old = source.member(node, source.keys.idOf(key));
    if (old < 0) {
      this.span(source, start, end - 1);
      if (end - start > 2) this.byte(COMMA);
      this.string(key);
      this.byte(COLON);
      this.value(value!, level);
      return this.byte(0x7d);
    }
    let after = cells[old + END]!;
    if (value) {
      this.span(source, start, cells[old + START]!);
      this.value(value, level);
    } else if (old === node + NODE) {
      this.byte(0x7b);
      if (after < end - 1) after++;
    } else {
      let previous = node + NODE;
      while (cells[previous + NEXT] !== old) previous = cells[previous + NEXT]!;
      this.span(source, start, cells[previous + END]!);
    }
    this.span(source, after, end);
  }

  private node(source: JsonDocument, node: number, level: number): void {
    const { bytes, cells, keys } = source;
    const { indent } = this;
    const start = cells[node + START]!;
    const opener = bytes[start]!;
    if ((opener | 0x20) !== 0x7b || (indent === 0 && !source.has(node, LOOSE)))
      return this.span(source, start, cells[node + END]!);
    if (source.has(node, DUPLICATES)) return this.container(valueAt(source, node) as JsonObject, level);
    const end = cells[node + NEXT]!;
    this.byte(opener);
    for (let child = node + NODE; child < end; child = cells[child + NEXT]!) {
      if (child > node + NODE) this.byte(COMMA);
      if (indent !== 0) this.newLine(level + 1);
      const key = cells[child + KEY]!;
      if (key >= 0) {
        this.span(keys, keys.bounds[key]!, keys.bounds[key + 1]!);
        this.colon();
      }
      if (source.marks[child >> 2] === 0) this.span(source, cells[child + START]!, cells[child + END]!);
      else this.node(source, child, level + 1);
    }
    if (end > node + NODE && indent !== 0) this.newLine(level);
    this.byte(opener + 2);
  }

  private newLine(level: number): void {
    const width = level * this.indent;
    this.reserve(width + 1)[this.length] = 0x0a;
    const { words } = this;
    const start = this.length + 1;
    for (let i = 0; i < width; i += 4) words.setInt32(start + i, 0x20202020, true);
    this.length = start + width;
  }

  private colon(): void {
    const out = this.reserve(2);
    out[this.length] = COLON;
    out[this.length + 1] = 0x20;
    this.length += this.indent === 0 ? 1 : 2;
  }

  private string(text: string): void {
    const out = this.reserve(text.length + 2);
    let at = this.length;
    out[at++] = QUOTE;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < 0x20 || unit > 0x7e || unit === QUOTE || unit === BACKSLASH)
        return this.bytes(encodeJsonText(JSON.stringify(text)));
      out[at++] = unit;
    }
    out[at++] = QUOTE;
    this.length = at;
  }

  /** A computed number is written digit by digit from its end, which spares making its text. */
  private number(number: JsonNumber): void {
    if (!number.isScaled) return this.ascii(number.text);
    number.readInto(scaled);
    const { units, scale } = scaled;
    const length = scaledLength(units, scale);
    const out = this.reserve(length);
    const first = this.length + (units < 0 ? 1 : 0);
    out[this.length] = 0x2d;
    this.length += length;
    const point = scale > 0 ? this.length - 1 - scale : -1;
    for (let at = this.length - 1, rest = Math.abs(units); at >= first; at--) {
      if (at === point) out[at--] = 0x2e;
      const tens = Math.floor(rest / 10);
      out[at] = 0x30 + (rest - tens * 10);
      rest = tens;
    }
  }

  protected override grow(length: number): void {
    if (length > MAX_PRINTED_BYTES) throw tooLong(this.indent);
    super.grow(length, MAX_PRINTED_BYTES);
  }
}

keepOptimized(new Printer(0, 0));
