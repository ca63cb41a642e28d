import { Cursor, Mismatch } from "./cursor.ts";
import type { Token } from "./lexer.ts";
import { parseFor } from "./parse-for.ts";
import { parseLambdaHead, parseLiteral, parseType } from "./parse-patterns.ts";
import { parseArguments, parseParents, skipAnnotation } from "./parse-signatures.ts";
import {
  parseBlock,
  parseBody,
  parseCases,
  parseColonArgument,
  parseStatements,
} from "./parse-statements.ts";
import type { Node, Parameter } from "./tree.ts";

/** By an operator's first character, weakest first. Letters are weaker than all, and other signs stronger. */
const PRECEDENCE = ["|", "^", "&", "=!", "<>", ":", "+-", "*/%"];
const EXPRESSION_MARKS = ["(", "{", "_", "new", "true", "false", "null"];
/** Pasted code breaks lines before the first and after the second without the brackets that Scala asks for. */
const LEADING = [
  "and",
  "andThen",
  "orElse",
  "or",
  "keepAnd",
  "andKeep",
  "~",
  "|",
  "<~",
  "~>",
  "++",
  "&&",
  "||",
];
const TRAILING = ["reduce", "tupled", "pick", "pickBranch", "prune"];

function precedenceOf(operator: string): number {
  if (/^[\p{L}_$]/u.test(operator)) return 0;
  return PRECEDENCE.findIndex((signs) => signs.includes(operator[0]!)) + 1 || PRECEDENCE.length + 1;
}

function startsOperand({ kind, text }: Token): boolean {
  return kind === "mark" ? EXPRESSION_MARKS.includes(text) : kind !== "end";
}

/** An expression, which is a function if `_` stands in it. */
export function parseExpression(cursor: Cursor): Node {
  const outer = cursor.placeholders;
  const params: Parameter[] = (cursor.placeholders = []);
  try {
    const body = cursor.nested(() => parseOpenExpression(cursor));
    if (params.length === 0) return body;
    if ((body.kind === "ascribed" ? body.value : body).kind !== "name")
      return { kind: "lambda", params, body, start: body.start, end: body.end };
    outer.push({ ...params[0]!, type: body.kind === "ascribed" ? body.type : undefined });
    return body;
  } finally {
    cursor.placeholders = outer;
  }
}

function parseOpenExpression(cursor: Cursor): Node {
  const { start } = cursor.peek();
  const params = parseLambdaHead(cursor, false);
  if (params) return { kind: "lambda", params, body: parseBody(cursor), ...cursor.since(start) };
  if (seesAssignment(cursor)) return parseAssignment(cursor, start);
  if (cursor.accept("if")) return parseIf(cursor, start);
  if (cursor.accept("for")) return parseFor(cursor, start);
  if (cursor.accept("throw"))
    return { kind: "throw", value: parseExpression(cursor), ...cursor.since(start) };
  if (cursor.accept("try")) {
    const body = parseBody(cursor);
    cursor.demand("catch");
    const cases = cursor.sees("{")
      ? cursor.between("{", () => parseCases(cursor))
      : parseCases(cursor, cursor.column);
    if (cursor.sees("finally")) throw new Mismatch("There are no steps for finally", cursor.peek().start);
    return { kind: "try", body, cases, ...cursor.since(start) };
  }
  for (const keyword of ["while", "do", "return"])
    if (cursor.sees(keyword)) throw new Mismatch(`There are no steps for ${keyword}`, start);

  let value = parseOperations(cursor);
  while (cursor.accept("match")) {
    cursor.deepen();
    const cases = cursor.sees("{")
      ? cursor.between("{", () => parseCases(cursor))
      : parseCases(cursor, cursor.column);
    value = { kind: "match", subject: value, cases, ...cursor.since(start) };
  }
  if (!cursor.accept(":")) return value;
  if (cursor.accept("_") && cursor.acceptName("*")) return { kind: "spread", value, ...cursor.since(start) };
  if (skipAnnotation(cursor)) return value;
  return { kind: "ascribed", value, type: parseType(cursor), ...cursor.since(start) };
}

function seesAssignment(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek(1);
  const isCompound = kind === "name" && /^(?:\+\+?|--?|:\+|\*)=$/.test(text);
  return cursor.peek().kind === "name" && (cursor.sees("=", 1) || isCompound);
}

/** `x = value`, or `x += value` as `x = x + value`. */
function parseAssignment(cursor: Cursor, start: number): Node {
  const name = cursor.name();
  const target: Node = { kind: "name", name, ...cursor.since(start) };
  const { text, start: at } = cursor.next();
  const given = parseBody(cursor);
  const span = cursor.since(start);
  const method: Node = { kind: "select", target, name: text.slice(0, -1), at, ...span };
  const value: Node = text === "=" ? given : { kind: "apply", target: method, args: [given], ...span };
  return { kind: "assign", name, value, ...span };
}

function parseIf(cursor: Cursor, start: number): Node {
  let ahead = 0;
  while (!cursor.seesName("then", ahead) && cursor.peek(ahead).breaks === 0 && !cursor.sees("if", ahead))
    ahead = (cursor.peek(ahead).closer ?? cursor.index + ahead) + 1 - cursor.index;
  const condition = cursor.seesName("then", ahead)
    ? parseOperations(cursor)
    : cursor.between("(", () => parseExpression(cursor));
  cursor.acceptName("then");
  const yes = parseBody(cursor);
  if (cursor.sees("else", 1)) cursor.accept(";");
  const no = cursor.accept("else") ? parseBody(cursor) : undefined;
  return { kind: "if", condition, yes, no, ...cursor.since(start) };
}

