import type { Library } from "./library.ts";
import { PLAIN_VALUES, TO_JSON } from "./plain-values.ts";
import { treeCodecs } from "./tree-codecs.ts";

/** The helper that reads text by a parser of its own, since the settings of the object `JSON` are global. */
export const FROM_JSON = `def fromJson[A](text: String)(implicit format: JsonFormat[A]): Try[A] = {
  // The library's own parser would read every number as a Double.
  object Exact extends scala.util.parsing.json.Parser {
    defaultNumberParser = digits => Try(BigDecimal(digits)).getOrElse(refuse(digits + " is too large"))
    def plain(json: Any): Any = json match {
      case scala.util.parsing.json.JSONObject(fields) => fields.map { case (key, inner) => key -> plain(inner) }
      case scala.util.parsing.json.JSONArray(items) => items.map(plain)
      case other => other
    }
    def parse(): Any = phrase(value)(new lexical.Scanner(text)) match {
      case this.Success(json, _) => plain(json)
      case stop => refuse("broken JSON at line " + stop.next.pos.line + ", column " + stop.next.pos.column)
    }
  }
  Try {
    try read(Exact.parse(), format)
    catch { case _: StackOverflowError => refuse("nested too deeply") }
  }
}`;

export const SCALA_JSON_PARSER: Library = {
  dependency:
    '("org.scala-lang.modules" %% "scala-parser-combinators" % "1.1.2").cross(CrossVersion.for3Use2_13)',
  usage: (root, helper) => ({
    read: `${helper("fromJson")}[${root}](text)`,
    write: `${helper("toJson")}(value)`,
  }),
  imports: {},
  limits: () => ["scala.util.parsing.json is deprecated, and gone from scala-parser-combinators 2."],
  ...treeCodecs(PLAIN_VALUES, {
    fromJson: `@scala.annotation.nowarn("cat=deprecation")\n${FROM_JSON}`,
    toJson: TO_JSON,
  }),
};
