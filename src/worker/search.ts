import { printJson } from "../json/printing/print.ts";
import { documentOf, type Json } from "../json/values/value.ts";
import { childAtRow, childName, childStarts, isOpenable, type Outline } from "./outline.ts";

/** False only if no key or scalar inside the untouched `value` can hold `word`, which is small ASCII letters, digits and marks. */
function mayHold(value: Json, word: Uint8Array): boolean {
  const source = documentOf(value)!;
  const { bytes } = source;
  const { start, end } = source.span(value.node);
  for (let at = start; at < end; at++) {
    if (bytes[at] === 0x5c) return true;
    let matched = 0;
    while (matched < word.length && (bytes[at + matched]! | 0x20) === (word[matched]! | 0x20)) matched++;
    if (matched === word.length) return true;
  }
  return false;
}

/** The first row from `from` on whose text holds `query` in any letter case; the search wraps round. */
export function findRow(outline: Outline, query: string, from: number): number | undefined {
  const wanted = query.toLowerCase();
  const longestWord = (wanted.match(/[\w.@/-]+/g) ?? []).reduce((a, b) => (b.length > a.length ? b : a), "");
  const word = new TextEncoder().encode(longestWord);

  const visit = (value: Json, name: string | number, row: number, first: number): number | undefined => {
    const label = typeof name === "string" ? `"${name}": ` : "";
    const open = isOpenable(value);
    if (row >= first) {
      const text = open ? "" : value.kind === "string" ? `"${value.value}"` : printJson(value);
      if ((label + text).toLowerCase().includes(wanted)) return row;
    }
    // A query with a colon may have its longest word in the key, so only whole containers are ruled out.
    if (!open || (value.untouched && !mayHold(value, word))) return undefined;
    const starts = childStarts(value);
    for (let i = childAtRow(starts, first - row); i < value.length; i++) {
      const found = visit(value.at(i)!, childName(value, i), row + starts[i]!, first);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const top = outline.records ? -1 : 0;
  return visit(outline.value, 0, top, from) ?? (from > 0 ? visit(outline.value, 0, top, 0) : undefined);
}
