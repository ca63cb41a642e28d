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

export const MARKS = ["map", "enum", "date", "value", "union"] as const;
export type Mark = (typeof MARKS)[number];

/** As they stand in a sentence. */
export const MARK_NAMES: Readonly<Record<Mark, string>> = {
  map: "a map",
  enum: "an enum",
  date: "a date",
  value: "a value class",
  union: "a union",
};

export interface Naming extends Address {
  readonly name: string;
}

/** What `recipe.types` holds. Paths are as `formatPath` gives them. */
export interface Choices {
  readonly from: TypeSource;
  readonly names: readonly Naming[];
  readonly marks: ReadonlyMap<string, Mark>;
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
  const members = membersOf(value, ["path", "label", "name"], place);
  const text = (key: string): string => ofKind(members.get(key), "string", `${place}.${key}`).value;
  const issue = classNameIssue(text("name"));
  if (issue) refuse(`${place}.name`, issue);
  return {
    path: pathOf(text("path"), `${place}.path`),
    ...(members.has("label") && { label: text("label") }),
    name: text("name"),
  };
}

/** @throws RecipeError */
export function readChoices(text: JsonText = "{}"): Choices {
  const root = tryParseJson(text);
  if (root instanceof JsonSyntaxError) refuse("", root.message);
  const members = membersOf(root, ["from", "names", "marks"], "");
  const [from, names, marks] = ["from", "names", "marks"].map((key) => members.get(key));
  return {
    from: from ? oneOf(from, TYPE_SOURCES, "from") : "results",
    names: names ? ofKind(names, "array", "names").values().map(namingOf) : [],
    marks: new Map(
      (marks ? ofKind(marks, "object", "marks").entries() : []).map(([path, mark]) => [
        pathOf(path, "marks"),
        oneOf(mark, MARKS, `marks, ${JSON.stringify(path)}`),
      ]),
    ),
  };
}

/** Nothing, if nothing was chosen. */
export function writeChoices({ from, names, marks }: Choices): JsonText | undefined {
  const text = JSON.stringify({
    from: from === "results" ? undefined : from,
    names: names.length > 0 ? names : undefined,
    marks: marks.size > 0 ? Object.fromEntries(marks) : undefined,
  });
  return text === "{}" ? undefined : text;
}

export function sameAddress(a: Address, b: Address): boolean {
  return a.path === b.path && a.label === b.label;
}

/** Without a name, the class gets its inferred name back. */
export function withName(choices: Choices, addresses: readonly Address[], name: string | undefined): Choices {
  const others = choices.names.filter((naming) => !addresses.some((address) => sameAddress(address, naming)));
  return { ...choices, names: name ? [...others, ...addresses.map((at) => ({ ...at, name }))] : others };
}

export function withMark(choices: Choices, path: string, mark: Mark | undefined): Choices {
  const marks = new Map(choices.marks);
  if (mark) marks.set(path, mark);
  else marks.delete(path);
  return { ...choices, marks };
}
