import { MAX_EXPONENT } from "../../../json/values/decimal.ts";

/** What reads the operands of expressions, and their operators. */
export const OPERAND_HELPERS = String.raw`
/** Reads a value that is at hand, in place of the input. */
def readFrom[A](json: JsValue, reads: Reads[A]): Reads[A] = Reads(_ => reads.reads(json))

def mustExist(found: JsLookupResult): Reads[JsValue] =
  found.toOption.fold(Reads.failed[JsValue]("error.path.missing"))(Reads.pure(_))

/** The fallback stands in for a missing or null value. */
def valueOr[A <: JsValue](found: JsLookupResult, fallback: Reads[A]): Reads[JsValue] =
  found.toOption.filter(_ != JsNull).fold(fallback.widen[JsValue])(Reads.pure(_))

/** The value at the path, which must be of one of these kinds. */
def valueAt(path: JsPath, kinds: String*): Reads[JsValue] =
  path.read[JsValue].filter(JsonValidationError("error.expected.js" + kinds.head))(js => kinds.contains(kindOf(js)))

/** The scalar at the path, as text. A number keeps its decimals and loses its exponent. */
def textAt(path: JsPath): Reads[String] = path.read[JsValue].flatMap {
  case JsString(text) => Reads.pure(text)
  case JsNumber(n) if inRange(n) && n.scale <= ${2 * MAX_EXPONENT} => Reads.pure(n.bigDecimal.toPlainString)
  case _: JsNumber => Reads.failed("error.number.range")
  case constant @ (JsTrue | JsFalse | JsNull) => Reads.pure(constant.toString)
  case _ => path.read[String]
}

/** The scalar at the path, as a key. Equal numbers give one key, so 2.0 is "2". */
def keyAt(path: JsPath): Reads[String] = path.read[JsValue].flatMap {
  case JsNumber(n) if inRange(n)              => Reads.pure(n.bigDecimal.stripTrailingZeros.toPlainString)
  case _: JsNumber                            => Reads.failed("error.number.range")
  case constant @ (JsTrue | JsFalse | JsNull) => Reads.pure(constant.toString)
  case _                                      => path.read[String]
}

/** The left side of a comparison decides its type, so a text there makes the right side the wrong one. */
def numberToCompare(path: JsPath): Reads[BigDecimal] = path.read[JsValue].flatMap {
  case _: JsString => Reads.failed("error.expected.jsstring")
  case _           => path.read[JsNumber].map(_.value)
}

/** The left side of a comparison decides its type, so a number there makes the right side the wrong one. */
def textToCompare(path: JsPath): Reads[String] = path.read[JsValue].flatMap {
  case JsString(text) => Reads.pure(text)
  case _              => path.read[JsNumber].flatMap(_ => Reads.failed("error.expected.jsnumber"))
}

/** The left side of a + decides its type, so anything else that can be added makes the right side the wrong one. */
def numberToAdd(path: JsPath): Reads[BigDecimal] = path.read[JsValue].flatMap {
  case _: JsString => Reads.failed("error.expected.jsstring")
  case _: JsArray  => Reads.failed("error.expected.jsarray")
  case _: JsObject => Reads.failed("error.expected.jsobject")
  case _           => path.read[JsNumber].map(_.value)
}

/** The left side of a + decides its type, so anything else that can be added makes the right side the wrong one. */
def textToAdd(path: JsPath): Reads[String] = path.read[JsValue].flatMap {
  case JsString(text) => Reads.pure(text)
  case _: JsArray     => Reads.failed("error.expected.jsarray")
  case _: JsObject    => Reads.failed("error.expected.jsobject")
  case _              => path.read[JsNumber].flatMap(_ => Reads.failed("error.expected.jsnumber"))
}

/** Of two numbers or two texts. */
def compareAlike(left: JsValue, right: JsValue): Int = (left, right) match {
  case (JsNumber(a), JsNumber(b)) => a.compare(b)
  case _                          => left.as[String].compareTo(right.as[String])
}

/** Adds two numbers, or joins two texts, arrays or objects. */
def addAlike(left: JsValue, right: JsValue): Reads[JsValue] = (left, right) match {
  case (JsNumber(a), JsNumber(b)) => calculate(a, b)(_ + _).map(JsNumber(_))
  case (a: JsArray, b: JsArray)   => Reads.pure(a ++ b)
  case (a: JsObject, b: JsObject) => Reads.pure(a ++ b)
  case _                          => Reads.pure(JsString(left.as[String] + right.as[String]))
}

/** The member or item under a computed key. In an object a number stands for its text; in an array -1 is the last. */
def childAt(json: JsValue, key: JsValue): JsLookupResult = (json, key) match {
  case (JsArray(items), JsNumber(index)) if index.isValidInt =>
    json \ (if (index < 0) items.size + index.toInt else index.toInt)
  case _ => keyText(key).fold[JsLookupResult](JsUndefined("error.path.missing"))(json \ _)
}

/** As childAt. The key is read only if there is something to look into. */
def childIfAny[A <: JsValue](found: JsLookupResult, key: Reads[A]): Reads[JsLookupResult] =
  found.toOption.fold(Reads.pure(found))(json => key.map(childAt(json, _)))

/** All values, or the first error. */
def inTurn(all: Reads[JsValue]*): Reads[Seq[JsValue]] = Reads(json => untilError(all.map(_.reads(json))))

/** For a Reads that ignores its input: it runs when it is first needed, and never again. */
def once[A](reads: Reads[A]): Reads[A] = {
  lazy val result = reads.reads(JsNull)
  Reads(_ => result)
}
`;
