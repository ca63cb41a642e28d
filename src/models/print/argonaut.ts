import { IS_EMAIL, UNSET } from "./code.ts";
import { cursorCodecs } from "./cursor-codecs.ts";
import type { Library } from "./library.ts";

const CONTAINERS = { list: "List", map: "Map", nullable: "Option" } as const;

function strict(name: string, type: string, read: string, noun: string): string {
  return `// argonaut's own also reads the string "1"${type === "BigDecimal" ? "" : ", and cuts fractions off"}. It throws on a huge exponent.
implicit val ${name}: DecodeJson[${type}] =
  DecodeJson.optionDecoder(_.number.flatMap(number => Try(number.${read}).toOption${type === "BigDecimal" ? "" : ".flatten"}), "must be ${noun}")`;
}

export const ARGONAUT: Library = {
  dependency: '("io.argonaut" %% "argonaut" % "6.3.8").cross(CrossVersion.for3Use2_13)',
  usage: (root) => ({
    read: `argonaut.Parse.decodeEither[${root}](text)`,
    write: `argonaut.EncodeJson.of[${root}].encode(value).nospaces`,
  }),
  imports: { argonaut: "CodecJson DecodeJson DecodeResult EncodeJson EncodeJsonKey Json" },
  syntax: { "argonaut.StringWrap.StringToStringWrap": / := / },
  json: "Json",
  helpers: {
    strictInt: strict("strictInt", "Int", "toInt", "a whole number that fits 32 bits"),
    strictLong: strict("strictLong", "Long", "toLong", "a whole number that fits 64 bits"),
    strictDecimal: strict("strictDecimal", "BigDecimal", "toBigDecimal", "a number"),
    strictOption: `// argonaut's own gives None for an object that lacks a field.
implicit def strictOption[A](implicit decoder: DecodeJson[A]): DecodeJson[Option[A]] =
  DecodeJson.withReattempt[Option[A]] { cursor =>
    cursor.success.filterNot(_.focus.isNull) match {
      case Some(present) => decoder.decode(present).map(Option(_))
      case None => DecodeResult.ok[Option[A]](None)
    }
  }`,
    checked: `def checked[A](decoder: DecodeJson[A], error: String)(holds: A => Boolean): DecodeJson[A] =
  DecodeJson[A] { c =>
    decoder.decode(c).flatMap { value =>
      if (holds(value)) DecodeResult.ok(value) else DecodeResult.fail[A](error, c.history)
    }
  }`,
    isEmail: IS_EMAIL,
    converted: `def converted[A: DecodeJson: EncodeJson, B](error: String)(read: A => Option[B])(write: B => A): CodecJson[B] =
  CodecJson[B](
    value => EncodeJson.of[A].encode(write(value)),
    c => c.as[A].flatMap(read(_).fold(DecodeResult.fail[B](error, c.history))(DecodeResult.ok(_)))
  )`,
    unset: UNSET,
    omitNull: `def omitNull(keys: String*)(json: Json): Json =
  json.withObject(all => keys.filter(all(_).exists(_.isNull)).foldLeft(all)(_ - _))`,
    hasKeys: "def hasKeys(json: Json, keys: String*): Boolean = keys.forall(json.hasField(_))",
  },
  codec: { name: "codec", type: "CodecJson" },
  ...cursorCodecs({
    decoder: "DecodeJson",
    encoder: "EncodeJson",
    make: "",
    summon: ".of",
    decode: "decode",
    encode: "encode",
    focus: "c.focus",
    isBoolean: "isBool",
    object: "Map[String, Json]",
    strict: { int: "strictInt", long: "strictLong", decimal: "strictDecimal", nullable: "strictOption" },
    decoders: (kind, inner, type) =>
      kind === "nullable"
        ? `strictOption[${type}](${inner})`
        : `DecodeJson.${CONTAINERS[kind]}DecodeJson(${kind === "map" ? "DecodeJson.of[String], " : ""}${inner})`,
    encoders: (kind, inner, type) =>
      kind === "map"
        ? `EncodeJson.MapEncodeJson[String, ${type}](EncodeJsonKey.StringEncodeJsonKey, ${inner})`
        : `EncodeJson.${CONTAINERS[kind]}EncodeJson[${type}](${inner})`,
    fail: (message, cursor) => `DecodeResult.fail(${message}, ${cursor}.history)`,
    widen: (result, union) => `${result}.map[${union}](identity)`,
  }),
};
