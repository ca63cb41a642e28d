import { looksLikeScala } from "./detect.ts";
import { RUNNERS } from "./evaluate/apply.ts";
import type { Scope } from "./symbolic/scope.ts";
import { isReadsType } from "./symbolic/types.ts";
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

/** What the chain of calls in `node` starts with, and the first few calls on it. */
export function startsOf(node: Node): Node[] {
  const chain = [node.kind === "definition" ? node.body : node];
  for (let link; "target" in (link = chain.at(-1)!);) {
    // A transformer that is run gives a result, and no longer a transformer.
    if (link.kind === "select" && link.name === "reads") return [];
    chain.push(link.target);
  }
  return chain.reverse().slice(0, 3);
}

/** Whether the value of `node` is a Reads by its look, and no run of one. @param isCalled a named method follows it */
export function buildsReads(node: Node, isCalled = false): boolean {
  switch (node.kind) {
    case "definition":
      return buildsReads(node.body);
    case "block":
      return node.statements.slice(-1).some((last) => buildsReads(last));
    case "if":
      return buildsReads(node.yes);
    case "match":
      return node.cases.some(({ body }) => buildsReads(body));
    case "new":
      return isReadsType(node.type);
    case "name":
      return (
        node.name === "of" ||
        node.name === "Reads" ||
        (isCalled && (node.name === "__" || node.name === "JsPath"))
      );
    case "select":
      if (/^(?:reads$|write|lazyWrite)/.test(node.name)) return false;
      return node.name === "andThen" || buildsReads(node.target, isCalled || /^\w/.test(node.name));
    default:
      return "target" in node && buildsReads(node.target, isCalled);
  }
}

/** Whether `node` is the name of a definition that gives a Reads by its type or its look. */
export function namesReads(node: Node, scope: Scope): boolean {
  const binding = node.kind === "name" ? scope.holder(node.name)?.own(node.name, node.start) : undefined;
  if (!binding || !("definition" in binding)) return false;
  return isReadsType(binding.definition.type) || buildsReads(binding.definition);
}

/** Whether code that cannot be translated looks like a transformer. */
export function seemsTransformer(source: Source, node: Node): boolean {
  if (node.kind === "definition" && node.type)
    return isReadsType(node.type) || (node.type.name === "JsResult" && node.params.length > 0);
  const code = source.slice(node);
  const builds =
    /\.json\s*\.\s*(?:pick|put|copyFrom|update|prune)|\)\.read[NW[(]|\bReads\b|\bandThen\b|\bof\[/;
  return node.kind === "unparsed"
    ? looksLikeScala(code)
    : builds.test(code) && !/\.write|\bO?Writes\b/.test(code);
}

/** Whether a transformer that cannot be translated looks as if it gave another type than JSON. */
export function seemsDecoder(source: Source, node: Node): boolean {
  const gives = node.kind === "definition" ? node.type?.args[0] : undefined;
  return gives
    ? !gives.name.startsWith("Js")
    : !/\.json\b|transform|andThen|\bJs(?!Path)/.test(source.slice(node));
}

/** The statements and the runs of transformers inside `node`, outermost ones only. */
export function partsOf(node: Node, scope: Scope): [Node, Scope][] {
  const within = (child: Node, inner: Scope): [Node, Scope][] =>
    child.kind === "definition" || child.kind === "template" || subjectOf(child) || isChain(child)
      ? [[child, inner]]
      : partsOf(child, inner);
  const params = node.kind === "definition" || node.kind === "lambda" ? node.params.flat() : [];
  const inner = scope.sibling(params, node).declare(node.kind === "block" ? node.statements : []);
  return childrenOf(node).flatMap((child) => within(child, inner));
}

/** `json.transform(a).flatMap(_.transform(b))` */
function isChain(node: Node): boolean {
  const call = node.kind === "apply" ? node.target : undefined;
  return call?.kind === "select" && call.name === "flatMap" && runsTransformer(call.target);
}
