import { recovering, type Cursor } from "./cursor.ts";
import { parseSimpleType, parseType } from "./parse-patterns.ts";
import type { Definition, ImportClause, Node, Parameter, Parent, TypeName } from "./tree.ts";

// What stands between a name and a body: parameters, parents, and their arguments.

const PARAMETER_MARKS = ["private", "protected", "implicit", "final", "override", "val", "var"];

export function parseArguments(cursor: Cursor): Node[] {
  const ends = (): boolean => cursor.sees(",");
  return cursor.list("(", () =>
    recovering(cursor, ends, () => {
      const isUsing = cursor.seesName("using") && ![",", ")", ".", "="].some((mark) => cursor.sees(mark, 1));
      if (isUsing && cursor.peek(1).start > cursor.peek().end) cursor.next();
      const { start } = cursor.peek();
      if (!cursor.sees("=", 1)) return cursor.expression();
      const name = cursor.name();
      cursor.next();
      return { kind: "named", name, value: cursor.expression(), ...cursor.since(start) };
    }),
  );
}

/** Passes `@Name(…)`, if that comes next. Like Scala, it takes one list of arguments before a constructor's. */
export function skipAnnotation(cursor: Cursor): boolean {
  if (!cursor.accept("@")) return false;
  while (cursor.peek().kind === "name" && cursor.next() && cursor.accept("."));
  if (cursor.sees("(") && !cursor.onNewLine && !cursor.sees(":", 2)) cursor.skip();
  return true;
}

/** Their names, without variance and bounds. */
export function parseTypeParameters(cursor: Cursor): string[] {
  if (!cursor.sees("[")) return [];
  return cursor.list("[", () => {
    if (!cursor.acceptName("+")) cursor.acceptName("-");
    const name = cursor.name();
    while (!cursor.atCloser && !cursor.sees(",")) cursor.skip();
    return name;
  });
}

function parseParameter(cursor: Cursor): Parameter {
  let isMember = false;
  while (skipAnnotation(cursor));
  if (cursor.seesName("using") && !cursor.sees(":", 1)) cursor.next();
  while (PARAMETER_MARKS.some((mark) => cursor.sees(mark))) {
    isMember ||= /^va[lr]$/.test(cursor.peek().text);
    cursor.next();
    if (cursor.sees("[")) cursor.skip();
  }
  // After `using`, a type may stand alone.
  const name = cursor.sees(":", 1) ? cursor.name() : `_${cursor.peek().start}`;
  cursor.accept(":");
  cursor.accept("=>");
  const type = parseType(cursor);
  const repeated = cursor.acceptName("*");
  return { name, type, repeated, isMember, fallback: cursor.accept("=") ? cursor.expression() : undefined };
}

export function parseParameterLists(cursor: Cursor): Pick<Definition, "params" | "implicitParams"> {
  const params: Parameter[][] = [];
  const implicitParams: Parameter[] = [];
  // A bracket on the next line may also start a statement.
  const isList = (): boolean =>
    cursor.sees("(") && (!cursor.onNewLine || cursor.sees(":", 2) || cursor.sees(":", 3));
  while (isList()) {
    const isImplicit = cursor.sees("implicit", 1) || cursor.seesName("using", 1);
    const list = cursor.list("(", () => parseParameter(cursor));
    if (isImplicit) implicitParams.push(...list);
    else params.push(list);
  }
  return { params, implicitParams };
}

/** `A(x) with B`. @param commas Scala 3's `A, B` may stand here too */
export function parseParents(cursor: Cursor, commas: boolean): Parent[] {
  const parents: Parent[] = [];
  do {
    const type = parseSimpleType(cursor);
    const args = cursor.sees("(") && !cursor.onNewLine ? parseArguments(cursor) : [];
    while (cursor.sees("(") && !cursor.onNewLine) cursor.skip();
    parents.push({ type, args });
  } while (cursor.accept("with") || (commas && cursor.accept(",")));
  return parents;
}

/** The types of `self: A with B =>`, if a body starts so. */
export function parseSelfTypes(cursor: Cursor): TypeName[] {
  const { index } = cursor;
  const types: TypeName[] = [];
  if (cursor.peek().kind !== "name" && !cursor.sees("_")) return types;
  cursor.next();
  if (cursor.accept(":"))
    do types.push(parseSimpleType(cursor));
    while (cursor.accept("with") || cursor.acceptName("&"));
  if (cursor.accept("=>")) return types;
  cursor.index = index;
  return [];
}

export function parseImportClause(cursor: Cursor): ImportClause {
  const from: string[] = [];
  while (cursor.sees(".", 1)) {
    from.push(cursor.name());
    cursor.next();
  }
  const names: [string, string][] = [];
  let takesAll = false;
  const selector = (): void => {
    if (cursor.accept("_") || cursor.acceptName("*") || cursor.acceptName("given")) takesAll = true;
    else {
      const name = cursor.name();
      const renames = cursor.accept("=>") || (!cursor.onNewLine && cursor.acceptName("as"));
      names.push([name, !renames ? name : cursor.accept("_") ? "_" : cursor.name()]);
    }
  };
  if (!cursor.sees("{")) selector();
  else
    cursor.between("{", () => {
      do selector();
      while (cursor.accept(",") && !cursor.atCloser);
    });
  return { from, names, takesAll };
}
