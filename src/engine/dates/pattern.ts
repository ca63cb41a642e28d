import { TextSyntaxError } from "../../json/paths/parse-path.ts";

// Date patterns, in the letters of Java's DateTimeFormatter, so that exported Scala takes them as they are.

export interface DateSymbol {
  /** A run of one letter, such as `MMM`. */
  readonly symbol: string;
  /** Its offset in the pattern. */
  readonly at: number;
}

export type DatePiece =
  DateSymbol | { readonly literal: string } | { readonly optional: readonly DatePiece[] };

export type Direction = "read" | "write";

const SYMBOL =
  /^(?:[yu]|[yuY]{2}|[yuY]{4}|[MLE]{1,4}|[dHhkKmsw]{1,2}|[DQZz]{1,3}|a|S{1,9}|[Xx]{1,5}|Z{5}|VV)$/;

/** Letters that give the same part of a date. */
const SAME_PART = ["yu", "ML", "HhkK", "XxZz"];

export function symbolsOf(pieces: readonly DatePiece[]): DateSymbol[] {
  return pieces.flatMap((piece) =>
    "optional" in piece ? symbolsOf(piece.optional) : "symbol" in piece ? [piece] : [],
  );
}

/** Whether a symbol is written with one of `letters`. */
export function hasLetter(symbols: readonly DateSymbol[], letters: string): boolean {
  return symbols.some(({ symbol }) => letters.includes(symbol[0]!));
}

export function isNumeric(piece: DatePiece | undefined): piece is DateSymbol {
  return piece !== undefined && "symbol" in piece && /^(?:[yudDHhkKmsS]+|[ML]{1,2})$/.test(piece.symbol);
}

/** Whether Java reads as many digits as there are. That includes yyyy, which may be a year of five digits. */
export function hasOpenWidth(piece: DatePiece | undefined): boolean {
  return isNumeric(piece) && /^(?:[^S]|DD|[yu]{4})$/.test(piece.symbol);
}

function split(pattern: string): DatePiece[] {
  const whole: DatePiece[] = [];
  const open = [whole];
  for (const { 0: token, index } of pattern.matchAll(/([a-zA-Z])\1*|'(?:[^']|'')*'|[^]/g)) {
    const pieces = open.at(-1)!;
    if (token === "[" && open.length <= 3) {
      const optional: DatePiece[] = [];
      pieces.push({ optional });
      open.push(optional);
    } else if (token === "]" && open.length > 1) open.pop();
    else if (SYMBOL.test(token)) pieces.push({ symbol: token, at: index });
    else if (/^[a-zA-Z]/.test(token)) {
      const known = "yyyy MM MMM dd EEE HH hh a mm ss SSS XXX";
      throw new TextSyntaxError(
        `Use iso, http, millis, seconds, or a pattern of letters such as ${known}; found ${token}. Other letters go between single quotes`,
        index,
      );
    } else if (/^['[\]{}#]$/.test(token)) {
      throw new TextSyntaxError(`Put ${token} between single quotes, or remove it`, index);
    } else {
      const text = token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
      const last = pieces.at(-1);
      if (last && "literal" in last) pieces[pieces.length - 1] = { literal: last.literal + text };
      else pieces.push({ literal: text });
    }
  }
  if (open.length > 1) throw new TextSyntaxError("Close the optional part with ]", pattern.length);
  return whole;
}

/** Letters that Java would take, but that mean something else than they do in other tools. */
function mistake({ symbol }: DateSymbol, all: readonly DateSymbol[]): string | undefined {
  if (symbol[0] === "Y" && !hasLetter(all, "w"))
    return `The year is yyyy; found ${symbol}, which is the year of the week number ww`;
  if (symbol[0] === "D" && hasLetter(all, "ML"))
    return `The day of the month is dd; found ${symbol}, which is the day of the year`;
  return undefined;
}

function unwritable({ symbol }: DateSymbol): string | undefined {
  return /[zV]/.test(symbol)
    ? `${symbol} can only be read. Write the offset with XXX, or a name between single quotes`
    : undefined;
}

/** @param beside the symbols of its own optional part, or those outside all of them */
function unreadable(
  { symbol }: DateSymbol,
  beside: readonly DateSymbol[],
  all: readonly DateSymbol[],
): string | undefined {
  if (/[YwQ]/.test(symbol)) return `${symbol} can only be written`;
  if (/[hK]/.test(symbol) && !hasLetter(beside, "a"))
    return `${symbol} is an hour of 12, and needs a for AM or PM. The hour of 24 is HH`;
  if (symbol === "a" && !hasLetter(beside, "HhkK")) return "a needs an hour beside it";
  if (symbol[0] === "D" && (!hasLetter(beside, "yu") || hasLetter(all, "d")))
    return `${symbol} is the day of the year, and needs a year and no other day`;
  return undefined;
}

function check(pieces: readonly DatePiece[], direction: Direction, all: readonly DateSymbol[]): void {
  const own = pieces.filter((piece) => "symbol" in piece);
  let openWidth = false;
  for (const piece of pieces) {
    if (!isNumeric(piece)) openWidth = false;
    if ("optional" in piece) check(piece.optional, direction, all);
    if (!("symbol" in piece)) continue;
    const { symbol, at } = piece;
    const letters = SAME_PART.find((each) => each.includes(symbol[0]!)) ?? symbol;
    let reason =
      mistake(piece, all) ?? (direction === "read" ? unreadable(piece, own, all) : unwritable(piece));
    if (hasLetter(own.slice(0, own.indexOf(piece)), letters))
      reason ??= `The pattern has ${symbol[0]} twice. MM is the month, mm the minute, and SSS the milliseconds`;
    if (direction === "read" && hasOpenWidth(piece)) {
      if (openWidth) reason ??= `${symbol} needs a separator before it, as the digits have no fixed width`;
      openWidth = true;
    }
    if (reason) throw new TextSyntaxError(reason, at);
  }
}

/** @throws TextSyntaxError */
export function parseDatePattern(pattern: string, direction: Direction): DatePiece[] {
  const strftime = pattern.search(/%[A-Za-z].*%[A-Za-z]/);
  if (strftime >= 0) throw new TextSyntaxError("Write %Y-%m-%d %H:%M:%S as yyyy-MM-dd HH:mm:ss", strftime);
  const pieces = split(pattern);
  const symbols = symbolsOf(pieces);
  if (symbols.length === 0)
    throw new TextSyntaxError("Use iso, http, millis, seconds, or a pattern such as yyyy-MM-dd", 0);
  check(pieces, direction, symbols);
  return pieces;
}
