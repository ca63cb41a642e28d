import { call, type Code } from "../layout.ts";
import { atom, joined, loose, negated, operand, withFunction, type Piece } from "./piece.ts";

/*
 * A template is Scala with holes: `renameKey($from, $to)`. `$$name` stands for any number of arguments.
 * The export fills templates, and the import matches code against the same ones, so the two cannot drift apart.
 * Operators have a space on both sides, and one level of parentheses holds one kind of operator.
 */

export type Holes = Readonly<Record<string, Piece | readonly Piece[]>>;

export function holesOf(template: string): string[] {
  return [...new Set(template.match(/(?<=\$)\w+/g))];
}

/** Splits at the separators that are outside all brackets. */
function splitOutside(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if ("([".includes(character)) depth++;
    else if (")]".includes(character)) depth--;
    if (depth === 0 && character === separator) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

export function fill(template: string, holes: Holes): Piece {
  const parts = splitOutside(template, " ");
  const [first = "", operator] = parts;
  if (operator === "=>" || operator === "=")
    return loose([`${first} ${operator} `, fill(parts.slice(2).join(" "), holes).code]);
  if (operator === undefined)
    return first[0] === "!" ? negated(fill(first.slice(1), holes)) : chain(first, holes);
  return joined(
    operator,
    parts.filter((_, index) => index % 2 === 0).map((part) => fill(part, holes)),
  );
}

/** A name or a hole, and the members and argument lists that follow it. */
function chain(template: string, holes: Holes): Piece {
  const [start = "", hole] = /^(?:\$(\w+))?/.exec(template)!;
  if (hole !== undefined && start === template) return holes[hole] as Piece;
  let code: Code = hole === undefined ? "" : operand(holes[hole] as Piece);
  for (let rest = template.slice(start.length); rest !== "";) {
    const length = rest[0] === "(" ? closerOf(rest) + 1 : /^[^(]+/.exec(rest)![0].length;
    const part = rest.slice(0, length);
    code = rest[0] === "(" ? applied(code, argumentsOf(part.slice(1, -1), holes)) : [code, part];
    rest = rest.slice(length);
  }
  return atom(code);
}

function applied(callee: Code, args: readonly Piece[]): Code {
  const only = args.length === 1 ? args[0]!.lambda : undefined;
  return only
    ? withFunction(callee, only.parameter, only.body).code
    : call(callee, ...args.map(({ code }) => code));
}

function closerOf(text: string): number {
  let depth = 0;
  return [...text].findIndex(
    (character) => (depth += character === "(" ? 1 : character === ")" ? -1 : 0) === 0,
  );
}

function argumentsOf(list: string, holes: Holes): Piece[] {
  return splitOutside(list, ",").flatMap((arg) =>
    arg.startsWith("$$") ? (holes[arg.slice(2)] as readonly Piece[]) : fill(arg, holes),
  );
}
