import type { Library } from "./library.ts";
import { losesDigits } from "./limits.ts";
import { ownFormat } from "./own-format.ts";
import { treeCodecs } from "./tree-codecs.ts";

/** Its reflection writes `{}` for a class that it cannot take apart, so each class has a serializer. */
export const LIFT_JSON: Library = {
  dependency: '("net.liftweb" %% "lift-json" % "3.5.0").cross(CrossVersion.for3Use2_13)',
  usage: (root, helper) => ({
    read: `${helper("fromJson")}[${root}](text)`,
    write: `net.liftweb.json.compactRender(${root}.format.write(value))`,
    more: [`For Serialization.write, and on Scala 2 for extract, use DefaultFormats + ${root}.serializer.`],
  }),
  imports: {
    "net.liftweb.json":
      "Formats JArray JBool JDouble JField JInt JNothing JNull JObject JString JValue JsonParser MappingException Serializer TypeInfo",
    "scala.reflect": "ClassTag",
  },
  limits: (model) => [
    ...losesDigits(model, "lift-json"),
    "lift-json's parser lets missing and stray commas pass.",
  ],
  instances: ({ name }, file) => [
    `val serializer: ${file.qualified("Serializer")}[${name}] = ${file.use("serializerOf")}(format)`,
  ],
  ...treeCodecs(
    {
      json: "JValue",
      null: "JNull",
      format: "JsonFormat",
      patterns: {
        string: ": JString",
        number: " @ (_: JInt | _: JDouble)",
        boolean: ": JBool",
        array: ": JArray",
        object: ": JObject",
      },
      whole: (number) => `JInt(${number})`,
      helpers: {
        ...ownFormat("JValue"),
        refuse: "def refuse(error: String): Nothing = throw new MappingException(error)",
        within: `def within[A](key: String)(result: => A): A =
  try result
  catch { case inner: MappingException => refuse(key + ": " + inner.msg) }`,
        members: `def members(json: JValue): Map[String, JValue] = json match {
  case JObject(fields) => fields.map(member => member.name -> member.value).toMap
  case _ => refuse("must be an object")
}`,
        obj: `def obj(entries: (String, JValue)*): JValue =
  JObject(entries.toList.map { case (key, value) => JField(key, value) })`,
        string: `val string: JsonFormat[String] = formatOf[String] {
  case JString(text) => text
  case _ => refuse("must be a string")
}(JString(_))`,
        boolean: `val boolean: JsonFormat[Boolean] = formatOf[Boolean] {
  case JBool(flag) => flag
  case _ => refuse("must be true or false")
}(JBool(_))`,
        decimal: `val decimal: JsonFormat[BigDecimal] = formatOf[BigDecimal] {
  case JInt(number) => BigDecimal(number)
  case JDouble(number) if !number.isInfinite => BigDecimal(number)
  case _ => refuse("must be a number")
}(number => if (number.scale == 0) JInt(number.toBigInt) else JDouble(number.toDouble))`,
        list: `def list[A](format: JsonFormat[A]): JsonFormat[List[A]] = formatOf[List[A]] {
  case JArray(items) => items.zipWithIndex.map { case (item, i) => within(i.toString)(read(item, format)) }
  case _ => refuse("must be an array")
}(items => JArray(items.map(format.write)))`,
      },
    },
    {
      fromJson: `def fromJson[A](text: String)(implicit format: JsonFormat[A]): Try[A] = Try {
  val json = JsonParser.parse(text)
  if (json == JNothing) refuse("the text ends too early") else read(json, format)
}`,
      serializerOf: `def serializerOf[A](format: JsonFormat[A])(implicit tag: ClassTag[A]): Serializer[A] = new Serializer[A] {
  def deserialize(implicit formats: Formats): PartialFunction[(TypeInfo, JValue), A] = {
    case (wanted, json) if wanted.clazz == tag.runtimeClass => read(json, format)
  }
  def serialize(implicit formats: Formats): PartialFunction[Any, JValue] = {
    case value if tag.runtimeClass.isInstance(value) => format.write(value.asInstanceOf[A])
  }
}`,
    },
  ),
};
