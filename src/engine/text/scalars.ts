import { jsonNumber } from "../../json/values/build.ts";
import { MAX_EXPONENT, toDecimal } from "../../json/values/decimal.ts";
import type { Json, JsonNumber, Provenance } from "../../json/values/value.ts";
import { unmet, wrongKind, type Failure } from "../issues/failure.ts";

export function outOfRange(step: string, at: Json): Failure {
  return unmet(step, at, "error.number.range", `must have an exponent within ±${MAX_EXPONENT}`);
}

/** A scalar as text. A number keeps its decimals and loses its exponent, as with Java's `toPlainString`. */
export function textOf(value: Json, step: string): string | Failure {
  switch (value.kind) {
    case "string":
      return value.value;
    case "boolean":
      return String(value.value);
    case "null":
      return "null";
    case "number": {
      if (/^(?:-?[1-9]|0)[\d.]*$/.test(value.text)) return value.text;
      const [, fraction = "", exponent = "0"] = /(?:\.(\d+))?(?:[eE](.+))?$/.exec(value.text)!;
      const scale = Math.max(0, fraction.length - Number(exponent));
      const number = scale <= 2 * MAX_EXPONENT ? toDecimal(value.text) : undefined;
      return number?.toFixed(scale) ?? outOfRange(step, value);
    }
    default:
      return wrongKind(step, value, "string", ["number", "boolean", "null"]);
  }
}

/** A scalar as a key: as `textOf`, but equal numbers give one key, so 2.0 is "2". */
export function keyOf(value: Json, step: string): string | Failure {
  if (value.kind !== "number" || /^[1-9]\d*$/.test(value.text)) return textOf(value, step);
  return toDecimal(value.text)?.toFixed() ?? outOfRange(step, value);
}

/** Java's `trim`: it takes off spaces and control characters. */
export function trim(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 0x20) start++;
  while (end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}

/** A number, or a string that holds one, with spaces, a plus sign and leading zeros allowed. */
export function numberOf(value: Json, step: string, from: Provenance): JsonNumber | Failure {
  if (value.kind === "number") return value;
  if (value.kind !== "string")
    return unmet(step, value, "error.expected.jsnumberorjsstring", "must be a number or text");
  const match = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?([eE][-+]?\d{1,9})?$/.exec(trim(value.value));
  if (!match) return unmet(step, value, "error.expected.numberformatexception", "must hold a number");
  const [, sign, whole, fraction, exponent = ""] = match;
  const text = `${sign === "-" ? "-" : ""}${whole!.replace(/^0+/, "") || "0"}${fraction ? `.${fraction}` : ""}${exponent}`;
  return toDecimal(text) ? jsonNumber(text, from) : outOfRange(step, value);
}

/** With an empty separator, into code points. */
export function splitText(text: string, separator: string): string[] {
  if (separator === "") return [...text];
  // On short texts this loop is several times as fast as the built-in `split`.
  const pieces: string[] = [];
  let start = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, start)) {
    pieces.push(text.slice(start, at));
    start = at + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

/** As `slice`, but a count that ends between the halves of a character, such as an emoji, takes it whole. */
export function sliceText(text: string, from: number, until = text.length): string {
  const cut = (position: number): number => {
    const at = position < 0 ? Math.max(0, text.length + position) : position;
    if ((text.codePointAt(at - 1) ?? 0) <= 0xffff) return at;
    return position < 0 ? at - 1 : at + 1;
  };
  return text.slice(cut(from), cut(until));
}
