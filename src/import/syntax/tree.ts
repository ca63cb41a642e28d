import type { LiteralKind } from "./lexer.ts";
import type { Span } from "./source.ts";

/** A type by its last name. Tuples are named `Tuple` and functions `Function`. */
export interface TypeName {
  readonly name: string;
  readonly args: readonly TypeName[];
  /** The packages and objects before its name. */
  readonly prefix?: readonly string[];
}

export interface Parameter {
  readonly name: string;
  readonly type?: TypeName;
  readonly fallback?: Node;
  /** `T*` */
  readonly repeated?: boolean;
  /** Of a class: it is written with `val`, so other classes see it. */
  readonly isMember?: boolean;
}

/** A class or trait after `extends`, `with` or `new`. */
export interface Parent {
  readonly type: TypeName;
  readonly args: readonly Node[];
}

/** What an `import` takes from one package or object. */
export interface ImportClause {
  readonly from: readonly string[];
  /** Each name with the name that it has here, which is `_` if it is hidden. */
  readonly names: readonly (readonly [name: string, alias: string])[];
  readonly takesAll: boolean;
}

export type Pattern =
  | { readonly form: "any" }
  | { readonly form: "bind"; readonly name: string; readonly pattern: Pattern }
  | { readonly form: "typed"; readonly type: TypeName }
  /** A literal or a stable name. */
  | { readonly form: "equal"; readonly value: Node }
  | { readonly form: "extract"; readonly name: string; readonly args: readonly Pattern[] }
  | { readonly form: "either"; readonly options: readonly Pattern[] };

export interface Case {
  readonly pattern: Pattern;
  readonly guard?: Node;
  readonly body: Node;
}

/** Operators are method calls, and `for` is `flatMap` and `map`, as for the compiler. */
type Shape =
  | { readonly kind: "literal"; readonly type: LiteralKind | "boolean" | "null"; readonly text: string }
  | { readonly kind: "interpolation"; readonly prefix: string; readonly parts: readonly (string | Node)[] }
  | { readonly kind: "name"; readonly name: string }
  /** `at` is where the name stands. */
  | { readonly kind: "select"; readonly target: Node; readonly name: string; readonly at: number }
  | { readonly kind: "apply"; readonly target: Node; readonly args: readonly Node[] }
  | { readonly kind: "instantiate"; readonly target: Node; readonly types: readonly TypeName[] }
  | { readonly kind: "tuple"; readonly items: readonly Node[] }
  | { readonly kind: "lambda"; readonly params: readonly Parameter[]; readonly body: Node }
  | { readonly kind: "cases"; readonly cases: readonly Case[] }
  | { readonly kind: "match"; readonly subject: Node; readonly cases: readonly Case[] }
  | { readonly kind: "if"; readonly condition: Node; readonly yes: Node; readonly no?: Node }
  /** `changes` names a var from outside of which the block has a copy, whose last value it gives. */
  | { readonly kind: "block"; readonly statements: readonly Node[]; readonly changes?: string }
  | { readonly kind: "assign"; readonly name: string; readonly value: Node }
  | { readonly kind: "ascribed"; readonly value: Node; readonly type: TypeName }
  | { readonly kind: "spread"; readonly value: Node }
  | { readonly kind: "named"; readonly name: string; readonly value: Node }
  | { readonly kind: "try"; readonly body: Node; readonly cases: readonly Case[] }
  | { readonly kind: "throw"; readonly value: Node }
  | {
      readonly kind: "new";
      readonly type: TypeName;
      readonly args: readonly Node[];
      readonly mixins: readonly Parent[];
      readonly statements: readonly Node[];
    }
  | {
      readonly kind: "definition";
      readonly keyword: "val" | "lazy val" | "var" | "def";
      readonly name: string;
      readonly modifiers: readonly string[];
      readonly typeParams: readonly string[];
      readonly params: readonly (readonly Parameter[])[];
      /** Those after `implicit` or `using`. */
      readonly implicitParams: readonly Parameter[];
      readonly type?: TypeName;
      readonly body: Node;
    }
  /** A member without a body. */
  | {
      readonly kind: "abstract";
      readonly name: string;
      readonly type: TypeName;
      readonly takesArguments: boolean;
    }
  | { readonly kind: "alias"; readonly name: string; readonly type: TypeName }
  | { readonly kind: "import"; readonly clauses: readonly ImportClause[] }
  | { readonly kind: "package"; readonly path: readonly string[] }
  | { readonly kind: "destructure"; readonly pattern: Pattern; readonly body: Node }
  /** An object, class or trait. An implicit class or an extension has a `receiver`. */
  | {
      readonly kind: "template";
      readonly name: string;
      readonly sort: "object" | "class" | "trait";
      readonly modifiers: readonly string[];
      readonly typeParams: readonly string[];
      readonly params: readonly Parameter[];
      readonly parents: readonly Parent[];
      /** What `self: A with B =>` demands. */
      readonly selfTypes: readonly TypeName[];
      readonly receiver?: Parameter;
      /** Of an `enum`. They are members of its companion. */
      readonly cases?: readonly Node[];
      readonly statements: readonly Node[];
    }
  /** What could not be parsed, with the cause and its offset. */
  | { readonly kind: "unparsed"; readonly reason: string; readonly at: number };

export type Node = Shape & Span;
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;
export type Definition = NodeOf<"definition">;
export type Template = NodeOf<"template">;

/** Whether the statement only names something, and has no value. */
export function isDeclaration({ kind }: Node): boolean {
  return ["template", "abstract", "alias", "import", "package"].includes(kind);
}

/** A val that the source implies and does not write, such as a parameter of a parent with its argument. */
export function impliedVal(
  name: string,
  type: TypeName | undefined,
  body: Node,
  ...modifiers: string[]
): Definition {
  const { start, end } = body;
  const plain = { typeParams: [], params: [], implicitParams: [] };
  return { kind: "definition", keyword: "lazy val", name, modifiers, ...plain, type, body, start, end };
}

/** The nodes directly inside `node`, in reading order. */
export function childrenOf(node: Node): Node[] {
  const within = (part: unknown): Node[] => {
    if (typeof part !== "object" || part === null) return [];
    return "kind" in part ? [part as Node] : Object.values(part).flatMap(within);
  };
  return Object.values(node).flatMap(within);
}

/** `node` and all that is inside it, outer nodes first. */
export function descendantsOf(node: Node): Node[] {
  const found: Node[] = [];
  for (const pending = [node]; pending.length > 0;) {
    const next = pending.pop()!;
    found.push(next);
    for (const child of childrenOf(next).reverse()) pending.push(child);
  }
  return found;
}

const mentioned = new WeakMap<Node, ReadonlySet<string>>();

export function namesIn(node: Node): ReadonlySet<string> {
  if (!mentioned.has(node))
    mentioned.set(
      node,
      new Set(descendantsOf(node).flatMap((each) => (each.kind === "name" ? each.name : []))),
    );
  return mentioned.get(node)!;
}

/** What most templates that the source implies have in common. */
export const PLAIN_TEMPLATE = {
  kind: "template",
  modifiers: [],
  typeParams: [],
  params: [],
  parents: [],
  selfTypes: [],
} as const;

export function variablesOf(pattern: Pattern): Parameter[] {
  if (pattern.form === "extract") return pattern.args.flatMap(variablesOf);
  if (pattern.form !== "bind") return [];
  const inner = pattern.pattern;
  return [
    { name: pattern.name, type: inner.form === "typed" ? inner.type : undefined },
    ...variablesOf(inner),
  ];
}

export function isAround(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
