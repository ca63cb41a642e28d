import type { Constant, ExactJson } from "./types.ts";

class Exact implements ExactJson {
  constructor(readonly exactJson: string) {}
}

export function json(text: string): ExactJson {
  return new Exact(text);
}

function refuseLosses(key: string, value: unknown): unknown {
  const refuse = (what: string): never => {
    throw new TypeError(`${key === "" ? "It" : JSON.stringify(key)} is ${what}`);
  };
  if (typeof value === "number" && !Number.isFinite(value)) refuse(String(value));
  if (typeof value === "bigint") refuse("a bigint; pass JSON text to keep its digits");
  if (value instanceof Map || value instanceof Set) refuse(`a ${value.constructor.name}`);
  if (value instanceof Exact) refuse("json(…), which must be the whole value");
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

export function constantText(value: Constant): string {
  return value instanceof Exact ? value.exactJson : plainText(value);
}
