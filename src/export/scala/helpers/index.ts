import { ARRAY_HELPERS } from "./arrays.ts";
import { CORE_HELPERS } from "./core.ts";
import { DATE_HELPERS } from "./dates.ts";
import { EXPRESSION_HELPERS } from "./expressions.ts";
import { FUNCTION_HELPERS } from "./functions.ts";
import { OBJECT_HELPERS } from "./objects.ts";
import { PATH_HELPERS } from "./paths.ts";
import { SCALAR_HELPERS } from "./scalars.ts";

// Each of these texts is Scala definitions with an empty line between them. A helper needs those others whose
// names it mentions, so no local name may be a helper's.
const SOURCES = [
  PATH_HELPERS,
  ARRAY_HELPERS,
  OBJECT_HELPERS,
  SCALAR_HELPERS,
  DATE_HELPERS,
  FUNCTION_HELPERS,
  EXPRESSION_HELPERS,
  CORE_HELPERS,
];

const JDK_AND_SCALA = [
  "java.math.MathContext",
  "java.math.RoundingMode",
  "java.time.Instant",
  "java.time.LocalDateTime",
  "java.time.ZoneOffset",
  "java.time.format.DateTimeFormatter",
  "java.time.format.DateTimeFormatterBuilder",
  "java.time.format.ResolverStyle",
  "java.time.temporal.ChronoField",
  "java.util.Locale",
  "scala.collection.mutable",
  "scala.util.Try",
  "scala.util.matching.Regex",
];

/** The source of a helper without its comments and the contents of its strings. */
export function bareSource(source: string): string {
  return source.replace(/\/\*[^]*?\*\/|\/\/.*|"""[^]*?"""|"(?:[^"\\]|\\.)*"/g, "");
}

/** The definition of every helper by its name, unindented. Overloads share one entry. */
export const HELPERS: ReadonlyMap<string, string> = new Map(
  SOURCES.flatMap((text) => text.trim().split("\n\n")).map((source) => [
    /\b(?:def|val|type|class|object) (\w+)/.exec(bareSource(source))![1]!,
    source,
  ]),
);

export function isHelper(name: string): boolean {
  return HELPERS.has(name);
}

/** An object of the helpers `names` and all that they need. */
export function helperObject(objectName: string, names: Iterable<string>): string {
  const mentioned = new Set(names);
  for (const name of mentioned) {
    for (const word of bareSource(HELPERS.get(name) ?? "").match(/(?<![.\w])[A-Za-z]\w*/g) ?? [])
      mentioned.add(word);
  }
  const imports = JDK_AND_SCALA.filter((path) => mentioned.has(path.split(".").at(-1)!));
  const sources = [...HELPERS].flatMap(([name, source]) => (mentioned.has(name) ? source : []));
  const body = [imports.map((path) => `import ${path}`).join("\n"), ...sources].join("\n\n").trim();
  return `/** What Play lacks, and the transformer above needs. */\nprivate object ${objectName} {\n${body.replace(/^(?=.)/gm, "  ")}\n}\n`;
}
