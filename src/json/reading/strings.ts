import { unescape } from "./key-table.ts";
import { decodeUtf8 } from "./utf8.ts";

/** Up to this length, texts such as a status or a city come again and again, and are looked up before they are made. */
const LONGEST_REMEMBERED = 12;
const REMEMBERED = 1024;

const remembered = new Array<string>(REMEMBERED).fill("");

/** The text meant by the bytes between the quotes of a valid JSON string. */
export function stringAt(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length > LONGEST_REMEMBERED) return unescape(decodeUtf8(bytes, start, end));
  let hash = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte >= 0x80 || byte === 0x5c) return unescape(decodeUtf8(bytes, start, end));
    hash = (Math.imul(hash, 31) + byte) | 0;
  }
  const known = remembered[hash & (REMEMBERED - 1)]!;
  if (known.length === length) {
    let same = 0;
    while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) return known;
  }
  return (remembered[hash & (REMEMBERED - 1)] = decodeUtf8(bytes, start, end));
}
