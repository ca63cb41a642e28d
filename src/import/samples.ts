import { printJson } from "../json/printing/print.ts";
import { tryParseJson } from "../json/reading/parse.ts";
import { JsonSyntaxError } from "../json/reading/syntax-error.ts";
import { subjectOf } from "./runs.ts";
import { evaluate } from "./evaluate/evaluate.ts";
import { constantOf, textIn } from "./lower/expressions.ts";
import type { SampleOffer } from "./result.ts";
import type { Scope } from "./symbolic/scope.ts";
import type { Translation } from "./symbolic/translation.ts";
import { descendantsOf, type Node } from "./syntax/tree.ts";

/** The text of the object or array that a node stands for, as JSON or as a string of it. */
function textOf(t: Translation, node: Node, scope: Scope): string | undefined {
  const value = t.trial(() => evaluate(t, node, scope));
  if (value?.is !== "data" || (value.type.name !== "json" && value.type.name !== "string")) return undefined;
  const json =
    value.type.name === "string"
      ? tryParseJson(textIn(value.expression) ?? "")
      : constantOf(value.expression);
  if (!json || json instanceof JsonSyntaxError || (json.kind !== "object" && json.kind !== "array"))
    return undefined;
  return printJson(json, 2);
}

/**
 * The JSON that stands in a statement: as its value, or as what a transformer runs on.
 * @param whole whether the statement itself may be a sample, and is no constant of a transformer
 */
export function samplesIn(t: Translation, statement: Node, scope: Scope, whole: boolean): SampleOffer[] {
  const isValue = statement.kind === "definition" && statement.params.length === 0;
  const own = whole ? [isValue ? statement.body : statement] : [];
  const subjects = descendantsOf(statement).flatMap((node) => subjectOf(node) ?? []);
  return [...subjects, ...own].flatMap((node) => {
    const text = textOf(t, node, scope);
    const name =
      node.kind === "name" ? node.name : isValue && node === statement.body ? statement.name : "sample";
    return text ? { name, text, ...t.source.place(node.start) } : [];
  });
}
