import { compilePattern } from "../../engine/text/regex.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { jsonArray, jsonBoolean, jsonNumber, jsonObject, jsonString } from "../../json/values/build.ts";
import type { Json } from "../../json/values/value.ts";
import type { DateForm } from "../dates.ts";
import {
  typesIn,
  type Check,
  type Declaration,
  type Field,
  type Member,
  type Model,
  type Type,
} from "../model.ts";
import { EMAIL_PATTERN } from "./code.ts";
import { headingLines } from "./comments.ts";
import type { ShapeOf } from "./library.ts";

/** Keywords with their values. Users' keys and numbers are `Json`, which keeps their order and digits. */
type Schema = { readonly [keyword: string]: Part | undefined };
type Part = string | number | boolean | Exact | Schema | readonly Part[];

class Exact {
  constructor(readonly value: Json) {}
}

const exact = (text: string): Exact => new Exact(parseJson(text));

function byKey(entries: readonly (readonly [string, Schema])[]): Exact {
  return new Exact(jsonObject(entries.map(([key, schema]) => [key, toJson(schema)])));
}

function toJson(part: Part): Json {
  if (typeof part === "string") return jsonString(part);
  if (typeof part === "number") return jsonNumber(String(part));
  if (typeof part === "boolean") return jsonBoolean(part);
  if (part instanceof Exact) return part.value;
  if (Array.isArray(part)) return jsonArray(part.map(toJson));
  return jsonObject(
    Object.entries(part).flatMap(([key, inner]) => (inner === undefined ? [] : [[key, toJson(inner)]])),
  );
}

/** A schema of draft 2020-12, with the recipe's checks. */
export function printJsonSchema(model: Model): string {
  const { root } = model;
  const refTo = (declaration: Declaration): Schema => {
    const { name, parent, shape } = declaration;
    if (parent && shape.kind === "wrapper") return ofType(shape.of);
    return { $ref: declaration === root ? "#" : `#/$defs/${name}` };
  };

  function ofType(type: Type): Schema {
    switch (type.kind) {
      case "any":
        return {};
      case "string":
      case "boolean":
        return { type: type.kind };
      case "int":
      case "long":
        return { type: "integer" };
      case "decimal":
        return { type: "number" };
      case "date":
        return ofDate(type.form);
      case "list":
        return { type: "array", items: type.of.kind === "any" ? undefined : ofType(type.of) };
      case "map":
        return { type: "object", additionalProperties: type.of.kind === "any" ? undefined : ofType(type.of) };
      case "nullable":
        return orNull(ofType(type.of));
      case "checked":
        return type.checks.map(ofCheck).reduce(both, ofType(type.of));
      case "ref":
        return refTo(type.to);
    }
  }

  function ofField({ type, fallback }: Field): Schema {
    return fallback === undefined ? ofType(type) : { ...orNull(ofType(type)), default: exact(fallback) };
  }

  function ofShape({ shape }: Declaration): Schema {
    switch (shape.kind) {
      case "enum":
        return { type: "string", enum: shape.values };
      case "wrapper":
        return ofType(shape.of);
      case "union":
        return ofUnion(shape);
      case "record": {
        const { tag, fields } = shape;
        const tags = tag ? [[tag.key, { const: exact(tag.value) }] as const] : [];
        const needed = fields.filter(({ optional, fallback }) => !optional && fallback === undefined);
        const required = [...tags.map(([key]) => key), ...needed.map(({ key }) => key)];
        return {
          type: "object",
          properties: byKey([...tags, ...fields.map((field) => [field.key, ofField(field)] as const)]),
          required: required.length > 0 ? required : undefined,
        };
      }
    }
  }

  /** As in the codecs, a value must fit the one member that its tag or its keys choose. */
  function ofUnion({ members, tag }: ShapeOf<"union">): Schema {
    const condition = (member: Member, i: number): Schema => {
      if (tag) {
        const tags = members.flatMap((other) => (other.tag ? exact(other.tag) : []));
        const value = member.tag
          ? { const: exact(member.tag) }
          : { ...ofType(tag.type), not: { enum: tags } };
        const isOwn = member.tag && tag.path.length === 1;
        return isOwn ? {} : tag.path.reduceRight<Schema>(holding, value);
      }
      const earlier = members.slice(0, i).filter(({ keys }) => keys.length > 0);
      return {
        required: member.keys.length > 0 ? member.keys : undefined,
        not: earlier.length > 0 ? { anyOf: earlier.map(({ keys }) => ({ required: keys })) } : undefined,
      };
    };
    return {
      type: members.every(({ kind }) => kind === "object") ? "object" : undefined,
      oneOf: members.map((member, i) => ({ ...refTo(member.declaration), ...condition(member, i) })),
    };
  }

  const named = model.declarations.filter(
    (declaration) => declaration !== root && refTo(declaration).$ref === `#/$defs/${declaration.name}`,
  );
  const schema: Schema = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    $comment: headingLines(model, schemaLimits(model)).join(" "),
    title: root.name,
    ...ofShape(root),
    $defs: named.length > 0 ? byKey(named.reverse().map((each) => [each.name, ofShape(each)])) : undefined,
  };
  return `${printJson(toJson(schema), 2)}\n`;
}

