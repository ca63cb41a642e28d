import type { Definition } from "../declaration/definition.ts";
import type { Field, FieldValue, Stored, Written } from "../declaration/fields.ts";
import { distinct, filter, flatten, fromTuple, group, keyBy, sort, take } from "./arrays.ts";
import {
  check,
  email,
  expect,
  fail,
  itemCount,
  max,
  maxLength,
  min,
  minLength,
  oneOf,
  pattern,
} from "./checks.ts";
import { all, and, each, eachValue, orElse, pure } from "./combinators.ts";
import { convert, lookup } from "./conversions.ts";
import { date } from "./date.ts";
import { byDefault, compute, keep, optional, remove, rename, replace, set } from "./everyday.ts";
import { bind, dispatch, rule, scala, when } from "./flow.ts";
import { fold } from "./fold.ts";
import { joinLists } from "./join-lists.ts";
import { flattenKeys, nestKeys, renameKeys } from "./keys.ts";
import { dropEmpty, entries, merge, mergeAll, transpose } from "./objects.ts";
import { copyFrom, pick, pickBranch, prune, put, update } from "./play-paths.ts";
import { capture, join, replaceText, split } from "./text.ts";
import { totals } from "./totals.ts";
import { anywhere, buildTree } from "./trees.ts";
import { unnest } from "./unnest.ts";

/** Every step, in the palette's order. */
export const DEFINITIONS = {
  ...{ keep, remove, rename, default: byDefault, set, replace, optional, compute },
  ...{ check, expect, min, max, minLength, maxLength, pattern, email, oneOf, itemCount, all, fail },
  ...{ orElse, when, switch: dispatch, let: bind, rule },
  ...{ each, filter, sort, take, distinct, flatten, unnest, joinLists, totals, fold },
  ...{ group, keyBy, fromTuple, buildTree },
  ...{
    eachValue,
    anywhere,
    renameKeys,
    dropEmpty,
    merge,
    mergeAll,
    entries,
    flattenKeys,
    nestKeys,
    transpose,
  },
  ...{ pure, convert, lookup, date, split, join, replaceText, capture },
  ...{ pick, pickBranch, put, copyFrom, update, prune, and, scala },
} as const;

export type Op = keyof typeof DEFINITIONS;
export const OPS = Object.keys(DEFINITIONS) as Op[];

type Declared<O extends Op> = (typeof DEFINITIONS)[O]["fields"];

/** Fields that many steps have. On a step that lacks one it reads as undefined, so no check of `op` is needed. */
type Common = "path" | "steps" | "branches";

/** A step in memory. It looks as it does in a recipe file, except that JSON values in its fields are JsonText. */
export type StepOf<O extends Op> = {
  [Each in O]: { readonly op: Each; readonly off?: boolean; readonly note?: string } & Written<
    Declared<Each>
  > & {
      readonly [Name in Exclude<Common, keyof Declared<Each>>]?: undefined;
    };
}[O];

export type Step = StepOf<Op>;
export type Pipeline = readonly Step[];

/** The fields of a step as it stores them, with fallbacks filled in. */
export type FieldsOf<O extends Op> = { [Each in O]: Stored<Declared<Each>> }[O];

/** One entry for every step: adding a step makes the compiler name each such table. */
export type StepTable<Rest extends unknown[], Result> = {
  readonly [O in Op]: (step: StepOf<O>, ...rest: Rest) => Result;
};

/** Calls the table's entry for the step. */
export function applyTable<Rest extends unknown[], Result>(
  table: StepTable<Rest, Result>,
  step: Step,
  ...rest: Rest
): Result {
  return (table[step.op] as (step: Step, ...rest: Rest) => Result)(step, ...rest);
}

/** Whether the step is one of `ops`. */
export function isOneOf<O extends Op>(
  step: Step | undefined,
  ...ops: readonly O[]
): step is Step & { op: O } {
  return step !== undefined && (ops as readonly Op[]).includes(step.op);
}

/** The steps that were declared with `inPlace`. */
export type InPlaceOp = { [O in Op]: (typeof DEFINITIONS)[O] extends { inPlace: true } ? O : never }[Op];

export function isInPlace(step: Step): step is StepOf<InPlaceOp> {
  return definitionOf(step.op).inPlace ?? false;
}

export function isOp(name: string): name is Op {
  return Object.hasOwn(DEFINITIONS, name);
}

export function definitionOf(op: Op): Definition {
  return DEFINITIONS[op] as unknown as Definition;
}

/** A field by its name, for code that goes through a declaration's fields. */
export function fieldValue(step: Step, name: string): FieldValue | undefined {
  return (step as Readonly<Record<string, FieldValue | undefined>>)[name];
}

/** A step from fields that were gathered by going through its declaration. */
export function makeStep(op: Op, fields: Readonly<Record<string, FieldValue | undefined>>): Step {
  return { op, ...fields } as Step;
}

export function withFields(step: Step, fields: Readonly<Record<string, FieldValue | undefined>>): Step {
  return { ...step, ...fields } as Step;
}

export function fieldsOf<S extends Step>(step: S): FieldsOf<S["op"]> {
  const fields = Object.entries(definitionOf(step.op).fields);
  return Object.fromEntries(
    fields.map(([name, field]) => [name, fieldValue(step, name) ?? field.fallback]),
  ) as FieldsOf<S["op"]>;
}

/** The steps of a `set`, with its constant or expression as the first of them. */
export function stepsOfSet({ value, expression, steps = [] }: StepOf<"set">): Pipeline {
  if (value !== undefined) return [{ op: "pure", value }, ...steps];
  return expression === undefined ? steps : [{ op: "compute", expression }, ...steps];
}

function blank(field: Field): FieldValue {
  switch (field.kind) {
    case "paths":
    case "texts":
    case "sortKeys":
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
  return makeStep(op, Object.fromEntries(fields));
}
