import type { Library } from "./library.ts";
import { PLAIN_VALUES } from "./plain-values.ts";
import { treeCodecs } from "./tree-codecs.ts";

const CORE = "com.github.plokhotnyuk.jsoniter_scala.core";

/** Its macros drop empty collections, want a discriminator first, and know neither checks nor untagged unions. */
export const JSONITER: Library = {
  dependency:
    '("com.github.plokhotnyuk.jsoniter-scala" %% "jsoniter-scala-core" % "2.43.0").cross(CrossVersion.for3Use2_13)',
  usage: (root) => ({
    read: `scala.util.Try(${CORE}.readFromString[${root}](text))`,
    write: `${CORE}.writeToString(value)`,
  }),
  imports: { [CORE]: "JsonReader JsonValueCodec JsonWriter", "java.math": "MathContext" },
  limits: () => [
    "The codecs build a tree first, so that a tag may stand anywhere. That is slower than JsonCodecMaker.",
  ],
  instances: ({ name }, file) => [
    `implicit val codec: ${file.qualified("JsonValueCodec")}[${name}] = ${file.use("codecOf")}(format)`,
  ],
  ...treeCodecs(PLAIN_VALUES, {
    readTree: `def readTree(in: JsonReader, depth: Int): Any = {
  def commaSeparated[A](end: Char)(one: => A): List[A] =
    if (in.isNextToken(end.toByte)) List.empty[A]
    else {
      in.rollbackToken()
      val all = List.newBuilder[A] += one
      while (in.isNextToken(',')) all += one
      if (in.isCurrentToken(end.toByte)) all.result() else in.decodeError("expected ',' or '" + end + "'")
    }
  if (depth > 500) in.decodeError("nested too deeply")
  in.nextToken().toChar match {
    case '[' => commaSeparated(']')(readTree(in, depth + 1))
    case '{' => obj(commaSeparated('}')(in.readKeyAsString() -> readTree(in, depth + 1)): _*)
    case 'n' => in.readNullOrError(None, "expected a value"); null
    case first =>
      in.rollbackToken()
      if (first == '"') in.readString(null)
      else if (first == 't' || first == 'f') in.readBoolean()
      else in.readBigDecimal(null, MathContext.UNLIMITED, 6178, 1000)
  }
}`,
    writeTree: `def writeTree(json: Any, out: JsonWriter): Unit = json match {
  case text: String => out.writeVal(text)
  case number: BigDecimal => out.writeVal(number)
  case flag: Boolean => out.writeVal(flag)
  case items: List[_] =>
    out.writeArrayStart()
    items.foreach(writeTree(_, out))
    out.writeArrayEnd()
  case fields: collection.Map[_, _] =>
    out.writeObjectStart()
    fields.foreach { case (key, value) => out.writeKey(key.toString); writeTree(value, out) }
    out.writeObjectEnd()
  case null => out.writeNull()
  case other => out.encodeError("no JSON value: " + other)
}`,
    codecOf: `def codecOf[A](format: JsonFormat[A]): JsonValueCodec[A] = new JsonValueCodec[A] {
  def decodeValue(in: JsonReader, default: A): A =
    try read(readTree(in, 0), format)
    catch { case error: DeserializationException => in.decodeError(error.getMessage) }
  def encodeValue(value: A, out: JsonWriter): Unit = writeTree(format.write(value), out)
  def nullValue: A = null.asInstanceOf[A]
}`,
  }),
};
