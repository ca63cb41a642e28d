import { Mismatch, type Cursor } from "./cursor.ts";
import { parseLambdaHead, parsePattern, parseType } from "./parse-patterns.ts";
import type { Case, Definition, Node, Parameter } from "./tree.ts";

const MODIFIERS = ["private", "protected", "implicit", "lazy", "final", "override", "sealed", "abstract"];
const TEMPLATES = ["object", "class", "trait"];
const OPENERS = [...MODIFIERS, ...TEMPLATES, "val", "var", "def", "import"];

/** Runs `read`, which must stop where `ends` holds or a bracket closes. If it fails, passes over all up to there. */
export function recovering(cursor: Cursor, ends: () => boolean, read: () => Node): Node {
  const { index } = cursor;
  const { start } = cursor.peek();
  try {
    const node = read();
    return cursor.atCloser || ends() ? node : cursor.expected("the end of the expression");
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    cursor.index = index;
    while (!cursor.atCloser && (cursor.index === index || cursor.peek().start < thrown.at || !ends()))
      cursor.skip();
    return { kind: "unparsed", reason: thrown.reason, at: thrown.at, ...cursor.since(start) };
  }
}

function seesCase(cursor: Cursor): boolean {
  return cursor.sees("case") && !cursor.sees("class", 1) && !cursor.sees("object", 1);
}

function endsStatement(cursor: Cursor): boolean {
  if (cursor.sees(";") || seesCase(cursor)) return true;
  return cursor.onNewLine && !["catch", "finally", ".", "else"].some((mark) => cursor.sees(mark));
}

/** Statements up to a closing bracket, or with `inCase` the next case, or a line left of the column `indent`. */
export function parseStatements(cursor: Cursor, inCase = false, indent = 0): Node[] {
  const statements: Node[] = [];
  for (;;) {
    while (cursor.accept(";"));
    if (cursor.atCloser || (inCase && seesCase(cursor))) return statements;
    if (indent > 0 && cursor.peek().breaks > 0 && cursor.column < indent) return statements;
    if (skipDeclaration(cursor)) continue;
    statements.push(
      recovering(
        cursor,
        () => endsStatement(cursor),
        () => cursor.nested(() => parseStatement(cursor)),
      ),
    );
  }
}

/** Passes a line that says nothing about values, or an annotation. */
function skipDeclaration(cursor: Cursor): boolean {
  if (cursor.accept("@")) {
    while (cursor.peek().kind === "name" && cursor.next() && cursor.accept("."));
    if (cursor.sees("(") && !cursor.onNewLine) cursor.skip();
    return true;
  }
  const endMarker = cursor.seesName("end") && cursor.peek(1).breaks === 0 && cursor.peek(2).breaks > 0;
  const declares = ["import", "type", "package"].some((mark) => cursor.sees(mark));
  if (cursor.sees("object", 1) || !(declares || (endMarker && cursor.peek(1).kind === "name"))) return false;
  do cursor.skip();
  while (!cursor.atCloser && !cursor.sees(";") && cursor.peek().breaks === 0);
  return true;
}

function parseStatement(cursor: Cursor): Node {
  const { start } = cursor.peek();
  const modifiers: string[] = [];
  while ([...MODIFIERS, "case", "package"].some((mark) => cursor.sees(mark))) {
    modifiers.push(cursor.next().text);
    if (cursor.sees("[")) cursor.skip();
  }
  if (TEMPLATES.some((mark) => cursor.accept(mark))) return parseTemplate(cursor, modifiers, start);
  if (cursor.seesName("given") && cursor.peek(1).kind === "name") {
    cursor.next();
    return parseDefinition(cursor, "lazy val", [...modifiers, "implicit"], start);
  }
  const keyword = (["val", "var", "def"] as const).find((mark) => cursor.accept(mark));
  if (!keyword) return modifiers.length > 0 ? cursor.expected("a definition") : cursor.expression();
  if (keyword !== "def" && (cursor.peek().kind !== "name" || cursor.sees("(", 1))) {
    const pattern = parsePattern(cursor);
    cursor.demand("=");
    return { kind: "destructure", pattern, body: parseBody(cursor), ...cursor.since(start) };
  }
  return parseDefinition(cursor, modifiers.includes("lazy") ? "lazy val" : keyword, modifiers, start);
}

