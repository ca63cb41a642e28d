import type { Unsupported } from "../lower/unsupported.ts";
import { conform } from "../symbolic/conform.ts";
import { readsOf } from "../symbolic/functions.ts";
import { lookup } from "../symbolic/lookup.ts";
import { definedBy } from "../symbolic/members.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { isReadsType, isWritesType, typeNamed } from "../symbolic/types.ts";
import type { Reads, Value } from "../symbolic/values.ts";
import type { Node, TypeName } from "../syntax/tree.ts";
import { Needs } from "./needs.ts";

/** The value of `node` as one of a declared type. A Reads that cannot be translated is a card. */
export function evaluateAs(t: Translation, node: Node, scope: Scope, type: TypeName | undefined): Value {
  if (!isReadsType(type) || (t.isWriting && isWritesType(type)))
    return conform(t, t.evaluate(node, scope), type);
  if (typeNamed(type!.args[0])?.name === "json") return conform(t, evaluateReads(t, node, scope), type);
  const work = (): Value => {
    const value = t.evaluate(node, scope);
    return value.is === "pending" || value.is === "choice"
      ? t.attempt<Value>(
          () => readsOf(t, value),
          () => value,
        )
      : readsOf(t, value);
  };
  return conform(
    t,
    t.attempt(work, (cause) => cardFor(t, node, scope, cause)),
    type,
  );
}

export function evaluateReads(t: Translation, node: Node, scope: Scope): Reads {
  return t.attempt(
    () => readsOf(t, t.evaluate(node, scope)),
    (cause) => cardFor(t, node, scope, cause),
  );
}

/** The card holds the code that a name stands for. Code that uses values of the input means nothing alone, and gets none. */
export function cardFor(t: Translation, node: Node, scope: Scope, cause: Unsupported): Reads {
  const defined = node.kind === "name" ? definedBy(lookup(scope, node.name, node.start)) : undefined;
  if (defined) {
    const { keyword, params, body } = defined.definition;
    if (keyword !== "var" && params.length === 0 && body.kind !== "name")
      return cardFor(t, body, defined.scope, cause);
  }
  const needs = new Needs(t, node, scope);
  if (needs.lacksLocal) throw cause;
  return t.card(node, cause, needs.around(t.source.slice(node)));
}

/** The card for an entry of which no part has steps. A function of JSON becomes a Reads that calls it. */
export function wholeCard(t: Translation, node: Node, scope: Scope, cause: Unsupported): Reads {
  const params = node.kind === "definition" ? node.params.flat() : [];
  const shown = node.kind === "definition" && params.length === 0 ? node.body : node;
  const type = params.length === 1 ? params[0]!.type : undefined;
  if (node.kind !== "definition" || typeNamed(type)?.name !== "json" || isReadsType(node.type))
    return t.card(shown, cause, new Needs(t, shown, scope).around(t.source.slice(shown)));
  const method = node.type?.name === "JsResult" ? "flatMap" : "map";
  const name: Node = { kind: "name", name: node.name, start: node.start, end: node.start };
  const call = `Reads(json => json.validate[${type!.name}].${method}(${node.name}(_)))`;
  return t.card(node, cause, new Needs(t, name, scope).around(call));
}
