/** The edits, swaps of neighbours included, that turn `a` into `b`. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2]! + 1 : Infinity;
      row[j] = Math.min(
        last[j]! + 1,
        row[j - 1]! + 1,
        last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped,
      );
    }
    [older, last] = [last, row];
  }
  return last[b.length]!;
}

/** What is left of a word without its naming style. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, "");
}

/** The candidate that `word` is most likely a slip for: the same but for style, or a typo away. */
export function nearTwin(word: string, candidates: Iterable<string>): string | undefined {
  const wanted = fold(word);
  let best: string | undefined;
  let least = wanted.length > 64 || wanted.length < 4 ? 1 : wanted.length < 9 ? 2 : 3;
  for (const candidate of candidates) {
    const folded = fold(candidate);
    if (candidate === word || Math.abs(folded.length - wanted.length) >= least) continue;
    // `line1` and `line2` are two keys, not a slip.
    if (folded.replace(/\D/g, "") !== wanted.replace(/\D/g, "")) continue;
    const edits = folded === wanted ? 0 : least === 1 ? 1 : distance(wanted, folded);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}
