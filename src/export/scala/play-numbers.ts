import { digitsOf, javaNumber } from "../../engine/text/java-text.ts";
import { isContainer, type Json } from "../../json/values/value.ts";

// The limits of `Json.parse` in play-json 3.0, unless its configuration is changed.
export const PARSED_DIGITS = 34;
export const LONGEST_NUMBER = 310;
export const LARGEST_SCALE = 6178;

/** What `Json.parse` does to a number. */
export function parseFate(text: string): "kept" | "rounded" | "refused" {
  const { digits, scale } = digitsOf(text);
  const excess = Math.max(0, digits.length - PARSED_DIGITS);
  if (text.length > LONGEST_NUMBER || Math.abs(scale - excess) > LARGEST_SCALE) return "refused";
  return excess > 0 ? "rounded" : "kept";
}

/** Whether `Json.stringify` spells the number as it is written. It drops trailing zeros and chooses its own exponents. */
export function printsAlike(text: string): boolean {
  const { digits, scale } = digitsOf(text);
  if (digits === "0") return text === "0";
  const exponent = digits.length - 1 - scale;
  if (scale > 0 && digits.endsWith("0")) return false;
  if (exponent >= -6 && exponent < 20) return !/[eE]/.test(text);
  return !digits.endsWith("0") && text === javaNumber(text);
}

/** A value and all values inside it. */
export function* valuesIn(root: Json): Generator<Json> {
  const open = [[root].values()];
  while (open.length > 0) {
    const { value } = open.at(-1)!.next();
    if (!value) open.pop();
    else {
      yield value;
      if (isContainer(value)) open.push(value.values().values());
    }
  }
}

/** Whether `Json.parse` reads every number in it as it is. */
export function parsesExactly(root: Json): boolean {
  for (const value of valuesIn(root))
    if (value.kind === "number" && parseFate(value.text) !== "kept") return false;
  return true;
}
