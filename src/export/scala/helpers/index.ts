import { ARRAY_HELPERS } from "./arrays.ts";
import { CORE_HELPERS } from "./core.ts";
import { DATE_HELPERS, DATE_IMPORTS } from "./dates.ts";
import { FIELD_HELPERS } from "./fields.ts";
import { FUNCTION_HELPERS } from "./functions.ts";
import { NUMBER_HELPERS } from "./numbers.ts";
import { OBJECT_HELPERS } from "./objects.ts";
import { OPERAND_HELPERS } from "./operands.ts";
import { PATH_HELPERS } from "./paths.ts";
import { ROW_HELPERS } from "./rows.ts";
import { TEXT_HELPERS } from "./text.ts";
import { TREE_HELPERS } from "./trees.ts";

/*
 * Each of these texts is Scala definitions with an empty line between them. A helper needs those others whose names
 * it mentions, so no local name may be a helper's.
 *
 * They compile without warnings from Scala 2.12 to 3.9. That rules out wildcard types, `: _*`, passing an implicit
 * argument by hand (as in `Reads.seq(reads)`), the collection methods that came with 2.13, and default arguments of
 * methods, since an export that never uses one gets a warning.
 */
const SOURCES = [
  FIELD_HELPERS,
  ARRAY_HELPERS,
  ROW_HELPERS,
  OBJECT_HELPERS,
  TREE_HELPERS,
  TEXT_HELPERS,
  DATE_HELPERS,
  FUNCTION_HELPERS,
  NUMBER_HELPERS,
  OPERAND_HELPERS,
  PATH_HELPERS,
  CORE_HELPERS,
];

const IMPORTABLE = new Set([
  ...DATE_IMPORTS,
  "java.math.MathContext.DECIMAL128",
  "java.math.RoundingMode",
  "java.net.URLEncoder",
  "java.util.Locale",
  "java.util.concurrent.ConcurrentHashMap",
  "scala.collection.mutable",
  "scala.util.Try",
  "scala.util.matching.Regex",
]);

/** The start of a definition that is not inside another, with its name. */
const DEFINITION = /^(?:(?:sealed|final|case|lazy) )*(?:def|val|type|class|object|trait) (\w+)/gm;

/** The definitions, unindented, by each name that they define. */
export const HELPERS: ReadonlyMap<string, string> = new Map(
  SOURCES.flatMap((text) => text.trim().split("\n\n")).flatMap((source) =>
    [...source.matchAll(DEFINITION)].map(([, name]) => [name!, source] as const),
  ),
);

export function isHelper(name: string): boolean {
  return HELPERS.has(name);
}

/** The words, and all that the helpers among them mention, at any remove. */
export function withNeeds(words: Iterable<string>): Set<string> {
  const mentioned = new Set(words);
  for (const name of mentioned) {
    const bare = (HELPERS.get(name) ?? "").replace(/\/\*[^]*?\*\/|\/\/.*|"""[^]*?"""|"(?:[^"\\]|\\.)*"/g, "");
    for (const word of bare.match(/(?<![.\w])[A-Za-z]\w*/g) ?? []) mentioned.add(word);
  }
  return mentioned;
}

/** The definitions of the helpers among the words. */
export function helperSources(words: ReadonlySet<string>, arePrivate: boolean): string[] {
  const sources = new Set([...HELPERS].flatMap(([name, source]) => (words.has(name) ? source : [])));
  return [...sources].map((source) => (arePrivate ? source.replace(DEFINITION, "private $&") : source));
}

/** What to import for the classes among the words, with one entry for each package. */
export function importsFor(words: ReadonlySet<string>): string[] {
  const packages = new Map<string, string[]>();
  for (const path of [...IMPORTABLE].sort()) {
    const [, owner = "", name = ""] = /(.*)\.(.*)/.exec(path)!;
    if (words.has(name)) packages.set(owner, [...(packages.get(owner) ?? []), name]);
  }
  return [...packages].map(
    ([owner, names]) => `${owner}.${names.length > 1 ? `{${names.join(", ")}}` : names[0]}`,
  );
}
