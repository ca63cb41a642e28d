import type { LIBRARIES } from "../../../src/models/index.ts";
import type { Model } from "../../../src/models/model.ts";
import { supportName } from "../../../src/models/print/scala.ts";
import { isDocument } from "../../../src/models/print/elastic4s.ts";
import type { AnyScalaVersion } from "../toolchain.ts";

export type LibraryName = keyof typeof LIBRARIES;

/** The Scala around the lines that a file's heading gives for reading and writing. */
export interface Adapter {
  readonly versions?: readonly AnyScalaVersion[];
  /** It holds fractions as doubles, as its export says. */
  readonly doubles?: boolean;
  /** What those lines need in scope, beside `text`. */
  setup?(model: Model): string;
  /** Makes an Either of what the line for reading gives. */
  either(read: string, model: Model): string;
  /** The document in `written`, if that holds more. */
  document?(model: Model): string;
  /** Asserts that the library's other ways agree with `value` and `written`. */
  alsoCheck?(model: Model, version: AnyScalaVersion): string;
}

const asItIs = (read: string): string => read;

/** A Try catches every exception, so those that are not the library's way to report an issue are thrown again. */
function failingWith(...classes: string[]): Adapter["either"] {
  return (read) => `${read} match {
      case scala.util.Success(value) => Right(value)
      case scala.util.Failure(error @ (${classes.map((name) => `_: ${name}`).join(" | ")})) => Left(error)
      case scala.util.Failure(other) => throw other
    }`;
}

function leftWith(...classes: string[]): Adapter["either"] {
  return (read, model) => failingWith(...classes, "NumberFormatException")(`${read}.toTry`, model);
}

const ownFailure: Adapter["either"] = (read, model) =>
  failingWith(`${supportName(model)}.DeserializationException`)(read, model);

const SEARCH_RESPONSE = "com.sksamuel.elastic4s.requests.searches.SearchResponse";

export const ADAPTERS = {
  "play-json": {
    setup: () => "import play.api.libs.json.{JsError, Json}",
    either: (read) => `${read}.asEither`,
  },
  circe: { either: asItIs },
  jackson: {
    either: failingWith("com.fasterxml.jackson.core.JsonProcessingException"),
    alsoCheck: ({ root }) => `val plain = new com.fasterxml.jackson.databind.ObjectMapper()
        assert(plain.readValue(text, classOf[${root.name}]) == value && plain.writeValueAsString(value) == written)`,
  },
  jsoniter: { either: failingWith("com.github.plokhotnyuk.jsoniter_scala.core.JsonReaderException") },
  json4s: {
    either: leftWith("org.json4s.MappingException", "com.fasterxml.jackson.core.JsonProcessingException"),
  },
  "spray-json": {
    either: leftWith("spray.json.DeserializationException", "spray.json.JsonParser.ParsingException"),
  },
  argonaut: { either: asItIs },
  elastic4s: {
    doubles: true,
    // The hit is that of a search response, as the library's client reads one.
    setup: ({ root }) => `val source = ${isDocument(root) ? "text" : String.raw`"{\"value\":" + text + "}"`}
    val body = """{"took":1,"hits":{"total":{"value":1,"relation":"eq"},"hits":[{"_id":"7","_source":""" + source + "}]}}"
    val http = com.sksamuel.elastic4s.HttpResponse(200, Some(com.sksamuel.elastic4s.HttpEntity.StringEntity(body, None)), Map.empty)
    val response = scala.util.Try(com.sksamuel.elastic4s.ElasticDsl.SearchHandler.responseHandler.handle(http).toOption.get: ${SEARCH_RESPONSE})
    lazy val hit = response.get.hits.hits.head`,
    either: (read, model) => `if (response.isFailure) Left(response) else ${ownFailure(read, model)}`,
    document: ({ root }) =>
      isDocument(root) ? "written" : String.raw`written.stripPrefix("{\"value\":").init`,
    alsoCheck: ({ root }) => `assert(response.get.safeTo[${root.name}].map(_.get) == Seq(value))
        assert(com.sksamuel.elastic4s.ElasticDsl.indexInto("a").doc(value).source == Some(written))`,
  },
  "lift-json": {
    doubles: true,
    either: failingWith("net.liftweb.json.MappingException", "net.liftweb.json.JsonParser.ParseException"),
    alsoCheck: ({ root }, version) => `val formats = net.liftweb.json.DefaultFormats + ${root.name}.serializer
        val json = net.liftweb.json.Extraction.decompose(value)(formats)
        assert(net.liftweb.json.compactRender(json) == written)
        val target = net.liftweb.json.TypeInfo(classOf[${root.name}], None)
        assert(${version === "3.3"} || net.liftweb.json.Extraction.extract(net.liftweb.json.parse(text), target)(formats) == value)`,
  },
  "scala-json-parser": { either: ownFailure },
  pickling: {
    either: (read, model) =>
      ownFailure(
        `(if (text.contains("$type")) ${supportName(model)}.fromPickle[${model.root.name}](text) else ${read})`,
        model,
      ),
    versions: ["2.11"],
    alsoCheck: (model) => `val pickle = ${supportName(model)}.toPickle(value)
        assert(pickle.contains("$type") && ${supportName(model)}.fromPickle[${model.root.name}](pickle).get == value)
        locally {
          import scala.pickling.Defaults._, scala.pickling.json._
          assert(value.pickle.value == pickle && JSONPickle(pickle).unpickle[${model.root.name}] == value)
        }
        locally {
          import scala.pickling.Defaults._, scala.pickling.binary._
          assert(value.pickle.unpickle[${model.root.name}] == value)
        }`,
  },
} satisfies Record<LibraryName, Adapter>;
