import * as build from "../lower/expressions.ts";
import { unsupported, Unsupported } from "../lower/unsupported.ts";
import { dispatch } from "../scala-library/index.ts";
import { Call } from "../symbolic/call.ts";
import { conform } from "../symbolic/conform.ts";
import { conditionOf } from "../symbolic/convert.ts";
import { choose, lowerValidation, writesOf } from "../symbolic/functions.ts";
import { classNamed, instantiate } from "../symbolic/lookup.ts";
import { Matcher } from "../symbolic/matcher.ts";
import { isCaseClass, moduleOf } from "../symbolic/members.ts";
import type { Scope } from "../symbolic/scope.ts";
import { concatenated, spelled } from "../symbolic/spelling.ts";
import type { Evaluator, Translation } from "../symbolic/translation.ts";
import { CHAR, isReadsType, isWritesType, JS_VALUE } from "../symbolic/types.ts";
import {
  closure,
  data,
  reads,
  text,
  THROWS,
  truth,
  tuple,
  withEach,
  type Closure,
  type Value,
} from "../symbolic/values.ts";
import {
  isDeclaration,
  PLAIN_TEMPLATE,
  type Node,
  type NodeOf,
  type Parameter,
  type Template,
} from "../syntax/tree.ts";
import { evaluateCall } from "./apply.ts";
import { evaluateAs } from "./cards.ts";
import { use, valueOf } from "./definitions.ts";
import { matchCases, tryCatch } from "./match.ts";
import { changedBy, isCaptured, valueAfter } from "./variables.ts";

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
        return withEach(evaluate(t, node.subject, scope), (subject) =>
          matchCases(t, subject, node.cases, scope),
        );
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
        return block(t, node, scope);
      case "ascribed":
        return evaluateAs(t, node.value, scope, scope.resolve(node.type));
      case "try":
        return tryCatch(t, node, scope);
      case "throw":
        return t.thrown();
      case "new":
        return instance(t, node, scope);
      case "assign":
        return unsupported(`There are no steps for this change of ${node.name}`);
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
      scope.inner(
        params.map(({ name, type }, i) => [name, conform(t, args[i]!, type && scope.resolve(type))]),
      ),
    );
  };
  const names = params.map(({ name }) => name);
  return { ...closure(run, names), takes: params[0]?.type };
}

function partialFunction(t: Translation, { cases, start }: NodeOf<"cases">, scope: Scope): Closure {
  const { pattern } = cases[0]!;
  const patterns = pattern.form === "extract" ? pattern.args : [pattern];
  const partial = (...[arg, ...rest]: [Value, ((value: Value) => Value)?, (() => Value)?]): Value =>
    t.visit(start, () => withEach(arg, (subject) => matchCases(t, subject, cases, scope, ...rest)));
  const names = patterns.map((each) => (each.form === "bind" ? each.name : "it"));
  return { ...closure((args) => partial(args.length === 1 ? args[0]! : tuple(...args)), names), partial };
}

const LOGGING =
  /^(?:println|print|(?:\w*[lL]ogger(?:\([^\n]*?\))?|log|LOG(?:GER)?)\s*\.(?:trace|debug|info|warn|error))\s*\(/;

function onlyLogs(t: Translation, node: Node): boolean {
  if (node.kind === "block") return node.statements.every((each) => onlyLogs(t, each));
  if (node.kind === "if") return onlyLogs(t, node.yes) && (!node.no || onlyLogs(t, node.no));
  return LOGGING.test(t.source.slice(node));
}

function block(t: Translation, { statements, changes }: NodeOf<"block">, outer: Scope): Value {
  const last = statements.at(-1) ?? unsupported("An empty block gives no value");
  const scope = statements.length > 1 ? outer.inner().declare(statements) : outer;
  const vars = statements.flatMap((node) =>
    node.kind === "definition" && node.keyword === "var" ? node.name : [],
  );
  if (changes) vars.push(changes);
  for (const node of statements.slice(0, -1)) {
    t.visit(node.start, () => {
      const [changed, other] = vars.length > 0 && node.kind !== "definition" ? changedBy(node) : [];
      if (changed !== undefined) {
        if (other !== undefined) unsupported("There are steps for a statement that changes one var only");
        if (!vars.includes(changed) || isCaptured(changed, statements))
          unsupported(`There are no steps for this change of ${changed}`);
        scope.set(
          changed,
          t.naming(changed, () => evaluate(t, valueAfter(node, changed), scope)),
        );
      } else if (node.kind === "definition") {
        // Where there is no input yet, a val cannot fail, so it can wait until it is used, unless a var may change.
        if (!/^va[lr]$/.test(node.keyword) || (t.input === undefined && vars.length === 0)) return;
        const value = t.naming(node.name, () =>
          evaluateAs(t, node.body, scope, node.type && scope.resolve(node.type)),
        );
        if (value.is === "reads") t.namedSteps.push({ name: node.name, steps: value.steps });
        scope.set(node.name, value);
      } else if (node.kind === "destructure") {
        const fits = new Matcher(t).test(node.pattern, evaluate(t, node.body, scope), scope);
        t.throwsIf(build.not(fits), "the pattern does not match");
      } else if (onlyLogs(t, node)) t.warn("The recipe leaves out this output");
      else if (!isDeclaration(node) && evaluate(t, node, scope).is === "free")
        t.warn("The recipe leaves out this statement");
    });
  }
  return evaluate(t, last, scope);
}

/** An instance of a class of the source, or `new Reads[T] { def reads(json: JsValue) = … }` and the like. */
function instance(t: Translation, node: NodeOf<"new">, outer: Scope): Value {
  const { type, args, mixins, statements, start, end } = node;
  const isCodec = isReadsType(type) || isWritesType(type);
  const declared = isCodec ? undefined : classNamed(outer, type);
  if (declared && isCaseClass(declared) && statements.length === 0)
    return evaluate(
      t,
      { kind: "apply", target: { kind: "name", name: type.name, start, end }, args, start, end },
      outer,
    );
  if (declared) {
    const parents = [{ type, args }, ...mixins];
    const template: Template = {
      ...PLAIN_TEMPLATE,
      sort: "class",
      name: type.name,
      parents,
      statements,
      start,
      end,
    };
    return moduleOf(instantiate({ template, scope: outer }, () => THROWS));
  }
  // Such as `new Date`, which comes from outside like a free name.
  if (args.length + statements.length === 0) return { is: "free", name: `new${type.name}`, node };
  const writes = isWritesType(type) && (t.isWriting || !isReadsType(type));
  const method = statements.find(
    (each) => each.kind === "definition" && each.name === (writes ? "writes" : "reads"),
  );
  if (!isCodec || method?.kind !== "definition")
    return unsupported(`There are no steps for new ${type.name}`);
  const f = lambda(t, method.params.flat(), method.body, outer.inner().declare(statements));
  if (writes) return writesOf(t, f);
  const { steps, type: gives } = lowerValidation(t, f, JS_VALUE);
  return conform(t, reads(steps, gives), type);
}

export const EVALUATOR: Evaluator = {
  evaluate,
  dispatch,
  send: (t, self, name, scope, args = []) => new Call(t, scope, name, [], []).send(self, name, ...args),
  use,
  valueOf,
};
