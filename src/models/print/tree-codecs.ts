import { applied, block } from "../../export/layout.ts";
import { scalaString } from "../../export/scala/literals.ts";
import { demandOf, withoutNull, type Member, type Type } from "../model.ts";
import { IS_EMAIL, isRequired, predicate, storedType, UNSET } from "./code.ts";
import { tagCases, tagLiteral, untaggedDemand } from "./code.ts";
import { defaultOf } from "./defaults.ts";
import type { ScalaFile } from "./file.ts";
import type { Library } from "./library.ts";

/**
 * How the libraries differ whose codecs go by way of a tree. A format takes the tree apart and signals an issue by
 * an exception. Standard formats round or cut numbers, so the codecs name each format that they use.
 */
export interface TreeDialect {
  readonly json: string;
  readonly null: string;
  /** The type of a companion's format. */
  readonly format: string;
  /** What stands after `json` in a case for each kind. */
  readonly patterns: Readonly<Record<Member["kind"], string>>;
  /** The helpers that touch the library's classes. */
  readonly helpers: Readonly<
    Record<
      | "refuse"
      | "formatOf"
      | "read"
      | "within"
      | "members"
      | "obj"
      | "string"
      | "boolean"
      | "decimal"
      | "list",
      string
    >
  >;
  /** A whole number as JSON. */
  whole(number: string): string;
}

function sharedHelpers({ json, null: nothing, format, whole }: TreeDialect): Record<string, string> {
  const integer = (
    name: string,
    type: string,
    bits: number,
  ): string => `val ${name}: JsonFormat[${type}] = formatOf[${type}] { json =>
  val number = read(json, decimal)
  if (number.isValid${type}) number.to${type} else refuse("must be a whole number that fits ${bits} bits")
}(number => ${whole("number")})`;
  return {
    int: integer("int", "Int", 32),
    long: integer("long", "Long", 64),
    anyJson: `val anyJson: JsonFormat[${json}] = formatOf[${json}](json => json)(json => json)`,
    map: `def map[A](format: JsonFormat[A]): JsonFormat[Map[String, A]] = formatOf[Map[String, A]] { json =>
  members(json).map { case (key, value) => key -> within(key)(read(value, format)) }
}(entries => obj(entries.toList.map { case (key, value) => key -> format.write(value) }: _*))`,
    option: `def option[A](format: JsonFormat[A]): JsonFormat[Option[A]] = formatOf[Option[A]] { json =>
  if (json == ${nothing}) None else Some(read(json, format))
}(_.fold[${json}](${nothing})(format.write))`,
    checked: `def checked[A](format: JsonFormat[A], error: String)(holds: A => Boolean): JsonFormat[A] =
  formatOf[A](json => Some(read(json, format)).filter(holds).getOrElse(refuse(error)))(format.write)`,
    isEmail: IS_EMAIL,
    converted: `def converted[A, B](format: JsonFormat[A], error: String)(parse: A => Option[B])(print: B => A): ${format}[B] =
  formatOf[B](json => parse(read(json, format)).getOrElse(refuse(error)))(value => format.write(print(value)))`,
    field: `def field[A](fields: Map[String, ${json}], key: String, format: JsonFormat[A]): A =
  within(key)(read(fields.getOrElse(key, refuse("is missing")), format))`,
    optional: `def optional[A](fields: Map[String, ${json}], key: String, format: JsonFormat[A]): Option[A] =
  fields.get(key).filter(_ != ${nothing}).map(value => within(key)(read(value, format)))`,
    patch: `def patch[A](fields: Map[String, ${json}], key: String, format: JsonFormat[A]): Option[Option[A]] =
  fields.get(key).map(_ => optional(fields, key, format))`,
    unset: UNSET,
    omitNull: `def omitNull(keys: String*)(entries: (String, ${json})*): ${json} =
  obj(entries.filterNot { case (key, value) => value == ${nothing} && keys.contains(key) }: _*)`,
    hasKeys: `def hasKeys(json: ${json}, keys: String*): Boolean = keys.forall(members(json).contains)`,
  };
}

function formatOf(type: Type, file: ScalaFile): string {
  switch (type.kind) {
    case "any":
      return file.use("anyJson");
    case "date":
      return file.dateCodec(type.form);
    case "list":
    case "map":
    case "nullable":
      return `${file.use(type.kind === "nullable" ? "option" : type.kind)}(${formatOf(type.of, file)})`;
    case "checked":
      return type.checks.reduce(
        (inner, check) =>
          `${file.use("checked")}(${inner}, ${scalaString(`must ${demandOf(check)}`)})(${predicate(check, file.use)})`,
        formatOf(type.of, file),
      );
    case "ref":
      return `${type.to.name}.format`;
    default:
      return file.use(type.kind);
  }
}

