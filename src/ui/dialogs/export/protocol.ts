import type { Recipe } from "../../../engine/recipe/recipe.ts";
import type { Exported, ExportOptions, Target } from "../../../export/targets.ts";
import type { Address, Markable } from "../../../models/model.ts";

export interface Order extends ExportOptions {
  readonly recipe: Recipe;
  readonly target: Target;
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

export interface Made extends Omit<Exported, "model"> {
  readonly outline?: Outline;
}

export type Answer = Made | { readonly issues: readonly string[] };
