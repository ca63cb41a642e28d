import { jsonArray, jsonBoolean, jsonString } from "../../../json/values/build.ts";
import type { Json } from "../../../json/values/value.ts";
import { guardSize, type Context } from "../../context.ts";
import type { Site } from "../../declaration/definition.ts";
import { compilePattern } from "../../text/regex.ts";
import { splitText, textOf, trim } from "../../text/scalars.ts";
import { quotedText } from "../tree.ts";
import { ARRAY, defineFunction, OBJECT, orThrow, TEXT } from "./definition.ts";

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

export const TEXT_FUNCTIONS = {
  upper: defineFunction({
    usage: "upper(text)",
    help: "In capitals",
    example: "upper('k7')",
    takes: [TEXT],
    run: ([text]) => text.value.toUpperCase(),
  }),
  lower: defineFunction({
    usage: "lower(text)",
    help: "In small letters",
    example: "lower(sku)",
    takes: [TEXT],
    run: ([text]) => text.value.toLowerCase(),
  }),
  trim: defineFunction({
    usage: "trim(text)",
    help: "Without spaces and control characters at its ends",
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
  matches: defineFunction({
    usage: "matches(text, 'regex')",
    help: "Whether the whole text matches",
    example: String.raw`matches(sku, 'K\d-\w+')`,
    takes: [TEXT, TEXT],
    patternAt: 1,
    compile([node, regex], operands, site) {
      const text = operands.typed(node!, TEXT);
      const { whole } = compilePattern(quotedText(regex!)!);
      return (current, context) => jsonBoolean(whole.test(text(current, context).value), site.made);
    },
  }),
  replace: defineFunction({
    usage: "replace(text, find, by)",
    help: "With every find replaced",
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
    example: "join(sizes, '/')",
    takes: [ARRAY, TEXT],
    run: ([items, separator], ...rest) => joinItems(items, separator.value, ...rest),
  }),
};
