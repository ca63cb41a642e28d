import { looksLikeScala } from "./detect.ts";
import { isChain, lastExpressionOf, linksOf, runsTransformer, subjectOf } from "./runs.ts";
import { lookup } from "./symbolic/lookup.ts";
import type { ExportedObject } from "./generated/recognize.ts";
import type { Scope } from "./symbolic/scope.ts";
import { isReadsType, typeNamed } from "./symbolic/types.ts";
import { buildsReads, codecType } from "./syntax/looks.ts";
import type { Project } from "./syntax/project.ts";
import {
  childrenOf,
  descendantsOf,
  namesIn,
  variablesOf,
  type Definition,
  type Node,
  type Template,
  type TypeName,
} from "./syntax/tree.ts";

/** Code that may be a transformer: a definition, or an expression. */
export interface Candidate {
  /** The object around it, if it is the transformer of an export. */
  readonly exported?: ExportedObject;
  readonly name: string;
  readonly node: Node;
  readonly scope: Scope;
  /** The statement that it is a part of, and that is no transformer as a whole. */
  readonly within?: Node;
  /** The class that inherits it, and that changes what it does. */
  readonly heir?: Template;
  /** The implicit class of JSON that it is a method of. Its receiver is the input. */
  readonly extension?: Template;
}

const LONGEST_NAME = 48;

export function candidateOf(source: Project, node: Node, scope: Scope, within?: Node): Candidate {
  const code = source.slice(node).slice(0, 400).replace(/\s+/g, " ");
  const label = code.length > LONGEST_NAME ? `${code.slice(0, LONGEST_NAME - 1)}…` : code;
  return { name: node.kind === "definition" ? node.name : label, node, scope, within };
}

/** What the chain of calls in `node` starts with, and the first few calls on it. */
export function startsOf(node: Node): Node[] {
  const links = linksOf(node.kind === "definition" ? node.body : node);
  // A transformer that is run gives a result, and no longer a transformer.
  const isRun = links.some((link) => link.kind === "select" && link.name === "reads");
  return isRun ? [] : links.reverse().slice(0, 3);
}

/** Whether `node` is the name of a definition that gives a Reads by its type or its look. */
export function namesReads(node: Node, scope: Scope): boolean {
  const binding = node.kind === "name" ? lookup(scope, node.name, node.start) : undefined;
  const all = binding && "overloads" in binding ? binding.overloads : [];
  return all.some(({ definition }) => isReadsType(definition.type) || buildsReads(definition));
}

/** Whether a definition without a type hands a named transformer to a function, and so is likely one itself. */
export function passesReads(node: Node, scope: Scope): boolean {
  if (node.kind !== "definition" || node.type || node.body.kind !== "apply") return false;
  const { target, args } = node.body;
  return target.kind === "name" && /^\p{Ll}/u.test(target.name) && args.some((arg) => namesReads(arg, scope));
}

function givesReads(type: TypeName): boolean {
  return (
    isReadsType(type) || (/^(?:Function|Option)$/.test(type.name) && type.args.slice(-1).some(givesReads))
  );
}

function mentionsJson({ name, args }: TypeName): boolean {
  return /^Js(?:Value|Object|Array|Result|String|Number|Boolean)$/.test(name) || args.some(mentionsJson);
}

/** Whether it takes JSON and, for all that is known, gives JSON: alone, or in an Option, a Future or the like. */
export function isJsonFunction(node: Node): boolean {
  if (node.kind !== "definition") return false;
  const { type, body } = node;
  if (type?.name === "Function") return type.args.length === 2 && type.args.every(mentionsJson);
  const params = [
    ...node.params.flat(),
    ...node.implicitParams,
    ...(body.kind === "lambda" ? body.params : []),
  ];
  const takesJson = params.some((param) => typeNamed(param.type)?.name === "json");
  return takesJson && (type ? mentionsJson(type) : !isAction(body) && !asksService(node));
}

