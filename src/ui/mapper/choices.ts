import { printExpression } from "../../engine/expression/print.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { isPlain, isWildcard } from "../../json/paths/path.ts";
import type { SourceField } from "../../worker/probe.ts";
import { textLiteral } from "./chain.ts";
import { reference, type Place, type Scope } from "./scope.ts";
import { tryParseExpression, type Row } from "./shape.ts";

/** Something that an operand could be: a field of the data, or what was typed. */
export interface Choice {
  readonly text: string;
  readonly type: string;
  readonly sample: string;
  readonly value: Place | Expression;
}

export interface Question {
  readonly shape: Row;
  readonly scope: Scope;
  readonly fields: readonly SourceField[];
  /** The name of the row. Fields with a name like it come first. */
  readonly name: string;
  readonly listsOnly: boolean;
  /** The operand is a text, so that what is typed is taken as text before anything else. */
  readonly isText: boolean;
  readonly typed: string | undefined;
}

const MOST_CHOICES = 40;

function words(name: string): string[] {
  return (
    name
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  );
}

/** From 0 for names that share nothing to 2 for the same words. */
function likeness(name: string, { path }: Place): number {
  const [wanted, own] = [words(name), words(String(path.findLast((key) => typeof key === "string") ?? ""))];
  if (wanted.join("") === own.join("")) return 2;
  const all = path.flatMap((key) => (typeof key === "string" ? words(key) : []));
  const isIn =
    (among: string[]) =>
    (word: string): boolean =>
      among.some(
        (other) =>
          other === word ||
          (Math.min(other.length, word.length) > 2 && (other.includes(word) || word.includes(other))),
      );
  return (
    (wanted.filter(isIn(all)).length + wanted.filter(isIn(own)).length) / (2 * wanted.length + own.length)
  );
}

function fieldChoices({ shape, scope, fields, name, listsOnly, typed = "" }: Question): Choice[] {
  const wanted = typed.trim().toLowerCase();
  return fields
    .filter(({ kinds, path }) => !isWildcard(path.at(-1)) && (!listsOnly || kinds[0] === "array"))
    .flatMap((field) => {
      const { expression } = reference(shape, scope, field);
      const text = printExpression(expression);
      if (!text.toLowerCase().includes(wanted)) return [];
      const isMany = expression.type === "path" && !isPlain(expression.path);
      const distance = Number(text.startsWith("$")) + 2 * Number(isMany) + Number(field.path.length === 0);
      const rank = text === typed.trim() ? -Infinity : distance - 5 * likeness(wanted || name, field);
      return {
        rank,
        text,
        type: isMany ? "array" : field.kinds.join(" | "),
        sample: field.sample,
        value: field,
      };
    })
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_CHOICES);
}

/** What an operand could be, the likeliest first. With `issue`, the typed text looks like a broken expression. */
export function choicesFor(question: Question): { choices: Choice[]; issue?: string } {
  const { typed, isText } = question;
  const fields = fieldChoices(question);
  if (typed === undefined || (typed.trim() === "" && !isText)) return { choices: fields };
  const asText = { text: JSON.stringify(typed), type: "this text", sample: "", value: textLiteral(typed) };
  const parsed = tryParseExpression(typed);
  if (parsed instanceof TextSyntaxError) {
    const issue =
      !isText && fields.length === 0 && /[$([{`'"*/+?<>=]/.test(typed) ? parsed.message : undefined;
    return { choices: isText ? [asText, ...fields] : [...fields, asText], issue };
  }
  const type =
    parsed.type === "path" ? "not in the sample" : parsed.type === "literal" ? "constant" : "expression";
  const asTyped = fields[0]?.text === typed.trim() ? [] : [{ text: typed, type, sample: "", value: parsed }];
  if (isText) return { choices: [asText, ...fields, ...asTyped] };
  const isWord = parsed.type === "path" && !parsed.from && parsed.path.length === 1;
  if (isWord) return { choices: [...fields, asText, ...asTyped] };
  return {
    choices: parsed.type === "path" ? [...fields, ...asTyped, asText] : [...asTyped, ...fields, asText],
  };
}
