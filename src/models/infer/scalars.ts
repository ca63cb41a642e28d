import { EVERY } from "../../json/paths/path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { Json, JsonNumber, JsonString } from "../../json/values/value.ts";
import { scalaNumber } from "../../export/scala/literals.ts";
import { allMeet, CHECKED_KINDS } from "../facts/checks.ts";
import type { Facts } from "../facts/facts.ts";
import type { Check, Member, Scalar, Type } from "../model.ts";
import { kindsOf } from "./values.ts";

/** Each value is an object in Scala, and one method lists them all. */
const MOST_ENUM_VALUES = 500;

/** They are compared one by one, and an error lists them all. */
const MOST_LISTED_NUMBERS = 50;

const NUMBER_TYPES = ["int", "long", "decimal"] as const;

function widthOf(text: string): number {
  const literal = /^-?\d{1,9}$/.test(text) ? "" : scalaNumber(text);
  return literal.endsWith(")") ? 2 : literal.endsWith("L") ? 1 : 0;
}

/** The narrowest type that holds the numbers and the recipe's bounds, and that is as wide as the recipe expects. */
export function numberType(numbers: readonly JsonNumber[], facts: Facts): Scalar {
  const { type, checks = [] } = facts;
  const expected = type === "long" ? 1 : type === "int" || numbers.length > 0 ? 0 : 2;
  const bounds = checks.flatMap((check) => (check.kind === "min" || check.kind === "max" ? check.bound : []));
  const texts = [...numbers.map((number) => number.text), ...bounds, ...listedNumbers(facts)];
  return NUMBER_TYPES[texts.reduce((widest, text) => Math.max(widest, widthOf(text)), expected)]!;
}

/** Ids that have passed a million are handed out fast enough to outgrow an Int. */
export function isLarge(value: Json): boolean {
  return value.kind === "number" && /^\d{7}/.test(value.text);
}

/** `type` with those of the recipe's constraints that all `values` meet: a codec must read every sample. */
export function constrained(type: Type, kind: Json["kind"], values: readonly Json[], facts: Facts): Type {
  const listed = listedNumbers(facts);
  const oneOf: Check[] = listed.length > 0 ? [{ kind: "oneOf", values: listed }] : [];
  const checks = [...(facts.checks ?? []), ...oneOf].filter((check) => {
    // No string or list is longer than an Int counts.
    const countable = !("bound" in check) || typeof check.bound === "string" || check.bound < 2 ** 31;
    return CHECKED_KINDS[check.kind] === kind && countable && allMeet(values, check);
  });
  return checks.length > 0 ? { kind: "checked", of: type, checks } : type;
}

/** The strings that the recipe lists and those that the samples have, unless they are too many for an enum. */
export function enumValues(strings: readonly JsonString[], facts: Facts): string[] | undefined {
  const values = new Set(listedStrings(facts));
  for (const { value } of strings) if (values.add(value).size > MOST_ENUM_VALUES) break;
  return values.size > 0 && values.size <= MOST_ENUM_VALUES ? [...values] : undefined;
}

function listedNumbers({ role, values = [] }: Facts): string[] {
  const numbers = role === "enum" ? values.filter((text) => /^-?\d/.test(text)) : [];
  return numbers.length <= MOST_LISTED_NUMBERS ? numbers : [];
}

export function listedStrings(facts: Facts): string[] {
  const listed = (facts.values ?? []).map((text) => parseJson(text));
  return listed.flatMap((value) => (value.kind === "string" ? [value.value] : []));
}

/** The kinds of a value that no sample has. */
export function expectedKinds({ type, values, children }: Facts): Member["kind"][] {
  if (values) return kindsOf(values.map((text) => parseJson(text)));
  if (type) return [type === "int" || type === "long" ? "number" : type === "map" ? "object" : type];
  return children?.has(EVERY) ? ["array"] : children?.size ? ["object"] : [];
}