function holding(inner: Schema, key: string): Schema {
  return { type: "object", properties: byKey([[key, inner]]), required: [key] };
}

function orNull(schema: Schema): Schema {
  if (schema.$ref || schema.enum) return { anyOf: [schema, { type: "null" }] };
  if (typeof schema.type === "string") return { ...schema, type: [schema.type, "null"] };
  return schema;
}

/** A keyword stands only once in a schema. */
function both(first: Schema, second: Schema): Schema {
  if (Object.keys(second).every((keyword) => first[keyword] === undefined)) return { ...first, ...second };
  return { ...first, allOf: [...((first.allOf ?? []) as readonly Part[]), second] };
}

function ofCheck(check: Check): Schema {
  switch (check.kind) {
    case "min":
    case "max":
      return { [`${check.kind}imum`]: exact(check.bound) };
    case "oneOf":
      return { enum: check.values.map(exact) };
    // Most validators take `format` as a mere remark.
    case "email":
      return { format: "email", pattern: `^${EMAIL_PATTERN}$` };
    case "pattern": {
      const { whole } = compilePattern(check.regex);
      return whole.ignoreCase ? { $comment: `Must match ${check.regex}` } : { pattern: whole.source };
    }
    default:
      return { [check.kind]: check.bound };
  }
}

function ofDate(form: DateForm): Schema {
  if (form.time === "Instant" && form.unit)
    return {
      type: "integer",
      description: `A time in ${form.unit.replace("millis", "milliseconds")} since 1970`,
    };
  const pattern = form.time === "Instant" ? undefined : form.pattern;
  if (pattern || form.time === "LocalDateTime")
    return { type: "string", description: `A date as ${pattern ?? "ISO 8601, without an offset"}` };
  return { type: "string", format: form.time === "LocalDate" ? "date" : "date-time" };
}

/** What the schema cannot say of this model. */
export function schemaLimits({ declarations }: Model): string[] {
  const types = declarations.flatMap(({ shape }) => typesIn(shape));
  const notes = types.flatMap((type) => {
    if (type.kind === "date")
      return ofDate(type.form).type === "string" && !ofDate(type.form).format
        ? "JSON Schema has no format for dates in a pattern of their own or without an offset, so any string passes there."
        : [];
    return (type.kind === "checked" ? type.checks : []).flatMap((check) => {
      if (check.kind === "pattern" && !ofCheck(check).pattern)
        return `A pattern in JSON Schema cannot ignore case, so ${check.regex} is not checked.`;
      return check.kind.endsWith("Length")
        ? "JSON Schema counts an emoji as one character, and the recipe as two."
        : [];
    });
  });
  return [...new Set(notes)];
}
