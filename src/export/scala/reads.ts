import { atom, joined, operand, type Piece } from "./piece.ts";

/** The code of a `Reads`. */
export interface Reads extends Piece {
  /** Its type argument, which matters since `Reads` is invariant; none for pasted code. */
  readonly type: string | undefined;
}

export function of(type: string): Reads {
  return { ...atom(`Reads.of[${type}]`), type };
}

/** `a operator b operator c`, with the type of the last. */
export function chain(operator: string, operands: readonly Reads[], mustBreak = false): Reads {
  return { ...joined(operator, operands, mustBreak), type: operands.at(-1)!.type };
}

export function widened(reads: Reads): Reads {
  return reads.type === "JsValue" ? reads : { ...atom([operand(reads), ".widen[JsValue]"]), type: "JsValue" };
}

/** All with one type, as the branches of a choice must be. */
export function alike(branches: readonly Reads[]): Reads[] {
  const same = branches.every(({ type }) => type && type === branches[0]!.type);
  return branches.map((each) => (same ? each : widened(each)));
}

/** It gives an object, or fails. */
export function givingObject(reads: Reads, mustBreak = false): Reads {
  if (reads.code === of("JsValue").code) return of("JsObject");
  return reads.type === "JsObject" ? reads : chain("andThen", [reads, of("JsObject")], mustBreak);
}
