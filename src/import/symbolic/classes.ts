import type { Expression } from "../../engine/expression/tree.ts";
import type { JsonText } from "../../engine/recipe/recipe.ts";
import * as build from "../lower/expressions.ts";
import type { Parameter, TypeName } from "../syntax/tree.ts";
import { classNamed, instanceOf, memberOf } from "./lookup.ts";
import { isCaseClass } from "./members.ts";
import type { Declared, Scope } from "./scope.ts";
import { ANY, FIELD_OF_UNKNOWN, kindOf, typeNamed, type RecordType, type Type } from "./types.ts";
import { unpack, type Value } from "./values.ts";

// The classes of the source as types of values that a recipe holds.

export function isCaseObject({ template }: Declared): boolean {
  return template.sort === "object" && template.modifiers.includes("case");
}

function isSubclass(declared: Declared, of: Declared): boolean {
  return instanceOf(declared).layer!.all.some((scope) => scope.layer?.declared.template === of.template);
}

/** The case objects that are all the values of a sealed class or an enum, if they are. */
export function membersOf(sealed: Declared): Declared[] | undefined {
  const { template, scope } = sealed;
  if (!template.modifiers.includes("sealed")) return undefined;
  const companion = memberOf(scope, template.name);
  const inner =
    companion && "value" in companion && companion.value.is === "module" ? [companion.value.scope] : [];
  const members = [scope, ...inner]
    .flatMap(({ objects, classes }) => [...objects.values(), ...classes.values()])
    .filter((each) => each !== sealed && each.template.parents.length > 0 && isSubclass(each, sealed))
    .filter(({ template: { sort, modifiers } }) => sort === "object" || !modifiers.includes("sealed"));
  return members.length > 0 && members.every(isCaseObject) ? members : undefined;
}

/** Whether `type`, as `scope` means it, is the class. By its name alone, if it leads to no class. */
export function namesClass(scope: Scope, type: TypeName | undefined, { template }: Declared): boolean {
  // Looking for a class reads its file, so a name that cannot fit is not followed.
  if (!type || (type.name !== template.name && template.name !== "Value")) return false;
  const found = classNamed(scope, type);
  return found ? found.template === template : type.name === template.name && template.name !== "Value";
}

/** The type, if the user can give a value of it as JSON. @param around the case classes that it is a field of */
export function typeIn(
  scope: Scope,
  name: TypeName | undefined,
  around: readonly Declared[] = [],
): Type | undefined {
  return typeNamed(name, (type) => {
    if (type.name === "Tuple") {
      const items = type.args.map((item) => typeIn(scope, item, around));
      return items.every((item) => item !== undefined) ? { name: "tuple", items } : undefined;
    }
    const of = type.name === "Set" ? typeIn(scope, type.args[0], around) : undefined;
    if (of) return { name: "seq", of, set: "hashed" };
    const declared = classNamed(scope, type);
    if (!declared || around.includes(declared) || around.length > MAX_NESTING) return undefined;
    if (!isCaseClass(declared)) {
      const members = membersOf(declared);
      return members && { name: "enum", members };
    }
    const { params } = declared.template;
    if (params.some((param) => /^(?:JsPath|Reads|Function)$/.test(param.type!.name))) return undefined;
    const typeOf = ({ type: own }: Parameter): Type =>
      typeIn(declared.scope, own, [...around, declared]) ??
      (own?.name === "Option" ? { name: "option", of: ANY } : ANY);
    const fields = new Map(params.map((param) => [param.name, typeOf(param)]));
    return { name: "record", label: type.name, fields, declared, isGiven: true };
  });
}

/** How deep the fields of case classes are followed. */
const MAX_NESTING = 4;

/** A value of the type, to stand in a parameter until the user sets it. */
export function blankOf(type: Type): JsonText {
  if (type.name === "enum") return JSON.stringify(type.members[0]!.template.name);
  if (type.name === "date") return '"1970-01-01"';
  if (type.name === "tuple") return `[${type.items.map(blankOf).join(",")}]`;
  if (type.name === "record")
    return `{${[...type.fields].map(([key, field]) => `${JSON.stringify(key)}:${blankOf(field)}`).join(",")}}`;
  const blanks = { string: '""', number: "0", boolean: "false", array: "[]", object: "{}", null: "null" };
  return blanks[kindOf(type) ?? "null"];
}

export function fieldOf(
  record: Expression,
  { fields, isGiven, declared }: RecordType,
  name: string,
): Value | undefined {
  const type = fields.get(name) ?? (isGiven && !declared ? FIELD_OF_UNKNOWN : undefined);
  if (!type) return undefined;
  const value = build.at(record, name);
  return unpack(isGiven && type.name === "option" ? build.binary("??", value, build.NULL) : value, type);
}
