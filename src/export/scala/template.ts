import { call, GAP, group, indent, type Code } from "../layout.ts";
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

/** Splits at the separators that are outside all brackets and quotes. */
function splitOutside(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"[^"]*"|./g)) {
    if ("([".includes(token)) depth++;
    else if (")]".includes(token)) depth--;
    if (depth === 0 && token === separator) parts.push("");
    else parts[parts.length - 1] += token;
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
  const members = template.slice(start.length);
  if (hole === undefined) return atom(calls(members, holes));
  const target = operand(holes[hole] as Piece);
  // After a long Reads, a call that does not fit moves to the next line whole.
  const mayMove = /^\.(?:map|flatMap|flatMapResult)\(/.test(members);
  return atom([target, mayMove ? group(indent(GAP, calls(members, holes))) : calls(members, holes)]);
}

function calls(template: string, holes: Holes): Code {
  let code: Code = "";
  for (let rest = template; rest !== "";) {
    const length = rest[0] === "(" ? closerOf(rest) + 1 : /^[^(]+/.exec(rest)![0].length;
    const part = rest.slice(0, length);
    code = rest[0] === "(" ? applied(code, argumentsOf(part.slice(1, -1), holes)) : [code, part];
    rest = rest.slice(length);
  }
  return code;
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
