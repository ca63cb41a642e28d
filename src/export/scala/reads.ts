import { infix, parenthesized, type Code } from "../layout.ts";

/** The code of a `Reads`. */
export interface Reads {
  readonly code: Code;
  /** Its type argument, which matters since `Reads` is invariant; none for pasted code. */
  readonly type: string | undefined;
  /** The operator at its top, if it needs brackets to be an operand. */
  readonly operator?: string;
}

export function of(type: string): Reads {
  return { code: `Reads.of[${type}]`, type };
}

export function operand(reads: Reads): Code {
  return reads.operator ? parenthesized(reads.code) : reads.code;
}

/** `a operator b operator c`, with the type of the last. One operand stands for itself. */
export function chain(operator: string, operands: readonly Reads[], mustBreak = false): Reads {
  const last = operands.at(-1)!;
  if (operands.length === 1) return last;
  const codes = operands.map((each, index) =>
    index === 0 && each.operator === operator ? each.code : operand(each),
  );
  return { code: infix(operator, codes, mustBreak), type: last.type, operator };
}

export function widened(reads: Reads): Reads {
  return reads.type === "JsValue" ? reads : { code: [operand(reads), ".widen[JsValue]"], type: "JsValue" };
}

/** It gives an object, or fails. */
export function givingObject(reads: Reads): Reads {
  if (reads.code === of("JsValue").code) return of("JsObject");
  return reads.type === "JsObject" ? reads : chain("andThen", [reads, of("JsObject")]);
}
