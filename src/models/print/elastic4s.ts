import type { Declaration } from "../model.ts";
import type { Library } from "./library.ts";
import { losesDigits } from "./limits.ts";
import { PLAIN_VALUES, TO_JSON } from "./plain-values.ts";
import { treeCodecs } from "./tree-codecs.ts";

/** Only an object can be a document. */
export function isDocument({ shape }: Declaration): boolean {
  if (shape.kind === "union") return shape.members.every(({ kind }) => kind === "object");
  return shape.kind === "record" || (shape.kind === "wrapper" && shape.of.kind === "map");
}

export const ELASTIC4S: Library = {
  dependency: '("com.sksamuel.elastic4s" %% "elastic4s-core" % "8.11.5").cross(CrossVersion.for3Use2_13)',
  usage: (root) => ({
    read: `hit.safeTo[${root}]`,
    write: `${root}.indexable.json(value)`,
    more: [
      `response.safeTo[${root}] reads all hits of a search, and indexInto(index).doc(value) stores one.`,
    ],
  }),
  imports: { "com.sksamuel.elastic4s": "HitReader Indexable" },
  limits: (model) => [
    ...(isDocument(model.root)
      ? []
      : [
          `A document is an object, so ${model.root.name} is stored under the key "value". Each class of an object can be a document too.`,
        ]),
    ...losesDigits(model, "In a response, elastic4s"),
  ],
  instances(declaration, file) {
    if (!isDocument(declaration) && declaration !== file.model.root) return [];
    const { name } = declaration;
    const format = isDocument(declaration) ? "format" : `${file.use("underValue")}(format)`;
    return [
      [
        `implicit val hitReader: ${file.qualified("HitReader")}[${name}] = ${file.use("hitReaderOf")}(${format})`,
        `implicit val indexable: ${file.qualified("Indexable")}[${name}] = ${file.use("toJson")}(_)(${format})`,
      ].join("\n"),
    ];
  },
  ...treeCodecs(PLAIN_VALUES, {
    toJson: TO_JSON,
    underValue: `def underValue[A](format: JsonFormat[A]): JsonFormat[A] =
  formatOf[A](json => field(members(json), "value", format))(value => obj("value" -> format.write(value)))`,
    hitReaderOf: `def hitReaderOf[A](format: JsonFormat[A]): HitReader[A] = {
  def plain(json: Any): Any = json match {
    case number: Number => Try(BigDecimal(number.toString)).getOrElse(refuse("a number is too large"))
    case fields: collection.Map[_, _] => fields.iterator.map { case (key, value) => key -> plain(value) }.toMap
    case items: Iterable[_] => items.iterator.map(plain).toList
    case other => other
  }
  hit => Try(within("hit " + hit.id)(read(plain(hit.sourceAsMap), format)))
}`,
  }),
};
