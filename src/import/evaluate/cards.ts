import type { Unsupported } from "../lower/unsupported.ts";
import { readsOf } from "../symbolic/functions.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import type { Reads } from "../symbolic/values.ts";
import { namesIn, type Node } from "../syntax/tree.ts";

export function evaluateReads(t: Translation, node: Node, scope: Scope): Reads {
  return t.attempt(
    () => readsOf(t, t.evaluate(node, scope)),
    (cause) => cardFor(t, node, scope, cause),
  );
}

/** The card holds the code that a name stands for. Code that uses local names means nothing alone, and gets none. */
export function cardFor(t: Translation, node: Node, scope: Scope, cause: Unsupported): Reads {
  const binding = node.kind === "name" ? scope.holder(node.name)?.own(node.name, node.start) : undefined;
  if (binding && "definition" in binding) {
    const { keyword, params, body } = binding.definition;
    if (keyword !== "var" && params.length === 0 && body.kind !== "name")
      return cardFor(t, body, binding.scope, cause);
  }
  if ([...namesIn(node)].some((name) => scope.holder(name)?.local)) throw cause;
  return t.card(node, cause);
}
