import { RUNNERS } from "./evaluate/apply.ts";
import { RESULT } from "./scala-library/results.ts";
import { holderOf } from "./symbolic/members.ts";
import type { Scope } from "./symbolic/scope.ts";
import { codecType } from "./syntax/looks.ts";
import { descendantsOf, type Node } from "./syntax/tree.ts";

// Code that runs a transformer, by its look.

/** The value that `node` runs a transformer on, as in `json.transform(t)` and `json.validate[T]`. */
export function subjectOf(node: Node): Node | undefined {
  if (node.kind !== "apply" && node.kind !== "instantiate") return undefined;
  const { target } = node;
  if (target.kind !== "select") return subjectOf(target);
  // Play's `transform` is never given a type, so `Migrations.transform[T](…)` is another method.
  const isOther = node.kind === "instantiate" && target.name === "transform" && isObjectName(target.target);
  return RUNNERS.includes(target.name) && !isOther && !codecType(target.target, "Writes")
    ? target.target
    : undefined;
}

function isObjectName(node: Node): boolean {
  return node.kind === "name" && /^\p{Lu}/u.test(node.name);
}

export function runsTransformer(node: Node): boolean {
  return descendantsOf(node).some(subjectOf);
}

/** `node` and what its calls are made on, outermost first: `a.b(c)`, `a.b`, `a`. */
export function linksOf(node: Node): Node[] {
  const links = [node];
  for (let link; "target" in (link = links.at(-1)!);) links.push(link.target);
  return links;
}

/** The expression that gives the value of a block, or the result of a function. */
export function lastExpressionOf(node: Node): Node {
  if (node.kind === "lambda") return lastExpressionOf(node.body);
  if (node.kind === "cases") return lastExpressionOf(node.cases[0]!.body);
  const last = node.kind === "block" ? node.statements.at(-1) : undefined;
  return last ? lastExpressionOf(last) : node;
}

const EDITS = ["++", "+", "-", "deepMerge"];

/** Methods of a JsResult that have no steps, and that leave its JSON as it is. */
const OTHER_RESULT_METHODS = /^(?:foreach|toTry|toEither|repath|withFilter|toString|must\w*|should\w*)$/;

function calledMethod(node: Node): string | undefined {
  return node.kind === "apply" && node.target.kind === "select" ? node.target.name : undefined;
}

/** The code of the val that `node` names, or else `node`. */
function meaningOf(node: Node, scope: Scope): Node {
  const holder = node.kind === "name" && holderOf(scope, node.name);
  const [only] = (holder && holder.definitions.get(node.name)) || [];
  return only?.definition.keyword === "val" ? only.definition.body : node;
}

/** Whether `node` takes the JSON out of the result of a run, as `json.transform(t).get` does. */
function unwrapsRun(node: Node): boolean {
  const links = linksOf(node);
  const run = links.findIndex(subjectOf);
  const unwraps = (link: Node): boolean => link.kind !== "select" || /^(?:get|getOrElse|as)$/.test(link.name);
  return run > 0 && calledMethod(links[run]!) === "transform" && links.slice(0, run).every(unwraps);
}

/** Whether `node` is a run, a chain, or the end of a `for` over one that yields JSON. */
function givesJsonResult(node: Node, scope: Scope): boolean {
  if (subjectOf(node) || isChain(node, scope)) return true;
  if (node.kind !== "apply" || node.target.kind !== "select" || node.target.name !== "map") return false;
  const yielded = node.args[0] && lastExpressionOf(node.args[0]);
  const start = yielded && linksOf(yielded).at(-1)!;
  const isJson =
    start?.kind === "name" && (start === yielded ? !isObjectName(start) : /^Js/.test(start.name));
  return isJson && givesJsonResult(node.target.target, scope);
}

/**
 * Whether `node` runs a transformer and goes on to change the result, as `json.transform(a).flatMap(_.transform(b))`
 * does. Its first run alone would be only a part of what the code does to the JSON.
 */
export function isChain(node: Node, scope: Scope): boolean {
  const method = node.kind === "apply" ? node.target : node;
  if (method.kind !== "select") return false;
  const { name, target } = method;
  if (subjectOf(node)) return linksOf(target).some(subjectOf);
  if (EDITS.includes(name)) return unwrapsRun(meaningOf(target, scope)) || isChain(target, scope);
  if (!subjectOf(meaningOf(target, scope)) && !isChain(target, scope)) return false;
  const gives = node.kind === "apply" && node.args[0] ? lastExpressionOf(node.args[0]) : undefined;
  if (name === "flatMap") return gives !== undefined && givesJsonResult(gives, scope);
  if (name === "map") return gives !== undefined && EDITS.includes(calledMethod(gives) ?? "");
  // A method that an implicit class adds.
  return !RESULT.has(name) && !OTHER_RESULT_METHODS.test(name);
}
