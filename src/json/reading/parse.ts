import { JsonDocument } from "./document.ts";
import { keepOptimized } from "../values/keep-optimized.ts";
import { JsonSyntaxError } from "./syntax-error.ts";
import { encodeJsonText } from "./utf8.ts";
import { valueAt, type Json, type JsonArray } from "../values/value.ts";

/**
 * Reads strict JSON from text or UTF-8 bytes. The value refers to the bytes, which must not change.
 * @param firstLine the line of its file on which the document starts
 * @throws JsonSyntaxError
 */
export function parseJson(input: string | Uint8Array, firstLine = 1): Json {
  return valueAt(new JsonDocument(typeof input === "string" ? encodeJsonText(input) : input, firstLine), 0);
}

export function tryParseJson(input: string | Uint8Array, firstLine = 1): Json | JsonSyntaxError {
  try {
    return parseJson(input, firstLine);
  } catch (error) {
    if (error instanceof JsonSyntaxError) return error;
    throw error;
  }
}

keepOptimized(...(parseJson('[{},[],"",0,true,null]') as JsonArray).values());
