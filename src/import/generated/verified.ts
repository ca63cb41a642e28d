import type { Expression } from "../../engine/expression/tree.ts";
import { variablesRead } from "../../engine/variables/in-expressions.ts";
import { expressionReads, type Use } from "../../export/scala/expressions/index.ts";
import { isHelper } from "../../export/scala/helpers/index.ts";
import { textOf } from "../../export/scala/piece.ts";
import { Scope } from "../../export/scala/scope.ts";
import { namesIn, type Node } from "../syntax/tree.ts";
import { expressionAt } from "./expressions.ts";
import { mismatch, type Site } from "./site.ts";

const TOKEN =
  /\/\*[^]*?\*\/|\/\/.*|s?"""[^]*?"""|s?"(?:[^"\\\n]|\\.)*"|params\.(?:\w+|`[^`]*`)|\.?\s*\w+|[^\s(){},;]/g;
const GLUE = /^(?:\/[*/]|params\.|\.(?:map|flatMap|pure)$|Reads$|[=>]$)/;

/** The calls, types and constants of some code in their order, without its layout and the names of its locals. */
function outline(code: string): string {
  const tokens = (code.match(TOKEN) ?? []).map((token) =>
    token.includes('"') ? token : token.replace(/\s/g, ""),
  );
  const isLocal = (token: string): boolean => /^[a-z_]\w*$/.test(token) && !isHelper(token);
  return tokens
    .filter((token) => !GLUE.test(token) && !isLocal(token))
    .map((token) => (token.startsWith('s"') ? "s" : token))
    .join(" ");
}

function exportedAgain(expression: Expression, use: Use, site: Site): string {
  const scope = new Scope({ steps: [], params: site.file.params.map((name) => ({ name, value: "null" })) });
  for (const local of site.locals.values()) {
    if (!("variable" in local)) continue;
    if (local.isOwn) scope.declare(local.variable);
    else scope.bind(local.variable, local.variable, local.type);
  }
  if (variablesRead(expression, scope.here.declared).some((name) => !scope.find(name))) mismatch();
  return textOf(expressionReads(expression, scope, use));
}

/** Whether the code uses values that are computed once. They stand elsewhere, so it cannot be compared. */
export function usesDerived(nodes: readonly Node[], site: Site): boolean {
  const isDerived = (name: string): boolean => "definition" in (site.locals.get(name) ?? {});
  return nodes.some((node) => /\blazy val\b/.test(site.textOf(node)) || [...namesIn(node)].some(isDerived));
}

/**
 * The expression, if exporting it gives the code of `nodes` again. Then it makes the same checks in the same order,
 * and so has the same errors.
 */
export function verified(expression: Expression, nodes: readonly Node[], use: Use, site: Site): Expression {
  if (usesDerived(nodes, site)) return expression;
  const code = nodes.map((node) => site.textOf(node)).join("\n");
  return outline(code) === outline(exportedAgain(expression, use, site)) ? expression : mismatch();
}

export function verifiedAt(given: Node, use: Use, site: Site): Expression {
  const node = site.resolved(given);
  return verified(expressionAt(node, site), [node], use, site);
}
