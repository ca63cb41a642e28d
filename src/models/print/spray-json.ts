import type { Library } from "./library.ts";
import { treeCodecs } from "./tree-codecs.ts";

export const SPRAY_JSON: Library = {
  dependency: '"io.spray" %% "spray-json" % "1.3.6"',
  usage: (root) => ({
    read: `scala.util.Try(spray.json.JsonParser(text).convertTo[${root}]).toEither`,
    write: `${root}.format.write(value).compactPrint`,
  }),
  imports: {
    "spray.json":
      "DeserializationException JsArray JsBoolean JsNull JsNumber JsObject JsString JsValue JsonFormat RootJsonFormat",
  },
  ...treeCodecs({
    json: "JsValue",
    null: "JsNull",
    format: "RootJsonFormat",
    patterns: {
      string: ": JsString",
      number: ": JsNumber",
      boolean: ": JsBoolean",
      array: ": JsArray",
      object: ": JsObject",
    },
    whole: (number) => `JsNumber(${number})`,
    helpers: {
      refuse: "def refuse(error: String): Nothing = throw DeserializationException(error)",
      formatOf: `def formatOf[A](from: JsValue => A)(to: A => JsValue): RootJsonFormat[A] = new RootJsonFormat[A] {
  def read(json: JsValue): A = from(json)
  def write(value: A): JsValue = to(value)
}`,
      read: "def read[A](json: JsValue, format: JsonFormat[A]): A = format.read(json)",
      within: `def within[A](key: String)(result: => A): A =
  try result
  catch {
    case inner: DeserializationException =>
      throw DeserializationException(key + ": " + inner.msg, inner.cause, key :: inner.fieldNames)
  }`,
      members: `def members(json: JsValue): Map[String, JsValue] = json match {
  case JsObject(fields) => fields
  case _ => refuse("must be an object")
}`,
      obj: "def obj(entries: (String, JsValue)*): JsValue = JsObject(entries: _*)",
      string: `val string: JsonFormat[String] = formatOf[String] {
  case JsString(text) => text
  case _ => refuse("must be a string")
}(JsString(_))`,
      boolean: `val boolean: JsonFormat[Boolean] = formatOf[Boolean] {
  case JsBoolean(flag) => flag
  case _ => refuse("must be true or false")
}(JsBoolean(_))`,
      decimal: `val decimal: JsonFormat[BigDecimal] = formatOf[BigDecimal] {
  case JsNumber(number) => number
  case _ => refuse("must be a number")
}(JsNumber(_))`,
      list: `def list[A](format: JsonFormat[A]): JsonFormat[List[A]] = formatOf[List[A]] {
  case JsArray(items) =>
    items.toList.zipWithIndex.map { case (item, i) => within(i.toString)(read(item, format)) }
  case _ => refuse("must be an array")
}(items => JsArray(items.map(format.write).toVector))`,
    },
  }),
};
