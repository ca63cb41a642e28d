import { diagnose, type Diagnosis } from "../repair/diagnose.ts";
import { isJsonLines } from "./lines.ts";
import { tryParseJson } from "./parse.ts";
import { JsonSyntaxError } from "./syntax-error.ts";
import type { Json } from "../values/value.ts";

export type Parsed =
  | { readonly kind: "document"; readonly value: Json }
  | { readonly kind: "broken"; readonly diagnosis: Diagnosis };

export type Content = Parsed | { readonly kind: "lines" };

/** One document, or one record of JSON Lines on the line `firstLine`. */
export function readDocument(bytes: Uint8Array, firstLine = 1): Parsed {
  const value = tryParseJson(bytes, firstLine);
  return value instanceof JsonSyntaxError
    ? { kind: "broken", diagnosis: diagnose(bytes, value, firstLine) }
    : { kind: "document", value };
}

/** What a decoded input holds. For `lines`, go on with `splitLines` and `readDocument`. */
export function readContent(bytes: Uint8Array): Content {
  const parsed = readDocument(bytes);
  return parsed.kind === "broken" && isJsonLines(bytes) ? { kind: "lines" } : parsed;
}
