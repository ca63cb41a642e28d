import type { Condition } from "../../json/paths/path.ts";
import type { Json } from "../../json/values/value.ts";
import type { Compute } from "../expression/functions/definition.ts";
import type { Expression } from "../expression/tree.ts";

/** Where in a step an expression stands: in a field, in one item of a field, or as the condition in a path. */
export type ExpressionPlace = { readonly field: string; readonly item?: number } | Condition;

/** Looks inside one step while it runs. A step that has none is compiled as if there were no such thing. */
export interface StepWatch {
  /** Announces an expression, as it was typed, before its nodes are compiled. */
  add(root: Expression, place: ExpressionPlace): void;
  /** Gives what is computed in place of a node. */
  observe<Value extends Json | undefined>(node: Expression, compute: Compute<Value>): Compute<Value>;
  /** For how many values a step that searches, as joinLists does, has found what it looks for. */
  matches: number;
}
