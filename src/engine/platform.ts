import type { Json } from "../json/values/value.ts";

export type NumberOperation = "+" | "-" | "*" | "/" | "%" | "power" | "sqrt";

/** Another platform's numbers and key order. A run with them foresees what an export gives there. */
export interface Platform {
  /** The value as the platform holds it. Constants and the value of every expression pass through this. */
  hold(value: Json): Json;
  /** The text of the platform's result, for operands that the engine has accepted. */
  calculate(operation: NumberOperation, a: number, b: number): string;
}
