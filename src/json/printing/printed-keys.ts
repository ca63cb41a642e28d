import { encodeJsonText } from "../reading/utf8.ts";
import type { KeyList } from "../values/key-list.ts";
import { asText, ByteWriter, type Text } from "./byte-writer.ts";

/** Each key in quotes, with a colon and a space. Key `i` is from `bounds[i]` up to `bounds[i + 1]`. */
export interface PrintedKeys extends Text {
  readonly bounds: readonly number[];
}

/** Preparing a list costs about as much as printing it this many times. */
const PREPARED_FROM = 50;

/** The keys ready to be copied, once the list has shown that it is printed often. */
export function printedKeys(keys: KeyList): PrintedKeys | undefined {
  if (typeof keys.printed !== "number") return keys.printed;
  if (++keys.printed < PREPARED_FROM) return undefined;
  const writer = new ByteWriter(2 * keys.size);
  const bounds = [0];
  for (const name of keys.names) {
    writer.bytes(encodeJsonText(`${JSON.stringify(name)}: `));
    bounds.push(writer.length);
  }
  // A word to spare, so that the last key too can be copied by words.
  writer.ascii("    ");
  const { bytes, words } = asText(writer.take());
  return (keys.printed = { bytes, words, bounds });
}
