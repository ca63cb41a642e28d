import { applied, block, defined } from "../../export/layout.ts";
import { scalaNumber, scalaString } from "../../export/scala/literals.ts";
import { layers, withoutNull, type Check, type Field, type Member, type Type } from "../model.ts";
import { isRequired, predicate, quoted, UNSET } from "./code.ts";
import { fromParts, inParts, MOST_IN_PART, storedType, tagCases, tagLiteral } from "./code.ts";
import { defaultOf } from "./defaults.ts";
import type { ScalaFile } from "./file.ts";
import type { Library } from "./library.ts";

const KINDS = {
  string: "JsString",
  number: "JsNumber",
  boolean: "JsBoolean",
  array: "JsArray",
  object: "JsObject",
} as const;

function path(keys: readonly string[]): string {
  return ["__", ...keys.map(scalaString)].join(" \\ ");
}

/** The Reads of a type, unless the implicit one does. */
function explicitReads(type: Type, file: ScalaFile): string | undefined {
  switch (type.kind) {
    case "decimal":
      return void file.use("strictDecimal");
    case "date":
      return file.dateCodec(type.form);
    case "nullable":
      return `Reads.optionWithNull(${reads(type.of, file)})`;
    case "list":
    case "map": {
      const inner = explicitReads(type.of, file);
      return inner && `Reads.${type.kind}(${inner})`;
    }
    case "checked":
      return constraints(type.of, type.checks, file);
    case "ref":
      // In a cycle, that Reads is still being made.
      return file.printed.has(type.to) ? undefined : `__.lazyRead(${type.to.name}.reads)`;
    default:
      return undefined;
  }
}

function reads(type: Type, file: ScalaFile): string {
  return explicitReads(type, file) ?? `Reads.of[${file.typeName(type)}]`;
}

function constraints(type: Type, checks: readonly Check[], file: ScalaFile): string {
  const plain = reads(type, file);
  if (type.kind === "list") {
    const filters = checks.map((check) => {
      const error = `JsonValidationError("error.${check.kind.slice(0, 3)}Length", ${"bound" in check && check.bound})`;
      return `.filter(${error})(${predicate(check, file.use)})`;
    });
    return plain + filters.join("");
  }
  const each = checks.map((check) => {
    if (check.kind === "email") return "Reads.email";
    if (check.kind === "pattern") return `Reads.pattern(${quoted(check.regex)}.r)`;
    if (check.kind === "oneOf")
      return `${plain}.filter(JsonValidationError("error.invalid"))(${predicate(check, file.use)})`;
    return `Reads.${check.kind}[${file.typeName(type)}](${scalaNumber(String(check.bound))})`;
  });
  return each.join(" keepAnd ");
}

function fieldReads(field: Field, file: ScalaFile): string {
  const type = withoutNull(field.type);
  if (field.patch) return `${file.use("patch")}(${scalaString(field.key)}, ${reads(type, file)})`;
  const explicit = explicitReads(type, file);
  const method = isRequired(field) ? "read" : "readNullable";
  const fallback = field.fallback === undefined ? "" : `.map(_.getOrElse(${defaultOf(field, file)}))`;
  return `(${path([field.key])}).${method}[${file.typeName(type)}]${explicit ? `(${explicit})` : ""}${fallback}`;
}

function recordReads(name: string, fields: readonly Field[], file: ScalaFile): string {
  const operands = fields.map((field) => fieldReads(field, file));
  const joined = (some: readonly string[]): string => block("(", [some.join(" and\n")], ")");
  if (operands.length === 1) return `${operands[0]}.map(${name}(_))`;
  if (operands.length <= MOST_IN_PART) return `${joined(operands)}(${name}.apply _)`;

  const parts = inParts(operands);
  const [names, letters] = [parts.map((part) => part.name), parts.map((part) => part.letter)];
  return block("{", [
    ...parts.map((part) => `val ${part.name} = ${joined(part.items)}.tupled`),
    block(`(${names.join(" and ")}) { (${letters.join(", ")}) =>`, [fromParts(name, parts)]),
  ]);
}

/** The Writes of a type, unless the implicit one does. */
function explicitWrites(type: Type, file: ScalaFile): string | undefined {
  if (type.kind === "date") return file.dateCodec(type.form);
  if (!("of" in type) || !layers(type).some(({ kind }) => kind === "date")) return undefined;
  const inner = explicitWrites(type.of, file);
  return type.kind === "checked"
    ? inner
    : `Writes.${type.kind === "nullable" ? "optionWithNull" : type.kind}(${inner})`;
}

function memberReads({ declaration }: Member, name: string): string {
  return `${declaration.name}.reads.widen[${name}]`;
}

