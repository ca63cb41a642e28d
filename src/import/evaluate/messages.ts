import * as build from "../lower/expressions.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { text, type Value } from "../symbolic/values.ts";
import type { Node } from "../syntax/tree.ts";

/** Stands for what Scala fills in. An error's key shows it as `…`, so it never gets into a recipe. */
const FILLED_IN = build.variable("filledIn");

/** The pieces of code that is a text by its look. */
function piecesOf(node: Node): readonly (string | Node)[] | undefined {
  if (node.kind === "interpolation") return node.parts;
  if (node.kind === "literal") return node.type === "string" ? [node.text] : undefined;
  const method = node.kind === "apply" ? node.target : node;
  if (method.kind !== "select") return undefined;
  if (/^(?:toString|getMessage|mkString)$/.test(method.name)) return [node];
  const left = method.name === "+" && node.kind === "apply" && piecesOf(method.target);
  return left ? [...left, ...node.args.flatMap((arg) => piecesOf(arg) ?? arg)] : undefined;
}

/** The value of `node` where it may be the message of an error. A recipe keeps only the fixed parts of that. */
export function evaluateMessage(t: Translation, node: Node, scope: Scope): Value {
  return t.attempt(
    () => t.evaluate(node, scope),
    (cause) => {
      const pieces = piecesOf(node);
      if (!pieces) throw cause;
      return text(build.template(...pieces.map((piece) => (typeof piece === "string" ? piece : FILLED_IN))));
    },
  );
}
