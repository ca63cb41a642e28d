import { parseExpression } from "../../../engine/expression/parse.ts";
import { printExpression } from "../../../engine/expression/print.ts";
import { mapOperands, operandsOf, type Expression } from "../../../engine/expression/tree.ts";
import type { Op } from "../../../engine/steps/index.ts";
import { TextSyntaxError } from "../../../json/paths/parse-path.ts";
import { tryParseExpression } from "../../mapper/shape.ts";

/** Expressions in words. In each, `$field` stands for a path or a variable, and `$value` for a constant. */
export type Phrasebook = Readonly<Record<string, string>>;

export const CONDITIONS: Phrasebook = {
  is: "$field == $value",
  "is not": "$field != $value",
  "is more than": "$field > $value",
  "is at least": "$field >= $value",
  "is less than": "$field < $value",
  "is at most": "$field <= $value",
  contains: "contains($field, $value)",
  "starts with": "startsWith($field, $value)",
  "ends with": "endsWith($field, $value)",
  "is there": "exists($field)",
  "is missing": "not exists($field)",
  "is text": "type($field) == 'string'",
  "is a number": "type($field) == 'number'",
  "is an object": "type($field) == 'object'",
  "is an array": "type($field) == 'array'",
};

const FOLDS: Phrasebook = {
  "is added": "$total + $field",
  "is subtracted": "$total - $field",
  "multiplies it": "$total * $field",
  "counts if greater": "max($total, $field)",
  "counts if less": "min($total, $field)",
};

/** The expression fields that can be filled in by choosing. */
export const PHRASEBOOKS: { readonly [O in Op]?: Readonly<Record<string, Phrasebook>> } = {
  filter: { where: CONDITIONS },
  anywhere: { where: CONDITIONS },
  when: { condition: CONDITIONS },
  fail: { when: CONDITIONS },
  fold: { next: FOLDS },
};

/** `field` and `value` are the texts of expressions. */
export interface Phrase {
  readonly words: string;
  readonly field: string;
  readonly value: string;
}

function match(pattern: Expression, node: Expression, found: Record<string, string>): boolean {
  if (pattern.type === "variable" && (pattern.name === "field" || pattern.name === "value")) {
    found[pattern.name] = printExpression(node);
    return pattern.name === "value"
      ? node.type === "literal"
      : node.type === "path" || node.type === "variable";
  }
  const outline = (of: Expression): string =>
    printExpression(mapOperands(of, () => ({ type: "literal", json: "0" })));
  const operands = operandsOf(node);
  return (
    outline(pattern) === outline(node) &&
    operandsOf(pattern).every((each, at) => match(each, operands[at]!, found))
  );
}

function readPhrase(book: Phrasebook, node: Expression): Phrase | undefined {
  for (const [words, pattern] of Object.entries(book)) {
    const found = { field: "", value: '""' };
    if (match(parseExpression(pattern), node, found)) return { words, ...found };
  }
  return undefined;
}

/** The expression as phrases that must all hold, none for a blank one. Nothing if it says more than phrases can. */
export function readPhrases(book: Phrasebook, text: string): Phrase[] | undefined {
  if (text.trim() === "") return [];
  const parts = (node: Expression): Expression[] =>
    node.type === "binary" && node.operator === "and" ? [...parts(node.left), node.right] : [node];
  const parsed = tryParseExpression(text);
  const phrases =
    parsed instanceof TextSyntaxError ? [undefined] : parts(parsed).map((part) => readPhrase(book, part));
  return phrases.every((phrase) => phrase !== undefined) ? phrases : undefined;
}

export function writePhrases(book: Phrasebook, phrases: readonly Phrase[]): string {
  return phrases
    .map((phrase) =>
      book[phrase.words]!.replace(/\$(field|value)/g, (_, hole: "field" | "value") => phrase[hole]),
    )
    .join(" and ");
}
