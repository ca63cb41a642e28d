import type { Kind } from "../../json/values/value.ts";
import type { TypeName } from "../syntax/tree.ts";

/**
 * The Scala type of a value that the recipe holds as JSON. A sequence and a tuple are arrays, a map and a
 * case class are objects, and an option is its value or null.
 */
export type Type =
  | { readonly name: "json"; readonly kind?: Kind }
  | { readonly name: "string" | "boolean" | NumberName | "any" | "nothing" }
  | { readonly name: "option"; readonly of: Type }
  /** `set`: it is a Set, which keeps the order of its items or does not. */
  | { readonly name: "seq"; readonly of: Type; readonly set?: "linked" | "hashed" }
  /** `hashed`: Scala does not keep the order of its keys. */
  | { readonly name: "map"; readonly of: Type; readonly hashed?: boolean }
  | { readonly name: "tuple"; readonly items: readonly Type[] }
  | { readonly name: "record"; readonly label: string; readonly fields: ReadonlyMap<string, Type> };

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
export const ANY: Type = { name: "any" };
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
  BigDecimal: DECIMAL,
};

export const SEQUENCES = ["Seq", "List", "Vector", "IndexedSeq", "Array", "Iterable"];

/** The type, if it is one of Scala's or Play's that a recipe can hold. */
export function typeNamed(type: TypeName | undefined): Type | undefined {
  if (!type) return undefined;
  if (Object.hasOwn(NAMED, type.name)) return NAMED[type.name];
  const of = typeNamed(type.args.at(-1));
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
  if ("items" in a && "items" in b)
    return a.items.length === b.items.length
      ? { ...a, items: a.items.map((item, i) => unify(item, b.items[i]!)) }
      : ANY;
  return "label" in a && "label" in b && a.label !== b.label ? ANY : a;
}

/** Whether a case class is in it, which only its own `Writes` can turn into JSON. */
export function holdsRecord(type: Type): boolean {
  if ("of" in type) return holdsRecord(type.of);
  return "items" in type ? type.items.some(holdsRecord) : type.name === "record";
}

export function isReadsType(type: TypeName | undefined): boolean {
  return type !== undefined && /^(?:Reads|O?Format)$/.test(type.name);
}
