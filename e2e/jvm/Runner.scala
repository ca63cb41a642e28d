import play.api.libs.json._

import scala.io.Source
import scala.util.control.NonFatal

/** Reads lines of ["object name", "input text"], and prints one line with the outcome of each. */
object Runner {
  def main(args: Array[String]): Unit =
    for (line <- Source.stdin.getLines()) {
      val request = Json.parse(line)
      println(Json.asciiStringify(outcome(request(0).as[String], request(1).as[String])))
    }

  private def outcome(name: String, input: String): JsValue =
    try {
      val module = Class.forName(name + "$").getField("MODULE$").get(null)
      val transformer = module.getClass.getMethod("transformer").invoke(module).asInstanceOf[Reads[JsValue]]
      Json.parse(input).transform(transformer) match {
        case JsSuccess(value, _) => Json.obj("value" -> value)
        case error: JsError      => Json.obj("errors" -> JsError.toJson(error))
      }
    } catch {
      case thrown @ (NonFatal(_) | _: StackOverflowError) => Json.obj("thrown" -> thrown.toString)
      case thrown: LinkageError => Json.obj("thrown" -> String.valueOf(thrown.getCause))
    }
}