/** Writing checks nothing. */
function unchecked(type: Type): Type {
  return type.kind === "checked"
    ? unchecked(type.of)
    : "of" in type
      ? { ...type, of: unchecked(type.of) }
      : type;
}

function written(type: Type, value: string, file: ScalaFile): string {
  return `${formatOf(unchecked(type), file)}.write(${value})`;
}

/** @param more helpers of the library's own, which may use all others */
export function treeCodecs(
  dialect: TreeDialect,
  more: Library["helpers"] = {},
): Pick<Library, "json" | "helpers" | "codec" | "converted" | "record" | "wrapper" | "union"> {
  const format = (name: string, reading: string, writing: string, file: ScalaFile): string[] => [
    `implicit val format: ${dialect.format}[${name}] = ${file.use("formatOf")}[${name}] ${reading} ${writing}`,
  ];

  return {
    json: dialect.json,
    helpers: { ...dialect.helpers, ...sharedHelpers(dialect), ...more },
    codec: { name: "format", type: dialect.format },

    converted({ base, to, demand, read, write }, file) {
      const types = `${file.typeName({ kind: base })}, ${to}`;
      const head = `${file.use("converted")}[${types}](${file.use(base)}, ${scalaString(`must ${demand}`)})`;
      return `${applied(head, [read])}(${write})`;
    },

    record(name, { fields, tag }, file) {
      const named = file.named(fields);
      const args = named.map(({ field, key }) => {
        const read = `${file.use(isRequired(field) ? "field" : field.patch ? "patch" : "optional")}(fields, ${key}, ${formatOf(withoutNull(field.type), file)})`;
        return field.fallback === undefined ? read : `${read}.getOrElse(${defaultOf(field, file)})`;
      });
      const entries = named.map(
        ({ field, written: value, key }) => `${key} -> ${written(storedType(field), value, file)}`,
      );
      if (tag) {
        const kind = tag.value.startsWith('"') ? "string" : /\d/.test(tag.value) ? "int" : "boolean";
        entries.unshift(`${scalaString(tag.key)} -> ${written({ kind }, tagLiteral(tag.value), file)}`);
      }
      const omitted = file.omittedKeys(fields);
      const used = fields.length > 0;
      return format(
        name,
        block("{ json =>", [
          `val ${used ? "fields" : "_"} = ${file.use("members")}(json)`,
          applied(name, args),
        ]),
        block(`{ ${used ? "value" : "_"} =>`, [
          applied(omitted.length > 0 ? applied(file.use("omitNull"), omitted) : file.use("obj"), entries),
        ]),
        file,
      );
    },

    wrapper: (name, { of }, file) =>
      format(
        name,
        block("{ json =>", [`${name}(${file.use("read")}(json, ${formatOf(of, file)}))`]),
        block("{ wrapper =>", [written(of, "wrapper.value", file)]),
        file,
      ),

    union(name, shape, file) {
      const { members, tag } = shape;
      const read = ({ declaration }: Member): string =>
        `${file.use("read")}(json, ${declaration.name}.format)`;
      const refuse = (demand: string): string => `${file.use("refuse")}(${scalaString(`must ${demand}`)})`;
      let reading: string;
      if (tag) {
        const keys = tag.path.map(scalaString);
        const found = keys.reduce((outer, key, i) => {
          const type: Type = i === keys.length - 1 ? tag.type : { kind: "any" };
          return `${file.use("field")}(${file.use("members")}(${outer}), ${key}, ${formatOf(type, file)})`;
        }, "json");
        const unknown = (demand: string): string =>
          keys.reduceRight((inner, key) => `${file.use("within")}(${key})(${inner})`, refuse(demand));
        reading = block("{ json =>", [block(`${found} match {`, tagCases(shape, read, unknown))]);
      } else {
        const cases = members.map((member) => {
          const { kind, keys } = member;
          const guard =
            keys.length > 0 ? ` if ${file.use("hasKeys")}(json, ${keys.map(scalaString).join(", ")})` : "";
          return `case json${file.qualified(dialect.patterns[kind])}${guard} => ${read(member)}`;
        });
        reading = block("{", [...cases, `case _ => ${refuse(untaggedDemand(members))}`]);
      }
      const cases = members.map(
        ({ declaration }) => `case member: ${declaration.name} => ${declaration.name}.format.write(member)`,
      );
      return format(name, reading, block("{", cases), file);
    },
  };
}
