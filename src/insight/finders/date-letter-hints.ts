import { parseDateFormat } from "../../engine/dates/formats.ts";
import { hasLetter, symbolsOf, type DateSymbol, type Direction } from "../../engine/dates/pattern.ts";
import { definitionOf, fieldsOf, fieldValue } from "../../engine/steps/index.ts";
import { TextSyntaxError } from "../../json/paths/parse-path.ts";
import { fixFields, type Finder, type Subject } from "../hint.ts";

/** None for a format that is no pattern. */
export function symbolsIn(format: string, direction: Direction): DateSymbol[] {
  try {
    const parsed = parseDateFormat(format, direction);
    return parsed.kind === "pattern" ? symbolsOf(parsed.pieces) : [];
  } catch (error) {
    if (error instanceof TextSyntaxError) return [];
    throw error;
  }
}

/** A letter that is valid, but that the rest of the pattern shows to be meant as another. */
function letterSlip(pattern: string, direction: Direction): { message: string; mended: string } | undefined {
  const symbols = symbolsIn(pattern, direction);
  const has = (letters: string): boolean => hasLetter(symbols, letters);
  const swap = (
    wrong: string,
    right: string,
    means: string,
    meant: string,
  ): ReturnType<typeof letterSlip> => {
    const { symbol, at } = symbols.find((each) => each.symbol[0] === wrong)!;
    const letters = right.repeat(symbol.length);
    return {
      message: `In ${pattern}, ${symbol} is ${means}. ${meant} is ${letters}.`,
      mended: pattern.slice(0, at) + letters + pattern.slice(at + symbol.length),
    };
  };
  if (has("m") && has("yud") && !has("MLHhkK")) return swap("m", "M", "the minute", "The month");
  if (has("M") && !has("m") && /[Hh]:MM?(?!M)/.test(pattern))
    return swap("M", "m", "the month", "The minute");
  if (has("S") && !has("s") && /mm:SS(?!S)/.test(pattern))
    return swap("S", "s", "a fraction of a second", "The second");
  if (has("h") && !has("a"))
    return swap("h", "H", "the hour from 1 to 12, without AM or PM", "The hour from 0 to 23");
  return undefined;
}

/** The patterns of a step, each with its field: those of `date`, and the texts in calls of date functions. */
function patternsOf({ step }: Subject): { field: string; pattern: string; direction: Direction }[] {
  if (step.op === "date") {
    const { from, to } = fieldsOf(step);
    return [
      { field: "from", pattern: from, direction: "read" },
      { field: "to", pattern: to, direction: "write" },
    ];
  }
  return Object.entries(definitionOf(step.op).fields).flatMap(([field, { kind }]) => {
    const text = kind === "expression" ? String(fieldValue(step, field)) : "";
    const quoted = /(?:parse|format)Date\s*\(/.test(text) ? [...text.matchAll(/,\s*(["'])(.+?)\1/g)] : [];
    return quoted.map((match) => ({ field, pattern: match[2]!, direction: "write" as const }));
  });
}

export const dateLetter: Finder = (subject) => {
  for (const { field, pattern, direction } of patternsOf(subject)) {
    const slip = letterSlip(pattern, direction);
    if (!slip) continue;
    const mended = String(fieldValue(subject.step, field)).replace(pattern, () => slip.mended);
    const fix = fixFields(subject, `Use ${slip.mended}`, { [field]: mended });
    return { kind: "date-letter", message: slip.message, fix };
  }
  return undefined;
};
