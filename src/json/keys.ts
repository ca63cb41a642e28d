import { decodeUtf8, encodeJsonText } from "./utf8.ts";

/**
 * The distinct keys of one document, numbered. A key is held as the bytes that `JSON.stringify` would
 * put between its quotes, so two spellings of one key get one number.
 */
export class KeyTable {
  count = 0;
  pool = new Uint8Array(64);
  /** Key `id` is `pool[bounds[id]]` up to `pool[bounds[id + 1]]`. */
  readonly bounds: number[] = [0];
  private slots = new Int32Array(16);
  private readonly names: (string | undefined)[] = [];
  private readonly asked = new Map<string, number>();

  /** The number of the key whose canonical bytes are given, adding it if it is new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    const slot = this.probe(bytes, start, end);
    const known = this.slots[slot]!;
    if (known !== 0) return known - 1;

    let used = this.bounds[this.count]!;
    if (used + end - start > this.pool.length) {
      const larger = new Uint8Array((used + end - start) * 2);
      larger.set(this.pool);
      this.pool = larger;
    }
    for (let at = start; at < end; at++) this.pool[used++] = bytes[at]!;
    this.bounds.push(used);
    this.names.push(undefined);
    this.slots[slot] = ++this.count;
    if (this.count * 2 > this.slots.length) this.rehash();
    return this.count - 1;
  }

  internName(name: string): number {
    const bytes = encodeJsonText(JSON.stringify(name));
    return this.intern(bytes, 1, bytes.length - 1);
  }

  /** The number of `name`, or -1 if the document has no such key. */
  idOf(name: string): number {
    let id = this.asked.get(name);
    if (id === undefined) {
      const bytes = encodeJsonText(JSON.stringify(name));
      id = this.slots[this.probe(bytes, 1, bytes.length - 1)]! - 1;
      this.asked.set(name, id);
    }
    return id;
  }

  name(id: number): string {
    return (this.names[id] ??= unescape(decodeUtf8(this.pool, this.bounds[id], this.bounds[id + 1])));
  }

  private probe(bytes: Uint8Array, start: number, end: number): number {
    const { slots, bounds, pool } = this;
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x01000193);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot]!;
      if (entry === 0) return slot;
      let from = bounds[entry - 1]!;
      if (bounds[entry]! - from !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === pool[from++]) at++;
      if (at === end) return slot;
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    for (let id = 0; id < this.count; id++) {
      this.slots[this.probe(this.pool, this.bounds[id]!, this.bounds[id + 1]!)] = id + 1;
    }
  }
}

/** The text meant by what stands between the quotes of a valid JSON string. */
export function unescape(body: string): string {
  return body.includes("\\") ? (JSON.parse(`"${body}"`) as string) : body;
}
