import type { KeyTable } from "../../json/reading/key-table.ts";
import { sourceOf, type JsonObject } from "../../json/values/value.ts";
import { fold, nearTwin } from "../../engine/issues/spelling.ts";

/**
 * How like two words must be for one to pass as a slip for the other:
 * - `style`: they differ only in letter case and separators
 * - `close`: also by swapped letters, or by one letter more or less. `createdBy` is not close to `createdAt`
 * - `typo`: also by a wrong letter or two
 */
export type Likeness = "style" | "close" | "typo";

function letters(word: string): string {
  return [...word].sort().join("");
}

export function twinOf(word: string, candidates: Iterable<string>, likeness: Likeness): string | undefined {
  const others = [...candidates].filter((other) => other !== word);
  const plain = (text: string): string => fold(text.trim().replace(/^[$@:]/, ""));
  const wanted = plain(word);
  const restyled = others.find((other) => plain(other) === wanted);
  if (restyled !== undefined || likeness === "style") return restyled;
  const isClose = (other: string): boolean =>
    Math.abs(plain(other).length - wanted.length) === 1 || letters(plain(other)) === letters(wanted);
  // Most words of three letters are one letter away from another, so only two kinds of slip count there.
  if (wanted.length === 3)
    return others.find(
      (other) =>
        letters(plain(other)) === letters(wanted) ||
        (plain(other).slice(0, -1) === wanted && !/\d$/.test(other)),
    );
  return nearTwin(word, likeness === "typo" ? others : others.filter(isClose));
}

/** Of a dictionary with more keys than this, the rest are not compared. */
const MOST_KEYS = 5000;

/** Looks out for the twins of one key. A document's list of keys tells which there can be, so few objects are opened. */
export class TwinSearch {
  private readonly compared = new Set<string>();
  /** Twins that stand somewhere, but have not been met beside the missing key. */
  private unseen: readonly string[] = [];
  private table: KeyTable | undefined;
  private next = 0;

  constructor(private readonly key: string) {}

  unseenIn(table: KeyTable): readonly string[] {
    if (table !== this.table) {
      this.table = table;
      this.next = 0;
    }
    while (this.next < table.bounds.length - 1 && this.next < MOST_KEYS)
      this.compare(table.name(this.next++));
    return this.unseen;
  }

  /**
   * A twin that the object has, and that no object before it had.
   * @param closely also compare the object's own keys, some of which a step may have made
   */
  takeFrom(object: JsonObject, closely: boolean): string | undefined {
    const table = sourceOf(object)?.keys;
    if (closely) for (const key of object.keys.slice(0, MOST_KEYS / 10)) this.compare(key);
    for (const twin of table && !closely ? this.unseenIn(table) : this.unseen) {
      if (!object.get(twin)) continue;
      this.unseen = this.unseen.filter((other) => other !== twin);
      return twin;
    }
    return undefined;
  }

  private compare(other: string): void {
    if (this.compared.size >= MOST_KEYS || this.compared.has(other)) return;
    this.compared.add(other);
    if (twinOf(this.key, [other], "typo") !== undefined) this.unseen = [...this.unseen, other];
  }
}
