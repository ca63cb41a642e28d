import { hasOpenWidth, isNumeric, type DatePiece } from "./pattern.ts";
import { namesFor, ZONE_ABBREVIATIONS } from "./words.ts";

/** Groups: year, month, day, hour, minute, second, fraction, offset. A zone's name in brackets is passed over. */
export const ISO_TEXT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?: ?(Z|UTC|[-+][\d:]+)(?:\[[^\]]+\])?)?)?$/i;

/** By the number of X or x. */
const OFFSETS = [
  String.raw`[-+]\d\d(?:\d\d)?`,
  String.raw`[-+]\d{4}`,
  String.raw`[-+]\d\d:\d\d`,
  String.raw`[-+]\d{4}(?:\d\d)?`,
  String.raw`[-+]\d\d:\d\d(?::\d\d)?`,
];

function symbolSource(symbol: string): string {
  if (/^(?:E+|[ML]{3,})$/.test(symbol)) return namesFor(symbol).join("|");
  switch (symbol[0]) {
    case "a":
      return "AM|PM";
    case "X":
      return `Z|${OFFSETS[symbol.length - 1]}`;
    case "x":
      // Java takes +00 for the whole offset, and does not read minutes after it.
      return (symbol === "x" ? String.raw`(?!\+00\d\d)` : "") + OFFSETS[symbol.length - 1]!;
    case "Z":
      return symbolSource(symbol.length === 5 ? "XXXXX" : "xx");
    case "z":
      return `${Object.keys(ZONE_ABBREVIATIONS).join("|")}|${symbolSource("XXX")}`;
    case "V":
      return String.raw`(?:UTC|GMT|UT)?${OFFSETS[4]}|[A-Z][\w/+-]*`;
    default:
      if (symbol === "DD") return String.raw`\d{2,3}`;
      // Java reads a one-letter symbol with any number of leading zeros, up to 19 digits in all.
      return symbol.length === 1 && symbol !== "S" ? String.raw`\d{1,19}` : String.raw`\d{${symbol.length}}`;
  }
}

/** Characters that cannot be seen are spelled out, as the plain TypeScript export prints the expression. */
function literalSource(text: string): string {
  const unitEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text
    .replace(/[$()*+./?[\\\]^{|}]/g, "\\$&")
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => character.replace(/[^]/g, unitEscape));
}

/** Whether a run of numbers with an open width ends at `index`, and digits may follow. */
function takesAllDigits(pieces: readonly DatePiece[], index: number, isLast: boolean): boolean {
  const next = pieces[index + 1];
  if (next ? !("optional" in next || ("literal" in next && /^\d/.test(next.literal))) : isLast) return false;
  for (let i = index; isNumeric(pieces[i]); i--) if (hasOpenWidth(pieces[i])) return true;
  return false;
}

// Java never goes back to read a piece in another way. The lookaheads keep the expression from doing so.
function source(pieces: readonly DatePiece[], open: "(" | "(?:", endsText: boolean): string {
  const sources = pieces.map((piece, index) => {
    if ("literal" in piece) return literalSource(piece.literal);
    if ("symbol" in piece) {
      const digitsEnd = takesAllDigits(pieces, index, endsText) ? String.raw`(?!\d)` : "";
      return `${open}${symbolSource(piece.symbol)})${digitsEnd}`;
    }
    return endsText && index === pieces.length - 1
      ? `(?:${source(piece.optional, open, true)})?`
      : `(?:${source(piece.optional, open, false)}|(?!${source(piece.optional, "(?:", false)}))`;
  });
  return sources.join("");
}

/** Matches the texts of a pattern, with one group for each symbol. */
export function patternRegex(pieces: readonly DatePiece[]): RegExp {
  return new RegExp(`^${source(pieces, "(", true)}$`, "i");
}
