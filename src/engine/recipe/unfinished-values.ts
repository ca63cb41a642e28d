import { jsonObject, jsonString } from "../../json/values/build.ts";
import { tryParseJson } from "../../json/reading/parse.ts";
import { printJson } from "../../json/printing/print.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import type { Json } from "../../json/values/value.ts";

/*
 * A recipe file is JSON, so a value that is half typed cannot stand in it as it is. It is stored as
 * `{"graft:unfinished": "its text"}`, and comes back as the same text, with the same issue.
 */
const KEY = "graft:unfinished";

export function isJson(text: string): boolean {
  return !(tryParseJson(text) instanceof JsonSyntaxError);
}

export function storedValue(text: string): Json {
  const value = tryParseJson(text);
  return value instanceof JsonSyntaxError ? jsonObject([[KEY, jsonString(text)]]) : value;
}

export function valueText(stored: Json): string {
  const typed = stored.kind === "object" && stored.length === 1 ? stored.get(KEY) : undefined;
  return typed?.kind === "string" && !isJson(typed.value) ? typed.value : printJson(stored);
}
