import type { Cursor } from "./cursor.ts";
import { asSealed, isEnumeration } from "./enumeration.ts";
import {
  parseParameterLists,
  parseParents,
  parseSelfTypes,
  parseTypeParameters,
  skipAnnotation,
} from "./parse-signatures.ts";
import { PLAIN_TEMPLATE, type Node, type Parent, type Template, type TypeName } from "./tree.ts";

/** Reads statements, with `inCase` up to the next `case`, and with `indent` up to a line left of that column. */
type Statements = (cursor: Cursor, inCase?: boolean, indent?: number) => Node[];

/** What `read` gives between braces, or in the indented lines after a colon. */
function parseTemplateBody(cursor: Cursor, read: (indent: number) => Node[]): Node[] {
  if (cursor.sees("{")) return cursor.between("{", () => read(0));
  return cursor.accept(":") ? read(cursor.column) : [];
}

function parseHead(cursor: Cursor): Pick<Template, "name" | "typeParams" | "params" | "parents"> {
  const name = cursor.name();
  const typeParams = parseTypeParameters(cursor);
  const hasAccess = (): boolean => cursor.accept("private") || cursor.accept("protected");
  while (!cursor.onNewLine && (skipAnnotation(cursor) || hasAccess())) if (cursor.sees("[")) cursor.skip();
  if (cursor.sees("@") && cursor.seesName("Inject", 1)) skipAnnotation(cursor);
  const { params } = parseParameterLists(cursor);
  const parents = cursor.accept("extends") && !cursor.sees("{") ? parseParents(cursor, true) : [];
  if (cursor.acceptName("derives")) parseParents(cursor, true);
  return { name, typeParams, params: params.flat(), parents };
}

export function parseTemplate(
  cursor: Cursor,
  sort: Template["sort"],
  modifiers: readonly string[],
  start: number,
  parseStatements: Statements,
): Template {
  const head = parseHead(cursor);
  let selfTypes: TypeName[] = [];
  const statements = parseTemplateBody(cursor, (indent) => {
    selfTypes = parseSelfTypes(cursor);
    return parseStatements(cursor, false, indent);
  });
  const receiver = modifiers.includes("implicit") && sort === "class" ? head.params[0] : undefined;
  return {
    kind: "template",
    sort,
    modifiers,
    ...head,
    selfTypes,
    receiver,
    statements: isEnumeration({ sort, ...head }) ? asSealed(statements) : statements,
    ...cursor.since(start),
  };
}

/** Scala 3's `enum`, as a sealed class with its cases. */
export function parseEnum(cursor: Cursor, start: number, parseStatements: Statements): Node {
  cursor.next();
  const head = parseHead(cursor);
  const own: Parent = { type: { name: head.name, args: [] }, args: [] };
  const cases: Template[] = [];
  const statements = parseTemplateBody(cursor, (indent) => {
    const members = parseStatements(cursor, true, indent);
    while (cursor.column >= indent && cursor.accept("case")) {
      do {
        const at = cursor.peek().start;
        const { parents, ...rest } = parseHead(cursor);
        const sort = rest.params.length > 0 ? "class" : "object";
        const extended = parents.length > 0 ? parents : [own];
        cases.push({
          ...PLAIN_TEMPLATE,
          ...rest,
          sort,
          modifiers: ["case"],
          parents: extended,
          statements: [],
          ...cursor.since(at),
        });
      } while (cursor.accept(","));
      members.push(...parseStatements(cursor, true, indent));
    }
    return members;
  });
  return {
    ...PLAIN_TEMPLATE,
    ...head,
    sort: "class",
    modifiers: ["sealed"],
    statements,
    cases,
    ...cursor.since(start),
  };
}

/** Scala 3's `extension (x: T)`, as an implicit class. */
export function parseExtension(cursor: Cursor, start: number, parseStatements: Statements): Template {
  cursor.next();
  const params = parseParameterLists(cursor).params.flat();
  const statements = cursor.sees("{")
    ? cursor.between("{", () => parseStatements(cursor))
    : parseStatements(cursor, false, cursor.column);
  return {
    ...PLAIN_TEMPLATE,
    sort: "class",
    name: "extension",
    params,
    receiver: params[0],
    statements,
    ...cursor.since(start),
  };
}
