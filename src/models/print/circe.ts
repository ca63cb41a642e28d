import { IS_EMAIL, UNSET } from "./code.ts";
import { cursorCodecs } from "./cursor-codecs.ts";
import type { Library } from "./library.ts";

const CONTAINERS = { list: "List", map: "Map", nullable: "Option" } as const;

function strict(name: string, type: string): string {
  return `// circe's own also reads the string "1".
implicit val ${name}: Decoder[${type}] =
  Decoder.decode${type}.validate(_.value.isNumber, "must be a number")`;
}

export const CIRCE: Library = {
  dependency: '"io.circe" %% "circe-parser" % "0.14.15"',
  usage: (root) => ({
    read: `io.circe.parser.decode[${root}](text)`,
    write: `io.circe.Encoder[${root}].apply(value).noSpaces`,
  }),
  imports: { "io.circe": "Codec Decoder DecodingFailure Encoder Json JsonObject KeyDecoder KeyEncoder" },
  syntax: { "io.circe.syntax.KeyOps": / := / },
  json: "Json",
  helpers: {
    strictInt: strict("strictInt", "Int"),
    strictLong: strict("strictLong", "Long"),
    strictDecimal: strict("strictDecimal", "BigDecimal"),
    checked: `def checked[A](decoder: Decoder[A], error: String)(holds: A => Boolean): Decoder[A] =
  decoder.ensure(holds, error)`,
    isEmail: IS_EMAIL,
    converted: `def converted[A: Decoder: Encoder, B](error: String)(read: A => Option[B])(write: B => A): Codec[B] =
  Codec.from(Decoder[A].emap(read(_).toRight(error)), Encoder[A].contramap(write))`,
    unset: UNSET,
    omitNull: `def omitNull(keys: String*)(json: Json): Json =
  json.mapObject(_.filter { case (key, value) => !(value.isNull && keys.contains(key)) })`,
    hasKeys: `def hasKeys(json: Json, keys: String*): Boolean =
  json.asObject.exists(members => keys.forall(members.contains))`,
  },
  codec: { name: "codec", type: "Codec" },
  ...cursorCodecs({
    decoder: "Decoder",
    encoder: "Encoder",
    make: ".instance",
    summon: "",
    decode: "apply",
    encode: "apply",
    focus: "c.value",
    isBoolean: "isBoolean",
    object: "JsonObject",
    strict: { int: "strictInt", long: "strictLong", decimal: "strictDecimal" },
    decoders: (kind, inner) =>
      `Decoder.decode${CONTAINERS[kind]}(${kind === "map" ? "KeyDecoder.decodeKeyString, " : ""}${inner})`,
    encoders: (kind, inner) =>
      `Encoder.encode${CONTAINERS[kind]}(${kind === "map" ? "KeyEncoder.encodeKeyString, " : ""}${inner})`,
    fail: (message, cursor) => `Left(DecodingFailure(${message}, ${cursor}.history))`,
    widen: (result) => result,
  }),
};