/** Infix operations, and the postfix call that may end them. */
export function parseOperations(cursor: Cursor): Node {
  const { start } = cursor.peek();
  const value = parseInfix(cursor, 0);
  if (!seesOperator(cursor)) return value;
  if (cursor.acceptName("*")) return { kind: "spread", value, ...cursor.since(start) };
  return parseMethod(cursor, value, start);
}

function seesOperator(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek();
  return kind === "name" && text !== "then" && (!cursor.onNewLine || LEADING.includes(text));
}

function parseMethod(cursor: Cursor, target: Node, start: number): Node {
  const at = cursor.peek().start;
  const method: Node = { kind: "select", target, name: cursor.name(), at, ...cursor.since(start) };
  return cursor.sees("[") ? parseTypeArguments(cursor, method, start) : method;
}

function parseTypeArguments(cursor: Cursor, target: Node, start: number): Node {
  return {
    kind: "instantiate",
    target,
    types: cursor.list("[", () => parseType(cursor)),
    ...cursor.since(start),
  };
}

function parseInfix(cursor: Cursor, weakest: number): Node {
  const { start } = cursor.peek();
  const { height } = cursor;
  let left = parsePrefixed(cursor);
  while (seesOperator(cursor)) {
    const { text: name, start: at } = cursor.peek();
    const operand = cursor.tokens[(cursor.sees("[", 1) ? cursor.peek(1).closer! : cursor.index) + 1]!;
    const apart = cursor.linesMatter && operand.breaks > (TRAILING.includes(name) ? 0 : 1);
    const precedence = precedenceOf(name);
    if (apart || !startsOperand(operand) || precedence < weakest) break;
    cursor.deepen();
    const method = parseMethod(cursor, left, start);
    const rightwards = name.endsWith(":");
    const right = parseInfix(cursor, rightwards ? precedence : precedence + 1);
    const span = cursor.since(start);
    const args = right.kind === "tuple" && !/^(->|[=!]=|:?\+)$/.test(name) ? right.items : [right];
    left = rightwards
      ? { kind: "apply", target: { kind: "select", target: right, name, at, ...span }, args: [left], ...span }
      : { kind: "apply", target: method, args, ...span };
  }
  cursor.height = height;
  return left;
}

function parsePrefixed(cursor: Cursor): Node {
  const { start } = cursor.peek();
  const literal = parseLiteral(cursor);
  if (literal) return parseCalls(cursor, literal, start);
  const sign = cursor.seesName("!") || cursor.seesName("-") ? cursor.next().text : undefined;
  const first = cursor.peek().start;
  const target = parseCalls(cursor, parseLiteral(cursor) ?? parseAtom(cursor), first);
  return sign ? { kind: "select", target, name: `unary_${sign}`, at: start, ...cursor.since(start) } : target;
}

/** Whether an indented block after `target:` is its argument. A sentence may end so too. */
function takesBlock(target: Node): boolean {
  return target.kind === "name" ? /^(?:Reads|Try|Some|Js[A-Z]\w+)$/.test(target.name) : "target" in target;
}

function parseCalls(cursor: Cursor, first: Node, start: number): Node {
  const { height } = cursor;
  for (let target = first, argument: Node | undefined; ; cursor.deepen()) {
    const isOutside = cursor.margin > 0 && cursor.peek().breaks > 0 && cursor.column < cursor.margin;
    if (!isOutside && cursor.accept(".")) target = parseMethod(cursor, target, start);
    else if (cursor.sees("[")) target = parseTypeArguments(cursor, target, start);
    else if (!cursor.onNewLine && (cursor.sees("(") || cursor.sees("{"))) {
      const args = cursor.sees("(") ? parseArguments(cursor) : [parseBlock(cursor)];
      target = { kind: "apply", target, args, ...cursor.since(start) };
    } else if ((argument = parseColonArgument(cursor, takesBlock(target)))) {
      target = { kind: "apply", target, args: [argument], ...cursor.since(start) };
    } else {
      // `f _` is the function f.
      if (!cursor.onNewLine) cursor.accept("_");
      cursor.height = height;
      return target;
    }
  }
}

function parseAtom(cursor: Cursor): Node {
  const { start, kind, text, parts } = cursor.peek();
  if (kind === "name") return { kind: "name", name: cursor.name(), ...cursor.since(start) };
  if (kind === "interpolation") {
    cursor.next();
    const splice = (tokens: readonly Token[]): Node =>
      parseExpression(
        Object.assign(new Cursor(cursor.source, tokens, cursor.grammar), { height: cursor.height }),
      );
    const parsed = parts!.map((part) => (typeof part === "string" ? part : splice(part)));
    return { kind, prefix: text, parts: parsed, ...cursor.since(start) };
  }
  if (cursor.accept("_")) {
    const name = `_${start}`;
    cursor.placeholders.push({ name });
    return { kind: "name", name, ...cursor.since(start) };
  }
  if (cursor.sees("{")) return parseBlock(cursor);
  if (cursor.sees("(")) {
    const items = parseArguments(cursor);
    return items.length === 1 ? items[0]! : { kind: "tuple", items, ...cursor.since(start) };
  }
  if (!cursor.accept("new")) cursor.expected("an expression");
  const [parent, ...mixins] = parseParents(cursor, false);
  const statements = cursor.sees("{") ? cursor.between("{", () => parseStatements(cursor)) : [];
  return { kind: "new", ...parent!, mixins, statements, ...cursor.since(start) };
}
