import type { Definition } from "../definition.ts";
import type { Field, Stored } from "../fields.ts";
import type { FieldValue, Step } from "../recipe.ts";
import { distinct, filter, flatten, fromTuple, group, keyBy, sort } from "./arrays.ts";
import { check, email, expect, fail, itemCount, max, maxLength, min, minLength, pattern } from "./checks.ts";
import { all, and, each, eachValue, orElse, pure } from "./combinators.ts";
import { convert, date, lookup } from "./conversions.ts";
import { byDefault, compute, keep, optional, remove, rename, replace, set } from "./everyday.ts";
import { bind, dispatch, rule, scala, when } from "./flow.ts";
import { flattenKeys, nestKeys, renameKeys } from "./keys.ts";
import { dropEmpty, entries, merge, transpose } from "./objects.ts";
import { copyFrom, pick, pickBranch, prune, put, update } from "./play-paths.ts";
import { capture, join, replaceText, split } from "./text.ts";

/** Every step, in the palette's order. */
export const DEFINITIONS = {
  ...{ keep, remove, rename, default: byDefault, set, replace, optional, compute },
  ...{ check, expect, min, max, minLength, maxLength, pattern, email, itemCount, all, fail },
  ...{ orElse, when, switch: dispatch, let: bind, rule },
  ...{ each, filter, sort, distinct, flatten, group, keyBy, fromTuple },
  ...{ eachValue, renameKeys, dropEmpty, merge, entries, flattenKeys, nestKeys, transpose },
  ...{ pure, convert, lookup, date, split, join, replaceText, capture },
  ...{ pick, pickBranch, put, copyFrom, update, prune, and, scala },
} as const;

export type Op = keyof typeof DEFINITIONS;
export const OPS = Object.keys(DEFINITIONS) as Op[];

/** The fields of a step as it stores them, with fallbacks filled in. */
export type FieldsOf<O extends Op> = Stored<(typeof DEFINITIONS)[O]["fields"]>;

export function isOp(name: string): name is Op {
  return Object.hasOwn(DEFINITIONS, name);
}

/** `op` must be known, as it is in every recipe that was read or compiled. */
export function definitionOf(op: string): Definition {
  return DEFINITIONS[op as Op] as unknown as Definition;
}

export function fieldsOf<O extends Op>(step: Step): FieldsOf<O> {
  const fields = Object.entries(definitionOf(step.op).fields);
  return Object.fromEntries(
    fields.map(([name, field]) => [name, step[name] ?? field.fallback]),
  ) as FieldsOf<O>;
}

function blank(field: Field): FieldValue {
  switch (field.kind) {
    case "paths":
    case "texts":
      return [""];
    case "values":
    case "steps":
      return [];
    case "branches":
      return [[], []];
    case "value":
      return "null";
    case "count":
      return 0;
    case "flag":
      return false;
    case "choice":
      return Object.keys(field.options!)[0]!;
    default:
      return "";
  }
}

/** A step as the palette adds it. Its paths and expressions are still to be typed. */
export function newStep(op: Op): Step {
  const fields = Object.entries(definitionOf(op).fields).flatMap(([name, field]) => {
    const required = field.fallback === undefined && !field.optional;
    const value = field.initial ?? (required ? blank(field) : undefined);
    return value === undefined ? [] : [[name, value] as const];
  });
  return { op, ...Object.fromEntries(fields) };
}
