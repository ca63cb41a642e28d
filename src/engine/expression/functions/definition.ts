import { isWhole } from "../../../json/values/decimal.ts";
import type { Derivation, Json, JsonNumber, Kind } from "../../../json/values/value.ts";
import type { Context } from "../../context.ts";
import type { Site } from "../../declaration/definition.ts";
import { Failure, unmet } from "../../issues/failure.ts";
import type { Expression } from "../tree.ts";

/** The kinds that an argument may have; any, if the list is empty. A wrong one is reported as not being the first. */
export type Takes = readonly Kind[];

type Argument<T extends Takes> = T extends readonly [] ? Json : Extract<Json, { kind: T[number] }>;
export type Arguments<All extends readonly Takes[]> = { readonly [I in keyof All]: Argument<All[I]> };

/** A compiled expression. It throws a Failure. */
export type Compute<Value = Json> = (current: Json, context: Context) => Value;

/** An expression on one item of a list. The list's function must run `asParent`. */
export type PerItem<Value = Json> = (item: Json, index: number, context: Context) => Value;

/** Compiles the arguments of a function that decides itself how they are evaluated. */
export interface Operands {
  value(node: Expression): Compute;
  /** As `value`, but a path that leads nowhere gives nothing. */
  maybe(node: Expression): Compute<Json | undefined>;
  typed<const K extends Kind>(node: Expression, kinds: readonly K[]): Compute<Extract<Json, { kind: K }>>;
  perItem<const K extends Kind>(node: Expression, kinds: readonly K[]): PerItem<Extract<Json, { kind: K }>>;
  /** Which of the operands a result takes its place in the input from: the first that reads `$`, or a variable. */
  sourceAmong(nodes: readonly Expression[]): number;
}

/** An argument that must be a text in quotes, so that a slip in it shows before the recipe runs. */
export interface Quoted {
  readonly at: number;
  /** What a message calls it. */
  readonly name: string;
  /** @throws TextSyntaxError */
  check(text: string): unknown;
}

/** The input of every function's example. */
export const EXAMPLE_INPUT = '{"sku":"K7-BLK","note":null,"sizes":[40,38,40],"box":{"w":2,"h":5}}';

/** All that the engine, the page and the reference know of a function. It has either `run` or `compile`. */
export interface ExpressionFunction<All extends readonly Takes[] = readonly Takes[]> {
  readonly usage: string;
  readonly help: string;
  /** Its names in other languages, for search and for messages. */
  readonly keywords?: string;
  /** A call on EXAMPLE_INPUT. */
  readonly example: string;
  readonly takes: All;
  /** How many arguments it needs, if not all. */
  readonly least?: number;
  /** The argument that must be a regular expression in quotes. */
  readonly patternAt?: number;
  readonly quoted?: Quoted;
  /** Its second argument is evaluated on each item of its first. */
  readonly perItem?: true;
  /** Gets the evaluated arguments. Plain results are wrapped; it may throw a Failure. */
  run?(args: Arguments<All>, site: Site, context: Context): Json | string | boolean | number;
  /** Gets the arguments unevaluated. */
  compile?(
    args: readonly Expression[],
    operands: Operands,
    site: Site & { readonly made: Derivation },
  ): Compute;
}

export function defineFunction<const All extends readonly Takes[]>(
  definition: ExpressionFunction<All>,
): ExpressionFunction {
  return definition as ExpressionFunction;
}

export const ANY = [] as const;
export const TEXT = ["string"] as const;
export const NUMBER = ["number"] as const;
export const ARRAY = ["array"] as const;
export const OBJECT = ["object"] as const;

export function orThrow<Value>(result: Value | Failure): Value {
  if (result instanceof Failure) throw result;
  return result;
}

export function wholeNumber(number: JsonNumber, site: Site): number {
  const value = Number(number.text);
  if (isWhole(number.text) && value === (value | 0)) return value;
  throw unmet(site.id, number, "error.expected.int", "must be a whole number");
}

/** A whole number from `least` to `most`. */
export function wholeWithin(number: JsonNumber, least: number, most: number, site: Site): number {
  const value = wholeNumber(number, site);
  if (value >= least && value <= most) return value;
  throw unmet(site.id, number, "error.number.range", `must be from ${least} to ${most}`);
}
