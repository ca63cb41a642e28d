import { FALSE_WORDS, TRUE_WORDS } from "../../../engine/steps/conversions.ts";
import { MAX_EXPONENT } from "../../../json/values/decimal.ts";
import { scalaString } from "../literals.ts";

function wordCase(words: readonly string[]): string {
  return words.map(scalaString).join(" | ");
}

/** The steps on text, and the conversions from and to it. */
export const TEXT_HELPERS = String.raw`
/** A number, or a text that holds one. */
def toNumber: Reads[JsNumber] = Reads {
  case number: JsNumber => JsSuccess(number)
  case JsString(text) if numberPattern.pattern.matcher(text.trim).matches =>
    JsSuccess(JsNumber(BigDecimal.exact(text.trim))).filter(JsError("error.number.range"))(n => inRange(n.value))
  case _: JsString => JsError("error.expected.numberformatexception")
  case _           => JsError("error.expected.jsnumberorjsstring")
}

lazy val numberPattern = """[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d{1,9})?""".r

def toBoolean: Reads[JsBoolean] = Reads { json =>
  keyText(json).getOrElse("").trim.toLowerCase(Locale.ROOT) match {
    case ${wordCase(TRUE_WORDS)} => JsSuccess(JsTrue)
    case ${wordCase(FALSE_WORDS)} => JsSuccess(JsFalse)
    case _ => JsError("error.expected.jsboolean")
  }
}

/** Json.parse ignores what follows the first value, but nothing can follow it in both of these brackets. */
def parseJson: Reads[JsValue] = Reads.of[String].flatMapResult { text =>
  val parsed = Try(Json.parse(s"[$text]")).flatMap(_ => Try(Json.parse(s"""{"it":$text}""")("it")))
  JsResult.fromTry(parsed, _ => JsError("error.expected.json"))
}

/** As Json.stringify, but numbers keep their trailing zeros. */
def jsonText(json: JsValue): String = json match {
  case JsNumber(number) => number.toString
  case JsArray(items)   => items.map(jsonText).mkString("[", ",", "]")
  case obj: JsObject =>
    obj.fields.map { case (key, value) => jsonText(JsString(key)) + ":" + jsonText(value) }.mkString("{", ",", "}")
  case _ => Json.stringify(json)
}

def lookUp(table: JsObject): Reads[JsValue] = Reads.of[JsValue].map(keyText(_).flatMap(table.value.get))
  .collect(JsonValidationError("error.expected.validenumvalue")) { case Some(entry) => entry }

def lookUpInAnyCase(table: JsObject): Reads[JsValue] = {
  val entries = table.fields.map { case (key, value) => lowerCase(key) -> value }.toMap
  val found = Reads.of[JsValue].map(keyText(_).map(lowerCase).flatMap(entries.get))
  found.collect(JsonValidationError("error.expected.validenumvalue")) { case Some(entry) => entry }
}

/** In the replacement, $0 to $9 and ${"$"}{name} are groups. A backslash makes a dollar sign or a backslash plain. */
def replaceMatches(regex: Regex, replacement: String, names: String*): Reads[JsString] = {
  val special = """\$(\d)|\$\{(\w+)\}|\\([$\\])""".r
  def expand(found: Regex.Match) = special.replaceAllIn(replacement, { token =>
    val text = token.subgroups.map(Option(_)) match {
      case List(Some(digit), _, _) => found.group(digit.toInt)
      case List(_, Some(name), _)  => if (names.contains(name)) found.group(name) else token.matched
      case _                       => token.group(3)
    }
    Regex.quoteReplacement(Option(text).getOrElse(""))
  })
  Reads.of[String].map(text => JsString(regex.replaceAllIn(text, found => Regex.quoteReplacement(expand(found)))))
}

/** The groups of a pattern that matches the whole text: the named ones as an object, or else all as an array. */
def captureGroups(regex: Regex, names: String*): Reads[JsValue] = Reads.of[String].flatMapResult { text =>
  val found = regex.pattern.matcher(text)
  def piece(group: String): JsValue = Option(group).fold[JsValue](JsNull)(JsString(_))
  if (!found.matches()) JsError("error.pattern")
  else if (names.isEmpty) JsSuccess(JsArray((1 to found.groupCount).map(i => piece(found.group(i)))))
  else JsSuccess(JsObject(names.map(name => name -> piece(found.group(name)))))
}

/** Empty pieces stay. An empty separator splits into code points. */
def splitText(text: String, separator: String): JsArray =
  if (separator.nonEmpty) JsArray(text.split(Regex.quote(separator), -1).toSeq.map(JsString(_)))
  else JsArray(text.codePoints.toArray.toSeq.map(point => JsString(new String(Character.toChars(point)))))

/** A scalar as text. A number keeps its decimals and loses its exponent. */
def textOf(json: JsValue): Reads[String] = json match {
  case JsString(text) => Reads.pure(text)
  case JsNumber(n) if inRange(n) && n.scale <= ${2 * MAX_EXPONENT} => Reads.pure(n.bigDecimal.toPlainString)
  case _: JsNumber => Reads.failed("error.number.range")
  case _: JsObject | _: JsArray => Reads.failed("error.expected.jsstring")
  case constant => Reads.pure(constant.toString)
}

/** A scalar as a key. Equal numbers give one key, so 2.0 is "2". */
def keyText(json: JsValue): Option[String] = json match {
  case JsString(text)           => Some(text)
  case JsNumber(number)         => Some(number).filter(inRange).map(_.bigDecimal.stripTrailingZeros.toPlainString)
  case _: JsObject | _: JsArray => None
  case constant                 => Some(constant.toString)
}
`;
