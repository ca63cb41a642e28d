import { FALSE_WORDS, TRUE_WORDS } from "../../../engine/steps/conversions.ts";
import { MAX_EXPONENT } from "../../../json/values/decimal.ts";
import { scalaString } from "../literals.ts";

function wordCase(words: readonly string[]): string {
  return words.map(scalaString).join(" | ");
}

/** The steps on text and numbers. */
export const SCALAR_HELPERS = String.raw`
def convert(to: JsValue => JsResult[JsValue]): Reads[JsValue] = Reads(to)

def toText(js: JsValue): JsResult[JsValue] = plainText(js).map(JsString(_))

def toNumber(js: JsValue): JsResult[JsValue] = js match {
  case _: JsNumber => JsSuccess(js)
  case JsString(text) if text.trim.matches("""[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,9})?""") =>
    val number = BigDecimal.exact(text.trim)
    inRange(number.bigDecimal).map(_ => JsNumber(number))
  case _: JsString => JsError("error.expected.numberformatexception")
  case _           => JsError("error.expected.jsnumberorjsstring")
}

def toBoolean(js: JsValue): JsResult[JsValue] = lowerCase(keyText(js).getOrElse("").trim) match {
  case ${wordCase(TRUE_WORDS)} => JsSuccess(JsTrue)
  case ${wordCase(FALSE_WORDS)} => JsSuccess(JsFalse)
  case _ => JsError("error.expected.jsboolean")
}

/** Json.parse ignores what follows the first value, but nothing can follow it in both of these brackets. */
def parseJson(js: JsValue): JsResult[JsValue] = js.validate[String].flatMap { text =>
  val parsed = Try(Json.parse(s"[$text]")).flatMap(_ => Try(Json.parse(s"""{"it":$text}""")("it")))
  JsResult.fromTry(parsed, _ => JsError("error.expected.json"))
}

/** As Json.stringify, but numbers keep their trailing zeros. */
def toJsonText(js: JsValue): JsResult[JsValue] = {
  def spell(value: JsValue): String = value match {
    case JsNumber(number) => number.toString
    case JsArray(items)   => items.map(spell).mkString("[", ",", "]")
    case obj: JsObject =>
      obj.fields.map { case (k, v) => spell(JsString(k)) + ":" + spell(v) }.mkString("{", ",", "}")
    case _ => Json.stringify(value)
  }
  JsSuccess(JsString(spell(js)))
}

/** Replaces a value by its entry in the table. Numbers, booleans and null are looked up by their text. */
def lookUp(
    table: JsObject,
    ignoreCase: Boolean = false,
    onMissing: OnError.Value = OnError.Fail,
    key: String = "error.expected.validenumvalue"
): Reads[JsValue] = {
  def fold(text: String) = if (ignoreCase) lowerCase(text) else text
  val entries = table.fields.map { case (k, v) => fold(k) -> v }.toMap
  Reads[JsValue] { js =>
    keyText(js).asOpt.map(fold).flatMap(entries.get) match {
      case Some(entry) => JsSuccess(entry)
      case None        => if (onMissing == OnError.Keep) JsSuccess(js) else JsError(key)
    }
  }
}

def splitText(separator: String): Reads[JsValue] =
  Reads.of[String].map(text => Json.toJson(pieces(text, separator)))

def joinText(separator: String): Reads[JsValue] =
  onArray(forChildren(_)((_, item) => plainText(item)).map(texts => JsString(texts.mkString(separator))))

/** In the replacement, $0 to $9 are groups, and a backslash makes a dollar sign or a backslash plain. */
def replaceText(regex: Regex, replacement: String): Reads[JsValue] = {
  val special = """\$(\d)|\\([$\\])""".r
  def expand(found: Regex.Match) = special.replaceAllIn(replacement, { token =>
    val text = Option(token.group(1)).fold(token.group(2))(digit => found.group(digit.toInt))
    Regex.quoteReplacement(Option(text).getOrElse(""))
  })
  Reads.of[String].map(text => JsString(regex.replaceAllIn(text, m => Regex.quoteReplacement(expand(m)))))
}

/** The named groups as an object, or with no names all groups as an array. */
def capture(regex: Regex, names: String*): Reads[JsValue] = Reads.of[String].flatMapResult[JsValue] { text =>
  val found = regex.pattern.matcher(text)
  def piece(group: String): JsValue = Option(group).fold[JsValue](JsNull)(JsString(_))
  if (!found.matches()) JsError("error.pattern")
  else if (names.isEmpty) JsSuccess(JsArray((1 to found.groupCount).map(i => piece(found.group(i)))))
  else JsSuccess(JsObject(names.map(name => name -> piece(found.group(name)))))
}

/** Empty pieces stay. An empty separator splits into code points. */
def pieces(text: String, separator: String): Seq[String] =
  if (separator.nonEmpty) text.split(Regex.quote(separator), -1).toSeq
  else text.codePoints.toArray.toSeq.map(point => new String(Character.toChars(point)))

/** A scalar as text. A number keeps its decimals and loses its exponent. */
def plainText(js: JsValue): JsResult[String] = js match {
  case JsString(text) => JsSuccess(text)
  case JsNumber(number) if number.scale > ${2 * MAX_EXPONENT} => JsError("error.number.range")
  case JsNumber(number) => inRange(number.bigDecimal).map(_ => number.bigDecimal.toPlainString)
  case _: JsObject | _: JsArray => JsError("error.expected.jsstring")
  case _ => JsSuccess(js.toString)
}

/** A scalar as a key. Equal numbers give one key, so 2.0 is "2". */
def keyText(js: JsValue): JsResult[String] = js match {
  case JsNumber(number) => inRange(number.bigDecimal).map(_.toPlainString)
  case _                => plainText(js)
}

/** The number without trailing zeros, unless it is too large or too small to compute with. */
def inRange(number: java.math.BigDecimal): JsResult[java.math.BigDecimal] = {
  val bare = number.stripTrailingZeros
  if ((bare.precision - 1L - bare.scale).abs <= ${MAX_EXPONENT}) JsSuccess(bare) else JsError("error.number.range")
}
`;