export const PLAY_JSON: Library = {
  dependency: '"org.playframework" %% "play-json" % "3.0.6"',
  usage: (root) => ({
    read: `scala.util.Try(Json.parse(text)).fold(error => JsError(error.toString), _.validate[${root}])`,
    write: "Json.stringify(Json.toJson(value))",
  }),
  imports: {
    "play.api.libs.json":
      "Format JsArray JsBoolean JsError JsNull JsNumber JsObject JsString JsValue Json JsonValidationError OWrites Reads Writes __",
  },
  syntax: { "play.api.libs.functional.syntax._": / and$| keepAnd /m },
  json: "JsValue",
  helpers: {
    strictDecimal: `// Play's own also reads the string "1.5".
implicit val strictDecimal: Reads[BigDecimal] = Reads.of[JsNumber].map(_.value)`,
    converted: `def converted[A: Reads: Writes, B](error: String)(read: A => Option[B])(write: B => A): Format[B] =
  Format(
    Reads.of[A].map(read).collect(JsonValidationError(error)) { case Some(value) => value },
    Writes[B](value => Json.toJson(write(value)))
  )`,
    patch: `def patch[A](key: String, reads: Reads[A]): Reads[Option[Option[A]]] =
  Reads.of[JsObject].flatMap(json => (__ \\ key).readNullable(reads).map(Option.when(json.keys(key))(_)))`,
    unset: UNSET,
    omitNull: `def omitNull(keys: String*)(json: JsObject): JsObject =
  JsObject(json.fields.filterNot { case (key, value) => value == JsNull && keys.contains(key) })`,
    hasKeys: "def hasKeys(json: JsObject, keys: String*): Boolean = keys.forall(json.keys)",
  },
  codec: { name: "format", type: "Format" },

  converted: ({ base, to, errorKey, read, write }, file) =>
    `${applied(`${file.use("converted")}[${file.typeName({ kind: base })}, ${to}]("${errorKey}")`, [read])}(${write})`,

  record(name, { fields, tag }, file) {
    // Without a required field, Play would read any value at all.
    const read = fields.some(isRequired)
      ? recordReads(name, fields, file)
      : fields.length === 0
        ? `Reads.of[JsObject].map(_ => ${name}())`
        : block("Reads.of[JsObject].andThen(", [recordReads(name, fields, file)], ")");
    const members = file.named(fields).map(({ field, written, key }) => {
      const explicit = explicitWrites(storedType(field), file);
      return `${key} -> ${explicit ? `${explicit}.writes(${written})` : field.patch ? `Json.toJson(${written})` : written}`;
    });
    const object = applied("Json.obj", [
      ...(tag ? [`${scalaString(tag.key)} -> ${tagLiteral(tag.value)}`] : []),
      ...members,
    ]);
    const omitted = file.omittedKeys(fields);
    const written =
      omitted.length > 0 ? block(`${applied(file.use("omitNull"), omitted)}(`, [object], ")") : object;
    return [
      defined(`implicit val reads: Reads[${name}]`, read),
      block(
        `implicit val writes: OWrites[${name}] = OWrites[${name}] { ${fields.length > 0 ? "value" : "_"} =>`,
        [written],
      ),
    ];
  },

  wrapper(name, { of }, file) {
    const explicit = explicitWrites(of, file);
    const inner = reads(of, file);
    const write = `wrapper => ${explicit ? `${explicit}.writes` : "Json.toJson"}(wrapper.value)`;
    const infix = of.kind === "checked" && of.of.kind !== "list" && of.checks.length > 1;
    return [
      defined(`implicit val reads: Reads[${name}]`, `${infix ? `(${inner})` : inner}.map(${name}(_))`),
      defined(`implicit val writes: Writes[${name}]`, `Writes[${name}](${write})`),
    ];
  },

  union(name, shape, file) {
    const { members, tag } = shape;
    const read = tag
      ? block(
          `(${path(tag.path)}).read[${file.typeName(tag.type)}].flatMap {`,
          tagCases(
            shape,
            (member) => memberReads(member, name),
            () => `Reads[${name}](_ => JsError(${path(tag.path)}, "error.unknown.type"))`,
          ),
        )
      : block(`Reads[${name}] {`, [
          ...members.map(({ declaration, kind, keys }) => {
            const guard =
              keys.length > 0 ? ` if ${file.use("hasKeys")}(json, ${keys.map(scalaString).join(", ")})` : "";
            return `case json: ${KINDS[kind]}${guard} => ${declaration.name}.reads.reads(json)`;
          }),
          'case _ => JsError("error.unknown.type")',
        ]);
    const writes = `${members.every(({ declaration }) => declaration.shape.kind === "record") ? "O" : ""}Writes[${name}]`;
    const cases = members.map(
      ({ declaration }) => `case member: ${declaration.name} => ${declaration.name}.writes.writes(member)`,
    );
    return [
      defined(`implicit val reads: Reads[${name}]`, read),
      block(`implicit val writes: ${writes} = ${writes} {`, cases),
    ];
  },
};
