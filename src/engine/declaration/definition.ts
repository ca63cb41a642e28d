import type { Provenance } from "../../json/values/value.ts";
import type { Run } from "../context.ts";
import type { Platform } from "../platform.ts";
import type { JsonText } from "../recipe/recipe.ts";
import type { Scope } from "../variables/scope.ts";
import { walker, type Edit } from "../walk.ts";
import { PATH, type Compiled, type Fields, type FieldValue, type UncheckedStep } from "./fields.ts";
import type { StepWatch } from "./step-watch.ts";

/** The palette's sections, in order. */
export const GROUPS = ["Everyday", "Checks", "Flow", "Arrays", "Objects", "Text and values", "Play"] as const;
export type Group = (typeof GROUPS)[number];

/** What a step knows of itself while it is compiled. */
export interface Site {
  readonly id: string;
  /** The provenance of the values that it makes. */
  readonly made: Provenance;
  /** The variables that are known there. */
  readonly scope: Scope;
  readonly watch?: StepWatch;
  readonly platform?: Platform;
  /** Refuses the recipe because of one of the step's fields. */
  refuse(field: string, message: string): never;
}

/** A use of a step, which the palette and the reference show and the tests run. */
export type Example = {
  readonly fields: Readonly<Record<string, FieldValue>>;
  readonly input: JsonText;
} & ({ readonly output: JsonText } | { readonly error: string });

export interface Definition<F extends Fields = Fields> {
  /** What it does, in two or three words. */
  readonly title: string;
  readonly group: Group;
  readonly help: string;
  /** Other words that people search for it by. */
  readonly keywords?: string;
  /** Its name in Play, where Play has it. */
  readonly play?: string;
  readonly fields: F;
  readonly example: Example;
  /** The rules that the example runs. */
  readonly exampleRules?: readonly { readonly name: string; readonly steps: readonly UncheckedStep[] }[];
  /** It sets `context.left` when it succeeds. */
  readonly leavesPath?: true;
  /** Made by `inPlace`. */
  readonly inPlace?: true;
  /** The palette leaves it out. */
  readonly hidden?: true;
  compile(fields: Compiled<F>, site: Site): Run;
}

export function define<const F extends Fields>(definition: Definition<F>): Definition<F> {
  return definition;
}

const AT = { ...PATH, label: "At", fallback: "$" } as const;

/** A step on one value, with an optional `path` at which it applies as it would inside `replace`. */
export function inPlace<const F extends Fields>(
  inner: Definition<F>,
): Definition<{ readonly path: typeof AT } & F> & { readonly inPlace: true } {
  return {
    ...inner,
    inPlace: true,
    fields: { path: AT, ...inner.fields },
    compile(fields, site) {
      const run = inner.compile(fields as Compiled<F>, site);
      const { path } = fields as Compiled<{ path: typeof AT }>;
      return path.length === 0 ? run : walker(path, "fail", site, run as Edit);
    },
  };
}
