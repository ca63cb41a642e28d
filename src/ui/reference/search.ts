import { nearTwin } from "../../engine/issues/spelling.ts";
import { searchGallery } from "../../gallery/index.ts";
import { PALETTE_ENTRIES, REFERENCE_ENTRIES, type Entry } from "./entries.ts";
import { phrasesOf } from "./vocabulary.ts";

/** So that `group_by`, `groupBy` and "group by" are the same. Signs such as `|=` stay as they are. */
function squeezed(phrase: string): string {
  return (/\p{L}/u.test(phrase) ? phrase.replace(/[^\p{L}\d]/gu, "") : phrase.trim()).toLowerCase();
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

const FILLERS = new Set("a an the to of in by from into all my how do i".split(" "));

/** The higher, the better the entry fits. At 0 it does not. */
function score(entry: Entry, query: string): number {
  const wanted = squeezed(query);
  const name = squeezed(entry.name);
  const phrases = Object.values(entry.words).flatMap(phrasesOf);
  const keywords = entry.keywords ?? "";
  const isPhrase = (text: string): boolean => phrases.some((phrase) => squeezed(phrase) === squeezed(text));
  const isKeyword = keywords.split(" ").some((word) => squeezed(word) === wanted);
  // A step needs no expression, so it comes before the function for the same job.
  const whole = [
    name === wanted && entry.kind !== "function",
    isPhrase(query) && entry.kind !== "function",
    name === wanted,
    isPhrase(query) || squeezed(entry.title) === wanted,
    isKeyword && entry.kind === "function",
    name.startsWith(wanted),
  ].indexOf(true);
  if (whole >= 0) return 1000 - whole;

  const title = entry.kind === "function" ? "" : entry.title;
  const texts = [`${entry.name} ${title}`, `${phrases.join(" ")} ${keywords}`, entry.help].map((text) => [
    ...wordsOf(text),
    ...text.toLowerCase().split(" "),
  ]);
  const worth = (word: string): number => {
    if ([word, stem(word)].some((form) => form === name || isPhrase(form))) return 8;
    const place = texts.findIndex((words) => words.some((each) => each.startsWith(stem(word))));
    return [4, 3, 1][place] ?? 0;
  };
  const all = wordsOf(query);
  const telling = all.filter((word) => !FILLERS.has(word));
  const worths = (telling.length > 0 ? telling : all).map(worth);
  const sum = worths.reduce((total, each) => total + each, 0);
  // One that has every word comes first. Of the others, only those count that a word names.
  return worths.length > 0 && !worths.includes(0) ? sum + 4 : worths.includes(8) ? sum : 0;
}

function ranked(entries: readonly Entry[], query: string): Entry[] {
  return entries
    .map((entry) => ({ entry, score: score(entry, query) }))
    .filter((each) => each.score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}

/** Without a query all entries, in their order. With one, the best first; or else those for what it may be a typo of. */
function search(entries: readonly Entry[], query: string): Entry[] {
  if (query.trim() === "") return [...entries];
  const found = ranked(entries, query);
  if (found.length > 0) return found;
  const known = entries.flatMap(({ name, words }) => [name, ...Object.values(words).flatMap(phrasesOf)]);
  const meant = nearTwin(query.trim(), known);
  return meant === undefined ? [] : ranked(entries, meant);
}

export function searchReference(query: string): Entry[] {
  return search(REFERENCE_ENTRIES, query);
}

/** The examples that fit the query come last. */
export function searchPalette(query: string): Entry[] {
  const examples = (query.trim() === "" ? [] : searchGallery(query)).map((example): Entry => {
    const { title, about } = example;
    return { kind: "example", name: title, title, group: "Examples", help: about, words: {}, example };
  });
  return [...search(PALETTE_ENTRIES, query), ...examples];
}