/** Whether it ends by mapping the answer of something other than JSON, as `users.insert(json).map(…)` does. */
function asksService({ params, body }: Definition): boolean {
  const last = lastExpressionOf(body);
  const method = last.kind === "apply" ? last.target : undefined;
  if (method?.kind !== "select" || !/^(?:map|flatMap)$/.test(method.name)) return false;
  const links = linksOf(method.target);
  const [start, call] = links.toReversed();
  if (start?.kind !== "name" || /^\p{Lu}/u.test(start.name) || links.some(subjectOf)) return false;
  const json = params.flat().filter(({ type }) => typeNamed(type)?.name === "json");
  const own = [...json, ...descendantsOf(body).filter((each) => each.kind === "definition")];
  const named = namesIn(call?.kind === "apply" ? call : start);
  return !own.some(({ name }) => named.has(name));
}

/** A controller's answer, such as `Ok(…)` or `Action { … }`. */
function isAction(node: Node): boolean {
  return ["Action", "Ok", "BadRequest", "Created"].some((name) => namesIn(node).has(name));
}

/** Whether it only hands transformers to a constructor, as in `Rule(…)`, `new Rule(…)` or `Seq(…)`. */
export function wrapsTransformer(node: Node): boolean {
  const body = node.kind === "definition" ? node.body : node;
  const isClass = body.kind === "apply" && body.target.kind === "name" && /^\p{Lu}/u.test(body.target.name);
  return isClass || body.kind === "new";
}

/** Whether code that cannot be translated looks like a transformer. */
export function seemsTransformer(source: Project, node: Node): boolean {
  if (isJsonFunction(node) && runsTransformer(node)) return true;
  if (writtenType(node)) return true;
  if (node.kind === "definition" && node.type)
    return givesReads(node.type) || (node.type.name === "JsResult" && node.params.length > 0);
  const code = source.slice(node.kind === "definition" ? node.body : node);
  const builds =
    /\.json\s*\.\s*(?:pick|put|copyFrom|update|prune)|\)\.read[NW[(]|\bReads\b|\bandThen\b|\bof\[/;
  return node.kind === "unparsed"
    ? looksLikeScala(code)
    : builds.test(code) && !/\.write|\bO?Writes\b/.test(code);
}

/** The statements, the transformers and the runs of transformers inside `node`, outermost ones only. */
export function partsOf(node: Node, scope: Scope): [Node, Scope][] {
  const within = (child: Node, inner: Scope): [Node, Scope][] =>
    child.kind === "definition" ||
    child.kind === "template" ||
    subjectOf(child) ||
    continuesRun(child, inner) ||
    isBuilt(child)
      ? [[child, inner]]
      : partsOf(child, inner);
  const params = node.kind === "definition" || node.kind === "lambda" ? node.params.flat() : [];
  const inner = scope.sibling(params, node).declare(node.kind === "block" ? node.statements : []);
  if (node.kind !== "match" && node.kind !== "cases")
    return childrenOf(node).flatMap((child) => within(child, inner));
  return [
    ...(node.kind === "match" ? within(node.subject, inner) : []),
    ...node.cases.flatMap(({ pattern, body }) => within(body, inner.sibling(variablesOf(pattern), body))),
  ];
}

/** A transformer that is written in place, with `.json`. */
function isBuilt(node: Node): boolean {
  const isJson = (each: Node): boolean => each.kind === "select" && each.name === "json";
  return (
    (node.kind === "apply" || node.kind === "select") && buildsReads(node) && descendantsOf(node).some(isJson)
  );
}

/** Whether `node` goes on with the result of a transformer, which may be to change it. */
function continuesRun(node: Node, scope: Scope): boolean {
  const call = node.kind === "apply" ? node.target : undefined;
  return (
    isChain(node, scope) ||
    (call?.kind === "select" && call.name === "flatMap" && runsTransformer(call.target))
  );
}

/** The class that `node` writes, if it is a Writes and no Format. */
export function writtenType(node: Node): TypeName | undefined {
  const type = codecType(node, "Reads") ? undefined : codecType(node, "Writes");
  return typeNamed(type) ? undefined : type;
}
