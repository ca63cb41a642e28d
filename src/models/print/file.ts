import { defined } from "../../export/layout.ts";
import { scalaIdentifier, scalaString } from "../../export/scala/literals.ts";
import type { DateForm } from "../dates.ts";
import type { Declaration, Field, Type } from "../model.ts";
import { fieldNames, Namespace } from "../names.ts";
import type { Library } from "./library.ts";

const SCALARS = {
  string: "String",
  boolean: "Boolean",
  int: "Int",
  long: "Long",
  decimal: "BigDecimal",
} as const;

/** Code without the parts that may hold users' text. */
export function withoutLiterals(code: string): string {
  return code.replace(/"""[^]*?"""|"(?:[^"\\]|\\.)*"|`[^`]*`|\/\/.*/g, '""');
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

  constructor(readonly library: Library) {}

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
    return [...own.map(([, code]) => code), ...[...this.dates.values()].flatMap((date) => date.definitions)];
  }

  typeName(type: Type): string {
    switch (type.kind) {
      case "any":
        return this.library.json;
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

  /** The fields, each with its name in the class and its key as a literal. */
  named(fields: readonly Field[]): { field: Field; name: string; key: string }[] {
    const names = fieldNames(fields.map((field) => field.key));
    return fields.map((field, i) => ({
      field,
      name: scalaIdentifier(names[i]!),
      key: scalaString(field.key),
    }));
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
