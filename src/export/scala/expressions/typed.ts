import { called, type Piece } from "../piece.ts";

/** A value in Scala. Its type is a JsValue's, or `String`, `Boolean`, `BigDecimal`, or `Int` for an Int or a Long. */
export interface Typed extends Piece {
  readonly type: string;
}

const WRAPPERS: Readonly<Record<string, string>> = {
  String: "JsString",
  Boolean: "JsBoolean",
  BigDecimal: "JsNumber",
  Int: "JsNumber",
};

export function typed(type: string, piece: Piece): Typed {
  return { ...piece, type };
}

export function isNumber({ type }: Typed): boolean {
  return type === "BigDecimal" || type === "Int";
}

export function asJson(value: Typed): Typed {
  const wrapper = WRAPPERS[value.type];
  return wrapper ? typed(wrapper, called(wrapper, value)) : value;
}

/** With the very type JsValue, where Scala would otherwise look for a common type of two. */
export function asJsValue(value: Typed): Typed {
  return value.type === "JsValue" ? value : typed("JsValue", called("Json.toJson", value));
}

/** An Int as a BigDecimal, where Scala would not convert it. */
export function asDecimal(value: Typed): Typed {
  return value.type === "Int" ? typed("BigDecimal", called("BigDecimal", value)) : value;
}
