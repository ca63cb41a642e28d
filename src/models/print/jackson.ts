import type { Library } from "./library.ts";
import { ownFormat } from "./own-format.ts";
import { treeCodecs } from "./tree-codecs.ts";

/**
 * Each class names its own deserializer, so any ObjectMapper reads it. Reflection would not see the element types
 * of collections, and would put null or 0 for a missing field.
 */
export const JACKSON: Library = {
  dependency:
    '("com.fasterxml.jackson.module" %% "jackson-module-scala" % "2.23.0").cross(CrossVersion.for3Use2_13)',
  usage: (root, helper) => ({
    read: `scala.util.Try(${helper("mapper")}.readValue(text, classOf[${root}]))`,
    write: `${helper("mapper")}.writeValueAsString(value)`,
  }),
  imports: {
    "com.fasterxml.jackson.core": "JsonGenerator JsonParser",
    "com.fasterxml.jackson.databind":
      "DeserializationContext DeserializationFeature JsonDeserializer JsonMappingException JsonNode JsonSerializer ObjectMapper SerializerProvider",
    "com.fasterxml.jackson.databind.annotation": "JsonDeserialize JsonSerialize",
    "com.fasterxml.jackson.databind.cfg": "JsonNodeFeature",
    "com.fasterxml.jackson.databind.node":
      "ArrayNode BooleanNode DecimalNode JsonNodeFactory LongNode NullNode NumericNode ObjectNode TextNode",
    "com.fasterxml.jackson.module.scala": "DefaultScalaModule",
  },
  syntax: { "scala.jdk.CollectionConverters._": /\.asScala\b/ },
  annotations: ({ name }, file) => [
    `@${file.qualified("JsonDeserialize")}(\`using\` = classOf[${name}.Decoder])`,
    `@${file.qualified("JsonSerialize")}(\`using\` = classOf[${name}.Encoder])`,
  ],
  instances: ({ name }, file) => [
    [
      `final class Decoder extends ${file.use("DecodeJson")}[${name}](format)`,
      `final class Encoder extends ${file.use("EncodeJson")}[${name}](format)`,
    ].join("\n"),
  ],
  ...treeCodecs(
    {
      json: "JsonNode",
      null: "NullNode.instance",
      format: "JsonFormat",
      patterns: {
        string: ": TextNode",
        number: ": NumericNode",
        boolean: ": BooleanNode",
        array: ": ArrayNode",
        object: ": ObjectNode",
      },
      whole: (number) => `new LongNode(${number}.toLong)`,
      helpers: {
        ...ownFormat("JsonNode"),
        members: `def members(json: JsonNode): Map[String, JsonNode] =
  if (json.isObject) json.properties.asScala.iterator.map(entry => entry.getKey -> entry.getValue).toMap
  else refuse("must be an object")`,
        obj: `def obj(entries: (String, JsonNode)*): JsonNode =
  entries.foldLeft(JsonNodeFactory.instance.objectNode) { case (node, (key, value)) => node.set[ObjectNode](key, value) }`,
        string: `val string: JsonFormat[String] = formatOf[String] { json =>
  if (json.isTextual) json.textValue else refuse("must be a string")
}(new TextNode(_))`,
        boolean: `val boolean: JsonFormat[Boolean] = formatOf[Boolean] { json =>
  if (json.isBoolean) json.booleanValue else refuse("must be true or false")
}(BooleanNode.valueOf(_))`,
        decimal: `val decimal: JsonFormat[BigDecimal] = formatOf[BigDecimal] { json =>
  if (json.isNumber) BigDecimal.exact(json.decimalValue) else refuse("must be a number")
}(number => new DecimalNode(number.bigDecimal))`,
        list: `def list[A](format: JsonFormat[A]): JsonFormat[List[A]] = formatOf[List[A]] { json =>
  if (!json.isArray) refuse("must be an array")
  else List.tabulate(json.size)(i => within(i.toString)(read(json.get(i), format)))
}(_.foldLeft(JsonNodeFactory.instance.arrayNode)((node, item) => node.add(format.write(item))))`,
      },
    },
    {
      mapper: `// Any other mapper reads and writes these classes too.
val mapper: ObjectMapper = new ObjectMapper()
  .registerModule(DefaultScalaModule)
  .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)`,
      DecodeJson: `private val exactTrees: ObjectMapper = new ObjectMapper()
  .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
  .configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false)

abstract class DecodeJson[A](format: JsonFormat[A]) extends JsonDeserializer[A] {
  private def decode(json: => JsonNode, context: DeserializationContext): A =
    try read(json, format)
    catch {
      case error @ (_: DeserializationException | _: NumberFormatException) =>
        throw JsonMappingException.from(context, error.getMessage)
    }
  override def deserialize(parser: JsonParser, context: DeserializationContext): A =
    decode(exactTrees.readTree[JsonNode](parser), context)
  override def getNullValue(context: DeserializationContext): A = decode(NullNode.instance, context)
}`,
      EncodeJson: `abstract class EncodeJson[A](format: JsonFormat[A]) extends JsonSerializer[A] {
  override def serialize(value: A, out: JsonGenerator, provider: SerializerProvider): Unit =
    format.write(value).serialize(out, provider)
}`,
    },
  ),
};
