import { ownFormat } from "./own-format.ts";
import type { TreeDialect } from "./tree-codecs.ts";

/** For libraries without a tree of their own: JSON as String, BigDecimal, Boolean, null, List and Map. */
export const PLAIN_VALUES: TreeDialect = {
  json: "Any",
  null: "null",
  format: "JsonFormat",
  patterns: {
    string: ": String",
    number: ": BigDecimal",
    boolean: ": Boolean",
    array: ": List[_]",
    object: ": collection.Map[_, _]",
  },
  whole: (number) => `BigDecimal(${number})`,
  helpers: {
    ...ownFormat("Any"),
    members: `def members(json: Any): Map[String, Any] = json match {
  case fields: collection.Map[_, _] => fields.iterator.map { case (key, value) => key.toString -> value }.toMap
  case _ => refuse("must be an object")
}`,
    obj: "def obj(entries: (String, Any)*): Any = collection.mutable.LinkedHashMap(entries: _*)",
    string: scalar("string", "String", "must be a string"),
    boolean: scalar("boolean", "Boolean", "must be true or false"),
    decimal: scalar("decimal", "BigDecimal", "must be a number"),
    list: `def list[A](format: JsonFormat[A]): JsonFormat[List[A]] = formatOf[List[A]] {
  case items: List[_] => items.zipWithIndex.map { case (item, i) => within(i.toString)(read(item, format)) }
  case _ => refuse("must be an array")
}(_.map(format.write))`,
  },
};

function scalar(name: string, type: string, error: string): string {
  return `val ${name}: JsonFormat[${type}] = formatOf[${type}] {
  case value: ${type} => value
  case _ => refuse("${error}")
}(value => value)`;
}

/** The helper that writes such values as text. */
export const TO_JSON = String.raw`def toJson[A](value: A)(implicit format: JsonFormat[A]): String = {
  def escaped(c: Char): String =
    if (c == '"' || c == '\\') "\\" + c else if (c < ' ') "\\" + "u%04x".format(c.toInt) else c.toString
  def text(json: Any): String = json match {
    case chars: String => chars.iterator.map(escaped).mkString("\"", "", "\"")
    case items: List[_] => items.map(text).mkString("[", ",", "]")
    case fields: collection.Map[_, _] =>
      fields.iterator.map { case (key, inner) => text(key) + ":" + text(inner) }.mkString("{", ",", "}")
    case other => String.valueOf(other)
  }
  text(format.write(value))
}`;
