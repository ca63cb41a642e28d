import { compileRecipe } from "../engine/compile.ts";
import type { Recipe } from "../engine/recipe/recipe.ts";
import { runProgram } from "../engine/run.ts";
import type { Path } from "../json/paths/path.ts";
import { select } from "../json/paths/select.ts";
import { dataFields, type DataField } from "./data-fields.ts";
import type { Input } from "./input.ts";

const MOST_ITEMS = 10_000;

/** The fields at `path` in what the first `length` steps make of the samples. Their paths start with `path`. */
export function sampleShape(
  inputs: readonly Input[],
  recipe: Recipe,
  length: number,
  path: Path,
): DataField[] {
  const program = compileRecipe({ ...recipe, steps: recipe.steps.slice(0, length) });
  const values = inputs.flatMap((input) =>
    input.values
      .slice(0, MOST_ITEMS)
      .flatMap((value) => {
        const outcome = runProgram(program, value);
        return outcome.ok ? select(outcome.value, path) : [];
      })
      .slice(0, MOST_ITEMS),
  );
  return dataFields(values, MOST_ITEMS).map((field) => ({ ...field, path: [...path, ...field.path] }));
}
