import type { KeyTable } from "../json/reading/key-table.ts";
import { documentOf, type Json } from "../json/values/value.ts";
import { fold, nearTwin } from "../engine/issues/spelling.ts";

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

/** Tells from a document's list of keys, without opening a value, whether it has a twin of one key anywhere. */
export class TwinSearch {
  private readonly verdicts = new Map<string, boolean>();
  private table: KeyTable | undefined;
  private compared = 0;
  private found = false;

  constructor(private readonly key: string) {}

  isTwin(other: string): boolean {
    let verdict = this.verdicts.get(other);
    if (verdict === undefined && this.verdicts.size < MOST_KEYS)
      this.verdicts.set(other, (verdict = twinOf(this.key, [other], "typo") !== undefined));
    return verdict ?? false;
  }

  mayBeIn(value: Json): boolean {
    const table = documentOf(value)?.keys;
    if (!table) return true;
    if (table !== this.table) [this.table, this.compared, this.found] = [table, 0, false];
    const known = Math.min(table.bounds.length - 1, MOST_KEYS);
    while (!this.found && this.compared < known) this.found = this.isTwin(table.name(this.compared++));
    return this.found;
  }
}
