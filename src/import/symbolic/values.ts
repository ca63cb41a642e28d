import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import type { Path } from "../../json/paths/path.ts";
import { at, binary, literal, NULL } from "../lower/expressions.ts";
import type { Issue } from "../lower/steps.ts";
import { bounded } from "../lower/unsupported.ts";
import type { Node } from "../syntax/tree.ts";
import type { Scope } from "./scope.ts";
import { BOOLEAN, INT, STRING, type Type } from "./types.ts";

/** A value that is known when the recipe runs. Its expression reads variables, and never `$`. */
export interface Data {
  readonly is: "data";
  readonly expression: Expression;
  readonly type: Type;
}

/** Steps, and the type of what they give. */
export interface Lowered {
  readonly steps: Pipeline;
  readonly type: Type;
}

export interface Reads extends Lowered {
  readonly is: "reads";
  /** Of a `keepAnd`: the branches whose errors it gathers, and the steps that then give its value. */
  readonly gathers?: { readonly branches: readonly Pipeline[]; readonly value: Pipeline };
}

/** A `JsResult`. Its steps do not read their input. */
export interface Result extends Lowered {
  readonly is: "result";
  /** Of a `JsError` with one error. */
  readonly issue?: Issue;
}

/** An `Option`, a `JsLookupResult` or a `Try`. `value` may be computed only where `defined` holds. */
export interface Optional {
  readonly is: "option";
  readonly defined: Expression;
  readonly value: Value;
  readonly of?: "lookup" | "try";
}

/** A collection whose items are known one by one. Those of a Map are pairs. */
export interface List {
  readonly is: "list";
  readonly items: readonly Value[];
  readonly collection?: "Set" | "Map";
}

export interface Closure {
  readonly is: "function";
  /** Its parameters' names, where it has any. */
  readonly names: readonly string[];
  readonly run: (args: readonly Value[]) => Value;
  /** Of a `{ case … }`: as `run`, with `otherwise` where no case fits. */
  readonly partial?: (arg: Value, hit: (value: Value) => Value, otherwise: () => Value) => Value;
}

/** A name that the source does not define. Its use tells whether it is a parameter or a transformer. */
export interface Free {
  readonly is: "free";
  readonly name: string;
  readonly node: Node;
}

export type Value =
  | Data
  | Reads
  | Result
  | Optional
  | List
  | Closure
  | Free
  | { readonly is: "tuple"; readonly items: readonly Value[] }
  /** A `JsPath`, or its member `json`. */
  | { readonly is: "path" | "path.json"; readonly path: Path }
  /** `a and b` */
  | { readonly is: "builder"; readonly parts: readonly Reads[] }
  | { readonly is: "regex"; readonly regex: string }
  /** A `JsonValidationError`. */
  | { readonly is: "error"; readonly issue: Issue }
  /** The errors of a result that is known to have failed. */
  | { readonly is: "errors"; readonly of: Result }
  /** A sequence of `JsResult`: what `of` gives for each item of `source`. */
  | { readonly is: "results"; readonly source: Data; readonly of: Closure }
  /** `source.map(of)`, where `of` gives an option that may hold null. It waits for the next function. */
  | { readonly is: "pending"; readonly source: Reads; readonly of: Closure }
  /** An `Expr` of Graft's own export. */
  | { readonly is: "expr"; readonly expression: Expression }
  /** An object of the source. */
  | { readonly is: "module"; readonly name: string; readonly scope: Scope }
  /** An object of Play or Scala. */
  | { readonly is: "library"; readonly name: string }
  /** What `throw` gives. */
  | { readonly is: "nothing" };

export type ValueOf<Is extends Value["is"]> = Value & { readonly is: Is };

export function data(expression: Expression, type: Type): Data {
  return { is: "data", expression, type };
}

export function text(expression: Expression): Data {
  return data(expression, STRING);
}

export function truth(expression: Expression): Data {
  return data(expression, BOOLEAN);
}

export function whole(expression: Expression): Data {
  return data(expression, INT);
}

export function reads(steps: Pipeline, type: Type): Reads {
  return { is: "reads", steps: bounded(steps), type };
}

export function result(steps: Pipeline, type: Type): Result {
  return { is: "result", steps: bounded(steps), type };
}

export function option(defined: Expression, value: Value): Optional {
  return { is: "option", defined, value };
}

export function list(items: readonly Value[], collection?: List["collection"]): List {
  return { is: "list", items, collection };
}

export function tuple(...items: Value[]): Value {
  return { is: "tuple", items };
}

export function closure(run: Closure["run"], names: readonly string[] = []): Closure {
  return { is: "function", names, run };
}

export const THROWS: Value = { is: "nothing" };
export const NONE = option(literal(false), THROWS);

export function some(value: Value): Optional {
  return option(literal(true), value);
}

/** The Scala value that the JSON of `expression` stands for. */
export function unpack(expression: Expression, type: Type): Value {
  if (type.name === "option") return option(binary("!=", expression, NULL), unpack(expression, type.of));
  if (type.name === "tuple") return tuple(...type.items.map((item, i) => unpack(at(expression, i), item)));
  return data(expression, type);
}
