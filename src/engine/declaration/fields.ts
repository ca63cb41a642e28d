import type { Path } from "../../json/paths/path.ts";
import type { Json } from "../../json/values/value.ts";
import type { Run } from "../context.ts";
import type { Evaluate } from "../expression/evaluate.ts";
import type { SortKey } from "../expression/parse.ts";
import type { JsonText, Pipeline } from "../recipe/recipe.ts";
import type { Pattern } from "../text/regex.ts";
import type { Loop } from "../variables/scope.ts";

/** A step as a declaration spells it. `Step` is derived from the declarations, so they cannot use it themselves. */
export interface UncheckedStep {
  readonly op: string;
  readonly [field: string]: FieldValue | undefined;
}

/** What a field of any kind holds. */
export type FieldValue =
  | string
  | number
  | boolean
  | readonly string[]
  | readonly UncheckedStep[]
  | readonly (readonly UncheckedStep[])[];

/** For each kind of field: what a step stores, and what its `compile` receives. */
export interface FieldTypes {
  path: { stored: string; compiled: Path };
  paths: { stored: readonly string[]; compiled: readonly Path[] };
  value: { stored: JsonText; compiled: Json };
  values: { stored: readonly JsonText[]; compiled: readonly Json[] };
  /** A whole number from 0 to 2³¹ − 1. */
  count: { stored: number; compiled: number };
  text: { stored: string; compiled: string };
  texts: { stored: readonly string[]; compiled: readonly string[] };
  choice: { stored: string; compiled: string };
  flag: { stored: boolean; compiled: boolean };
  regex: { stored: string; compiled: Pattern };
  expression: { stored: string; compiled: Evaluate };
  /** Expressions, each of which may end in `ascending` or `descending`. */
  sortKeys: { stored: readonly string[]; compiled: readonly SortKey<Evaluate>[] };
  /** The name of a rule. It is looked up when it runs, by the depth of the call, as rules may call each other. */
  rule: { stored: string; compiled: (depth: number) => Run };
  /** Only the field `steps` has this kind, and only `branches` the next. */
  steps: { stored: Pipeline; compiled: Run };
  branches: { stored: readonly Pipeline[]; compiled: readonly Run[] };
}

export type FieldKind = keyof FieldTypes;

export interface Field {
  readonly kind: FieldKind;
  readonly label: string;
  /** What the field means when it is left out. Without this or `optional`, it is required. */
  readonly fallback?: FieldValue;
  /** It may be left out, and then has no value. */
  readonly optional?: true;
  /** What a new step starts with, if not the fallback or a blank. */
  readonly initial?: FieldValue;
  readonly placeholder?: string;
  /** Of a choice: each stored word with its label. */
  readonly options?: Readonly<Record<string, string>>;
  /** Of a value: the one kind that it must have. */
  readonly only?: "number" | "object";
  /** Of an expression or paths: it starts at each item, not at the value that the step receives. */
  readonly perItem?: true;
  /** Of such an expression: the field that gives the list, if the step does not receive it. */
  readonly itemsOf?: string;
  /** The variables that are set while the field runs, if not those of `perItem`. */
  readonly loop?: Loop;
  /** Of steps: they run on each hit of the step's `path`. */
  readonly onHits?: true;
  /** Of an expression: it is a condition for searching, made `lenient`. */
  readonly lenient?: true;
  /** Of branches: their labels, which fixes their number. */
  readonly named?: readonly string[];
}

export type Fields = Readonly<Record<string, Field>>;

type Typed<F extends Field, Side extends "stored" | "compiled"> =
  | (F extends { options: infer Options } ? keyof Options : FieldTypes[F["kind"]][Side])
  | (F extends { optional: true } ? undefined : never);

type MayBeLeftOut = { readonly fallback: unknown } | { readonly optional: true };

/** The fields as a recipe holds them. */
export type Written<F extends Fields> = {
  readonly [Name in keyof F as F[Name] extends MayBeLeftOut ? never : Name]: Typed<F[Name], "stored">;
} & {
  readonly [Name in keyof F as F[Name] extends MayBeLeftOut ? Name : never]?: Typed<F[Name], "stored">;
};

/** The same, with fallbacks filled in. */
export type Stored<F extends Fields> = { readonly [Name in keyof F]: Typed<F[Name], "stored"> };
export type Compiled<F extends Fields> = { readonly [Name in keyof F]: Typed<F[Name], "compiled"> };

export const PATH = { kind: "path", label: "Path" } as const;
export const STEPS = { kind: "steps", label: "Steps" } as const;
export const OPTIONAL_STEPS = { ...STEPS, fallback: [] } as const;
export const HIT_STEPS = { ...STEPS, onHits: true } as const;
export const OPTIONAL_HIT_STEPS = { ...HIT_STEPS, fallback: [] } as const;
export const PATHS = { kind: "paths", label: "Paths" } as const;
export const BRANCHES = { kind: "branches", label: "Branches" } as const;
export const VALUE = { kind: "value", label: "Value" } as const;

export const ON_COLLISION = {
  kind: "choice",
  label: "Same key twice",
  options: { fail: "Fail", first: "First wins", last: "Last wins" },
  fallback: "fail",
} as const;
