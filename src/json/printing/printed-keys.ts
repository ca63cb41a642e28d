import type { KeyTable } from "../reading/key-table.ts";
import { encodeJsonText } from "../reading/utf8.ts";
import type { KeyList } from "../values/key-list.ts";
import { asText, ByteWriter, type Text } from "./byte-writer.ts";

/** The keys of a list, ready to be copied. */
export class PrintedKeys implements Text {
  readonly bytes: Uint8Array;
  readonly words: DataView;
  /** From `bounds[i]` up to `bounds[i + 1]` are a comma, key `i` in quotes, a colon and a space. */
  readonly bounds = [0];
  private table: KeyTable | undefined = undefined;
  private ids: readonly number[] = [];

  constructor(private readonly keys: KeyList) {
    const writer = new ByteWriter(2 * keys.size);
    for (const name of keys.names) {
      writer.bytes(encodeJsonText(`,${JSON.stringify(name)}: `));
      this.bounds.push(writer.length);
    }
    // A word to spare, so that the last key too can be copied by words.
    writer.ascii("    ");
    ({ bytes: this.bytes, words: this.words } = asText(writer.take()));
  }

  /** The keys' numbers in a table. One that it lacks has a number that no node has. */
  idsIn(table: KeyTable): readonly number[] {
    if (table !== this.table) this.lookUp(table);
    return this.ids;
  }

  private lookUp(table: KeyTable): void {
    this.table = table;
    this.ids = this.keys.names.map((name) => table.idOf(name)).map((id) => (id < 0 ? -2 : id));
  }
}

/** Preparing a list costs about as much as printing it this many times. */
const PREPARED_FROM = 50;

/** Nothing until the list has shown that it is printed often. */
export function printedKeys(keys: KeyList): PrintedKeys | undefined {
  if (typeof keys.printed !== "number") return keys.printed;
  return ++keys.printed < PREPARED_FROM ? undefined : (keys.printed = new PrintedKeys(keys));
}
