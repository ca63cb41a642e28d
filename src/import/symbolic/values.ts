import type { Expression } from "../../engine/expression/tree.ts";
import type { Pipeline } from "../../engine/recipe/recipe.ts";
import type { Path } from "../../json/paths/path.ts";
import { at, binary, literal, NULL } from "../lower/expressions.ts";
import type { Issue } from "../lower/steps.ts";
import { bounded, type Unsupported } from "../lower/unsupported.ts";
import type { Node, TypeName } from "../syntax/tree.ts";
import type { Declared, Scope } from "./scope.ts";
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

/**
 * An `Option`, a `JsLookupResult`, a `Try` or `Future`, an `Either` without its Left, or a `JsResult` of what JSON
 * cannot hold. `value` may be computed only where `defined` holds.
 */
export interface Optional {
  readonly is: "option";
  readonly defined: Expression;
  readonly value: Value;
  readonly of?: "lookup" | "try" | "either" | "result";
}

/** A collection whose items are known one by one. Those of a Map are pairs. */
export interface List {
  readonly is: "list";
  readonly items: readonly Value[];
  readonly collection?: "Set" | "Map";
}

/** A part of a path that is known only when the recipe runs: one key, one index, or a list of keys. */
export interface Computed {
  readonly computed: "key" | "index" | "keys";
  readonly expression: Expression;
}

export type ScalaPath = readonly (Path[number] | Computed)[];

export function isComputed(segment: ScalaPath[number]): segment is Computed {
  return typeof segment === "object" && "computed" in segment;
}

export function isFixed(path: ScalaPath): path is Path {
  return !path.some(isComputed);
}

export interface Closure {
  readonly is: "function";
  /** Its parameters' names, where it has any. */
  readonly names: readonly string[];
  /** The type that its first parameter is written with. */
  readonly takes?: TypeName;
  readonly run: (args: readonly Value[]) => Value;
  /** Of a `{ case … }`: as `run`, with `otherwise` where no case fits. */
  readonly partial?: (arg: Value, hit: (value: Value) => Value, otherwise: () => Value) => Value;
}

export interface Writes {
  readonly is: "writes";
  readonly write: (value: Value) => Data;
  /** Of one that writes at a path: the last key. */
  readonly key?: string;
}

/** A name that the source does not define. Its use tells whether it is a parameter or a transformer. */
export interface Free {
  readonly is: "free";
  readonly name: string;
  readonly node: Node;
  /** Of a parameter or a member without a body. */
  readonly declared?: { readonly type: TypeName; readonly fallback?: Node; readonly scope: Scope };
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
  | { readonly is: "path" | "path.json"; readonly path: ScalaPath }
  /** `a and b` */
  | { readonly is: "builder"; readonly parts: readonly Reads[] }
  /** A `DateTimeFormatter`. */
  | { readonly is: "formatter"; readonly pattern: string }
  /** A `LocalDateTime`, of which only the date is kept. */
  | { readonly is: "time"; readonly date: Expression }
  | { readonly is: "regex"; readonly regex: string }
  /** A `JsonValidationError`. */
  | { readonly is: "error"; readonly issue: Issue }
  /** The errors of a result that is known to have failed. */
  | { readonly is: "errors"; readonly of: Result }
  /** A sequence of `JsResult`, of Reads or of paths: what `of` gives for each item of `source`. */
  | { readonly is: "results"; readonly source: Data; readonly of: Closure }
  /** A Reads of what JSON cannot hold, as `cause` says. It waits for the function of its next `map` or `flatMap`. */
  | {
      readonly is: "pending";
      readonly cause: Unsupported;
      readonly next: (method: string, f: Closure) => Value;
    }
  /** One of several values that no expression can choose between, such as paths. `split` uses each in its branch. */
  | { readonly is: "choice"; readonly split: (use: (value: Value) => Value) => Value }
  | Writes
  /** `a and b`, of `Writes`. */
  | { readonly is: "writers"; readonly parts: readonly Writes[] }
  /** An `Expr` of Graft's own export. */
  | { readonly is: "expr"; readonly expression: Expression }
  /** An object of the source, or an instance of one of its classes. `companion` is the class of its name. */
  | { readonly is: "module"; readonly name: string; readonly scope: Scope; readonly companion?: Declared }
  /** An object of Play or Scala. */
  | { readonly is: "library"; readonly name: string }
  /** What `throw` gives. */
  | { readonly is: "nothing" };

export type ValueOf<Is extends Value["is"]> = Value & { readonly is: Is };

/** What `use` makes of the value, or of each value of a choice. */
export function withEach(value: Value, use: (value: Value) => Value): Value {
  return value.is === "choice" ? value.split(use) : use(value);
}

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
