import { TextSyntaxError } from "../../json/paths/parse-path.ts";

/** Dates as text. Times are milliseconds since 1970, in UTC, within the years 1 to 9999. */
export interface DateFormat {
  read(text: string): number | undefined;
  write(time: number): string;
}

export const EARLIEST = -62135596800000;
export const LATEST = 253402300799999;

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** Year, month, day, hour, minute, second, millisecond. */
type Parts = readonly number[];

function partsOf(time: number): Parts {
  const date = new Date(time);
  const day = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return [...day, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()];
}

/** Nothing for a date that does not exist, such as 30 February. */
function timeOf(parts: Parts): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(parts[0]!, parts[1]! - 1, parts[2]);
  const time = date.setUTCHours(parts[3]!, parts[4], parts[5], parts[6]);
  return time >= EARLIEST && partsOf(time).every((part, i) => part === parts[i]) ? time : undefined;
}

export const ISO_TEXT =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?:Z|([-+])(0\d|1[0-7]):?([0-5]\d))?)?$/;

/** Reads a date, or a date and time with or without an offset; writes as Java's `Instant`. */
export const ISO: DateFormat = {
  read(text) {
    const match = ISO_TEXT.exec(text);
    if (!match) return undefined;
    const millis = Number((match[7] ?? "").padEnd(3, "0").slice(0, 3));
    const local = timeOf([...match.slice(1, 7).map((part) => Number(part ?? 0)), millis]);
    if (local === undefined) return undefined;
    const offset = match[8] ? (Number(match[9]) * 60 + Number(match[10])) * 60_000 : 0;
    const time = match[8] === "-" ? local + offset : local - offset;
    return time >= EARLIEST && time <= LATEST ? time : undefined;
  },
  write: (time) => new Date(time).toISOString().replace(".000Z", "Z"),
};

const PART_OF: Record<string, number> = { y: 0, M: 1, d: 2, H: 3, m: 4, s: 5, S: 6 };
const SYMBOLS = ["yyyy", "MMM", "MM", "M", "dd", "d", "HH", "H", "mm", "ss", "SSS"];

export type DatePiece = { readonly symbol: string } | { readonly literal: string };

/**
 * Splits a pattern in a subset of Java's `DateTimeFormatter` symbols.
 * @throws TextSyntaxError
 */
export function datePieces(pattern: string): DatePiece[] {
  const pieces: DatePiece[] = [];
  const seen = new Set<string>();
  for (const { 0: token, index } of pattern.matchAll(/([a-zA-Z])\1*|'[^']+'|[^]/g)) {
    if (/^[\d'[\]{}#]$/.test(token))
      throw new TextSyntaxError(`Put ${token} between single quotes, or remove it`, index);
    if (!/^[a-zA-Z]/.test(token)) pieces.push({ literal: token[0] === "'" ? token.slice(1, -1) : token });
    else if (!SYMBOLS.includes(token)) {
      throw new TextSyntaxError(
        `Use iso, millis, seconds, or a pattern of ${SYMBOLS.join(" ")}; found ${token}. Other letters go between single quotes`,
        index,
      );
    } else if (seen.has(token[0]!)) throw new TextSyntaxError(`The pattern has ${token[0]} twice`, index);
    else if (token.length === 1 && /[a-zA-Z]/.test((pattern[index - 1] ?? "") + (pattern[index + 1] ?? ""))) {
      throw new TextSyntaxError(`${token} needs a separator beside it; or write ${token}${token}`, index);
    } else {
      seen.add(token[0]!);
      pieces.push({ symbol: token });
    }
  }
  if (seen.size === 0)
    throw new TextSyntaxError("Use iso, millis, seconds, or a pattern such as yyyy-MM-dd", 0);
  return pieces;
}

/** Parts that a pattern lacks are read as those of 1970-01-01T00:00. */
export function patternFormat(pattern: string): DateFormat {
  const pieces = datePieces(pattern);
  const symbols = pieces.flatMap((piece) => ("symbol" in piece ? [piece.symbol] : []));
  const source = pieces.map((piece) => {
    if ("literal" in piece) return piece.literal.replace(/\W/g, "\\$&");
    if (piece.symbol === "MMM") return `(${MONTHS.join("|")})`;
    // Java reads a one-letter symbol with any number of leading zeros, up to 19 digits in all.
    return piece.symbol.length === 1 ? "(0{0,17}\\d{1,2})" : `(\\d{${piece.symbol.length}})`;
  });
  const regex = new RegExp(`^${source.join("")}$`);
  return {
    read(text) {
      const match = regex.exec(text);
      if (!match) return undefined;
      const parts = [1970, 1, 1, 0, 0, 0, 0];
      symbols.forEach((symbol, i) => {
        parts[PART_OF[symbol[0]!]!] =
          symbol === "MMM" ? MONTHS.indexOf(match[i + 1]!) + 1 : Number(match[i + 1]);
      });
      return timeOf(parts);
    },
    write(time) {
      const parts = partsOf(time);
      const spell = (symbol: string): string => {
        const part = parts[PART_OF[symbol[0]!]!]!;
        return symbol === "MMM" ? MONTHS[part - 1]! : String(part).padStart(symbol.length, "0");
      };
      return pieces.map((piece) => ("literal" in piece ? piece.literal : spell(piece.symbol))).join("");
    },
  };
}
