import { MAX_PRINTED_BYTES } from "../limits.ts";
import { LOOSE } from "../reading/tape.ts";
import { decodeUtf8 } from "../reading/utf8.ts";
import { documentOf, isContainer, sizeAt, type Container, type Json } from "../values/value.ts";
import { Printer, tooLong } from "./printer.ts";

/**
 * `value` as UTF-8. With an `indent` of 0 there is no white space.
 * @param level how deep it stands in the text around it
 * @throws RangeError if it is too long to hold
 */
export function printBytes(value: Json, indent = 0, level = 0): Uint8Array {
  const printer = new Printer(likelyLength(value, indent), indent);
  printer.value(value, level);
  return printer.take();
}

/** About how long a piece of a text is. Larger ones would not stay in the processor's cache. */
export const PIECE_BYTES = 1 << 17;
/** Containers below this level are printed whole, however large, so that few generators are stacked. */
const LEVELS_IN_PIECES = 12;

/**
 * As `printBytes`, with a line end after each value, in pieces that end between tokens. The text is never held whole:
 * each piece is overwritten by the next.
 */
export function* printPieces(values: Iterable<Json>, indent: number): Generator<Uint8Array> {
  const printer = new Printer(1024, indent);
  for (const value of values) {
    refuseTooLong(value, indent);
    if (value.size > PIECE_BYTES && isContainer(value)) yield* piecesOf(value, 0, printer);
    else printer.value(value, 0);
    printer.byte(0x0a);
    if (printer.length >= PIECE_BYTES) yield printer.take();
  }
  yield printer.take();
}

function* piecesOf(container: Container, level: number, printer: Printer): Generator<Uint8Array> {
  const source = container.untouched && printer.indent === 0 ? documentOf(container) : undefined;
  if (source && !source.has(container.node, LOOSE)) {
    const { start, end } = source.span(container.node);
    yield printer.take();
    return yield source.bytes.subarray(start, end);
  }
  printer.open(container);
  for (let from = 0; from < container.length;) {
    const until = endOfPiece(container, from);
    const child = container.at(from)!;
    if (child.size > PIECE_BYTES && isContainer(child) && level < LEVELS_IN_PIECES) {
      printer.label(container, from, level + 1);
      yield* piecesOf(child, level + 1, printer);
    } else printer.children(container, from, until, level + 1);
    if (printer.length >= PIECE_BYTES / 2) yield printer.take();
    from = until;
  }
  printer.close(container, level);
}

/** After the last of the children from `from` on that fit one piece together. A large child is alone. */
function endOfPiece(container: Container, from: number): number {
  let until = from + 1;
  let size = sizeAt(container, from);
  while (until < container.length && (size += sizeAt(container, until) + 1) <= PIECE_BYTES) until++;
  return until;
}

export function printJson(value: Json, indent = 0): string {
  return decodeUtf8(printBytes(value, indent));
}

/** Generous, as pages that are never written cost no memory, while growing holds two copies. */
function likelyLength(value: Json, indent: number): number {
  refuseTooLong(value, indent);
  return indent === 0 ? value.size + (value.size >> 3) + 4 : value.size * 3;
}

/** Only a document this large or deep is worth measuring first, to be refused before gigabytes are written. */
function refuseTooLong(value: Json, indent: number): void {
  const mayBe = indent > 0 && value.size * value.height * indent > MAX_PRINTED_BYTES;
  if (mayBe && indent * levelsOf(value, 1) > MAX_PRINTED_BYTES) throw tooLong(indent);
}

/** The sum of the levels of everything inside `value`, whose children are at `level`. */
function levelsOf(value: Json, level: number): number {
  if (value.kind !== "object" && value.kind !== "array") return 0;
  let sum = 0;
  for (let i = 0; i < value.length; i++) sum += level + levelsOf(value.at(i)!, level + 1);
  return sum;
}
