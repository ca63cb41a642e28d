import type { Json } from "../../json/values/value.ts";
import type { ExpressionPlace } from "../../engine/declaration/step-watch.ts";
import type { Expression } from "../../engine/expression/tree.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import type { HintKind } from "../hint.ts";

/**
 * What one evaluation says about a node. Nothing, if it says nothing.
 * - `slip`: it is a slip, whatever follows
 * - `suspect`: it is a slip, unless a later evaluation is sound
 * - `cleared`: the suspicion so far was wrong, but a slip may yet show
 * - `sound`: it is no slip, whatever follows
 */
export type Verdict = "slip" | "suspect" | "cleared" | "sound" | undefined;

/** A way in which one node of an expression can give a wrong result without failing. */
export interface Trap {
  readonly kind: HintKind;
  /** The one or two nodes whose values are judged. A value is undefined where a path found nothing. */
  readonly operands: readonly Expression[];
  /** It is called for every evaluation until it has settled the matter, so it must be cheap. */
  judge(a: Json | undefined, b: Json | undefined, result: Json | undefined, current: Json): Verdict;
  /** @returns the cause in whole sentences, and what should stand in the node's place */
  explain(a: Json | undefined, b: Json | undefined): { cause: string; mended?: Expression };
}

/** Where an expression stands. */
export interface Setting {
  readonly step: Step;
  readonly place: ExpressionPlace;
  /** It is a condition for searching, which meets values of every shape and never fails. */
  readonly lenient: boolean;
  readonly root: Expression;
  /** The node of which the one in question is a child. */
  readonly parent: Expression | undefined;
}

/** Gives a new trap if the node has the form for it. */
export type TrapMaker = (node: Expression, setting: Setting) => Trap | undefined;

const LONGEST_NUMBER = 64;

/** Whether the value is a text that reads as a number. With a leading zero it is a code, as postcodes are. */
export function isNumericText(value: Json | undefined): value is Json & { kind: "string" } {
  return (
    value?.kind === "string" &&
    value.size <= LONGEST_NUMBER &&
    /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(value.value)
  );
}
