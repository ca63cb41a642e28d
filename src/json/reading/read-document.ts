import { diagnose, type Diagnosis } from "../repair/diagnose.ts";
import { tryParseJson } from "./parse.ts";
import { JsonSyntaxError } from "./syntax-error.ts";
import type { Json } from "../values/value.ts";

export type Parsed =
  | { readonly kind: "document"; readonly value: Json }
  | { readonly kind: "broken"; readonly diagnosis: Diagnosis };

/** One document, or one record of JSON Lines on the line `firstLine`. */
export function readDocument(bytes: Uint8Array, firstLine = 1): Parsed {
  const value = tryParseJson(bytes, firstLine);
  return value instanceof JsonSyntaxError
    ? { kind: "broken", diagnosis: diagnose(bytes, value, firstLine) }
    : { kind: "document", value };
}
