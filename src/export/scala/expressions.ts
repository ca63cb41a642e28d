import type { Expression } from "../../engine/expression/tree.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { isPlain } from "../../json/paths/path.ts";
import { scalaString } from "./literals.ts";
import { FUNCTION_CALLS, OPERATOR_CALLS } from "./calls.ts";
import { call, infix, parenthesized, type Code } from "../layout.ts";
import type { Scope } from "./scope.ts";
import { bareValue, jsPath, regexLiteral } from "./values.ts";

/** Above every operator of ours that needs brackets beside `->`. */
const TIGHTEST = 8;

/** An `Expr`: one call or operator for each node. An operator that binds less than `weakest` is bracketed. */
export function expressionCode(node: Expression, scope: Scope, weakest = 0): Code {
  const code = (inner: Expression, least?: number): Code => expressionCode(inner, scope, least);
  const helper = (name: string, ...args: Code[]): Code => call(scope.helper(name), ...args);
  const piece = (part: string | Expression, least?: number): Code =>
    typeof part === "string" ? helper("lit", scalaString(part)) : code(part, least);

  switch (node.type) {
    case "literal":
      return helper("lit", bareValue(parseJson(node.json)));
    case "variable":
      return helper("variable", scope.variable(node.name));
    case "path": {
      const name = isPlain(node.path) ? "field" : "hits";
      if (node.from) return helper(`${name}Of`, code(node.from), jsPath(node.path, scope));
      return node.path.length === 0 ? scope.helper("current") : helper(name, jsPath(node.path, scope));
    }
    case "index":
      return helper("itemOf", code(node.target), code(node.key));
    case "template":
      return helper("template", ...node.parts.map((part) => piece(part)));
    case "array":
      return helper("arrayOf", ...node.items.map((item) => code(item)));
    case "object": {
      const fixed = node.members.every(([key]) => typeof key === "string");
      const members = node.members.map(([key, value]) => [
        fixed ? scalaString(key as string) : piece(key, TIGHTEST),
        " -> ",
        code(value, TIGHTEST),
      ]);
      return helper(fixed ? "objectOf" : "objectWithKeys", ...members);
    }
    case "not":
    case "negate":
      return helper(node.type, code(node.operand));
    case "if":
      return helper("choose", code(node.condition), code(node.yes), code(node.no));
    case "binary": {
      const { symbol, precedence, helper: definition } = OPERATOR_CALLS[node.operator];
      scope.helper(definition);
      const both = infix(symbol, [code(node.left, precedence), code(node.right, precedence + 1)]);
      return precedence < weakest ? parenthesized(both) : both;
    }
    case "call": {
      const [first, second] = node.args;
      if (node.name === "exists" && first?.type === "path" && !isPlain(first.path))
        return helper("existsAny", code(first));
      const name = FUNCTION_CALLS[node.name];
      if (node.name === "matches" && second?.type === "literal")
        return helper(name, code(first!), regexLiteral(JSON.parse(second.json) as string));
      return helper(name, ...node.args.map((arg) => code(arg)));
    }
    default:
      throw new Error("PENDING");
  }
}
