import { isFunctionName } from "../../engine/expression/functions/index.ts";
import type { BinaryOperator, Expression } from "../../engine/expression/tree.ts";
import { FUNCTION_CALLS, OPERATOR_CALLS } from "./released-calls.ts";
import * as build from "../lower/expressions.ts";
import { bounded, unsupported } from "../lower/unsupported.ts";
import type { Argument, Call } from "../symbolic/call.ts";
import { constantText, jsonOf, mismatch, pathOf, written } from "../symbolic/convert.ts";
import type { Value } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";

// The helpers of the first release's export that build an `Expr`. Each is one node, so nothing is simplified here.

function expr(expression: Expression): Value {
  return { is: "expr", expression: bounded(expression) };
}

export function exprOf(value: Value): Expression {
  if (value.is === "regex") return build.literal(value.regex);
  return value.is === "expr" ? value.expression : mismatch("an Expr", value);
}

function operands(args: readonly Argument[]): Expression[] {
  return args.map((arg) => exprOf(arg.value()));
}

function members(call: Call, keyOf: (key: Value) => string | Expression): Value {
  const pairs = call.values().map((pair) => {
    if (pair.is !== "tuple" || pair.items.length !== 2) return mismatch("key -> value", pair);
    return [keyOf(pair.items[0]!), exprOf(pair.items[1]!)] as const;
  });
  return expr({ type: "object", members: pairs });
}

function textOrExpr(value: Value): string | Expression {
  const expression = exprOf(value);
  return build.textIn(expression) ?? expression;
}

const NODES = new Methods<undefined>({
  lit: (_, call) => expr(written(call.t, call.value()).expression),
  variable: (_, call) => expr(jsonOf(call.t, call.value()).expression),
  current: () => expr(build.CURRENT),
  "field hits": (_, call) => expr({ type: "path", path: pathOf(call.value()) }),
  "fieldOf hitsOf"(_, call) {
    const [from, path] = call.args(2).map((arg) => arg.value());
    return expr({ type: "path", from: exprOf(from!), path: pathOf(path!) });
  },
  itemOf(_, call) {
    const [target, key] = operands(call.args(2));
    return expr({ type: "index", target: target!, key: key! });
  },
  template: (_, call) => expr({ type: "template", parts: call.values().map(textOrExpr) }),
  arrayOf: (_, call) => expr({ type: "array", items: call.values().map(exprOf) }),
  objectOf: (_, call) => members(call, (key) => constantText(call.t, key, "a key")),
  objectWithKeys: (_, call) => members(call, textOrExpr),
  "not negate": (_, call) => expr({ type: call.name as "not", operand: exprOf(call.value()) }),
  choose(_, call) {
    const [condition, yes, no] = operands(call.args(3));
    return expr({ type: "if", condition: condition!, yes: yes!, no: no! });
  },
});

export function exportedExpression(call: Call): Value | undefined {
  const helper = call.name === "existsAny" ? FUNCTION_CALLS.exists : call.name;
  const name = Object.entries(FUNCTION_CALLS).find(([, each]) => each === helper)?.[0];
  return name && isFunctionName(name)
    ? expr({ type: "call", name, args: operands(call.args(1, 3)) })
    : NODES.run(undefined, call);
}

export function exprMethod(left: Expression, call: Call): Value | undefined {
  const found = Object.entries(OPERATOR_CALLS).find(([, { symbol }]) => symbol === call.name);
  if (!found) return undefined;
  if (!call.t.helpers.has(found[1].helper)) unsupported(`${call.name} is not as Graft exports it`);
  return expr({ type: "binary", operator: found[0] as BinaryOperator, left, right: exprOf(call.value()) });
}
