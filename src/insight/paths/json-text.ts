import { formatPath, type Path } from "../../json/paths/path.ts";
import { tryParseJson } from "../../json/reading/parse.ts";
import { JsonSyntaxError } from "../../json/reading/syntax-error.ts";
import { decodeUtf8 } from "../../json/reading/utf8.ts";
import { documentOf, isContainer, type Json } from "../../json/values/value.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { LONG_STRING } from "../provenance.ts";

/** Whether the value is a string with a JSON object or array in it. A long string is judged by its start. */
export function holdsJson(value: Json): boolean {
  if (value.kind !== "string") return false;
  if (value.size <= LONG_STRING) {
    if (!/^\s*[[{]/.test(value.value)) return false;
    const parsed = tryParseJson(value.value);
    return !(parsed instanceof JsonSyntaxError) && isContainer(parsed);
  }
  const source = value.untouched ? documentOf(value) : undefined;
  const start = source?.span(value.node).start ?? 0;
  const opening = source
    ? decodeUtf8(source.bytes, start + 1, start + 200)
    : JSON.stringify(value.value.slice(0, 200)).slice(1);
  return /^(?:\s|\\[nrt]|\[)*(?:\{(?:\s|\\[nrt])*\\"|\[(?:\\"|[-\d.]+,))/.test(opening);
}

export function parsingStep(path: Path): Step {
  return { op: "convert", ...(path.length > 0 && { path: formatPath(path) }), to: "json" };
}
