import type { Field, FieldKind } from "./fields.ts";

const HOLDS: Readonly<Record<FieldKind, string>> = {
  path: "path",
  paths: "list of paths",
  value: "JSON value",
  values: "list of JSON values",
  count: "whole number",
  text: "text",
  texts: "list of texts",
  choice: "choice",
  flag: "boolean",
  regex: "regular expression",
  expression: "expression",
  sortKeys: "list of expressions, each of which may end in descending,",
  rule: "name of a rule",
  steps: "list of steps",
  branches: "list of lists of steps",
};

/** How a reference writes code and plain words. */
interface Markup {
  code(text: string): string;
  prose(text: string): string;
}

const PLAIN: Markup = { code: (text) => text, prose: (text) => text };

function holds({ kind, options, only, perItem, named }: Field, { code, prose }: Markup): string {
  if (named) return "two lists of steps: the first branch and the second";
  if (!options) return only ?? HOLDS[kind] + (perItem ? " on each item" : "");
  return Object.entries(options)
    .map(([word, label]) => code(word) + (label.toLowerCase() === word ? "" : ` (${prose(label)})`))
    .join(", ");
}

/** For the reference, in the docs and in the page: what a field holds, and what it means when it is left out. */
export function describeField(field: Field, markup = PLAIN): { holds: string; absent: string } {
  const unset = field.optional ? "none" : "required";
  const absent = field.fallback === undefined ? unset : markup.code(JSON.stringify(field.fallback));
  return { holds: holds(field, markup), absent };
}
