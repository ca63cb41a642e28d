// The members of the job's object, in Scala that 2.12 and 2.13 both take.

const IMPORTS = `  import com.fasterxml.jackson.core.{JsonFactory, JsonProcessingException}
  import java.net.URI
  import java.nio.ByteBuffer
  import java.nio.charset.CharacterCodingException
  import java.nio.charset.StandardCharsets.UTF_8
  import org.apache.hadoop.conf.Configuration
  import org.apache.hadoop.fs.{FileStatus, Path}
  import org.apache.spark.sql.SparkSession
  import org.apache.spark.sql.functions.{col, input_file_name}
  import scala.util.control.NonFatal
`;

function main(job: string): string {
  return `  def main(args: Array[String]): Unit = args match {
    case Array(input, good, rejected) =>
      val spark = SparkSession.builder().appName("${job}").getOrCreate()
      try run(spark, input, good, rejected)
      finally spark.stop()
    case _ =>
      System.err.println("Usage: ${job} INPUT GOOD REJECTED")
      sys.exit(2)
  }
`;
}

const RUN = `  /** Every line that was read is in one of the three counts. */
  final case class LineCounts(good: Long, rejected: Long, blank: Long, unreadFiles: Seq[String])

  /** Reads a file, a folder with its subfolders, or a glob, and writes two new folders of JSON Lines. */
  def run(spark: SparkSession, input: String, good: String, rejected: String): LineCounts = {
    import spark.implicits._

    val hadoop = spark.sparkContext.hadoopConfiguration
    val roots = matching(new Path(input), hadoop)
    require(roots.nonEmpty, s"$input does not exist")
    checkOutputs(roots.map(_.getPath), new Path(good), new Path(rejected), hadoop)
    val lines = spark.read
      .option("recursiveFileLookup", true)
      .option("ignoreCorruptFiles", false)
      .option("ignoreMissingFiles", false)
      .text(input)
    val read = lines.inputFiles.map(file => new Path(new URI(file))).toSet
    val unread = roots.flatMap(filesWithData(_, hadoop)).filterNot(read).map(_.toString).sorted
    require(read.nonEmpty, s"$input has no file to read. Spark passes over names that start with _ or a dot")

    // Lines are taken as bytes, since reading them as text would hide those that are not UTF-8.
    val outcomes = lines
      .select(input_file_name(), col("value").cast("binary"))
      .as[(String, Array[Byte])]
      .map(line => outcome(line._1, line._2))
      .toDF("kind", "json")
      .persist()
    try {
      val sizes = outcomes.groupBy("kind").count().as[(String, Long)].collect().toMap.withDefaultValue(0L)
      outcomes.where(col("kind") === "rejected").select("json").write.text(rejected)
      outcomes.where(col("kind") === "good").select("json").write.text(good)
      val counts = LineCounts(sizes("good"), sizes("rejected"), sizes("blank"), unread)
      report(counts, read.size)
      counts
    } finally outcomes.unpersist()
  }

  private def report(counts: LineCounts, files: Int): Unit = {
    import counts._
    val total = good + rejected + blank
    println(s"$good good, $rejected rejected, $blank blank: $total line(s) in $files file(s)")
    for (file <- unreadFiles) println(s"Not read, as Spark takes it for hidden: $file")
  }
`;

