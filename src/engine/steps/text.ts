import { jsonArray, jsonNull, jsonObject, jsonString } from "../../json/values/build.ts";
import type { Json, JsonArray, JsonString } from "../../json/values/value.ts";
import { guardSize, type Context, type Run } from "../context.ts";
import { inPlace, type Site } from "../declaration/definition.ts";
import { joinItems } from "../expression/functions/text.ts";
import { Failure, unmet, wrongKind } from "../issues/failure.ts";
import { guardPattern } from "../text/guard-pattern.ts";
import type { Pattern } from "../text/regex.ts";
import { splitText, textOf } from "../text/scalars.ts";
import { mapChildren } from "../walk.ts";

// Pieces of a text, and a text that was edited, keep its place in the input.

function onString(site: Site, run: (text: JsonString, context: Context) => Json | Failure): Run {
  return (value, context) =>
    value.kind === "string" ? run(value, context) : wrongKind(site.id, value, "string");
}

const SEPARATOR = { kind: "text", label: "Separator", initial: "," } as const;

export const split = inPlace({
  title: "Split text",
  group: "Text and values",
  help: "Splits a string at every separator. Empty pieces stay.",
  keywords: "explode delimited",
  fields: { separator: SEPARATOR },
  example: { fields: { separator: ":" }, input: '"8:15:3"', output: '["8","15","3"]' },
  compile: ({ separator }, site) =>
    onString(site, (text) =>
      jsonArray(
        splitText(text.value, separator).map((piece) => jsonString(piece, text)),
        text,
      ),
    ),
});

export const join = inPlace({
  title: "Join into text",
  group: "Text and values",
  help: "Joins an array of strings, numbers, booleans or nulls into one string.",
  keywords: "implode concatenate",
  fields: { separator: SEPARATOR },
  example: { fields: { separator: ":" }, input: "[8,15,3]", output: '"8:15:3"' },
  compile:
    ({ separator }, site) =>
    (value, context) => {
      if (value.kind !== "array") return wrongKind(site.id, value, "array");
      const texts = mapChildren(value, site.id, context, (item) => {
        const text = textOf(item, site.id);
        return text instanceof Failure ? text : jsonString(text);
      });
      return texts instanceof Failure
        ? texts
        : jsonString(joinItems(texts as JsonArray, separator, site, context), value);
    },
});

export const replaceText = inPlace({
  title: "Replace in text",
  group: "Text and values",
  help: "Replaces every match of a regular expression. In the replacement, $1 to $9 are its groups, ${name} is a named one, $0 is the match, and \\$ is a dollar sign.",
  keywords: "regex substitute mask",
  fields: {
    regex: { kind: "regex", label: "Find", placeholder: "\\s+" },
    with: { kind: "text", label: "Replace by", fallback: "" },
  },
  example: { fields: { regex: "\\d(?=\\d{4})", with: "*" }, input: '"12345678"', output: '"****5678"' },
  compile({ regex, with: replacement }, site) {
    const parts = replacementParts(replacement, regex.groups);
    for (const part of parts) {
      if (typeof part === "number" && part > regex.groups.length)
        site.refuse("with", `The pattern has no group ${part}`);
    }
    return onString(site, (text, context) => {
      let size = 0;
      const replaced = guardPattern(site.id, text, (value) =>
        value.replace(regex.global, (...groups: (string | undefined)[]) => {
          const piece = parts
            .map((part) => (typeof part === "number" ? (groups[part] ?? "") : part))
            .join("");
          guardSize((size += piece.length), site.id, text, context);
          return piece;
        }),
      );
      return replaced === text.value ? text : jsonString(replaced, text);
    });
  },
});

/** Plain text and group numbers. Special are `$` before a digit, `${name}` of one of the `groups`, `\$` and `\\`. */
export function replacementParts(replacement: string, groups: Pattern["groups"] = []): (string | number)[] {
  const special = (piece: string): string | number => {
    if (piece[0] === "\\") return piece[1]!;
    if (piece[1] !== "{") return Number(piece[1]);
    return groups.indexOf(piece.slice(2, -1)) + 1 || piece;
  };
  return replacement
    .split(/(\$\d|\$\{\w+\}|\\[$\\])/)
    .map((piece, i) => (i % 2 === 0 ? piece : special(piece)))
    .filter((part) => part !== "");
}

export const capture = inPlace({
  title: "Parse by pattern",
  group: "Text and values",
  help: "The regular expression must match the whole string. Gives an object of its named groups, or an array of its groups if none has a name.",
  keywords: "regex extract groups",
  fields: { regex: { kind: "regex", label: "Pattern", placeholder: "gate (?<gate>\\d+)" } },
  example: {
    fields: { regex: "gate (?<gate>\\d+) (?<state>\\w+)" },
    input: '"gate 4 open"',
    output: '{"gate":"4","state":"open"}',
  },
  compile: ({ regex }, site) =>
    onString(site, (text) => {
      const match = guardPattern(site.id, text, (value) => regex.whole.exec(value));
      if (!match) return unmet(site.id, text, "error.pattern", `must match ${regex.typed}`);
      const pieces = regex.groups.map((_, i) =>
        match[i + 1] === undefined ? jsonNull(text) : jsonString(match[i + 1]!, text),
      );
      const named = regex.groups.flatMap((name, i) => (name ? [[name, pieces[i]!] as const] : []));
      return named.length > 0 ? jsonObject(named, text) : jsonArray(pieces, text);
    }),
});
