import { compareNumbers, Decimal } from "./decimal.ts";
import { POWERS, Scaled } from "./scaled.ts";
import { TextMap } from "./text-map.ts";
import type { Json, JsonArray, JsonNumber, Slot } from "./value.ts";

const scaled = new Scaled();

/** A double that stands in the same order to other such doubles as the number does, or NaN for one too long. */
export function doubleOf(number: JsonNumber): number {
  return number.readInto(scaled) ? scaled.units / POWERS[scaled.scale]! : NaN;
}

export function compareNumberValues(a: JsonNumber, b: JsonNumber): number {
  const x = doubleOf(a);
  const y = doubleOf(b);
  return x < y ? -1 : x > y ? 1 : x === y ? 0 : compareNumbers(a.text, b.text);
}

/** Equality as Play has it: numbers by value, key order aside. */
export function jsonEquals(a: Json, b: Json): boolean {
  if (a === b || (a.untouched && b.untouched && a.origin === b.origin && a.node === b.node)) return true;
  switch (a.kind) {
    case "null":
      return b.kind === "null";
    case "boolean":
    case "string":
      return b.kind === a.kind && a.value === b.value;
    case "number":
      return b.kind === "number" && (doubleOf(a) === doubleOf(b) || haveEqualDigits(a, b));
    case "array":
      if (b.kind !== "array" || a.length !== b.length) return false;
      for (let i = 0; i < a.length; i++) if (!jsonEquals(a.at(i)!, b.at(i)!)) return false;
      return true;
    case "object":
      if (b.kind !== "object" || a.length !== b.length) return false;
      for (let i = 0; i < a.length; i++) {
        const other = b.get(a.keys[i]!);
        if (!other || !jsonEquals(a.at(i)!, other)) return false;
      }
      return true;
  }
}

/** For numbers whose doubles are not equal. */
function haveEqualDigits(a: JsonNumber, b: JsonNumber): boolean {
  return (
    Number.isNaN(doubleOf(a) + doubleOf(b)) && (a.text === b.text || compareNumbers(a.text, b.text) === 0)
  );
}

/** A text that two values share exactly when `jsonEquals` holds for them. */
export function fingerprint(value: Json): string {
  switch (value.kind) {
    case "null":
      return "null";
    case "boolean":
    case "string":
      return JSON.stringify(value.value);
    case "number":
      return /^-?[1-9]\d{0,14}$/.test(value.text) ? value.text : new Decimal(value.text).toString();
    case "array":
      return `[${value.values().map(fingerprint).join()}]`;
    case "object":
      return `{${value.keys
        .toSorted()
        .map((key) => `${JSON.stringify(key)}:${fingerprint(value.get(key)!)}`)
        .join()}}`;
  }
}

/** A map whose keys are values, equal as `jsonEquals` has it. A missing key counts as null. */
export class ValueMap<Value> {
  private readonly byText = new TextMap<Value>();
  private byFingerprint: TextMap<Value> | undefined = undefined;

  get(key: Json | undefined): Value | undefined {
    return key?.kind === "string"
      ? this.byText.get(key.value)
      : this.byFingerprint?.get(key ? fingerprint(key) : "null");
  }

  /** The value of `key`, which `make` gives if it has none yet. */
  ensure(key: Json | undefined, make: () => Value): Value {
    return key?.kind === "string"
      ? this.byText.ensure(key.value, make)
      : (this.byFingerprint ??= new TextMap()).ensure(key ? fingerprint(key) : "null", make);
  }
}

/** The positions of the first of each set of equal values. */
export function firstPositions(values: readonly Json[]): number[] {
  const first = new ValueMap<number>();
  const positions: number[] = [];
  values.forEach((value, index) => first.ensure(value, () => positions.push(index)));
  return positions;
}

/** Below this length, going through a list is as fast as an index of it. */
const INDEXED_FROM = 32;

/** For each long list that was searched: nothing after the first search, and from the second on its index. */
const searched = new WeakMap<readonly Slot[], ValueMap<number[]> | undefined>();

/** Where the list has items that equal `value`. Searching one long list for every item of another stays linear. */
export function positionsOf(list: JsonArray, value: Json): readonly number[] {
  const { slots } = list;
  if (slots.length < INDEXED_FROM || !searched.has(slots)) {
    if (slots.length >= INDEXED_FROM) searched.set(slots, undefined);
    const positions: number[] = [];
    for (let i = 0; i < slots.length; i++) if (jsonEquals(list.at(i)!, value)) positions.push(i);
    return positions;
  }
  let index = searched.get(slots);
  if (!index) {
    searched.set(slots, (index = new ValueMap()));
    for (let i = 0; i < slots.length; i++) index.ensure(list.at(i)!, () => []).push(i);
  }
  return index.get(value) ?? [];
}

const RANK = { null: 0, boolean: 1, number: 2, string: 3, array: 4, object: 5 } as const;

/**
 * The order of sorting: null, booleans, numbers, strings (by UTF-16 unit), arrays (item by item),
 * objects (all alike).
 */
export function compareJson(a: Json, b: Json): number {
  if (a.kind === "number" && b.kind === "number") return compareNumberValues(a, b);
  if ((a.kind === "string" && b.kind === "string") || (a.kind === "boolean" && b.kind === "boolean")) {
    return a.value < b.value ? -1 : a.value > b.value ? 1 : 0;
  }
  if (a.kind === "array" && b.kind === "array") {
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = compareJson(a.at(i)!, b.at(i)!);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  return RANK[a.kind] - RANK[b.kind];
}