const FOLDERS = `  private def matching(glob: Path, hadoop: Configuration): List[FileStatus] =
    Option(glob.getFileSystem(hadoop).globStatus(glob)).fold(List.empty[FileStatus])(_.toList)

  private def filesWithData(status: FileStatus, hadoop: Configuration): List[Path] = {
    val path = status.getPath
    if (status.isDirectory) path.getFileSystem(hadoop).listStatus(path).toList.flatMap(filesWithData(_, hadoop))
    else if (status.getLen == 0 || path.getName.endsWith(".crc")) Nil
    else List(path)
  }

  /** Refuses folders with which a part of the output would be lost, or be read as input by the next run. */
  private def checkOutputs(inputs: List[Path], good: Path, rejected: Path, hadoop: Configuration): Unit = {
    def files(path: Path) = path.getFileSystem(hadoop)
    def name(path: Path) = files(path).makeQualified(path).toString.stripSuffix("/") + "/"
    def isWithin(inner: Path, outer: Path) = name(inner).startsWith(name(outer))
    val overlap = s"$good and $rejected must be two folders, and neither may be inside the other"
    require(!isWithin(good, rejected) && !isWithin(rejected, good), overlap)
    for (folder <- List(good, rejected)) {
      require(!files(folder).exists(folder), s"$folder exists already")
      require(!inputs.exists(isWithin(folder, _)), s"$folder is inside the input, whose subfolders are read")
    }
    // Making them shows that both can be written, and that no link leads from one to the other.
    def trying(folder: Path)(meanwhile: => Unit): Unit = {
      require(!files(folder).exists(folder), overlap)
      require(files(folder).mkdirs(folder), s"$folder cannot be made")
      try meanwhile
      finally files(folder).delete(folder, false)
    }
    trying(good)(trying(rejected)(()))
  }
`;

const LINES = String.raw`  /** The kind of a line, and the line to write. Each executor makes its own transformer, so none is sent. */
  def outcome(file: String, line: Array[Byte]): (String, String) =
    if (isBlank(line)) ("blank", "")
    else
      transform(line) match {
        case JsSuccess(result, _) => ("good", result)
        case error: JsError =>
          val text = new String(line, UTF_8)
          ("rejected", stringify(Json.obj("file" -> file, "text" -> text, "errors" -> JsError.toJson(error))))
      }

  private def transform(line: Array[Byte]): JsResult[String] =
    try parse(line).flatMap(transformJson).map(stringify)
    catch {
      case NonFatal(cause) => failure("error.exception", cause.toString)
      case _: StackOverflowError => failure("error.limit.recursion", "The rules nest too deeply")
    }

  private val scanners = new JsonFactory()

  // Json.parse would stop after the first value of a line, and drop the rest in silence.
  private def holdsOneValue(text: String): Boolean = {
    val scanner = scanners.createParser(text)
    try scanner.nextToken() != null && scanner.skipChildren().nextToken() == null
    finally scanner.close()
  }

  private def parse(line: Array[Byte]): JsResult[JsValue] =
    try {
      val text = UTF_8.newDecoder().decode(ByteBuffer.wrap(line)).toString.stripPrefix(ByteOrderMark)
      if (holdsOneValue(text)) JsSuccess(Json.parse(text))
      else failure("error.syntax", "The line has more than one value")
    } catch {
      case _: CharacterCodingException => failure("error.syntax", "The line is not UTF-8")
      case cause: JsonProcessingException => failure("error.syntax", cause.getOriginalMessage)
      case NonFatal(cause) => failure("error.syntax", cause.getMessage)
    }

  private val ByteOrderMark = 0xfeff.toChar.toString

  private def isBlank(line: Array[Byte]): Boolean =
    new String(line, UTF_8).stripPrefix(ByteOrderMark).forall(char => char == ' ' || char == '\t')

  private def failure(key: String, cause: String): JsError = JsError(JsonValidationError(key, cause))

  // Half a surrogate pair has no form in UTF-8, so it must stay an escape.
  private def stringify(json: JsValue): String = {
    val text = Json.stringify(json)
    if (UTF_8.newEncoder().canEncode(text)) text else Json.asciiStringify(json)
  }
`;

/** The object `job`, which runs the transformer of the object `transformer`. */
export function jobSource(job: string, transformer: string): string {
  // Before the imports, one of which may have the name of the transformer's object.
  const call = `  private def transformJson(json: JsValue): JsResult[JsValue] = json.transform(${transformer}.transformer)\n`;
  return `object ${job} {\n${[call, IMPORTS, main(job), RUN, FOLDERS, LINES].join("\n")}}\n`;
}
