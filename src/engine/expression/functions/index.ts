import { DATE_FUNCTIONS } from "./dates.ts";
import type { ExpressionFunction } from "./definition.ts";
import { LIST_FUNCTIONS } from "./lists.ts";
import { NUMBER_FUNCTIONS } from "./numbers.ts";
import { OBJECT_FUNCTIONS } from "./objects.ts";
import { PATTERN_FUNCTIONS } from "./patterns.ts";
import { PER_ITEM_FUNCTIONS } from "./per-item.ts";
import { TEXT_FUNCTIONS } from "./text.ts";
import { VALUE_FUNCTIONS } from "./values.ts";

/** Every function, in the reference's order. */
export const FUNCTIONS = {
  ...VALUE_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
  ...PER_ITEM_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...OBJECT_FUNCTIONS,
} satisfies Record<string, ExpressionFunction>;

export type FunctionName = keyof typeof FUNCTIONS;
export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name);
}
