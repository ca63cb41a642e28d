import { describeIssue, RecipeError } from "../../../engine/recipe/recipe.ts";
import { exportTo } from "../../../export/index.ts";
import type { Answer, Made, Order } from "./protocol.ts";

/** Runs the recipe for some targets, so it belongs in a worker. */
export function answer(order: Order): Answer {
  try {
    return make(order);
  } catch (error) {
    return { issues: error instanceof RecipeError ? error.issues.map(describeIssue) : [String(error)] };
  }
}

function make({ recipe, target, ...options }: Order): Made {
  const { model, ...made } = exportTo(target, recipe, options);
  if (!model) return made;
  const classes = model.declarations.map(({ name, addresses }) => ({ name, addresses })).reverse();
  return { ...made, outline: { classes, markable: model.markable } };
}
