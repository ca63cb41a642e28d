// The templates of expressions. The import reads them back.

/** Reads an operand at `$path`, and checks its kind. */
export interface Reader {
  readonly code: string;
  readonly type: string;
}

export const READERS = {
  any: { code: "$path.read[JsValue]", type: "JsValue" },
  string: { code: "$path.read[String]", type: "String" },
  // Play's Reads[BigDecimal] would let a string of digits pass.
  number: { code: "$path.read[JsNumber].map(_.value)", type: "BigDecimal" },
  boolean: { code: "$path.read[Boolean]", type: "Boolean" },
  array: { code: "$path.read[JsArray]", type: "JsArray" },
  object: { code: "$path.read[JsObject]", type: "JsObject" },
  oneOf: { code: "valueAt($path, $$kinds)", type: "JsValue" },
  text: { code: "textAt($path)", type: "String" },
  key: { code: "keyAt($path)", type: "String" },
  numberToCompare: { code: "numberToCompare($path)", type: "BigDecimal" },
  textToCompare: { code: "textToCompare($path)", type: "String" },
  numberToAdd: { code: "numberToAdd($path)", type: "BigDecimal" },
  textToAdd: { code: "textToAdd($path)", type: "String" },
} as const satisfies Record<string, Reader>;

export const ARITHMETIC = {
  "+": "calculate($a, $b)(_ + _)",
  "-": "calculate($a, $b)(_ - _)",
  "*": "calculate($a, $b)(_ * _)",
  "/": "divide($a, $b)",
  "%": "remainder($a, $b)",
} as const;

export const NODES = {
  readFrom: "readFrom($value, $reader)",
  divideByConstant: "calculate($a, $b)(_ / _)",
  addAlike: "addAlike($a, $b)",
  compareAlike: "compareAlike($a, $b)",
  mustExist: "mustExist($found)",
  childAt: "childAt($target, $key)",
  childIfAny: "childIfAny($target, $key)",
  collectEach: "collectEach($list, $path)",
  selectAll: "selectAll($target, $path)",
  withDefault: "$path.readWithDefault[JsValue]($fallback)",
  valueOr: "valueOr($found, $fallback)",
  isThere: "$found.toOption.contains($value)",
  remembered: "$reads.widen[JsValue]",
  once: "once($reads)",
  positions: "positionsIn($list)",
  matchKey: "matchKey($found)",
  pieces: "Seq($$parts).mkString",
  manyItems: "inTurn($$items).map(JsArray(_))",
  manyMembers: "inTurn($$items).map(Seq($$keys).zip(_)).map(JsObject(_))",
} as const;
