import { stringLiteral } from "../../export/typescript/syntax.ts";
import {
  demandOf,
  layers,
  withoutNull,
  type Declaration,
  type Field,
  type Model,
  type Type,
} from "../model.ts";
import { commentText, heading } from "./comments.ts";
import type { ShapeOf } from "./library.ts";

/** Types that describe the JSON as `JSON.parse` gives it. What they cannot say stands in comments. */
export function printTypeScript(model: Model): string {
  const named = model.declarations.filter((declaration) => !isInlined(declaration));
  return `${[heading(model), ...named.map(declarationOf)].join("\n\n")}\n`;
}

/** Scala needs a class around a string in a union, and TypeScript does not. */
function isInlined({ parent, shape }: Declaration): boolean {
  return parent !== undefined && shape.kind === "wrapper";
}

function declarationOf({ name, shape }: Declaration): string {
  const alias = (alternatives: readonly string[]): string => {
    const line = `export type ${name} = ${alternatives.join(" | ")};`;
    return line.length <= 100
      ? line
      : `export type ${name} =${alternatives.map((each) => `\n  | ${each}`).join("")};`;
  };
  switch (shape.kind) {
    case "enum":
      return alias(shape.values.map(stringLiteral));
    case "wrapper":
      return remarks(shape.of, undefined, "") + alias([typeText(shape.of)]);
    case "union":
      return (
        openRemark(shape) +
        alias(
          shape.members.map(({ declaration }) => {
            if (declaration.shape.kind !== "wrapper") return declaration.name;
            const [key] = shape.tag?.path ?? [];
            return key === undefined
              ? typeText(declaration.shape.of)
              : `{ ${property(key)}: string; [key: string]: unknown }`;
          }),
        )
      );
    case "record": {
      const { tag, fields } = shape;
      const lines = [...(tag ? [`  ${property(tag.key)}: ${tag.value};`] : []), ...fields.map(fieldText)];
      return lines.length > 0
        ? `export interface ${name} {\n${lines.join("\n")}\n}`
        : alias(["Record<string, never>"]);
    }
  }
}

function openRemark({ members, tag }: ShapeOf<"union">): string {
  const isOpen = tag && members.some(({ declaration }) => isInlined(declaration));
  return isOpen
    ? "/** Without the last member, which takes tags that no sample has, a test of the tag narrows the type. */\n"
    : "";
}

function property(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
}

function fieldText({ key, type, optional, fallback }: Field): string {
  return `${remarks(type, fallback, "  ")}  ${property(key)}${optional ? "?" : ""}: ${typeText(type)};`;
}

function remarks(type: Type, fallback: string | undefined, margin: string): string {
  const sentences = layers(type).flatMap((layer) => {
    if (layer.kind === "long") return "May be too large for JSON.parse to keep exact.";
    if (layer.kind === "checked")
      return `${layer === withoutNull(type) ? "Must" : "Each must"} ${layer.checks.map(demandOf).join(" and ")}.`;
    if (layer.kind !== "date") return [];
    const { form } = layer;
    if (form.time === "Instant" && form.unit)
      return `A time in ${form.unit.replace("millis", "milliseconds")} since 1970.`;
    return `A date as ${(form.time !== "Instant" && form.pattern) || "ISO 8601"}.`;
  });
  if (fallback !== undefined) sentences.push(`@default ${fallback}`);
  return sentences.length > 0 ? `${margin}/** ${commentText(sentences.join(" "))} */\n` : "";
}

function typeText(type: Type): string {
  switch (type.kind) {
    case "string":
    case "boolean":
      return type.kind;
    case "int":
    case "long":
    case "decimal":
      return "number";
    case "any":
      return "unknown";
    case "date":
      return "unit" in type.form && type.form.unit ? "number" : "string";
    case "list":
      return type.of.kind === "nullable" ? `(${typeText(type.of)})[]` : `${typeText(type.of)}[]`;
    case "map":
      return `{ [key: string]: ${typeText(type.of)} }`;
    case "nullable":
      return type.of.kind === "any" ? "unknown" : `${typeText(type.of)} | null`;
    case "checked":
      return typeText(type.of);
    case "ref":
      return type.to.name;
  }
}
