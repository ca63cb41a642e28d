import * as build from "../lower/expressions.ts";
import { unsupported, Unsupported } from "../lower/unsupported.ts";
import { dispatch } from "../scala-library/index.ts";
import { concatenated, conditionOf, conform, spelled } from "../symbolic/convert.ts";
import { choose, lowerValidation } from "../symbolic/functions.ts";
import { Matcher } from "../symbolic/matcher.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Evaluator, Translation } from "../symbolic/translation.ts";
import { CHAR, isReadsType, JS_VALUE } from "../symbolic/types.ts";
import { closure, data, reads, text, truth, tuple, type Closure, type Value } from "../symbolic/values.ts";
import type { Node, NodeOf, Parameter } from "../syntax/tree.ts";
import { evaluateCall } from "./apply.ts";
import { evaluateReads } from "./cards.ts";
import { use, valueOf } from "./definitions.ts";
import { matchCases } from "./match.ts";

/** The value of a piece of Scala, as far as it is known before there is an input. @throws Unsupported */
export function evaluate(t: Translation, node: Node, scope: Scope): Value {
  return t.visit(node.start, () => {
    switch (node.kind) {
      case "literal":
        return literal(node);
      case "interpolation":
        if (node.prefix !== "s" && node.prefix !== "raw")
          unsupported(`There are no steps for ${node.prefix}"…"`);
        return text(
          concatenated(
            node.parts.map((part) =>
              typeof part === "string" ? build.literal(part) : spelled(t, evaluate(t, part, scope)),
            ),
          ),
        );
      case "name":
      case "select":
      case "apply":
      case "instantiate":
        return evaluateCall(t, node, scope);
      case "tuple":
        return tuple(...node.items.map((item) => evaluate(t, item, scope)));
      case "lambda":
        return lambda(t, node.params, node.body, scope);
      case "cases":
        return partialFunction(t, node, scope);
      case "match":
        return matchCases(t, evaluate(t, node.subject, scope), node.cases, scope);
      case "if": {
        const { yes, no = unsupported("An if without else gives no value") } = node;
        const condition = conditionOf(t, evaluate(t, node.condition, scope));
        return choose(
          t,
          condition,
          () => evaluate(t, yes, scope),
          () => evaluate(t, no, scope),
        );
      }
      case "block":
        return block(t, node.statements, scope);
      case "ascribed":
        return conform(
          t,
          (isReadsType(node.type) ? evaluateReads : evaluate)(t, node.value, scope),
          node.type,
        );
      case "throw":
        return t.thrown();
      case "new":
        return instance(t, node, scope);
      case "unparsed":
        throw Object.assign(new Unsupported(node.reason), { at: node.at });
      default:
        return unsupported("Expected an expression");
    }
  });
}

function literal({ type, text: typed }: NodeOf<"literal">): Value {
  if (type === "null") unsupported("There are no steps for Scala's null");
  if (type === "boolean") return truth(build.literal(typed === "true"));
  if (type === "char") return data(build.literal(typed), CHAR);
  if (type === "string" || type === "symbol") return text(build.literal(typed));
  return data({ type: "literal", json: typed }, { name: type });
}

function lambda(t: Translation, params: readonly Parameter[], body: Node, scope: Scope): Closure {
  const run = (given: readonly Value[]): Value => {
    const [first] = given;
    const args = given.length === 1 && params.length > 1 && first?.is === "tuple" ? first.items : given;
    if (args.length !== params.length) unsupported(`Expected a function of ${args.length} parameters`);
    return evaluate(
      t,
      body,
      scope.inner(params.map(({ name, type }, i) => [name, conform(t, args[i]!, type)])),
    );
  };
  return closure(
    run,
    params.map(({ name }) => name),
  );
}

function partialFunction(t: Translation, { cases, start }: NodeOf<"cases">, scope: Scope): Closure {
  const { pattern } = cases[0]!;
  const patterns = pattern.form === "extract" ? pattern.args : [pattern];
  const partial = (...[arg, ...rest]: [Value, ((value: Value) => Value)?, (() => Value)?]): Value =>
    t.visit(start, () => matchCases(t, arg, cases, scope, ...rest));
  const names = patterns.map((each) => (each.form === "bind" ? each.name : "it"));
  return { ...closure((args) => partial(args.length === 1 ? args[0]! : tuple(...args)), names), partial };
}

const LOGGING = /^(?:println|print|(?:[lL]ogger|log)\.(?:trace|debug|info|warn|error))\s*\(/;

function block(t: Translation, statements: readonly Node[], outer: Scope): Value {
  const last = statements.at(-1) ?? unsupported("An empty block gives no value");
  const scope = statements.length > 1 ? outer.inner().declare(statements) : outer;
  for (const node of statements.slice(0, -1)) {
    t.visit(node.start, () => {
      if (node.kind === "definition") {
        // Where there is no input yet, a val cannot fail, so it can wait until it is used.
        if (node.keyword === "val" && t.input !== undefined)
          scope.set(
            node.name,
            conform(t, (isReadsType(node.type) ? evaluateReads : evaluate)(t, node.body, scope), node.type),
          );
      } else if (node.kind === "destructure") {
        const fits = new Matcher(t).test(node.pattern, evaluate(t, node.body, scope), scope);
        t.throwsIf(build.not(fits), "the pattern does not match");
      } else if (LOGGING.test(t.source.slice(node))) t.warn("The recipe leaves out this output");
      else if (node.kind !== "template" && evaluate(t, node, scope).is === "free")
        t.warn("The recipe leaves out this statement");
    });
  }
  return evaluate(t, last, scope);
}

/** `new Reads[T] { def reads(json: JsValue) = … }` */
function instance(t: Translation, node: NodeOf<"new">, outer: Scope): Value {
  const { type, args, statements } = node;
  // Such as `new Date`, which comes from outside like a free name.
  if (args.length + statements.length === 0) return { is: "free", name: `new${type.name}`, node };
  const method = statements.find((node) => node.kind === "definition" && node.name === "reads");
  if (!/^(?:Reads|O?Format)$/.test(type.name) || method?.kind !== "definition")
    return unsupported(`There are no steps for new ${type.name}`);
  const f = lambda(t, method.params.flat(), method.body, outer.inner().declare(statements));
  const { steps, type: gives } = lowerValidation(t, f, JS_VALUE);
  return conform(t, reads(steps, gives), type);
}

export const EVALUATOR: Evaluator = { evaluate, dispatch, use, valueOf };
