import { fingerprint, jsonEquals } from "../json/values/compare.ts";
import { isContainer, type Json, type Kind } from "../json/values/value.ts";
import type { Column, Values } from "./scene.ts";

// Questions about the values of a column.

export function present(values: Values): Json[] {
  return values.filter((value) => value !== undefined);
}

export function isGap(value: Json | undefined): boolean {
  return !value || value.kind === "null";
}

/** Those that are neither missing nor null. */
export function filled(values: Values): Json[] {
  return values.filter((value): value is Json => !isGap(value));
}

export function distinctValues(values: Values): Json[] {
  return [...new Map(present(values).map((value) => [fingerprint(value), value])).values()];
}

/** The one value that all of them are, if they are. */
export function soleValue(values: Values): Json | undefined {
  const [first, ...others] = present(values);
  return others.every((other) => jsonEquals(other, first!)) ? first : undefined;
}

/** Whether it has values, and all but the missing and null ones are of the kinds. */
export function isOfKind(values: Values, ...kinds: readonly Kind[]): boolean {
  return !values.every(isGap) && values.every((value) => isGap(value) || kinds.includes(value!.kind));
}

export function isScalars(values: Values): boolean {
  return isOfKind(values, "string", "number", "boolean");
}

export function isIsoDates(values: Values): boolean {
  return isOfKind(values, "string") && filled(values).every((value) => /^\d{4}-\d\d/.test(textOf(value)!));
}

/** Whether the column gives the wanted value wherever one is wanted. */
export function fits({ values }: Column, wanted: Values): boolean {
  return wanted.every((value, i) => !value || (values[i] !== undefined && jsonEquals(values[i], value)));
}

export function textOf(value: Json | undefined): string | undefined {
  if (!value || isContainer(value) || value.kind === "null") return undefined;
  return value.kind === "number" ? value.text : String(value.value);
}

/** NaN for all that is no number. Doubles only find candidates; the engine then checks them exactly. */
export function numbersOf(values: Values): number[] {
  return values.map((value) => (value?.kind === "number" ? Number(value.text) : NaN));
}

export function truthsOf(values: Values): (boolean | undefined)[] {
  return values.map((value) => (value?.kind === "boolean" ? value.value : undefined));
}

/** How unlikely it is to meet this value by chance, in rough bits. */
export function surprise(value: Json): number {
  if (isContainer(value))
    return value.size > 200 ? 100 : value.values().reduce((sum, child) => sum + 1 + surprise(child), 0);
  if (value.kind === "number")
    return /^-?[01]$/.test(value.text) ? 1 : 2 * value.text.replace(/\D/g, "").length;
  return value.kind === "string" ? Math.min(12, 1.5 * value.value.length) : 0.5;
}

const MOST_VALUES = 300;

/** The scalars of a value and their words, in one letter case, by which related values are recognised. */
export function tokensOf(value: Json, withKeys = false): Set<string> {
  const tokens = new Set<string>();
  const add = (text: string): void => {
    const plain = text.trim().toLowerCase();
    tokens.add(plain);
    if (Number.isNaN(Number(plain)))
      for (const word of plain.match(/\p{L}{2,}|\d+/gu) ?? []) tokens.add(word);
    else tokens.add(String(Number(plain)));
  };
  const pending = [value];
  for (const next of pending) {
    if (!isContainer(next)) add(textOf(next)?.slice(0, 200) ?? "null");
    else {
      if (withKeys && next.kind === "object") next.keys.slice(0, MOST_VALUES).forEach(add);
      for (let child = 0; child < next.length && pending.length < MOST_VALUES; child++)
        pending.push(next.at(child)!);
    }
  }
  return tokens;
}

const listTokens = new WeakMap<Json, Set<string>>();

/** The tokens of the first items of a list. */
export function tokensInList(list: Json | undefined): ReadonlySet<string> {
  if (list?.kind !== "array") return new Set();
  if (!listTokens.has(list)) {
    const items = list.withSlots(list.slots.slice(0, 1000)).values();
    listTokens.set(list, new Set(items.flatMap((item) => [...tokensOf(item, true)])));
  }
  return listTokens.get(list)!;
}
