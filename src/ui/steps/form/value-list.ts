import { isJson } from "../../../engine/recipe/unfinished-values.ts";
import type { JsonText } from "../../../engine/recipe/recipe.ts";

/** A number, a quoted text, true, false and null stay as they are. Anything else is taken as text. */
export function readScalar(typed: string): JsonText {
  return isJson(typed) && !/^\s*[[{]/.test(typed) ? typed.trim() : JSON.stringify(typed);
}

/** A text without its quotes, unless it would then be read as something else. */
export function spellScalar(value: JsonText): string {
  const bare = value.startsWith('"') && isJson(value) ? (JSON.parse(value) as string) : value;
  return readScalar(bare) === value && !/[\n\r]/.test(bare) ? bare : value;
}

/** Values with commas between them: `new, "a, b", 3, [1, 2]`. */
export function readValueList(typed: string): JsonText[] {
  const items = [""];
  let depth = 0;
  for (const [token] of typed.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    depth += Number(token === "[" || token === "{") - Number(token === "]" || token === "}");
    if (token === "," && depth <= 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items
    .map((item) => item.trim())
    .filter((item) => item !== "")
    .map((item) => (isJson(item) ? item : JSON.stringify(item)));
}

export function spellValueList(values: readonly JsonText[]): string {
  return values
    .map((value) => (/^"[^,"[\]{}\s](?:[^,"[\]{}]*[^,"[\]{}\s])?"$/.test(value) ? spellScalar(value) : value))
    .join(", ");
}
