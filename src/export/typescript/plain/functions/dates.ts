import { RecipeError } from "../../../../engine/recipe/recipe.ts";
import type { FunctionWriter } from "./arguments.ts";

const pending: FunctionWriter = () => {
  throw new RecipeError([{ message: "PENDING: dates have no plain TypeScript form yet" }]);
};

export const DATE_FUNCTIONS = {
  parseDate: pending,
  formatDate: pending,
  addToDate: pending,
  dateDiff: pending,
};
