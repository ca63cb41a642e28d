import { calendar } from "../engine/dates/access.ts";
import { HTTP_PATTERNS } from "../engine/dates/formats.ts";
import {
  hasLetter,
  parseDatePattern,
  symbolsOf,
  type DatePiece,
  type DateSymbol,
} from "../engine/dates/pattern.ts";
import { TextSyntaxError } from "../json/paths/parse-path.ts";
import type { Json } from "../json/values/value.ts";

/** A class of java.time, and the form in which its values are written. */
export type DateForm =
  | { readonly time: "Instant"; readonly unit?: "millis" | "seconds" }
  | {
      readonly time: "LocalDate" | "LocalDateTime" | "OffsetDateTime";
      /** For Java's DateTimeFormatter. Without it, the class's ISO format. */
      readonly pattern?: string;
    };

/** As seconds this is the year 5138, and as milliseconds 1973. */
const MILLIS_FROM = 1e11;

const DATE_TIME = /^\d{4}-\d\d-\d\d([T ])\d\d:\d\d(:\d\d)?(?:\.(\d{1,9}))?(Z|[-+]\d\d:?\d\d)?$/;

interface Spelling {
  readonly separator: string;
  readonly seconds: boolean;
  readonly fraction: string;
  readonly offset: string;
}

function spellingOf(text: string): Spelling | undefined {
  const match = DATE_TIME.exec(text);
  if (!match || /^-00:?00$/.test(match[4] ?? "")) return undefined;
  return { separator: match[1]!, seconds: !!match[2], fraction: match[3] ?? "", offset: match[4] ?? "" };
}

function isoForm(texts: readonly string[]): DateForm | undefined {
  const { textReader, isInRange } = calendar();
  const read = textReader({ kind: "iso" });
  if (!texts.map((text) => read(text, 0)).every((moment) => moment && isInRange(moment))) return undefined;
  if (texts.every((text) => text.length === "2000-01-01".length)) return { time: "LocalDate" };
  const all = texts.map(spellingOf);
  if (!all.every((spelling) => spelling !== undefined)) return undefined;
  const first = all[0]!;
  if (all.some(({ offset }) => !offset !== !first.offset)) return undefined;

  const time = first.offset ? "OffsetDateTime" : "LocalDateTime";
  if (all.every(({ separator, seconds }) => separator === "T" && seconds)) {
    // Instant writes fractions in threes, and the ISO formatters without trailing zeros.
    if (
      all.every(
        ({ offset, fraction }) => offset === "Z" && !(fraction.length % 3) && !fraction.endsWith("000"),
      )
    )
      return { time: "Instant" };
    if (
      all.every(({ offset, fraction }) => /^(?:Z?|(?!.00:00).*:.*)$/.test(offset) && !fraction.endsWith("0"))
    )
      return { time };
  }

  const zulu = all.some(({ offset }) => offset === "Z");
  const patterns = new Set(
    all.flatMap(({ separator, seconds, fraction, offset }) => {
      const clock = `${separator === "T" ? "'T'" : " "}HH:mm${seconds ? ":ss" : ""}`;
      const colon = all.every((other) => other.offset.length !== "+0000".length);
      const misfit =
        offset.length > 1 && (offset.includes(":") !== colon || (zulu && /^.00:?00$/.test(offset)));
      const zone = offset && (zulu ? "X" : "x").repeat(colon ? 3 : 2);
      const pattern = `uuuu-MM-dd${clock}${fraction && `.${"S".repeat(fraction.length)}`}${zone}`;
      return misfit ? [pattern, ""] : [pattern];
    }),
  );
  return patterns.size === 1 ? { time, pattern: [...patterns][0]! } : undefined;
}

/** The pieces of a pattern, if it can be both read and written. */
function twoWayPieces(pattern: string): readonly DatePiece[] | undefined {
  try {
    parseDatePattern(pattern, "write");
    return parseDatePattern(pattern, "read");
  } catch (error) {
    if (error instanceof TextSyntaxError) return undefined;
    throw error;
  }
}

/** Java makes a value only of a whole date, or of one with the time of day from the hour on. */
function classFor(symbols: readonly DateSymbol[]): Exclude<DateForm["time"], "Instant"> | undefined {
  const has = (letters: string): boolean => hasLetter(symbols, letters);
  if (!has("yu") || !(has("D") || (has("ML") && has("d")))) return undefined;
  if (!has("HhkK")) return has("msSXxZ") ? undefined : "LocalDate";
  if ((has("s") && !has("m")) || (has("S") && !has("s"))) return undefined;
  return has("XxZ") ? "OffsetDateTime" : "LocalDateTime";
}

/** The strict resolver takes the year as u, since y would need an era. */
function strictPattern(pattern: string): string {
  return pattern.replace(/'[^']*'|y/g, (token) => (token === "y" ? "u" : token));
}

function patternForm(texts: readonly string[], pattern: string): DateForm | undefined {
  const pieces = twoWayPieces(pattern);
  const time = pieces && classFor(symbolsOf(pieces));
  if (!time) return undefined;
  const read = calendar().textReader({ kind: "pattern", pieces });
  const write = calendar().textWriter({ kind: "pattern", pieces });
  const survives = (text: string): boolean => {
    const moment = read(text, 0);
    return moment !== undefined && write(moment) === text;
  };
  return texts.every(survives) ? { time, pattern: strictPattern(pattern) } : undefined;
}

/**
 * The form that reads all of `values` and writes each back as it was, if there is one.
 * @param format what a `date` step of the recipe says of them
 */
export function dateFormOf(values: readonly Json[], format = "iso"): DateForm | undefined {
  // The codecs have no form for micros and nanos, which therefore stay numbers.
  if (values.length === 0 || format === "micros" || format === "nanos") return undefined;
  const unit = format === "millis" || format === "seconds" ? format : undefined;
  if (values.every((value) => value.kind === "number" && /^-?\d{1,15}$/.test(value.text))) {
    const large = values.some((value) => value.kind === "number" && Math.abs(+value.text) >= MILLIS_FROM);
    // A count or a price is no date.
    const plausible = values.every((value) => value.kind === "number" && value.text.length >= 9);
    return unit || plausible ? { time: "Instant", unit: unit ?? (large ? "millis" : "seconds") } : undefined;
  }
  if (!values.every((value) => value.kind === "string")) return undefined;
  const texts = values.map((value) => value.value);
  const pattern = format === "http" ? HTTP_PATTERNS.write : format;
  return isoForm(texts) ?? (unit || format === "iso" ? undefined : patternForm(texts, pattern));
}
