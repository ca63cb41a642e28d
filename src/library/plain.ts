import { misuse } from "./arguments.ts";
import type { ExactJson } from "./types.ts";

export class ExactConstant implements ExactJson {
  constructor(readonly exactJson: string) {}
}

function refuseLosses(key: string, value: unknown): unknown {
  const refuse = (what: string): never => {
    throw new TypeError(`${key === "" ? "It" : JSON.stringify(key)} is ${what}`);
  };
  if (typeof value === "number" && !Number.isFinite(value)) refuse(String(value));
  if (typeof value === "bigint") refuse("a bigint; pass JSON text to keep its digits");
  if (value instanceof Map || value instanceof Set) refuse(`a ${value.constructor.name}`);
  if (value instanceof ExactConstant) refuse("json(…), which must be the whole value");
  return value;
}

/**
 * A plain value as `JSON.stringify` writes it.
 * @throws where that would fail, or would turn data into null or `{}`
 */
export function plainText(value: unknown): string {
  const text = JSON.stringify(value, refuseLosses) as string | undefined;
  if (text === undefined)
    throw new TypeError(`It is ${value === undefined ? "undefined" : `a ${typeof value}`}`);
  return text;
}

/** @throws RecipeError, which begins with `what`, if the value is not JSON */
export function constantText(value: unknown, what: string): string {
  try {
    return value instanceof ExactConstant ? value.exactJson : plainText(value);
  } catch (error) {
    throw misuse(`${what} is not JSON. ${(error as Error).message}`);
  }
}
