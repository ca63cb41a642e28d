import { RecipeError, type JsonText } from "../engine/recipe/recipe.ts";
import { tryParsePath } from "../json/paths/parse-path.ts";
import { tryParseJson } from "../json/reading/parse.ts";
import { formatPath, isWildcard } from "../json/paths/path.ts";
import { KIND_NAMES, preview } from "../json/printing/preview.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import type { Json } from "../json/values/value.ts";
import type { Address } from "./model.ts";
import { classNameIssue } from "./names.ts";
import { TYPE_SOURCES, type TypeSource } from "./targets.ts";

export const MARKS = [
  "class",
  "map",
  "union",
  "enum",
  "date",
  "value",
  "plain",
  "long",
  "decimal",
  "json",
] as const;
export type Mark = (typeof MARKS)[number];

/** As they stand in a sentence. */
export const MARK_NAMES: Readonly<Record<Mark, string>> = {
  class: "a class",
  map: "a map",
  enum: "an enum",
  date: "a date",
  value: "a value class",
  union: "a union",
  plain: "what the samples show",
  long: "a Long",
  decimal: "a BigDecimal",
  json: "any JSON",
};

/** Whether a field may be missing. A patch may also be null, and tells the two apart. */
export const PRESENCES = ["required", "optional", "patch"] as const;
export type Presence = (typeof PRESENCES)[number];

export const PRESENCE_NAMES: Readonly<Record<Presence, string>> = {
  required: "required",
  optional: "optional",
  patch: "a patch",
};

export interface Naming extends Address {
  readonly name: string;
}

/** What `recipe.types` holds. Paths are as `formatPath` gives them. */
export interface Choices {
  readonly from: TypeSource;
  readonly names: readonly Naming[];
  readonly marks: ReadonlyMap<string, Mark>;
  readonly presences: ReadonlyMap<string, Presence>;
}

function refuse(place: string, message: string): never {
  throw new RecipeError([{ field: "types", message: place ? `${place}: ${message}` : message }]);
}

function ofKind<K extends Json["kind"]>(value: Json | undefined, kind: K, place: string): Json & { kind: K } {
  if (value?.kind === kind) return value as Json & { kind: K };
  return refuse(place, `Expected ${KIND_NAMES[kind]}, found ${value ? preview(value) : "nothing"}`);
}

function membersOf(value: Json, known: readonly string[], place: string): Map<string, Json> {
  const members = new Map(ofKind(value, "object", place).entries());
  const stray = [...members.keys()].find((key) => !known.includes(key));
  if (stray !== undefined)
    refuse(place, `There is no field ${JSON.stringify(stray)}. The fields are ${known.join(", ")}`);
  return members;
}

function oneOf<Word extends string>(value: Json, words: readonly Word[], place: string): Word {
  const word = words.find((each) => value.kind === "string" && value.value === each);
  return word ?? refuse(place, `Expected one of ${words.join(", ")}, found ${preview(value)}`);
}

function pathOf(typed: string, place: string): string {
  const path = tryParsePath(typed);
  if (path?.every((segment) => typeof segment === "string" || isWildcard(segment))) return formatPath(path);
  return refuse(place, `${JSON.stringify(typed)} is no path of keys and [*]`);
}

function namingOf(value: Json, index: number): Naming {
  const place = `names[${index}]`;
  const members = membersOf(value, ["path", "label", "within", "name"], place);
  const text = (key: string): string => ofKind(members.get(key), "string", `${place}.${key}`).value;
  const issue = classNameIssue(text("name"));
  if (issue) refuse(`${place}.name`, issue);
  return {
    path: pathOf(text("path"), `${place}.path`),
    ...(members.has("label") && { label: text("label") }),
    ...(members.has("within") && { within: text("within") }),
    name: text("name"),
  };
}

function wordsByPath<Word extends string>(
  value: Json | undefined,
  words: readonly Word[],
  place: string,
): Map<string, Word> {
  const entries = value ? ofKind(value, "object", place).entries() : [];
  return new Map(
    entries.map(([path, word]) => [
      pathOf(path, place),
      oneOf(word, words, `${place}, ${JSON.stringify(path)}`),
    ]),
  );
}

/** @throws RecipeError */
export function readChoices(text: JsonText = "{}"): Choices {
  const root = tryParseJson(text);
  if (root instanceof JsonSyntaxError) refuse("", root.message);
  const members = membersOf(root, ["from", "names", "marks", "presences"], "");
  const [from, names] = ["from", "names"].map((key) => members.get(key));
  return {
    from: from ? oneOf(from, TYPE_SOURCES, "from") : "results",
    names: names ? ofKind(names, "array", "names").values().map(namingOf) : [],
    marks: wordsByPath(members.get("marks"), MARKS, "marks"),
    presences: wordsByPath(members.get("presences"), PRESENCES, "presences"),
  };
}

/** Nothing, if nothing was chosen. */
export function writeChoices({ from, names, marks, presences }: Choices): JsonText | undefined {
  const text = JSON.stringify({
    from: from === "results" ? undefined : from,
    names: names.length > 0 ? names : undefined,
    marks: marks.size > 0 ? Object.fromEntries(marks) : undefined,
    presences: presences.size > 0 ? Object.fromEntries(presences) : undefined,
  });
  return text === "{}" ? undefined : text;
}

/** A naming without `within` holds in every member of a union. */
export function covers(naming: Address, { path, label, within }: Address): boolean {
  return naming.path === path && naming.label === label && (naming.within ?? within) === within;
}

/** Without a name, the class gets its inferred name back. */
export function withName(choices: Choices, addresses: readonly Address[], name: string | undefined): Choices {
  const others = choices.names.filter((naming) => !addresses.some((address) => covers(naming, address)));
  return { ...choices, names: name ? [...others, ...addresses.map((at) => ({ ...at, name }))] : others };
}

function withEntry<Word>(words: ReadonlyMap<string, Word>, path: string, word?: Word): Map<string, Word> {
  const changed = new Map(words);
  if (word) changed.set(path, word);
  else changed.delete(path);
  return changed;
}

export function withMark(choices: Choices, path: string, mark: Mark | undefined): Choices {
  return { ...choices, marks: withEntry(choices.marks, path, mark) };
}

export function withPresence(choices: Choices, path: string, presence: Presence | undefined): Choices {
  return { ...choices, presences: withEntry(choices.presences, path, presence) };
}
