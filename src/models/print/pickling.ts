import { applied, block, defined } from "../../export/layout.ts";
import { scalaString } from "../../export/scala/literals.ts";
import type { Declaration, Field, Type } from "../model.ts";
import { storedType } from "./code.ts";
import type { ScalaFile } from "./file.ts";
import type { Library } from "./library.ts";
import { PICKLING_HELPERS } from "./pickling-helpers.ts";
import { PLAIN_VALUES, TO_JSON } from "./plain-values.ts";
import { FROM_JSON } from "./scala-json-parser.ts";
import { treeCodecs } from "./tree-codecs.ts";

const CONTAINERS = { list: "pickledList", map: "pickledMap", nullable: "pickledOption" } as const;

function picklerOf(type: Type, file: ScalaFile): string {
  const asText = (name: string, format: string): string => `${file.use("pickledText")}("${name}", ${format})`;
  switch (type.kind) {
    case "any":
      return asText("scala.Any", file.use("anyJson"));
    case "decimal":
      return asText("scala.math.BigDecimal", file.use("decimal"));
    case "date":
      return asText(`java.time.${type.form.time}`, file.dateCodec(type.form));
    case "list":
    case "map":
    case "nullable":
      return `${file.use(CONTAINERS[type.kind])}(${picklerOf(type.of, file)})`;
    case "checked":
      return picklerOf(type.of, file);
    case "ref":
      return `${type.to.name}.pickler`;
    default:
      return `${file.qualified("Defaults")}.${type.kind}Pickler`;
  }
}

/** A pickle goes by the names of a class's fields, not by the keys of its JSON. */
function classPickler(name: string, fields: readonly Field[], file: ScalaFile): string {
  const parts = file.named(fields).map(({ field, name: member }) => {
    const stored = storedType(field);
    const pickler = picklerOf(field.patch ? { kind: "nullable", of: stored } : stored, file);
    const key = scalaString(member.replaceAll("`", ""));
    return {
      get: `${file.use("get")}(reader, ${key}, ${pickler})`,
      put: `${file.use("put")}(builder, ${key}, value.${member}, ${pickler})`,
    };
  });
  const head = `${file.use("entry")}[${name}](classOf[${name}].getName)`;
  if (parts.length === 0) return `${head}(_ => ${name}())((_, _) => ())`;
  const reading = block("{ reader =>", [
    applied(
      name,
      parts.map(({ get }) => get),
    ),
  ]);
  return `${head} ${reading} ${block(
    "{ (value, builder) =>",
    parts.map(({ put }) => put),
  )}`;
}

function declarationPickler({ name, shape }: Declaration, file: ScalaFile): string {
  switch (shape.kind) {
    case "record":
      return classPickler(name, shape.fields, file);
    case "wrapper":
      return classPickler(name, [{ key: "value", type: shape.of, optional: false }], file);
    case "enum":
      return `${file.use("pickledText")}(classOf[${name}].getName, format)`;
    case "union": {
      const members = shape.members.map(({ declaration }) => declaration.name);
      const reading = block("{", [
        ...members.map(
          (member) =>
            `case (found, reader) if found == ${member}.pickler.tag.key =>\n  ${member}.pickler.unpickle(found, reader).asInstanceOf[${name}]`,
        ),
        `case (found, _) => ${file.use("refuse")}(found + " is no ${name}")`,
      ]);
      const cases = members.map(
        (member) => `case (member: ${member}, builder) => ${member}.pickler.pickle(member, builder)`,
      );
      return `${file.use("pickled")}[${name}](classOf[${name}].getName) ${reading} ${block("{", cases)}`;
    }
  }
}

/**
 * The library reads only its own JSON, with type tags, so each class has a format for ordinary JSON and a pickler.
 * Picklers are written out, since the macros compile slowly and overflow the stack on a long list.
 */
export const PICKLING: Library = {
  dependency: '"org.scala-lang.modules" %% "scala-pickling" % "0.10.1"',
  usage: (root, helper) => ({
    read: `${helper("fromJson")}[${root}](text)`,
    write: `${helper("toJson")}(value)`,
    more: [
      `Those are for ordinary JSON. With type tags: ${helper("fromPickle")}[${root}](text) and ${helper("toPickle")}(value), or unpickle and pickle.`,
    ],
  }),
  imports: {
    "scala.pickling": "Defaults FastTypeTag Hintable PBuilder PReader Pickler Unpickler",
    "scala.pickling.json": "JSONPickle JSONPickleFormat",
    "scala.pickling.pickler": "PrimitivePickler",
  },
  limits: () => [
    "scala-pickling needs Scala 2.11. A pickle holds a BigDecimal, a date, an enum or plain JSON as a string, and cannot share objects by $ref.",
  ],
  instances: (declaration, file) => [
    defined(`implicit val pickler: Codec[${declaration.name}]`, declarationPickler(declaration, file)),
  ],
  ...treeCodecs(PLAIN_VALUES, { fromJson: FROM_JSON, toJson: TO_JSON, ...PICKLING_HELPERS }),
};
