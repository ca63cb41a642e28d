import type { Kind } from "../../json/values/value.ts";
import type { TypeName } from "../syntax/tree.ts";
import type { Declared } from "./scope.ts";

/**
 * The Scala type of a value that the recipe holds as JSON. A sequence and a tuple are arrays, a map and a
 * case class are objects, a date is its ISO text, and an option is its value or null.
 */
export type Type =
  | { readonly name: "json"; readonly kind?: Kind }
  | { readonly name: "string" | "boolean" | NumberName | "date" | "any" | "nothing" }
  | { readonly name: "option"; readonly of: Type }
  /** `set`: it is a Set, which keeps the order of its items or does not. */
  | { readonly name: "seq"; readonly of: Type; readonly set?: "linked" | "hashed" }
  /** `hashed`: Scala does not keep the order of its keys. */
  | { readonly name: "map"; readonly of: Type; readonly hashed?: boolean }
  | { readonly name: "tuple"; readonly items: readonly Type[] }
  | RecordType
  /** One of some case objects, held as its name. */
  | { readonly name: "enum"; readonly members: readonly Declared[] };

export interface RecordType {
  readonly name: "record";
  readonly label: string;
  readonly fields: ReadonlyMap<string, Type>;
  /** Its class, if that is at hand. */
  readonly declared?: Declared;
  /** The user gives it as JSON, in which a field that is None may be missing. */
  readonly isGiven?: boolean;
}

/** From narrow to wide. */
const NUMBERS = ["int", "long", "double", "decimal"] as const;
type NumberName = (typeof NUMBERS)[number];

export const JS_VALUE: Type = { name: "json" };
export const JS_OBJECT: Type = { name: "json", kind: "object" };
export const JS_ARRAY: Type = { name: "json", kind: "array" };
export const STRING: Type = { name: "string" };
/** Held as a string, but with methods of its own: it adds and converts as a number. */
export const CHAR: Type = { ...STRING };
export const BOOLEAN: Type = { name: "boolean" };
export const INT: Type = { name: "int" };
export const DECIMAL: Type = { name: "decimal" };
export const FLOAT: Type = { name: "double" };
export const DATE: Type = { name: "date" };
export const ANY: Type = { name: "any" };
/** A field of a class that is not at hand. The user gives it as JSON. */
export const FIELD_OF_UNKNOWN: Type = { ...ANY };
export const NOTHING: Type = { name: "nothing" };

/** What a transformer gives whose code is not at hand: some JSON, and an object wherever that matters. */
export const UNKNOWN_RESULT: Type = { ...JS_VALUE };

export function seqOf(of: Type): Type {
  return { name: "seq", of };
}

const NAMED: Readonly<Record<string, Type>> = {
  JsValue: JS_VALUE,
  JsObject: JS_OBJECT,
  JsArray: JS_ARRAY,
  JsString: { name: "json", kind: "string" },
  JsNumber: { name: "json", kind: "number" },
  JsBoolean: { name: "json", kind: "boolean" },
  JsNull: { name: "json", kind: "null" },
  String: STRING,
  Boolean: BOOLEAN,
  Int: INT,
  Long: { name: "long" },
  Double: { name: "double" },
  Float: FLOAT,
  BigDecimal: DECIMAL,
  LocalDate: DATE,
};

export const SEQUENCES = ["Seq", "List", "Vector", "IndexedSeq", "Array", "Iterable"];

/** The type, if it is one of Scala's or Play's that a recipe can hold, or one that `other` knows. */
export function typeNamed(
  type: TypeName | undefined,
  other?: (type: TypeName) => Type | undefined,
): Type | undefined {
  if (!type) return undefined;
  if (Object.hasOwn(NAMED, type.name)) return NAMED[type.name];
  if (type.args.length === 0 || type.name === "Tuple" || type.name === "Set") return other?.(type);
  const of = typeNamed(type.args.at(-1), other);
  if (!of) return undefined;
  if (SEQUENCES.includes(type.name)) return seqOf(of);
  if (type.name === "Option") return { name: "option", of };
  return type.name === "Map" && type.args[0]!.name === "String"
    ? { name: "map", of, hashed: true }
    : undefined;
}

/** The way back from `typeNamed`. */
export function nameOf(type: Type): TypeName | undefined {
  const of = type.name === "seq" ? nameOf(type.of) : undefined;
  if (of) return { name: "Seq", args: [of] };
  const name = Object.keys(NAMED).find(
    (each) => NAMED[each]!.name === type.name && kindOf(NAMED[each]!) === kindOf(type),
  );
  return name ? { name, args: [] } : undefined;
}

export function isNumber({ name }: Type): boolean {
  return NUMBERS.includes(name as NumberName);
}

export function isWhole({ name }: Type): boolean {
  return name === "int" || name === "long";
}

/** The kind of JSON that holds a value of the type, if it is always the same. */
export function kindOf(type: Type): Kind | undefined {
  if (type.name === "json") return type.kind;
  if (type.name === "string" || type.name === "boolean") return type.name;
  if (type.name === "enum" || type.name === "date") return "string";
  if (type.name === "seq" || type.name === "tuple") return "array";
  if (type.name === "map" || type.name === "record") return "object";
  return isNumber(type) ? "number" : undefined;
}

/** The narrowest type that has both. */
export function unify(a: Type, b: Type): Type {
  if (a.name === "nothing" || b.name === "nothing") return a.name === "nothing" ? b : a;
  if (isNumber(a) && isNumber(b))
    return NUMBERS.indexOf(a.name as NumberName) > NUMBERS.indexOf(b.name as NumberName) ? a : b;
  if (a.name === "json" && b.name === "json") return a.kind === b.kind ? a : JS_VALUE;
  if (a.name !== b.name) return ANY;
  if (a.name === "map" && b.name === "map")
    return { ...a, of: unify(a.of, b.of), hashed: a.hashed || b.hashed };
  if ("of" in a && "of" in b) return { ...a, of: unify(a.of, b.of) };
  if ("members" in a && "members" in b) return { ...a, members: [...new Set([...a.members, ...b.members])] };
  if ("items" in a && "items" in b)
    return a.items.length === b.items.length
      ? { ...a, items: a.items.map((item, i) => unify(item, b.items[i]!)) }
      : ANY;
  return "label" in a && "label" in b && a.label !== b.label ? ANY : a;
}

/** Whether a case class or case object is in it, which only its own `Writes` can turn into JSON. */
export function holdsRecord(type: Type): boolean {
  if ("of" in type) return holdsRecord(type.of);
  return "items" in type ? type.items.some(holdsRecord) : type.name === "record" || type.name === "enum";
}

export function isReadsType(type: TypeName | undefined): boolean {
  return type !== undefined && /^(?:Reads|O?Format)$/.test(type.name);
}

export function isWritesType(type: TypeName | undefined): boolean {
  return type !== undefined && /^O?(?:Writes|Format)$/.test(type.name);
}

export function sameTypeName(a: TypeName | undefined, b: TypeName): boolean {
  return (
    a?.name === b.name &&
    a.args.length === b.args.length &&
    b.args.every((arg, i) => sameTypeName(a.args[i], arg))
  );
}

/** Whether null can stand for None beside the values of the type. */
export function excludesNull(type: Type): boolean {
  return (kindOf(type) ?? "null") !== "null";
}
