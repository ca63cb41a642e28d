import { tryParseJson } from "../../json/reading/parse.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import { jsonBoolean, jsonString, relabel } from "../../json/values/build.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { amongChoices, fail, Failure, unmet, wrongKind } from "../issues/failure.ts";
import { javaJsonText } from "../text/java-text.ts";
import { keyOf, numberOf, textOf, trim } from "../text/scalars.ts";

// A converted value is the same datum in another form, so it keeps its place in the input.

export const TRUE_WORDS = ["true", "yes", "y", "on", "1"];
export const FALSE_WORDS = ["false", "no", "n", "off", "0"];

const CONVERSIONS = {
  text(value: Json, { id }: Site): Json | Failure {
    if (value.kind === "string") return value;
    const text = textOf(value, id);
    return text instanceof Failure ? text : jsonString(text, value);
  },
  number: (value: Json, { id }: Site): Json | Failure => numberOf(value, id, value),
  boolean(value: Json, { id }: Site): Json | Failure {
    const key = keyOf(value, id);
    const word = key instanceof Failure ? "" : trim(key).toLowerCase();
    if (TRUE_WORDS.includes(word) || FALSE_WORDS.includes(word))
      return jsonBoolean(TRUE_WORDS.includes(word), value);
    return unmet(id, value, "error.expected.jsboolean", "must be true, yes, y, on or 1, or their opposite");
  },
  json(value: Json, { id }: Site): Json | Failure {
    if (value.kind !== "string") return wrongKind(id, value, "string");
    const parsed = tryParseJson(value.value);
    if (!(parsed instanceof JsonSyntaxError)) return relabel(parsed, value);
    return fail(id, value, "error.expected.json", () => `must hold JSON. In its text: ${parsed.message}`);
  },
  jsonText: (value: Json): Json => jsonString(javaJsonText(value), value),
};

export const convert = inPlace({
  title: "Convert a type",
  group: "Text and values",
  help: "Converts between text, numbers and booleans, and between JSON and JSON held in a string.",
  keywords: "cast parse stringify numeric embedded yes no",
  fields: {
    to: {
      kind: "choice",
      label: "To",
      options: {
        number: "Number",
        text: "Text",
        boolean: "Boolean",
        json: "JSON, from a string",
        jsonText: "A string of JSON",
      },
    },
  },
  example: { fields: { path: "$.qty", to: "number" }, input: '{"qty":"42"}', output: '{"qty":42}' },
  compile:
    ({ to }, site) =>
    (value) =>
      CONVERSIONS[to](value, site),
});

export const lookup = inPlace({
  title: "Look up in a table",
  group: "Text and values",
  help: "Replaces a value by its entry in a table. Numbers, booleans and null are looked up by their text.",
  keywords: "enum map translate dictionary code",
  fields: {
    table: { kind: "value", label: "Table", only: "object", initial: '{"a":"A"}' },
    ignoreCase: { kind: "flag", label: "Ignore case", fallback: false },
    onMissing: {
      kind: "choice",
      label: "Not listed",
      options: { fail: "Fail", keep: "Keep it" },
      fallback: "fail",
    },
    key: { kind: "text", label: "Error key", fallback: "error.expected.validenumvalue" },
  },
  example: { fields: { table: '{"1":"gold","2":"silver"}' }, input: "2", output: '"silver"' },
  compile({ table, ignoreCase, onMissing, key: errorKey }, site) {
    const fold = (key: string): string => (ignoreCase ? key.toLowerCase() : key);
    const { keys } = table as JsonObject;
    const entries = new Map((table as JsonObject).entries().map(([key, value]) => [fold(key), value]));
    if (entries.size < keys.length) site.refuse("table", "Two keys of the table differ in letter case only");
    const demand = amongChoices(keys);
    return (value) => {
      const key = keyOf(value, site.id);
      const entry = key instanceof Failure ? undefined : entries.get(fold(key));
      return entry ?? (onMissing === "keep" ? value : unmet(site.id, value, errorKey, demand));
    };
  },
});
