import { looksLikeScala } from "./detect.ts";
import { RUNNERS } from "./evaluate/apply.ts";
import { isReadsType } from "./evaluate/definitions.ts";
import type { Scope } from "./evaluate/scope.ts";
import type { Source } from "./syntax/source.ts";
import { childrenOf, descendantsOf, type Node } from "./syntax/tree.ts";

/** Code that may be a transformer: a definition, or an expression. */
export interface Candidate {
  readonly name: string;
  readonly node: Node;
  readonly scope: Scope;
  /** It is a part of a statement that is no transformer as a whole. */
  readonly isPart: boolean;
}

const LONGEST_NAME = 48;

export function candidateOf(source: Source, node: Node, scope: Scope, isPart: boolean): Candidate {
  const code = source.slice(node).slice(0, 400).replace(/\s+/g, " ");
  const label = code.length > LONGEST_NAME ? `${code.slice(0, LONGEST_NAME - 1)}…` : code;
  return { name: node.kind === "definition" ? node.name : label, node, scope, isPart };
}

/** The value that `node` runs a transformer on, as in `json.transform(t)` and `json.validate[T]`. */
export function subjectOf(node: Node): Node | undefined {
  if (node.kind !== "apply" && node.kind !== "instantiate") return undefined;
  const { target } = node;
  return target.kind === "select" && RUNNERS.includes(target.name) ? target.target : subjectOf(target);
}

export function runsTransformer(node: Node): boolean {
  return descendantsOf(node).some(subjectOf);
}

/** Whether code that cannot be translated is meant as a transformer. */
export function seemsTransformer(source: Source, node: Node): boolean {
  if (node.kind === "definition" && node.type)
    return isReadsType(node.type) || (node.type.name === "JsResult" && node.params.length > 0);
  const code = source.slice(node);
  const builds = /\.json\s*\.\s*(?:pick|put|copyFrom|update|prune)|\.read|\bReads\b|\bandThen\b|\bof\[/.test(
    code,
  );
  return node.kind === "unparsed" ? looksLikeScala(code) : builds && !/\.write|\bO?Writes\b/.test(code);
}

/** The statements and the runs of transformers inside `node`, outermost ones only. */
export function partsOf(node: Node, scope: Scope): [Node, Scope][] {
  const within = (child: Node, inner: Scope): [Node, Scope][] =>
    child.kind === "definition" || child.kind === "template" || subjectOf(child) || isChain(child)
      ? [[child, inner]]
      : partsOf(child, inner);
  if (node.kind !== "block") return childrenOf(node).flatMap((child) => within(child, scope));
  const inner = scope.sibling().declare(node.statements);
  return node.statements.flatMap((child) => within(child, inner));
}

/** `json.transform(a).flatMap(_.transform(b))` */
function isChain(node: Node): boolean {
  const call = node.kind === "apply" ? node.target : undefined;
  return call?.kind === "select" && call.name === "flatMap" && runsTransformer(call.target);
}