function parseDefinition(
  cursor: Cursor,
  keyword: Definition["keyword"],
  modifiers: string[],
  start: number,
): Node {
  // `given Reads[T] = …` has a type and no name.
  const isNameless = keyword === "lazy val" && cursor.sees("[", 1);
  const name = isNameless ? `given_${cursor.peek(2).text}` : cursor.name();
  const typeParams = cursor.sees("[") ? cursor.list("[", () => parseTypeParameter(cursor)) : [];
  const params: Parameter[][] = [];
  while (cursor.sees("(")) {
    // Implicit parameters stay undefined, like all else that comes from outside.
    if (cursor.sees("implicit", 1) || cursor.seesName("using", 1)) cursor.skip();
    else params.push(parseParameters(cursor));
  }
  const type = isNameless || cursor.accept(":") ? parseType(cursor) : undefined;
  // A member without a body is as undefined as a name from another file.
  if (type && (cursor.atCloser || endsStatement(cursor)) && !cursor.sees("="))
    return { kind: "template", name: "", statements: [], ...cursor.since(start) };
  if (!cursor.sees("{")) cursor.demand("=");
  const body = recovering(
    cursor,
    () => endsStatement(cursor),
    () => parseBody(cursor),
  );
  return {
    kind: "definition",
    keyword,
    name,
    modifiers,
    typeParams,
    params,
    type,
    body,
    ...cursor.since(start),
  };
}

/** Its name, without its bounds. */
function parseTypeParameter(cursor: Cursor): string {
  const name = cursor.name();
  while (!cursor.atCloser && !cursor.sees(",")) cursor.skip();
  return name;
}

function parseParameters(cursor: Cursor): Parameter[] {
  return cursor.list("(", () => {
    while (OPENERS.some((mark) => cursor.accept(mark)));
    const name = cursor.name();
    cursor.demand(":");
    cursor.accept("=>");
    const type = parseType(cursor);
    const repeated = cursor.acceptName("*");
    return { name, type, repeated, fallback: cursor.accept("=") ? cursor.expression() : undefined };
  });
}

function parseTemplate(cursor: Cursor, modifiers: readonly string[], start: number): Node {
  const name = cursor.name();
  const fields = modifiers.includes("case") && cursor.sees("(") ? parseParameters(cursor) : undefined;
  const receiver =
    modifiers.includes("implicit") && cursor.sees("(") ? parseParameters(cursor)[0] : undefined;
  const continues = (): boolean => !endsStatement(cursor) || cursor.sees("extends") || cursor.sees("with");
  while (!cursor.atCloser && !cursor.sees("{") && !cursor.sees(":") && continues()) cursor.skip();
  let statements: Node[] = [];
  if (cursor.sees("{")) statements = cursor.between("{", () => parseStatements(cursor));
  else if (cursor.accept(":")) statements = parseStatements(cursor, false, cursor.column);
  return { kind: "template", name, fields, receiver, statements, ...cursor.since(start) };
}

/** What follows `=`, `=>`, `else` or `yield`: an expression, or Scala 3's indented block. */
export function parseBody(cursor: Cursor): Node {
  const { start, breaks } = cursor.peek();
  if (breaks === 0 || cursor.column === 1 || !OPENERS.some((mark) => cursor.sees(mark)))
    return cursor.expression();
  return { kind: "block", statements: parseStatements(cursor, true, cursor.column), ...cursor.since(start) };
}

export function parseBlock(cursor: Cursor): Node {
  const { start } = cursor.peek();
  const node = cursor.between("{", (): Node => {
    const span = cursor.since(start);
    if (seesCase(cursor)) return { kind: "cases", cases: parseCases(cursor), ...span };
    const params = parseLambdaHead(cursor, true);
    const first = cursor.peek().start;
    const body: Node = { kind: "block", statements: parseStatements(cursor), ...cursor.since(first) };
    return params ? { kind: "lambda", params, body, ...span } : body;
  });
  return { ...node, ...cursor.since(start) };
}

/** @param indent the column of cases that stand without braces */
export function parseCases(cursor: Cursor, indent = 0): Case[] {
  const cases: Case[] = [];
  do {
    cursor.deepen();
    cursor.demand("case");
    const pattern = parsePattern(cursor);
    const guard = cursor.accept("if") ? cursor.operations() : undefined;
    cursor.demand("=>");
    const { start } = cursor.peek();
    const statements = parseStatements(cursor, true, indent && indent + 1);
    cases.push({ pattern, guard, body: { kind: "block", statements, ...cursor.since(start) } });
  } while (seesCase(cursor) && cursor.column >= indent);
  return cases;
}
