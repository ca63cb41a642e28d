import { applied, defined } from "../../export/layout.ts";
import { scalaIdentifier, scalaString } from "../../export/scala/literals.ts";
import type { DateForm } from "../dates.ts";
import type { Declaration, Field, Model, Type } from "../model.ts";
import { constantNames, fieldNames, Namespace } from "../names.ts";
import type { Library } from "./library.ts";

const SCALARS = {
  string: "String",
  boolean: "Boolean",
  int: "Int",
  long: "Long",
  decimal: "BigDecimal",
} as const;

/** Names that helpers use without an import, and that a class of the user's may have. */
const PREDEFINED = {
  scala: "Char Iterable PartialFunction Unit",
  "java.lang": "Number NumberFormatException RuntimeException StackOverflowError",
};

/** Code without the parts that may hold users' text. */
export function withoutLiterals(code: string): string {
  return code.replace(/"""[^]*?"""|'(?:[^'\\]|\\.)'|"(?:[^"\\]|\\.)*"|`[^`]*`|\/\/.*/g, '""');
}

/** The names that code needs in scope. */
export function namesIn(code: string): Set<string> {
  return new Set(withoutLiterals(code).match(/(?<![.\w])\w+/g));
}

/** One Scala file while it is being printed: its names, and the helpers that it has used. */
export class ScalaFile {
  /** The declarations that stand before the one being printed. */
  readonly printed = new Set<Declaration>();
  private readonly used = new Set<string>();
  private readonly dates = new Map<string, { stem: string; definitions: string[] }>();
  private readonly dateNames = new Namespace();

  /** The names of its classes and of the values of its enums. */
  readonly declared: ReadonlySet<string>;

  constructor(
    readonly library: Library,
    readonly model: Model,
  ) {
    this.declared = new Set(
      model.declarations.flatMap(({ name, shape }) => [
        name,
        ...(shape.kind === "enum" ? constantNames(shape.values, name) : []),
      ]),
    );
  }

  /** Code of the library's, with full names for the classes that one of the file's own would hide. */
  qualified(code: string): string {
    const packages = Object.entries({ ...PREDEFINED, ...this.library.imports });
    return code.replace(/(?<![.\w])[A-Z]\w*/g, (name) => {
      const home = this.declared.has(name) && packages.find(([, names]) => names.split(" ").includes(name));
      return home ? `${home[0]}.${name}` : name;
    });
  }

  /** Notes the use of one of the library's helpers, and gives its name back. */
  readonly use = (helper: string): string => {
    if (this.used.has(helper)) return helper;
    this.used.add(helper);
    for (const name of namesIn(this.library.helpers[helper]!))
      if (Object.hasOwn(this.library.helpers, name)) this.use(name);
    return helper;
  };

  /** Those that were used, each after those that it needs. */
  helpers(): string[] {
    const own = Object.entries(this.library.helpers).filter(([name]) => this.used.has(name));
    return [
      ...own.map(([, code]) => this.qualified(code)),
      ...[...this.dates.values()].flatMap((date) => date.definitions),
    ];
  }

  typeName(type: Type): string {
    switch (type.kind) {
      case "any":
        return this.qualified(this.library.json);
      case "date":
        return type.form.time;
      case "list":
        return `List[${this.typeName(type.of)}]`;
      case "map":
        return `Map[String, ${this.typeName(type.of)}]`;
      case "nullable":
        return `Option[${this.typeName(type.of)}]`;
      case "checked":
        return this.typeName(type.of);
      case "ref":
        return type.to.name;
      default:
        return SCALARS[type.kind];
    }
  }

  /** The fields, each with its name in the class, its key as a literal, and what is written of `value`. */
  named(fields: readonly Field[]): { field: Field; name: string; key: string; written: string }[] {
    const names = fieldNames(fields.map((field) => field.key));
    return fields.map((field, i) => ({
      field,
      name: scalaIdentifier(names[i]!),
      key: scalaString(field.key),
      written: `value.${scalaIdentifier(names[i]!)}${field.patch ? ".flatten" : ""}`,
    }));
  }

  /** Arguments for the helper `omitNull`: the keys that are left out when their value is None. */
  omittedKeys(fields: readonly Field[]): string[] {
    const omitted = this.named(fields).filter(({ field }) => field.optional && field.fallback === undefined);
    const keys = omitted.filter(({ field }) => !field.patch).map(({ key }) => key);
    const patches = omitted
      .filter(({ field }) => field.patch)
      .map(({ key, name }) => `${key} -> value.${name}`);
    if (patches.length === 0) return keys;
    return [
      `${applied(this.use("unset"), patches)}${keys.length > 0 ? ` ++ ${applied("List", keys)}` : ""}: _*`,
    ];
  }

  /** The name of the codec for a form of date. */
  dateCodec(form: DateForm): string {
    return `${this.dateStem(form)}Codec`;
  }

  /** An expression that makes a date of `raw`, a String or a Long. It throws if that is none. */
  dateFrom(form: DateForm, raw: string): string {
    if (form.time !== "Instant")
      return `${form.time}.parse(${raw}${form.pattern ? `, ${this.dateStem(form)}Pattern` : ""})`;
    return `Instant.${form.unit === "millis" ? "ofEpochMilli" : form.unit ? "ofEpochSecond" : "parse"}(${raw})`;
  }

  private dateStem(form: DateForm): string {
    const key = JSON.stringify(form);
    const known = this.dates.get(key);
    if (known) return known.stem;
    const { time } = form;
    const unit = time === "Instant" ? form.unit : undefined;
    const pattern = time === "Instant" ? undefined : form.pattern;
    const stem = this.dateNames.claim(unit ?? time[0]!.toLowerCase() + time.slice(1));
    const definitions: string[] = [];
    this.dates.set(key, { stem, definitions });
    if (pattern) {
      const formatter = `DateTimeFormatter\n  .ofPattern(${scalaString(pattern)}, Locale.ENGLISH)\n  .withResolverStyle(ResolverStyle.STRICT)`;
      definitions.push(`val ${stem}Pattern: DateTimeFormatter = ${formatter}`);
    }
    // toString leaves out seconds that are zero.
    const iso = `DateTimeFormatter.ISO${time.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
    const raw = unit ? "number" : "text";
    const codec = this.library.converted(
      {
        base: unit ? "long" : "string",
        to: time,
        demand: unit ? `be a time in ${unit} since 1970` : `be a date as ${pattern ?? "ISO 8601"}`,
        errorKey: "error.expected.date",
        read: `${raw} => Try(${this.dateFrom(form, raw)}).toOption`,
        write:
          time === "Instant"
            ? `_.${unit === "millis" ? "toEpochMilli" : unit ? "getEpochSecond" : "toString"}`
            : `_.format(${pattern ? `${stem}Pattern` : iso})`,
      },
      this,
    );
    definitions.push(defined(`val ${stem}Codec: ${this.library.codec.type}[${time}]`, codec));
    return stem;
  }
}
