import { SAFE_RECURSION_HEIGHT, recurseOnHeap } from "../../json/values/deep-recursion.ts";
import type { Json, JsonArray, JsonObject } from "../../json/values/value.ts";

/** A JSON number as Java's BigDecimal holds it: its digits without leading zeros, times 10 to the −scale. */
export function digitsOf(text: string): { digits: string; scale: number } {
  const [, whole, fraction = "", exponent = "0"] = /(\d+)(?:\.(\d+))?(?:[eE](.+))?/.exec(text)!;
  return { digits: (whole + fraction).replace(/^0+(?=\d)/, ""), scale: fraction.length - Number(exponent) };
}

/** As `BigDecimal.toString`: every digit stays, and exponents take one form. */
export function javaNumber(text: string): string {
  const { digits, scale } = digitsOf(text);
  const sign = text[0] === "-" && digits !== "0" ? "-" : "";
  const exponent = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && exponent >= -6) {
    const padded = digits.padStart(scale + 1, "0");
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  if (!Number.isSafeInteger(exponent)) return text;
  return `${sign}${digits.replace(/^\d(?=\d)/, "$&.")}E${exponent < 0 ? "" : "+"}${exponent}`;
}

/** As Jackson: capitals in `\u001F`, and lone surrogates as they are. */
function javaString(text: string): string {
  const quoted = JSON.stringify(text);
  if (!/\p{Cc}|\p{Cs}/u.test(text)) return quoted;
  return quoted.replace(/\\(?:u(.{4})|.)/g, (escape, hex?: string) => {
    if (!hex) return escape;
    return hex[0] === "d" ? String.fromCharCode(parseInt(hex, 16)) : `\\u${hex.toUpperCase()}`;
  });
}

/** Compact JSON in a spelling that the JVM, which does not keep the input's text, can give too. */
export function javaJsonText(value: Json): string {
  switch (value.kind) {
    case "null":
      return "null";
    case "boolean":
      return String(value.value);
    case "number":
      return javaNumber(value.text);
    case "string":
      return javaString(value.value);
    default:
      if (value.height <= SAFE_RECURSION_HEIGHT)
        return containerText(value, value.values().map(javaJsonText));
      return recurseOnHeap(value, function* (deep): Generator<JsonArray | JsonObject, string, string> {
        const parts: string[] = [];
        for (const child of deep.values())
          parts.push(child.height > SAFE_RECURSION_HEIGHT ? yield child as typeof deep : javaJsonText(child));
        return containerText(deep, parts);
      });
  }
}

function containerText(container: JsonArray | JsonObject, parts: readonly string[]): string {
  if (container.kind === "array") return `[${parts.join()}]`;
  return `{${container.keys.map((key, index) => `${javaString(key)}:${parts[index]}`).join()}}`;
}
