import { Mismatch, type Cursor } from "./cursor.ts";
import type { Node, Parameter, Pattern, TypeName } from "./tree.ts";

const LITERALS = ["string", "char", "symbol", "int", "long", "double"] as const;
const NUMBERS: readonly string[] = ["int", "long", "double"];

export function parseLiteral(cursor: Cursor): Node | undefined {
  const { start } = cursor.peek();
  const sign = cursor.seesName("-") && NUMBERS.includes(cursor.peek(1).kind) ? cursor.next().text : "";
  const { kind, text } = cursor.peek();
  const word = cursor.sees("null")
    ? "null"
    : cursor.sees("true") || cursor.sees("false")
      ? "boolean"
      : undefined;
  const type = word ?? LITERALS.find((literal) => literal === kind);
  if (!type) return undefined;
  cursor.next();
  return { kind: "literal", type, text: (sign + text).replace(sign && "--", ""), ...cursor.since(start) };
}

export function parseType(cursor: Cursor): TypeName {
  return cursor.nested(() => {
    const type = parseSimpleType(cursor);
    while (cursor.accept("with")) parseSimpleType(cursor);
    return cursor.accept("=>") ? { name: "Function", args: [type, parseType(cursor)] } : type;
  });
}

/** A type that no `=>` continues, as in a pattern. */
export function parseSimpleType(cursor: Cursor): TypeName {
  if (cursor.sees("(")) {
    const args = cursor.list("(", () => parseType(cursor));
    return args.length === 1 ? args[0]! : { name: "Tuple", args };
  }
  if (cursor.accept("_") || cursor.acceptName("?"))
    return cursor.accept("<:") ? cursor.nested(() => parseSimpleType(cursor)) : { name: "_", args: [] };
  let name = cursor.name();
  const prefix: string[] = [];
  while (cursor.accept(".") || cursor.accept("#")) {
    if (cursor.accept("type")) break;
    prefix.push(name);
    name = cursor.name();
  }
  const args = cursor.sees("[") ? cursor.list("[", () => parseType(cursor)) : [];
  if (cursor.accept("@")) cursor.name();
  return { name, args, ...(prefix.length > 0 && { prefix }) };
}

const ANY: Pattern = { form: "any" };
/** `_*` */
const REST: Pattern = { form: "any" };

/** `Seq(a, rest @ _*)` is `a :: rest`. */
function extraction(name: string, args: readonly Pattern[]): Pattern {
  const last = args.at(-1);
  if ((last?.form === "bind" ? last.pattern : last) !== REST) return { form: "extract", name, args };
  return args.reduceRight((rest, first) => ({ form: "extract", name: "::", args: [first, rest] }));
}

export function parsePattern(cursor: Cursor): Pattern {
  const options = [parseAlternative(cursor)];
  while (cursor.acceptName("|")) options.push(parseAlternative(cursor));
  return options.length === 1 ? options[0]! : { form: "either", options };
}

function parseAlternative(cursor: Cursor): Pattern {
  return cursor.nested(() => {
    const left = parseSimplePattern(cursor);
    if (cursor.accept(":")) {
      const pattern: Pattern = { form: "typed", type: parseSimpleType(cursor) };
      return left.form === "bind" ? { ...left, pattern } : pattern;
    }
    if (left.form === "any" && cursor.accept("@")) return parseAlternative(cursor);
    if (left.form === "bind" && cursor.accept("@")) return { ...left, pattern: parseAlternative(cursor) };
    if (cursor.acceptName("::") || cursor.acceptName("+:"))
      return { form: "extract", name: "::", args: [left, parseAlternative(cursor)] };
    return left;
  });
}

function parseSimplePattern(cursor: Cursor): Pattern {
  if (cursor.accept("_")) return cursor.acceptName("*") ? REST : ANY;
  if (cursor.seesName("*", 1) && cursor.sees(")", 2)) {
    const name = cursor.name();
    cursor.next();
    return { form: "bind", name, pattern: REST };
  }
  const literal = parseLiteral(cursor);
  if (literal) return { form: "equal", value: literal };
  const inner = (): Pattern[] => cursor.list("(", () => parsePattern(cursor));
  if (cursor.sees("(")) {
    const args = inner();
    return args.length === 1 ? args[0]! : { form: "extract", name: "Tuple", args };
  }
  const { start } = cursor.peek();
  let name = cursor.name();
  let value: Node = { kind: "name", name, ...cursor.since(start) };
  while (cursor.accept(".")) {
    cursor.deepen();
    const at = cursor.peek().start;
    name = cursor.name();
    value = { kind: "select", target: value, name, at, ...cursor.since(start) };
  }
  if (cursor.sees("(")) return extraction(name, inner());
  const isVariable = value.kind === "name" && /^[\p{Ll}_]/u.test(cursor.source.slice(value));
  return isVariable ? { form: "bind", name, pattern: ANY } : { form: "equal", value };
}

/** The parameters before a `=>`, if they come next. At the start of a block, one may have a type without brackets. */
export function parseLambdaHead(cursor: Cursor, inBlock: boolean): Parameter[] | undefined {
  const { index } = cursor;
  const parameter = (type?: typeof parseType): Parameter => ({
    name: cursor.accept("_") ? "_" : cursor.name(),
    type: type && cursor.accept(":") ? type(cursor) : undefined,
  });
  cursor.accept("implicit");
  const after = (cursor.peek().closer ?? cursor.index) + 1 - cursor.index;
  if (cursor.sees("=>", after) || (inBlock && cursor.sees(":", 1))) {
    try {
      const params = cursor.sees("(")
        ? cursor.list("(", () => parameter(parseType))
        : [parameter(inBlock ? parseSimpleType : undefined)];
      if (cursor.accept("=>")) return params;
    } catch (thrown) {
      if (!(thrown instanceof Mismatch)) throw thrown;
    }
  }
  cursor.index = index;
  return undefined;
}
