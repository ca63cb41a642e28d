import { compareNumbers, Decimal } from "./decimal.ts";
import type { Json } from "./value.ts";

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
      return b.kind === "number" && (a.text === b.text || compareNumbers(a.text, b.text) === 0);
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

/** A text that two values share exactly when `jsonEquals` holds for them. */
export function fingerprint(value: Json): string {
  switch (value.kind) {
    case "null":
      return "null";
    case "boolean":
    case "string":
      return JSON.stringify(value.value);
    case "number":
      return new Decimal(value.text).toString();
    case "array":
      return `[${value.values().map(fingerprint).join()}]`;
    case "object":
      return `{${value.keys
        .toSorted()
        .map((key) => `${JSON.stringify(key)}:${fingerprint(value.get(key)!)}`)
        .join()}}`;
  }
}

const RANK = { null: 0, boolean: 1, number: 2, string: 3, array: 4, object: 5 } as const;

/**
 * The order of sorting: null, booleans, numbers, strings (by UTF-16 unit), arrays (item by item),
 * objects (all alike).
 */
export function compareJson(a: Json, b: Json): number {
  if (a.kind === "number" && b.kind === "number") return compareNumbers(a.text, b.text);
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
