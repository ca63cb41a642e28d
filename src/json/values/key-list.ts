import type { PrintedKeys } from "../printing/printed-keys.ts";
import { WIDE_FROM } from "../reading/tape.ts";
import { withItem, withoutItem } from "./lists.ts";

/** A longer list is taken for that of a dictionary, which no second object shares. Nothing is remembered of it. */
const LONGEST_SHARED = 256;
/** When so many results are remembered, all are forgotten: data with ever new keys must not fill the memory. */
const MOST_REMEMBERED = 4096;
const MOST_EDITS_OF_ONE = 16;

/** An edit of a key list, as a number and a key or a second list, and what it gave. */
interface Edit {
  readonly code: number;
  readonly operand: string | KeyList | undefined;
  readonly result: KeyList;
}

/** The code of `followedBy`. A code from 0 up is the index of an edit, and one below this is a set of indexes. */
const FOLLOWED = -1;
const MOST_BITS = 29;

let editedLists: KeyList[] = [];
const recent = new Array<KeyList | undefined>(LONGEST_SHARED + 1);

/**
 * The keys of an object, distinct and in order. Records with the same keys share one list, and a list remembers the
 * lists that were made from it, so that editing a million records builds their new keys once.
 */
export class KeyList {
  /** About how many bytes the keys add to a printed object. */
  readonly size: number;
  /** For the printer: how often it has written these keys, and then their bytes. */
  printed: number | PrintedKeys = 0;
  private positions: Map<string, number> | undefined = undefined;
  private edits: Edit[] | undefined = undefined;

  constructor(readonly names: readonly string[]) {
    let size = 0;
    for (const name of names) size += name.length + 3;
    this.size = size;
  }

  /** The last list of this length, if it has the same names. */
  static of(names: readonly string[]): KeyList {
    if (names.length > LONGEST_SHARED) return new KeyList(names);
    const known = recent[names.length];
    let same = 0;
    if (known) while (same < names.length && known.names[same] === names[same]) same++;
    return known && same === names.length ? known : (recent[names.length] = new KeyList(names));
  }

  indexOf(key: string): number {
    const { names } = this;
    if (names.length >= WIDE_FROM)
      return (this.positions ??= new Map(names.map((name, index) => [name, index]))).get(key) ?? -1;
    for (let i = 0; i < names.length; i++) if (names[i]!.length === key.length && names[i] === key) return i;
    return -1;
  }

  /** With a new key in the place of the one at `index`, or at the end if that is the length. */
  with(index: number, key: string): KeyList {
    return this.recall(index, key) ?? this.remember(index, key, withItem(this.names, index, key));
  }

  without(index: number): KeyList {
    return this.recall(index, undefined) ?? this.remember(index, undefined, withoutItem(this.names, index));
  }

  /** These keys, and after them those of `other` that are new. */
  followedBy(other: KeyList): KeyList {
    return this.recall(FOLLOWED, other) ?? this.remember(FOLLOWED, other, this.namesFollowedBy(other));
  }

  /** The keys at whose index `values` has something. */
  where(values: readonly unknown[]): KeyList {
    if (values.length > MOST_BITS) return KeyList.of(this.namesWhere(values));
    let code = FOLLOWED - 1;
    for (let i = 0; i < values.length; i++) if (values[i] !== undefined) code -= 1 << i;
    return this.recall(code, undefined) ?? this.remember(code, undefined, this.namesWhere(values));
  }

  private namesFollowedBy(other: KeyList): string[] {
    return this.names.concat(other.names.filter((name) => this.indexOf(name) < 0));
  }

  private namesWhere(values: readonly unknown[]): string[] {
    return this.names.filter((_, i) => values[i] !== undefined);
  }

  private recall(code: number, operand: Edit["operand"]): KeyList | undefined {
    const { edits } = this;
    for (let i = 0; edits && i < edits.length; i++) {
      const edit = edits[i]!;
      if (edit.code === code && edit.operand === operand) return edit.result;
    }
    return undefined;
  }

  private remember(code: number, operand: Edit["operand"], names: readonly string[]): KeyList {
    const result = KeyList.of(names);
    if (names.length > LONGEST_SHARED || this.edits?.length === MOST_EDITS_OF_ONE) return result;
    if (editedLists.length === MOST_REMEMBERED) {
      for (const list of editedLists) list.edits = undefined;
      editedLists = [];
    }
    editedLists.push(this);
    (this.edits ??= []).push({ code, operand, result });
    return result;
  }
}

/** Gives `work` with a memory, so that it is done once for each key list and not for each object. */
export function oncePerKeyList<Result>(work: (keys: KeyList) => Result): (keys: KeyList) => Result {
  const known = new Map<KeyList, Result>();
  let lastKeys: KeyList | undefined;
  let last: Result | undefined;
  return (keys) => {
    if (keys === lastKeys) return last!;
    let result = known.get(keys);
    if (result === undefined) {
      result = work(keys);
      if (keys.names.length > LONGEST_SHARED) return result;
      if (known.size === MOST_REMEMBERED) known.clear();
      known.set(keys, result);
    }
    lastKeys = keys;
    return (last = result);
  };
}
