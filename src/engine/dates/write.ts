import * as PlainDateTime from "temporal-polyfill/fns/PlainDateTime";
import type { TextFormat } from "./formats.ts";
import { clockOf, momentAt, toTemporal, type Clock, type Moment } from "./moment.ts";
import { parseDatePattern, type DatePiece } from "./pattern.ts";
import { namesFor } from "./words.ts";

export type WriteDate = (moment: Moment) => string;

type WritePiece = (clock: Clock, offset: number) => string;

const NUMBERS: Readonly<Record<string, (clock: Clock) => number>> = {
  // Java's y counts within the era, so the year 0 is 1 BC. A zone can move the first day of the year 1 there.
  y: (clock) => clock.year || 1,
  u: (clock) => clock.year,
  Y: (clock) => PlainDateTime.yearOfWeek(toTemporal(clock))!,
  Q: (clock) => Math.ceil(clock.month / 3),
  M: (clock) => clock.month,
  L: (clock) => clock.month,
  w: (clock) => PlainDateTime.weekOfYear(toTemporal(clock))!,
  d: (clock) => clock.day,
  D: (clock) => PlainDateTime.dayOfYear(toTemporal(clock)),
  E: (clock) => PlainDateTime.dayOfWeek(toTemporal(clock)),
  H: (clock) => clock.hour,
  k: (clock) => clock.hour || 24,
  h: (clock) => clock.hour % 12 || 12,
  K: (clock) => clock.hour % 12,
  m: (clock) => clock.minute,
  s: (clock) => clock.second,
};

function padded(number: number, width: number): string {
  return String(number).padStart(width, "0");
}

/** @param symbol one to five of X or x */
function offsetText(offset: number, symbol: string): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  if (symbol.length < 4 || parts[2] === 0) parts.pop();
  if (symbol.length === 1 && parts[1] === 0) parts.pop();
  const isZero = parts.every((part) => part === 0);
  if (isZero && symbol[0] === "X") return "Z";
  const digits = parts.map((part) => padded(part, 2)).join(symbol.length % 2 && symbol.length > 1 ? ":" : "");
  return (offset < 0 && !isZero ? "-" : "+") + digits;
}

function symbolWriter(symbol: string): WritePiece {
  if (symbol[0] === "Z") return symbolWriter(symbol.length === 5 ? "XXXXX" : "xx");
  if (/x/i.test(symbol)) return (_, offset) => offsetText(offset, symbol);
  if (symbol === "a") return (clock) => (clock.hour < 12 ? "AM" : "PM");
  if (symbol[0] === "S") return (clock) => padded(clock.nanos, 9).slice(0, symbol.length);
  const number = NUMBERS[symbol[0]!]!;
  if (symbol === "QQQ") return (clock) => `Q${number(clock)}`;
  if (/^[yuY]{2}$/.test(symbol)) return (clock) => padded(number(clock) % 100, 2);
  if (/^[yuY]{4}$/.test(symbol))
    return (clock) => (number(clock) > 9999 ? "+" : "") + padded(number(clock), 4);
  if (!/^(?:E+|[ML]{3,})$/.test(symbol)) return (clock) => padded(number(clock), symbol.length);
  const names = namesFor(symbol);
  return (clock) => names[number(clock) - 1]!;
}

/** Optional parts are always written, as a moment has every part. */
function piecesWriter(pieces: readonly DatePiece[]): WritePiece {
  const writers = pieces.map((piece): WritePiece => {
    if ("literal" in piece) return () => piece.literal;
    return "symbol" in piece ? symbolWriter(piece.symbol) : piecesWriter(piece.optional);
  });
  return (clock, offset) => writers.reduce((text, write) => text + write(clock, offset), "");
}

/** As Java's `Instant` is written, with fractions in threes, but at the moment's own offset. */
function isoWriter(): WritePiece {
  const toSeconds = piecesWriter(parseDatePattern("uuuu-MM-dd'T'HH:mm:ss", "write"));
  return (clock, offset) => {
    const { nanos } = clock;
    const fraction = nanos === 0 ? "" : `.${padded(nanos, 9).replace(/(?:000)+$/, "")}`;
    return toSeconds(clock, offset) + fraction + offsetText(offset, "XXXXX");
  };
}

export function textWriter(format: TextFormat): WriteDate {
  const write = format.kind === "iso" ? isoWriter() : piecesWriter(format.pieces);
  if (format.kind === "http") return (moment) => write(clockOf(momentAt(moment.epoch, 0)), 0);
  return (moment) => write(clockOf(moment), moment.offset);
}
