import { jsonArray, jsonBoolean, jsonNull, jsonString } from "../../../json/values/build.ts";
import type { Json, JsonNumber } from "../../../json/values/value.ts";
import type { Site } from "../../declaration/definition.ts";
import { guardPattern } from "../../text/guard-pattern.ts";
import { compilePattern, type Pattern } from "../../text/regex.ts";
import { quotedText } from "../tree.ts";
import { defineFunction, NUMBER, TEXT, wholeWithin, type ExpressionFunction } from "./definition.ts";

/** A function of a text, a pattern in quotes, and perhaps a number. */
function onPattern(
  apply: (text: string, pattern: Pattern, site: Site, number: JsonNumber | undefined) => Json,
): Pick<ExpressionFunction, "patternAt" | "compile"> {
  return {
    patternAt: 1,
    compile([textNode, regex, numberNode], operands, site) {
      const textOf = operands.typed(textNode!, TEXT);
      const numberOf = numberNode && operands.typed(numberNode, NUMBER);
      const pattern = compilePattern(quotedText(regex!)!);
      return (current, context) => {
        const text = textOf(current, context);
        const number = numberOf?.(current, context);
        site.made.from(text);
        return guardPattern(site.id, text, (value) => apply(value, pattern, site, number));
      };
    },
  };
}

export const PATTERN_FUNCTIONS = {
  matches: defineFunction({
    usage: "matches(text, 'regex')",
    help: "Whether the whole text matches",
    keywords: "test regex like",
    example: String.raw`matches(sku, 'K\d-\w+')`,
    takes: [TEXT, TEXT],
    ...onPattern((text, { whole }, { made }) => jsonBoolean(whole.test(text), made)),
  }),
  matchAll: defineFunction({
    usage: "matchAll(text, 'regex', group?)",
    help: "Every match in the text, or the numbered group of each",
    keywords: "scan match findAll extract",
    example: "matchAll(sku, '[A-Z]+')",
    takes: [TEXT, TEXT, NUMBER],
    least: 2,
    ...onPattern((text, { global, groups }, site, number) => {
      const group = number ? wholeWithin(number, 0, groups.length, site) : 0;
      const pieces = Array.from(text.matchAll(global), (match) => match[group]);
      return jsonArray(
        pieces.map((piece) => (piece === undefined ? jsonNull(site.made) : jsonString(piece, site.made))),
        site.made,
      );
    }),
  }),
  splitBy: defineFunction({
    usage: "splitBy(text, 'regex')",
    help: "The pieces between the matches, empty ones too",
    keywords: "splits tokenize",
    example: String.raw`splitBy('a, b;c', '[,;]\s*')`,
    takes: [TEXT, TEXT],
    ...onPattern((text, { global }, { made }) => {
      const pieces: Json[] = [];
      let start = 0;
      for (const { index, 0: found } of text.matchAll(global)) {
        // An empty match splits only between two characters of a piece.
        if (found === "" && (index === start || index === text.length)) continue;
        pieces.push(jsonString(text.slice(start, index), made));
        start = index + found.length;
      }
      return jsonArray([...pieces, jsonString(text.slice(start), made)], made);
    }),
  }),
};
