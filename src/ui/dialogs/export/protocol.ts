import type { Recipe } from "../../../engine/recipe/recipe.ts";
import type { Address, Markable } from "../../../models/model.ts";
import type { TypeTarget } from "../../../models/targets.ts";

/** As `graft export --to` names them, and the shell command. */
export type Target = "scala" | "typescript" | "munit" | "vitest" | "spark" | "shell" | "recipe" | TypeTarget;

export interface Order {
  readonly recipe: Recipe;
  readonly target: Target;
  /** The sample on screen. */
  readonly sampleIndex: number;
}

export interface ClassEntry {
  readonly name: string;
  readonly addresses: readonly Address[];
}

/** What the user can choose about a model. */
export interface Outline {
  readonly classes: readonly ClassEntry[];
  readonly markable: readonly Markable[];
}

export interface Made {
  readonly code: string;
  /** Where real Play may not do what the page shows. */
  readonly differences?: readonly string[];
  readonly notes?: readonly string[];
  readonly outline?: Outline;
}

export type Answer = Made | { readonly issues: readonly string[] };

export const RECIPE_FILE = "recipe.graft.json";
