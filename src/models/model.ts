import type { JsonText } from "../engine/recipe/recipe.ts";
import type { KeyPath } from "../json/paths/path.ts";
import { count } from "../json/printing/preview.ts";
import type { Kind } from "../json/values/value.ts";
import type { Mark, Presence } from "./choices.ts";
import type { DateForm } from "./dates.ts";
import type { TypeSource } from "./targets.ts";

/** A constraint of the recipe, named as its step is. */
export type Check =
  | { readonly kind: "min" | "max"; readonly bound: JsonText }
  | { readonly kind: "minLength" | "maxLength" | "minItems" | "maxItems"; readonly bound: number }
  | { readonly kind: "pattern"; readonly regex: string }
  /** Of numbers. Strings become an enum. */
  | { readonly kind: "oneOf"; readonly values: readonly JsonText[] }
  | { readonly kind: "email" };

export type Scalar = "string" | "boolean" | "int" | "long" | "decimal" | "any";

export type Type =
  | { readonly kind: Scalar }
  | { readonly kind: "date"; readonly form: DateForm }
  | { readonly kind: "list" | "map" | "nullable"; readonly of: Type }
  | { readonly kind: "checked"; readonly of: Type; readonly checks: readonly Check[] }
  | { readonly kind: "ref"; readonly to: Declaration };

export interface Field {
  readonly key: string;
  readonly type: Type;
  /** The key may be missing. */
  readonly optional: boolean;
  /** What a missing or null value is read as. */
  readonly fallback?: JsonText;
  /** A missing key and null are told apart. The field is then optional, and its type nullable. */
  readonly patch?: boolean;
}

/** A member of a union. Without `tag`, a value belongs to the first member whose `kind` and `keys` it has. */
export interface Member {
  readonly declaration: Declaration;
  readonly kind: Exclude<Kind, "null">;
  readonly keys: readonly string[];
  /** In a tagged union, the member without a tag takes all other tags. */
  readonly tag?: JsonText;
}

/** The tag that a record is written with. It is none of its fields. */
export interface OwnTag {
  readonly key: string;
  readonly value: JsonText;
}

export type Shape =
  | { readonly kind: "record"; readonly fields: readonly Field[]; readonly tag?: OwnTag }
  | { readonly kind: "enum"; readonly values: readonly string[] }
  /** A class around one value, which JSON does not see. */
  | { readonly kind: "wrapper"; readonly of: Type; readonly valueClass: boolean }
  | {
      readonly kind: "union";
      readonly members: readonly Member[];
      readonly tag?: { readonly path: KeyPath; readonly type: Type };
    };

/** Where a class stands: a JSONPath, and a label if several classes stand at that path. */
export interface Address {
  readonly path: string;
  readonly label?: string;
  /** Below a union, the label of the member that it lies in. */
  readonly within?: string;
}

export interface Declaration {
  name: string;
  /** Set last, as a recursive shape refers to its own declaration. */
  shape: Shape;
  /** One for each place that has this shape. */
  readonly addresses: Address[];
  /** The union that it is a member of. */
  parent?: Declaration;
}

/** A place that the user can mark, with the marks that fit its samples. */
export interface Markable {
  readonly path: string;
  readonly marks: readonly Mark[];
  readonly presences: readonly Presence[];
  /** What it is without a mark, where that is not plain from its values. */
  readonly inferred?: Mark;
}

export interface Model {
  readonly from: TypeSource;
  readonly root: Declaration;
  /** Each after those that it refers to, except in a cycle. */
  readonly declarations: readonly Declaration[];
  readonly markable: readonly Markable[];
  /** What the user should know: samples left out, and choices that could not be followed. */
  readonly notes: readonly string[];
}

export function withoutNull(type: Type): Type {
  return type.kind === "nullable" ? type.of : type;
}

/** `type`, and every type inside it up to the declarations. */
export function layers(type: Type): Type[] {
  return "of" in type ? [type, ...layers(type.of)] : [type];
}

/** The types of a shape's own values, with all their layers. */
export function typesIn(shape: Shape): Type[] {
  const types =
    shape.kind === "record" ? shape.fields.map((field) => field.type) : "of" in shape ? [shape.of] : [];
  return types.flatMap(layers);
}

export function referredTo(shape: Shape): Declaration[] {
  if (shape.kind === "union") return shape.members.map((member) => member.declaration);
  return typesIn(shape).flatMap((type) => (type.kind === "ref" ? [type.to] : []));
}

/** A constraint as it follows "must". */
export function demandOf(check: Check): string {
  switch (check.kind) {
    case "min":
    case "max":
      return `be at ${check.kind === "min" ? "least" : "most"} ${check.bound}`;
    case "pattern":
      return `match ${check.regex}`;
    case "oneOf":
      return `be one of ${check.values.join(", ")}`;
    case "email":
      return "be an email address";
    default: {
      const amount = count(check.bound, check.kind.endsWith("Items") ? "item" : "character");
      return `have at ${check.kind.startsWith("min") ? "least" : "most"} ${amount}`;
    }
  }
}
