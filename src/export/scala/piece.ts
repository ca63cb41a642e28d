import { call, group, indent, infix, parenthesized, render, SPACE, type Code } from "../layout.ts";

/** A Scala expression. */
export interface Piece {
  readonly code: Code;
  /** How tightly its outermost operator binds. */
  readonly binds: number;
  /** That operator, if it is a word such as `andThen`. */
  readonly operator?: string;
  /** Its parts, if it is a function. */
  readonly lambda?: { readonly parameter: string; readonly body: Piece };
}

/** An `if`, a `for` or a function. */
export const LOOSE = 0;
const WORD = 1;
/** Scala ranks the other operators by their first character. */
const SIGNS = ["|", "&", "=!", "<>", "+-", "*/%", "\\"];
const PREFIX = WORD + SIGNS.length + 1;
const ATOM = PREFIX + 1;

export const LINE_WIDTH = 120;
/** A function with a longer body than this is written between braces, where it can have lines of its own. */
const SHORT_BODY = 60;

export function atom(code: Code): Piece {
  return { code, binds: ATOM };
}

export function loose(code: Code): Piece {
  return { code, binds: LOOSE };
}

/** Its code, in parentheses if it binds less tightly than `least`. */
export function operand(piece: Piece, least = ATOM): Code {
  return piece.binds < least ? parenthesized(piece.code) : piece.code;
}

/** Its text on one line, as far as it can be on one. */
export function textOf(piece: Piece): string {
  return render(piece.code, 0, Number.MAX_SAFE_INTEGER);
}

/** Whether it takes more than `width` columns, or more than one line. */
export function isLonger(piece: Piece, width: number): boolean {
  const text = textOf(piece);
  return text.length > width || text.includes("\n");
}

export function bindingOf(operator: string): number {
  return WORD + 1 + SIGNS.findIndex((signs) => signs.includes(operator[0]!));
}

/** `a operator b operator c`. Different word operators are kept apart by parentheses, which Scala would not need. */
export function joined(operator: string, operands: readonly Piece[], mustBreak = false): Piece {
  if (operands.length === 1) return operands[0]!;
  const binds = bindingOf(operator);
  const codes = operands.map((each, index) => {
    const continues = index === 0 && (binds > WORD || each.operator === operator);
    return operand(each, continues ? binds : binds + 1);
  });
  const staysWhole = operator === "->" || operator === "\\";
  const code = staysWhole
    ? codes.map((each, i) => [i > 0 ? ` ${operator} ` : "", each])
    : infix(operator, codes, mustBreak);
  return { code, binds, operator };
}

export function negated(piece: Piece): Piece {
  return { code: ["!", operand(piece)], binds: PREFIX };
}

export function called(callee: string, ...args: readonly Piece[]): Piece {
  return atom(call(callee, ...args.map(({ code }) => code)));
}

export function lambda(parameter: string, body: Piece): Piece {
  const code = isLonger(body, SHORT_BODY) ? braced(parameter, body) : [parameter, " => ", body.code];
  return { ...loose(code), lambda: { parameter, body } };
}

function braced(parameter: string, body: Piece): Code {
  return group([`{ ${parameter} =>`, indent(SPACE, body.code), SPACE, "}"]);
}

/** `callee(parameter => body)`, with braces if the body is long. */
export function withFunction(callee: Code, parameter: string, body: Piece): Piece {
  if (!isLonger(body, SHORT_BODY)) return atom(call(callee, [parameter, " => ", body.code]));
  return atom([callee, " ", braced(parameter, body)]);
}

export function conditional(condition: Piece, yes: Piece, no: Piece): Piece {
  const first = group([call("if ", condition.code), indent(SPACE, operand(yes, WORD))]);
  const second =
    no.operator === "if" && textOf(no).startsWith("if ")
      ? ["else ", no.code]
      : group(["else", indent(SPACE, no.code)]);
  return { ...loose(group([first, SPACE, second])), operator: "if" };
}
