import type { LiteralKind } from "./lexer.ts";
import type { Span } from "./source.ts";

/** A type by its last name. Tuples are named `Tuple` and functions `Function`. */
export interface TypeName {
  readonly name: string;
  readonly args: readonly TypeName[];
}

export interface Parameter {
  readonly name: string;
  readonly type?: TypeName;
  readonly fallback?: Node;
  /** `T*` */
  readonly repeated?: boolean;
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
  | { readonly kind: "block"; readonly statements: readonly Node[] }
  | { readonly kind: "ascribed"; readonly value: Node; readonly type: TypeName }
  | { readonly kind: "spread"; readonly value: Node }
  | { readonly kind: "named"; readonly name: string; readonly value: Node }
  | { readonly kind: "throw"; readonly value: Node }
  | {
      readonly kind: "new";
      readonly type: TypeName;
      readonly args: readonly Node[];
      readonly statements: readonly Node[];
    }
  | {
      readonly kind: "definition";
      readonly keyword: "val" | "lazy val" | "var" | "def";
      readonly name: string;
      readonly modifiers: readonly string[];
      readonly typeParams: readonly string[];
      readonly params: readonly (readonly Parameter[])[];
      readonly type?: TypeName;
      readonly body: Node;
    }
  | { readonly kind: "destructure"; readonly pattern: Pattern; readonly body: Node }
  /** An object, class or trait. Only a case class has `fields`, and only an implicit class a `receiver`. */
  | {
      readonly kind: "template";
      readonly name: string;
      readonly fields?: readonly Parameter[];
      readonly receiver?: Parameter;
      readonly statements: readonly Node[];
    }
  /** What could not be parsed, with the cause and its offset. */
  | { readonly kind: "unparsed"; readonly reason: string; readonly at: number };

export type Node = Shape & Span;
export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;
export type Definition = NodeOf<"definition">;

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
