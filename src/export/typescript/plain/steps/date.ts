import { RecipeError } from "../../../../engine/recipe/recipe.ts";
import { inPlace, type Writers } from "./table.ts";

export const DATE_STEPS: Writers<"date"> = {
  date: inPlace<"date">(() => {
    throw new RecipeError([{ message: "PENDING: dates have no plain TypeScript form yet" }]);
  }),
};
