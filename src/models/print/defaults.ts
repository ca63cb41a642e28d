import { parseJson } from "../../json/reading/parse.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json, JsonArray, JsonNumber, JsonObject, JsonString } from "../../json/values/value.ts";
import { scalaNumber, scalaString } from "../../export/scala/literals.ts";
import { hasKeys, valuesAt } from "../infer/values.ts";
import { tagText } from "../infer/variants.ts";
import type { Declaration, Field, Member, Type } from "../model.ts";
import { constantNames } from "../names.ts";
import { storedType } from "./code.ts";
import type { ScalaFile } from "./file.ts";
import type { ShapeOf } from "./library.ts";

/** The default of a field that has one, as a Scala expression. */
export function defaultOf(field: Field, file: ScalaFile): string {
  return literal(parseJson(field.fallback!), storedType(field), file);
}

/** `value` is one of those that `type` was inferred from. */
function literal(value: Json, type: Type, file: ScalaFile): string {
  const inner = (part: Json): string => literal(part, (type as { of: Type }).of, file);
  switch (type.kind) {
    case "string":
      return scalaString((value as JsonString).value);
    case "boolean":
    case "int":
      return printJson(value);
    case "long":
      return `${printJson(value)}L`;
    case "decimal":
      return scalaNumber((value as JsonNumber).text).replace(/^-?\d+L?$/, "BigDecimal($&)");
    case "any":
      throw new Error("A value was inferred to be of no type");
    case "date":
      return file.dateFrom(
        type.form,
        literal(value, { kind: value.kind === "string" ? "string" : "long" }, file),
      );
    case "list":
      return `List(${(value as JsonArray).values().map(inner).join(", ")})`;
    case "map": {
      const entries = (value as JsonObject)
        .entries()
        .map(([key, part]) => `${scalaString(key)} -> ${inner(part)}`);
      return `Map(${entries.join(", ")})`;
    }
    case "nullable":
      return value.kind === "null" ? "None" : `Some(${inner(value)})`;
    case "checked":
      return inner(value);
    case "ref":
      return instance(value, type.to, file);
  }
}

function instance(value: Json, { name, shape }: Declaration, file: ScalaFile): string {
  switch (shape.kind) {
    case "enum":
      return `${name}.${constantNames(shape.values, name)[shape.values.indexOf((value as JsonString).value)]}`;
    case "wrapper":
      return `${name}(${literal(value, shape.of, file)})`;
    case "union":
      return instance(value, memberFor(value, shape)!.declaration, file);
    case "record": {
      const args = file.named(shape.fields).flatMap(({ field, name: parameter }) => {
        const part = (value as JsonObject).get(field.key);
        const isDefault = !part || (part.kind === "null" && field.fallback !== undefined);
        if (isDefault) return [];
        const stored = literal(part, storedType(field), file);
        return `${parameter} = ${field.patch ? `Some(${stored})` : stored}`;
      });
      return `${name}(${args.join(", ")})`;
    }
  }
}

/** The member that the codecs read `value` as. */
export function memberFor(value: Json, { members, tag }: ShapeOf<"union">): Member | undefined {
  const [found] = tag ? valuesAt([value], tag.path) : [];
  return members.find((member) => {
    if (tag) return found && (member.tag === undefined || member.tag === tagText(found));
    return member.kind === value.kind && (value.kind !== "object" || hasKeys(value, member.keys));
  });
}
