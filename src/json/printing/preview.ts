import type { Json, Kind } from "../values/value.ts";

/** A kind as it stands in a sentence. */
export const KIND_NAMES: Record<Kind, string> = {
  object: "an object",
  array: "an array",
  string: "a string",
  number: "a number",
  boolean: "true or false",
  null: "null",
};

/** The start of `value` on one line, cut to about `width` characters. Its cost does not grow with the value. */
export function preview(value: Json, width = 40): string {
  const text = start(value, width);
  return text.length > width ? `${text.slice(0, width - 1)}…` : text;
}

function start(value: Json, width: number): string {
  switch (value.kind) {
    case "string":
      return JSON.stringify(value.value.slice(0, Math.max(width, 0)));
    case "number":
      return value.text;
    case "boolean":
      return String(value.value);
    case "null":
      return "null";
    default: {
      let text = value.kind === "object" ? "{" : "[";
      for (let i = 0; i < value.length && text.length <= width; i++) {
        if (i > 0) text += ", ";
        if (value.kind === "object") text += `${JSON.stringify(value.keys[i])}: `;
        text += start(value.at(i)!, width - text.length);
      }
      return text + (value.kind === "object" ? "}" : "]");
    }
  }
}

/** "1 key", "3 keys". */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(amount)} ${amount === 1 ? noun : plural}`;
}

/** A whole number with commas between its thousands. `toLocaleString` would cost every short run the loading of locale data. */
export function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}
