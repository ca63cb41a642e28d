import type { Recipe } from "../../engine/recipe/recipe.ts";
import { exportScala } from "../scala/index.ts";

export const SPARK_JOB = "TransformerJob";

const PLAY_JSON = "org.playframework:play-json_2.13:3.0.6";

const HEADING = `// A Spark job that runs the transformer over JSON Lines. Build it with Scala 2.13 and
//   libraryDependencies += "org.apache.spark" %% "spark-sql" % "4.0.5" % Provided
//   libraryDependencies += "org.playframework" %% "play-json" % "3.0.6"
// Run it with
//   spark-submit --class ${SPARK_JOB} --packages ${PLAY_JSON} \\
//     job.jar INPUT GOOD REJECTED
`;

const JOB = String.raw`object ${SPARK_JOB} {
  import com.fasterxml.jackson.core.JsonProcessingException
  import com.fasterxml.jackson.databind.{DeserializationFeature, ObjectMapper}
  import java.nio.ByteBuffer
  import java.nio.charset.CharacterCodingException
  import java.nio.charset.StandardCharsets.UTF_8
  import org.apache.spark.sql.SparkSession
  import org.apache.spark.sql.functions.{col, input_file_name}
  import play.api.libs.json.jackson.PlayJsonMapperModule
  import scala.util.control.NonFatal

  def main(args: Array[String]): Unit = args match {
    case Array(input, good, rejected) =>
      val spark = SparkSession.builder().appName("${SPARK_JOB}").getOrCreate()
      try run(spark, input, good, rejected)
      finally spark.stop()
    case _ =>
      System.err.println("Usage: ${SPARK_JOB} INPUT GOOD REJECTED")
      sys.exit(2)
  }

  /** Writes two new folders of JSON Lines. If either exists, nothing is written. */
  def run(spark: SparkSession, input: String, good: String, rejected: String): Unit = {
    import spark.implicits._

    for (folder <- Seq(good, rejected).map(new org.apache.hadoop.fs.Path(_))) {
      val files = folder.getFileSystem(spark.sparkContext.hadoopConfiguration)
      require(!files.exists(folder), s"$folder exists already")
    }
    // Lines are taken as bytes, since reading them as text would hide those that are not UTF-8.
    val outcomes = spark.read
      .text(input)
      .select(input_file_name(), col("value").cast("binary"))
      .as[(String, Array[Byte])]
      .filter(line => !isBlank(line._2))
      .map(line => outcome(line._1, line._2))
      .toDF("ok", "json")
      .persist()
    val (passed, failed) = (outcomes.where(col("ok")), outcomes.where(!col("ok")))
    passed.select("json").write.text(good)
    failed.select("json").write.text(rejected)
    println(s"${"$"}{passed.count()} good, ${"$"}{failed.count()} rejected")
    outcomes.unpersist()
  }

  /** Whether the line passed, and the line to write. Each executor makes its own transformer, so none is sent. */
  def outcome(file: String, line: Array[Byte]): (Boolean, String) = transform(line) match {
    case JsSuccess(result, _) => (true, stringify(result))
    case error: JsError =>
      val text = new String(line, UTF_8)
      (false, stringify(Json.obj("file" -> file, "text" -> text, "errors" -> JsError.toJson(error))))
  }

  private def transform(line: Array[Byte]): JsResult[JsValue] =
    parse(line).flatMap { json =>
      try json.transform(Transformer.transformer)
      catch {
        case NonFatal(cause) => failure("error.exception", cause.toString)
        case _: StackOverflowError => failure("error.limit.recursion", "The rules nest too deeply")
      }
    }

  // Json.parse would stop after the first value of a line, and drop the rest in silence.
  private val mapper = new ObjectMapper()
    .registerModule(new PlayJsonMapperModule(JsonConfig.settings))
    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)

  private def parse(line: Array[Byte]): JsResult[JsValue] =
    try {
      val text = UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString
      JsSuccess(mapper.readValue(text.stripPrefix(ByteOrderMark), classOf[JsValue]))
    } catch {
      case _: CharacterCodingException => failure("error.syntax", "The line is not UTF-8")
      case cause: JsonProcessingException => failure("error.syntax", cause.getOriginalMessage)
      case NonFatal(cause) => failure("error.syntax", cause.getMessage)
    }

  private val ByteOrderMark = 0xfeff.toChar.toString

  private def isBlank(line: Array[Byte]): Boolean = line.forall(byte => byte == ' ' || byte == '\t')

  private def failure(key: String, cause: String): JsError = JsError(JsonValidationError(key, cause))

  // Half a surrogate pair has no form in UTF-8, so it must stay an escape.
  private def stringify(json: JsValue): String = {
    val text = Json.stringify(json)
    if (UTF_8.newEncoder().canEncode(text)) text else Json.asciiStringify(json)
  }
}
`;

/**
 * One Scala file: the exported transformer, and a job that sorts JSON Lines into results and rejects with it.
 * @throws RecipeError if the recipe cannot run
 */
export function exportSpark(recipe: Recipe): string {
  return `${HEADING}\n${exportScala(recipe, { objectName: "Transformer" })}\n${JOB}`;
}
