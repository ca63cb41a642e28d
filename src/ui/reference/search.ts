import { nearTwin } from "../../engine/issues/spelling.ts";
import { searchGallery } from "../../gallery/index.ts";
import { PALETTE_ENTRIES, REFERENCE_ENTRIES, type Entry } from "./entries.ts";
import { phrasesOf, SYNONYMS } from "./vocabulary.ts";

/** So that `group_by`, `groupBy` and "group by" are the same. Signs such as `|=` stay as they are. */
function squeezed(phrase: string): string {
  return (/\p{L}/u.test(phrase) ? phrase.replace(/[^\p{L}\d]/gu, "") : phrase.trim()).toLowerCase();
}

/** Words for the same thing become one, so that "array to object" finds "list to object". */
function unified(text: string): string {
  return text.replace(/\b(\p{L}+?)(s?)\b/gu, (word, singular: string, plural: string) => {
    const usual = SYNONYMS.get(singular.toLowerCase());
    return usual ? usual + plural : word;
  });
}

function wordsOf(text: string): string[] {
  return (
    text
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}

/** Without the ending that tells "sorting" from "sort". It need only be the start of the word. */
function stem(word: string): string {
  return word.replace(/(?<=...)(?:ing|ed|es|s)$/, "").replace(/(?<=..)(.)\1$/, "$1");
}

const FILLERS = new Set("a an the to of in by from into and is two all my how do i".split(" "));

/** An entry's words in the forms in which they are compared. */
interface Indexed {
  readonly entry: Entry;
  readonly name: string;
  readonly title: string;
  readonly phrases: ReadonlySet<string>;
  readonly unifiedPhrases: ReadonlySet<string>;
  readonly keywords: ReadonlySet<string>;
  /** The single words of its name and title, of its phrases and keywords, and of its help. */
  readonly texts: readonly (readonly string[])[];
}

function indexed(entry: Entry): Indexed {
  const { name, title, help, keywords = "" } = entry;
  const phrases = Object.values(entry.words).flatMap(phrasesOf);
  // A function's title is its help.
  const texts = [
    entry.kind === "function" ? name : `${name} ${title}`,
    `${phrases.join(" ")} ${keywords}`,
    help,
  ];
  return {
    entry,
    name: squeezed(name),
    title: squeezed(title),
    phrases: new Set(phrases.map(squeezed)),
    unifiedPhrases: new Set(phrases.map((phrase) => squeezed(unified(phrase)))),
    keywords: new Set(keywords.split(" ").map(squeezed)),
    texts: texts.map((text) => [...wordsOf(unified(text)), ...text.toLowerCase().split(" ")]),
  };
}

/** How well the query as a whole names an entry: from 1000 down, or 0. */
function wholeScorer(query: string): (each: Indexed) => number {
  const wanted = squeezed(query);
  const reworded = /\s/.test(query.trim()) && squeezed(unified(query));
  return ({ entry, name, title, phrases, unifiedPhrases, keywords }) => {
    // A step needs no expression, so it comes before the function for the same job.
    const isCall = entry.kind === "function";
    const place = [
      name === wanted && !isCall,
      phrases.has(wanted) && !isCall,
      name === wanted,
      phrases.has(wanted) || title === wanted,
      reworded && unifiedPhrases.has(reworded),
      keywords.has(wanted) && isCall,
      name.startsWith(wanted),
    ].indexOf(true);
    return place < 0 ? 0 : 1000 - place;
  };
}

/** How well the single words of the query fit an entry. */
function wordScorer(query: string): (each: Indexed) => number {
  const all = wordsOf(unified(query));
  const telling = all.filter((word) => !FILLERS.has(word));
  const words = (telling.length > 0 ? telling : all).map((word) => [word, stem(word)] as const);
  return ({ name, phrases, texts }) => {
    const worths = words.map(([word, start]) => {
      if ([word, start].some((form) => form === name || phrases.has(form))) return 8;
      return [4, 3, 1][texts.findIndex((text) => text.some((each) => each.startsWith(start)))] ?? 0;
    });
    const sum = worths.reduce((total, each) => total + each, 0);
    // One that has every word gains. For the others, a word in the help alone is not enough.
    return worths.length > 0 && !worths.includes(0) ? sum + 4 : Math.max(...worths) > 1 ? sum : 0;
  };
}

function ranked(index: readonly Indexed[], query: string): Entry[] {
  const [asWhole, byWords] = [wholeScorer(query), wordScorer(query)];
  return index
    .map((each) => ({ entry: each.entry, score: asWhole(each) || byWords(each) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}

/** Without a query all entries, in their order. With one, the best first; or else those for what it may be a typo of. */
function searchIn(entries: readonly Entry[]): (query: string) => Entry[] {
  let index: readonly Indexed[] | undefined;
  return (query) => {
    if (query.trim() === "") return [...entries];
    index ??= entries.map(indexed);
    const found = ranked(index, query);
    if (found.length > 0) return found;
    const meant = nearTwin(
      query.trim(),
      index.flatMap(({ name, phrases }) => [name, ...phrases]),
    );
    return meant === undefined ? [] : ranked(index, meant);
  };
}

export const searchReference = searchIn(REFERENCE_ENTRIES);
const searchAddable = searchIn(PALETTE_ENTRIES);

/** The examples that fit the query come last. */
export function searchPalette(query: string): Entry[] {
  const examples = (query.trim() === "" ? [] : searchGallery(query)).map((example): Entry => {
    const { title, about } = example;
    return { kind: "example", name: title, title, group: "Examples", help: about, words: {}, example };
  });
  return [...searchAddable(query), ...examples];
}
