import { KeyList } from "../values/key-list.ts";
import { KEY } from "./tape.ts";
import { decodeUtf8, encodeJsonText } from "./utf8.ts";

const KEY_LISTS = 251;

interface NumberedKeys {
  readonly ids: readonly number[];
  readonly list: KeyList;
}

/**
 * The distinct keys of one or more documents, numbered. A key is held as the bytes that `JSON.stringify` would
 * write, so two spellings of one key get one number. The table only grows.
 */
export class KeyTable {
  bytes = new Uint8Array(64);
  words = new DataView(this.bytes.buffer);
  /** Key `id` is `bytes[bounds[id]]` up to `bytes[bounds[id + 1]]`, quotes included. */
  readonly bounds: number[] = [0];
  /**
   * For each spot, the key that the scanner last found there. Spot `2 * key + 2` is after that key's member, the
   * next spot is first in an object below that key, and spot 1 is first below no key.
   */
  readonly guesses: number[] = [-1, -1];
  private slots = new Int32Array(16);
  private readonly names: (string | undefined)[] = [];
  private readonly asked = new Map<string, number>();
  private lastAsked: string | undefined = undefined;
  private lastId = -1;
  private readonly lists = new Array<NumberedKeys | undefined>(KEY_LISTS);
  /** For each key, the last round in which it was met. */
  private readonly rounds: number[] = [];
  private round = 0;

  /** About how many bytes it holds on to. */
  get weight(): number {
    return this.bytes.length + 64 * (this.names.length + this.asked.size);
  }

  /** The number of the key whose canonical bytes are given, adding it if it is new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    const slot = this.probe(bytes, start, end);
    const known = this.slots[slot]!;
    if (known !== 0) return known - 1;

    const id = this.names.length;
    let used = this.bounds[id]!;
    // With a word to spare, which `standsAt` may read.
    if (used + end - start + 4 > this.bytes.length) {
      const larger = new Uint8Array((used + end - start) * 2);
      larger.set(this.bytes);
      this.bytes = larger;
      this.words = new DataView(larger.buffer);
    }
    for (let at = start; at < end; at++) this.bytes[used++] = bytes[at]!;
    this.bounds.push(used);
    this.names.push(undefined);
    this.rounds.push(-1);
    this.guesses.push(-1, -1);
    if (this.asked.size > 0) this.asked.clear();
    this.lastAsked = undefined;
    this.slots[slot] = id + 1;
    if (this.names.length * 2 > this.slots.length) this.rehash();
    return id;
  }

  /** As `intern`, for a key as a document spells it. */
  internSpelled(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    while (at < end && bytes[at] !== 0x5c) at++;
    if (at === end) return this.intern(bytes, start, end);
    const canonical = encodeJsonText(JSON.stringify(unescape(decodeUtf8(bytes, start + 1, end - 1))));
    return this.intern(canonical, 0, canonical.length);
  }

  /** Whether key `id` stands at `at` in a text of `size` bytes. Near the end of the text, a yes may be missed. */
  standsAt(id: number, text: DataView, at: number, size: number): boolean {
    const { words } = this;
    const start = this.bounds[id]!;
    const last = this.bounds[id + 1]! - start - 4;
    if (at + last + 6 > size) return false;
    if (last < 0) return (text.getInt32(at, true) ^ words.getInt32(start, true)) << (-8 * last) === 0;
    for (let i = 0; i < last; i += 4) {
      if (text.getInt32(at + i, true) !== words.getInt32(start + i, true)) return false;
    }
    return text.getInt32(at + last, true) === words.getInt32(start + last, true);
  }

  /** Starts a search for duplicates. */
  newRound(): void {
    this.round++;
  }

  /** Whether this was asked of the key before in this round. */
  metBefore(id: number): boolean {
    const met = this.rounds[id] === this.round;
    this.rounds[id] = this.round;
    return met;
  }

  /** The number of `name`, or -1 if there is no such key. */
  idOf(name: string): number {
    if (name !== this.lastAsked) {
      this.lastId = this.asked.get(name) ?? this.search(name);
      this.lastAsked = name;
    }
    return this.lastId;
  }

  private search(name: string): number {
    const bytes = encodeJsonText(JSON.stringify(name));
    const id = this.slots[this.probe(bytes, 0, bytes.length)]! - 1;
    this.asked.set(name, id);
    return id;
  }

  /** In bytes, quotes included. */
  lengthOf(id: number): number {
    return this.bounds[id + 1]! - this.bounds[id]!;
  }

  name(id: number): string {
    return (this.names[id] ??= unescape(
      decodeUtf8(this.bytes, this.bounds[id]! + 1, this.bounds[id + 1]! - 1),
    ));
  }

  /** The keys of these nodes of a tape. Records repeat theirs, so objects of one layout mostly share one list. */
  listOf(members: readonly number[], cells: Int32Array): KeyList {
    let hash = 0;
    for (let i = 0; i < members.length; i++) hash = (hash * 31 + cells[members[i]! + KEY]! + 1) & 0xffffff;
    const known = this.lists[hash % KEY_LISTS];
    if (known?.ids.length === members.length) {
      let same = 0;
      while (same < members.length && known.ids[same] === cells[members[same]! + KEY]) same++;
      if (same === members.length) return known.list;
    }
    return this.addList(hash % KEY_LISTS, members, cells);
  }

  private addList(at: number, members: readonly number[], cells: Int32Array): KeyList {
    const ids = members.map((member) => cells[member + KEY]!);
    const list = KeyList.of(ids.map((id) => this.name(id)));
    this.lists[at] = { ids, list };
    return list;
  }

  private probe(bytes: Uint8Array, start: number, end: number): number {
    const { slots, bounds, bytes: pool } = this;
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
    for (let id = 0; id < this.names.length; id++) {
      this.slots[this.probe(this.bytes, this.bounds[id]!, this.bounds[id + 1]!)] = id + 1;
    }
  }
}

/** The text meant by what stands between the quotes of a valid JSON string. */
export function unescape(body: string): string {
  return body.includes("\\") ? (JSON.parse(`"${body}"`) as string) : body;
}
