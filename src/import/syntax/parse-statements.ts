import { recovering, type Cursor } from "./cursor.ts";
import { buildsReads } from "./looks.ts";
import { parseLambdaHead, parsePattern, parseType } from "./parse-patterns.ts";
import {
  parseImportClause,
  parseParameterLists,
  parseTypeParameters,
  skipAnnotation,
} from "./parse-signatures.ts";
import { parseEnum, parseExtension, parseTemplate } from "./parse-templates.ts";
import type { Case, Definition, Node } from "./tree.ts";

const MODIFIERS = ["private", "protected", "implicit", "lazy", "final", "override", "sealed", "abstract"];
const TEMPLATES = ["object", "class", "trait"] as const;
const OPENERS: readonly string[] = [...MODIFIERS, ...TEMPLATES, "val", "var", "def", "import"];

function seesCase(cursor: Cursor): boolean {
  return cursor.sees("case") && !cursor.sees("class", 1) && !cursor.sees("object", 1);
}

function endsStatement(cursor: Cursor): boolean {
  if (cursor.sees(";") || seesCase(cursor)) return true;
  if (cursor.margin > 0 && cursor.onNewLine && cursor.column < cursor.margin) return true;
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
    if (cursor.sees("package") && cursor.peek(1).kind === "name") {
      for (const node of parsePackage(cursor)) statements.push(node);
      continue;
    }
    const others = takeOtherNames(cursor);
    const statement = recovering(
      cursor,
      () => endsStatement(cursor),
      () =>
        cursor.nested(() =>
          others ? parseDefinition(cursor, "val", [], others.start) : parseStatement(cursor),
        ),
    );
    if (statement.kind === "definition")
      for (const name of others?.names ?? []) statements.push({ ...statement, name });
    statements.push(statement);
  }
}

/** Of `val a, b, c = …`, passes all that stands before the last name. */
function takeOtherNames(cursor: Cursor): { names: string[]; start: number } | undefined {
  const seesOne = (ahead: number): boolean =>
    cursor.peek(ahead).kind === "name" && cursor.sees(",", ahead + 1);
  if (!cursor.sees("val") || !seesOne(1)) return undefined;
  const { start } = cursor.next();
  const names: string[] = [];
  for (; seesOne(0); cursor.next()) names.push(cursor.name());
  return { names, start };
}

/** Passes an annotation, or a line that says nothing about values. */
function skipDeclaration(cursor: Cursor): boolean {
  if (skipAnnotation(cursor)) return true;
  const endMarker = cursor.seesName("end") && cursor.peek(1).breaks === 0 && cursor.peek(2).breaks > 0;
  const isOtherType = cursor.sees("type") && !cursor.sees("=", 2);
  if (!isOtherType && !(endMarker && cursor.peek(1).kind === "name")) return false;
  do cursor.skip();
  while (!cursor.atCloser && !cursor.sees(";") && cursor.peek().breaks === 0);
  return true;
}

/** A package clause, and the statements in its braces if it has any. */
function parsePackage(cursor: Cursor): Node[] {
  const { start } = cursor.next();
  const path = [cursor.name()];
  while (cursor.accept(".") && cursor.peek().kind === "name") path.push(cursor.name());
  const clause: Node = { kind: "package", path, ...cursor.since(start) };
  return [clause, ...(cursor.sees("{") ? cursor.between("{", () => parseStatements(cursor)) : [])];
}

function parseStatement(cursor: Cursor): Node {
  const { start } = cursor.peek();
  const modifiers: string[] = [];
  while ([...MODIFIERS, "case", "package"].some((mark) => cursor.sees(mark))) {
    const { text } = cursor.next();
    // `private[models]` is open to all code that an import is likely to meet.
    if (!cursor.sees("[") || cursor.seesName("this", 1)) modifiers.push(text);
    if (cursor.sees("[")) cursor.skip();
  }
  if (cursor.accept("import")) {
    const clauses = [parseImportClause(cursor)];
    while (cursor.accept(",")) clauses.push(parseImportClause(cursor));
    return { kind: "import", clauses, ...cursor.since(start) };
  }
  if (cursor.accept("type")) {
    const name = cursor.name();
    cursor.demand("=");
    return { kind: "alias", name, type: parseType(cursor), ...cursor.since(start) };
  }
  const sort = TEMPLATES.find((mark) => cursor.accept(mark));
  if (sort) return parseTemplate(cursor, sort, modifiers, start, parseStatements);
  if (cursor.seesName("enum") && cursor.peek(1).kind === "name")
    return parseEnum(cursor, start, parseStatements);
  if (cursor.seesName("extension") && cursor.sees("(", 1) && cursor.sees(":", 3))
    return parseExtension(cursor, start, parseStatements);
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
  const typeParams = parseTypeParameters(cursor);
  const { params, implicitParams } = parseParameterLists(cursor);
  const type = isNameless || cursor.accept(":") ? parseType(cursor) : undefined;
  if (type && (cursor.atCloser || endsStatement(cursor)) && !cursor.sees("="))
    return { kind: "abstract", name, type, takesArguments: params.flat().length > 0, ...cursor.since(start) };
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
    implicitParams,
    type,
    body,
    ...cursor.since(start),
  };
}

/** A block starts with such an expression. After another, the next line is Scala 2 that is indented too far. */
function mayHaveEffect(node: Node): boolean {
  return /^(?:apply|assign|if|match)$/.test(node.kind) && !buildsReads(node);
}

/** What follows `=`, `=>`, `else` or `yield`: an expression, or Scala 3's indented block. */
export function parseBody(cursor: Cursor): Node {
  const { start, breaks } = cursor.peek();
  if (breaks === 0 || cursor.column === 1) return cursor.expression();
  const { column, indent } = cursor;
  const first = OPENERS.some((mark) => cursor.sees(mark)) ? undefined : cursor.expression();
  const goesOn = column > indent && cursor.column === column && !cursor.atCloser && endsStatement(cursor);
  if (first && (!goesOn || seesCase(cursor) || !mayHaveEffect(first))) return first;
  const statements = [...(first ? [first] : []), ...parseStatements(cursor, true, column)];
  return { kind: "block", statements, ...cursor.since(start) };
}

/** Scala 3's argument after a colon: a function, cases or a block in the indented lines. */
export function parseColonArgument(cursor: Cursor, takesBlock: boolean): Node | undefined {
  if (!cursor.sees(":") || cursor.onNewLine) return undefined;
  const { index } = cursor;
  cursor.next();
  const { start } = cursor.peek();
  const params = cursor.peek().breaks === 0 ? parseLambdaHead(cursor, false) : undefined;
  const isIndented = cursor.peek().breaks > 0 && !cursor.atCloser && cursor.column > cursor.indent;
  if (!isIndented || !(params || takesBlock || seesCase(cursor))) {
    cursor.index = index;
    return undefined;
  }
  const { margin } = cursor;
  cursor.margin = cursor.column;
  try {
    if (seesCase(cursor))
      return { kind: "cases", cases: parseCases(cursor, cursor.column), ...cursor.since(start) };
    const body = parseBody(cursor);
    return params ? { kind: "lambda", params, body, ...cursor.since(start) } : body;
  } finally {
    cursor.margin = margin;
  }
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
