import { jsonArray, jsonString } from "../../../json/values/build.ts";
import type { Json, JsonNumber, JsonString } from "../../../json/values/value.ts";
import { guardSize, type Context } from "../../context.ts";
import type { Site } from "../../declaration/definition.ts";
import { unmet } from "../../issues/failure.ts";
import { splitText, textOf, trim } from "../../text/scalars.ts";
import {
  ARRAY,
  defineFunction,
  NUMBER,
  OBJECT,
  orThrow,
  TEXT,
  wholeWithin,
  type ExpressionFunction,
} from "./definition.ts";

export function replaceAll(
  text: Json & { kind: "string" },
  find: string,
  by: string,
  site: Site,
  context: Context,
): string {
  if (find === "") return text.value;
  const pieces = text.value.split(find);
  guardSize(pieces.length * by.length, site.id, text, context);
  return pieces.join(by);
}

export function joinItems(
  items: Json & { kind: "array" },
  separator: string,
  site: Site,
  context: Context,
): string {
  guardSize(items.length * separator.length, site.id, items, context);
  return items
    .values()
    .map((item) => orThrow(textOf(item, site.id)))
    .join(separator);
}

const WIDEST = 10_000;

function padding(
  side: "start" | "end",
): ExpressionFunction<[["string", "number"], ["number"], ["string"]]>["run"] {
  return ([value, width, fill]: readonly [Json, JsonNumber, JsonString?], site) => {
    const text = orThrow(textOf(value, site.id));
    const lacking = wholeWithin(width, 0, WIDEST, site) - [...text].length;
    if (fill && [...fill.value].length !== 1)
      throw unmet(site.id, fill, "error.expected.char", "must be one character");
    const filler = (fill?.value ?? " ").repeat(Math.max(0, lacking));
    return side === "start" ? filler + text : text + filler;
  };
}

export const TEXT_FUNCTIONS = {
  upper: defineFunction({
    usage: "upper(text)",
    help: "In capitals",
    keywords: "uppercase toUpperCase toUpper ucase asciiUpcase",
    example: "upper('k7')",
    takes: [TEXT],
    run: ([text]) => text.value.toUpperCase(),
  }),
  lower: defineFunction({
    usage: "lower(text)",
    help: "In small letters",
    keywords: "lowercase toLowerCase toLower lcase asciiDowncase",
    example: "lower(sku)",
    takes: [TEXT],
    run: ([text]) => text.value.toLowerCase(),
  }),
  trim: defineFunction({
    usage: "trim(text)",
    help: "Without spaces and control characters at its ends",
    keywords: "strip",
    example: "trim(' a b ')",
    takes: [TEXT],
    run: ([text]) => trim(text.value),
  }),
  startsWith: defineFunction({
    usage: "startsWith(text, start)",
    help: "Whether it starts so",
    example: "startsWith(sku, 'K7')",
    takes: [TEXT, TEXT],
    run: ([text, start]) => text.value.startsWith(start.value),
  }),
  endsWith: defineFunction({
    usage: "endsWith(text, end)",
    help: "Whether it ends so",
    example: "endsWith(sku, 'RED')",
    takes: [TEXT, TEXT],
    run: ([text, end]) => text.value.endsWith(end.value),
  }),
  replace: defineFunction({
    usage: "replace(text, find, by)",
    help: "With every find replaced",
    keywords: "replaceAll gsub sub",
    example: "replace(sku, '-', ' ')",
    takes: [TEXT, TEXT, TEXT],
    run: ([text, find, by], ...rest) => replaceAll(text, find.value, by.value, ...rest),
  }),
  substitute: defineFunction({
    usage: "substitute(text, table)",
    help: "With each key of the table replaced by its value, one key after another",
    example: "substitute(sku, {BLK: 'black'})",
    takes: [TEXT, OBJECT],
    run: ([text, table], site, context) =>
      table
        .entries()
        .reduce(
          (sofar, [find, by]) =>
            jsonString(replaceAll(sofar, find, orThrow(textOf(by, site.id)), site, context), site.made),
          text,
        ),
  }),
  split: defineFunction({
    usage: "split(text, separator)",
    help: "The pieces, empty ones too",
    keywords: "explode",
    example: "split(sku, '-')",
    takes: [TEXT, TEXT],
    run: ([text, separator], site) =>
      jsonArray(
        splitText(text.value, separator.value).map((piece) => jsonString(piece, site.made)),
        site.made,
      ),
  }),
  join: defineFunction({
    usage: "join(array, separator)",
    help: "The items as one text",
    keywords: "implode concat mkString",
    example: "join(sizes, '/')",
    takes: [ARRAY, TEXT],
    run: ([items, separator], ...rest) => joinItems(items, separator.value, ...rest),
  }),
  padStart: defineFunction({
    usage: "padStart(value, width, fill?)",
    help: "A text or number, filled up on the left to so many characters, with spaces or the fill",
    keywords: "pad lpad padLeft zfill rjust",
    example: "padStart(42, 5, '0')",
    takes: [["string", "number"], NUMBER, TEXT],
    least: 2,
    run: padding("start"),
  }),
  padEnd: defineFunction({
    usage: "padEnd(value, width, fill?)",
    help: "The same on the right",
    keywords: "rpad padRight padTo ljust",
    example: "padEnd(sku, 8, '.')",
    takes: [["string", "number"], NUMBER, TEXT],
    least: 2,
    run: padding("end"),
  }),
  urlEncode: defineFunction({
    usage: "urlEncode(text)",
    help: "Encoded for a URL's query, with + for a space",
    keywords: "encodeURIComponent uri escape",
    example: "urlEncode('a b&ä')",
    takes: [TEXT],
    // As Java's URLEncoder, which writes half a surrogate pair as a question mark.
    run: ([text]) =>
      encodeURIComponent(text.value.replace(/\p{Cs}/gu, "?"))
        .replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
        .replaceAll("%20", "+"),
  }),
};
