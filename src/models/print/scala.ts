import { applied, block, defined } from "../../export/layout.ts";
import { scalaIdentifier, scalaString } from "../../export/scala/literals.ts";
import type { Declaration, Model } from "../model.ts";
import { constantNames, Namespace } from "../names.ts";
import { oneOf, storedType } from "./code.ts";
import { heading } from "./comments.ts";
import { defaultOf } from "./defaults.ts";
import { namesIn, ScalaFile, withoutLiterals } from "./file.ts";
import type { Library, ShapeOf } from "./library.ts";

const STANDARD_IMPORTS = {
  "java.time": "Instant LocalDate LocalDateTime OffsetDateTime",
  "java.time.format": "DateTimeFormatter ResolverStyle",
  "java.util": "Locale",
  "scala.util": "Try",
};

/**
 * Case classes with their codecs in their companions, for Scala 2.13 and 3. The codecs are written out, since
 * the libraries' macros differ in what they do with defaults, odd keys, wide classes and sealed traits.
 */
export function printScala(model: Model, library: Library, packageName?: string): string {
  const file = new ScalaFile(library, model);
  const classes = model.declarations.map((declaration) => {
    const code = declarationOf(declaration, file);
    file.printed.add(declaration);
    return code;
  });

  const support = supportName(model);
  const { read, write, more = [] } = library.usage(model.root.name, (name) => `${support}.${file.use(name)}`);
  const helpers = file.helpers();
  // The helpers stand last, as readers come for the classes.
  const own = helpers.length > 0 ? [block(`object ${support} {`, [helpers.join("\n\n")])] : [];
  const body = [...classes, ...own].join("\n\n");
  const imports = [...importsOf(body, file), ...own.map(() => `import ${support}._`)].join("\n");

  const top = heading(
    model,
    `libraryDependencies += ${library.dependency}`,
    `Read:  ${read}`,
    `Write: ${write}`,
    ...more,
    ...(library.limits?.(model) ?? []),
  );
  const home = packageName && `package ${packageName.split(".").map(scalaIdentifier).join(".")}`;
  return `${[top, home, imports, body].filter(Boolean).join("\n\n")}\n`;
}

/** The name of the object that holds the helpers. */
export function supportName({ root, declarations }: Model): string {
  const names = new Namespace();
  for (const { name } of declarations) names.claim(name);
  return names.claim(`${root.name}Codecs`);
}

/** No wildcard brings in a type, so none can clash with a class of the user's. */
function importsOf(code: string, { library, declared }: ScalaFile): string[] {
  const used = namesIn(code);
  const lines = Object.entries({ ...STANDARD_IMPORTS, ...library.imports }).flatMap(([from, offered]) => {
    const names = offered.split(" ").filter((name) => used.has(name) && !declared.has(name));
    return names.length === 0
      ? []
      : [`import ${from}.${names.length > 1 ? `{${names.join(", ")}}` : names[0]}`];
  });
  const operators = Object.entries(library.syntax ?? {}).filter(([, sign]) =>
    sign.test(withoutLiterals(code)),
  );
  return [...lines, ...operators.map(([from]) => `import ${from}`)].sort();
}

function declarationOf(declaration: Declaration, file: ScalaFile): string {
  const { name, shape, parent } = declaration;
  const { library } = file;
  const withCompanion = (head: string, codecs: readonly string[]): string => {
    const lines = [
      ...(library.annotations?.(declaration, file) ?? []),
      head + (parent ? ` extends ${parent.name}` : ""),
    ];
    const members = [...codecs, ...(library.instances?.(declaration, file) ?? [])];
    return `${lines.join("\n")}\n\n${block(`object ${name} {`, [members.join("\n\n")])}`;
  };
  switch (shape.kind) {
    case "enum":
      return withCompanion(
        `sealed abstract class ${name}(val value: String)`,
        enumMembers(name, shape, file),
      );
    case "union":
      return withCompanion(`sealed trait ${name}`, library.union(name, shape, file));
    case "wrapper": {
      const head = `final case class ${name}(value: ${file.typeName(shape.of)})`;
      return withCompanion(
        shape.valueClass ? `${head} extends AnyVal` : head,
        library.wrapper(name, shape, file),
      );
    }
    case "record": {
      const parameters = file.named(shape.fields).map(({ field, name: parameter }) => {
        const fallback = field.fallback !== undefined ? defaultOf(field, file) : field.optional && "None";
        const type = file.typeName(storedType(field));
        return `${parameter}: ${field.patch ? `Option[${type}]` : type}${fallback ? ` = ${fallback}` : ""}`;
      });
      return withCompanion(
        applied(`final case class ${name}`, parameters),
        library.record(name, shape, file),
      );
    }
  }
}

function enumMembers(name: string, { values }: ShapeOf<"enum">, file: ScalaFile): string[] {
  const constants = constantNames(values, name);
  const { codec } = file.library;
  const conversion = {
    base: "string",
    to: name,
    demand: oneOf(values),
    errorKey: "error.expected.validenumvalue",
    read: "text => values.find(_.value == text)",
    write: "_.value",
  } as const;
  return [
    values.map((value, i) => `case object ${constants[i]} extends ${name}(${scalaString(value)})`).join("\n"),
    defined(`val values: List[${name}]`, applied("List", constants)),
    defined(`implicit val ${codec.name}: ${codec.type}[${name}]`, file.library.converted(conversion, file)),
  ];
}
