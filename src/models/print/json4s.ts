import type { Library } from "./library.ts";
import { treeCodecs } from "./tree-codecs.ts";

const METHODS = "org.json4s.jackson.JsonMethods";

export const JSON4S: Library = {
  dependency: '("org.json4s" %% "json4s-jackson" % "4.0.7").cross(CrossVersion.for3Use2_13)',
  usage: (root) => ({
    read: `scala.util.Try(${METHODS}.parse(text, useBigDecimalForDouble = true)).toEither.flatMap(${root}.format.readEither)`,
    write: `${METHODS}.compact(${METHODS}.render(${root}.format.write(value)))`,
  }),
  imports: {
    "org.json4s":
      "JArray JBool JDecimal JDouble JInt JLong JNull JObject JString JValue JsonFormat MappingException",
  },
  ...treeCodecs({
    json: "JValue",
    null: "JNull",
    format: "JsonFormat",
    patterns: {
      string: ": JString",
      number: " @ (_: JInt | _: JLong | _: JDecimal | _: JDouble)",
      boolean: ": JBool",
      array: ": JArray",
      object: ": JObject",
    },
    whole: (number) => `JInt(${number})`,
    helpers: {
      refuse: "def refuse(error: String): Nothing = throw new MappingException(error)",
      formatOf: `def formatOf[A](from: JValue => A)(to: A => JValue): JsonFormat[A] = new JsonFormat[A] {
  def readEither(json: JValue): Either[MappingException, A] =
    try Right(from(json))
    catch { case error: MappingException => Left(error) }
  def write(value: A): JValue = to(value)
}`,
      read: "def read[A](json: JValue, format: JsonFormat[A]): A = format.readEither(json).toTry.get",
      within: `def within[A](key: String)(result: => A): A =
  try result
  catch { case inner: MappingException => refuse(key + ": " + inner.msg) }`,
      members: `def members(json: JValue): Map[String, JValue] = json match {
  case JObject(fields) => fields.toMap
  case _ => refuse("must be an object")
}`,
      obj: "def obj(entries: (String, JValue)*): JValue = JObject(entries.toList)",
      string: `val string: JsonFormat[String] = formatOf[String] {
  case JString(text) => text
  case _ => refuse("must be a string")
}(JString(_))`,
      boolean: `val boolean: JsonFormat[Boolean] = formatOf[Boolean] {
  case JBool(flag) => flag
  case _ => refuse("must be true or false")
}(JBool(_))`,
      decimal: `val decimal: JsonFormat[BigDecimal] = formatOf[BigDecimal] {
  case JDecimal(number) => number
  case JInt(number) => BigDecimal(number)
  case JLong(number) => BigDecimal(number)
  case JDouble(number) if !number.isInfinite => BigDecimal(number)
  case _ => refuse("must be a number")
}(JDecimal(_))`,
      list: `def list[A](format: JsonFormat[A]): JsonFormat[List[A]] = formatOf[List[A]] {
  case JArray(items) => items.zipWithIndex.map { case (item, i) => within(i.toString)(read(item, format)) }
  case _ => refuse("must be an array")
}(items => JArray(items.map(format.write)))`,
    },
  }),
};
