// How alike two keys are, which tells equal values apart and matches made-up ones.

const SYNONYMS = [
  "id identifier ref reference key code no nr num number uid uuid",
  "name title label",
  "mail email",
  "phone tel telephone mobile",
  "zip postcode postal",
  "city town",
  "first given",
  "last family surname",
  "qty quantity count",
  "price cost amount",
  "sum total",
  "count total size length number num",
  "average avg mean",
  "min low least lowest minimum smallest earliest cheapest",
  "max high peak greatest highest maximum largest latest top best",
  "date time at on timestamp ts when day",
  "customer buyer client user",
  "items lines products entries rows",
  "place rank position index no number order",
  "from sender source",
  "to recipient receiver target",
  "description text summary note",
  "active enabled on",
].map((line) => line.split(" "));

export function wordsOf(key: string): string[] {
  return key
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word !== "");
}

function singular(word: string): string {
  return word.length > 3 ? word.replace(/ies$/, "y").replace(/(?<!s)s$/, "") : word;
}

/** Whether `short` is `long` with letters left out, as `vsl` is of `vessel`. */
function abbreviates(short: string, long: string): boolean {
  if (short.length < 2 || short[0] !== long[0] || (short.length === 2 && /[aeiou]/.test(short))) return false;
  let matched = 0;
  for (const letter of long) if (letter === short[matched]) matched++;
  return matched === short.length;
}

function wordLikeness(a: string, b: string): number {
  if (a[0] === b[0]) {
    if (singular(a) === singular(b)) return 1;
    if (Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a))) return 0.8;
  }
  if (SYNONYMS.some((words) => words.includes(a) && words.includes(b))) return 0.65;
  return abbreviates(a, b) || abbreviates(b, a) ? 0.5 : 0;
}

/** How much of `words` is found among `others`, from 0 to 1. */
function covered(words: readonly string[], others: readonly string[]): number {
  if (words.length === 0) return 0;
  return (
    words.reduce((sum, word) => sum + Math.max(0, ...others.map((other) => wordLikeness(word, other))), 0) /
    words.length
  );
}

/** The words of a value's own key, and those of the keys on the way to it. */
export interface Name {
  readonly own: readonly string[];
  readonly around: readonly string[];
}

export const NAMELESS: Name = { own: [], around: [] };

export function nameInside({ own, around }: Name, key: string): Name {
  return { own: wordsOf(key), around: [...around, ...own] };
}

export function withWords(name: Name, ...words: readonly string[]): Name {
  return { ...name, own: [...name.own, ...words] };
}

/** From 0 for unrelated names to 1 for equal ones in equal surroundings. */
export function likeness(wanted: Name, source: Name): number {
  const all = (name: Name): string[] => [...name.own, ...name.around];
  const own = (covered(wanted.own, source.own) + covered(source.own, wanted.own)) / 2;
  // `customerName` is `customer.name`, so each side's own words may be anywhere in the other.
  const spread = (covered(wanted.own, all(source)) + covered(source.own, all(wanted))) / 2;
  return 0.3 * own + 0.55 * spread + 0.15 * covered(wanted.around, all(source));
}
