import { expect, test } from "vitest";
import { dateTrials } from "../../e2e/support/date-cases.ts";
import { briefly } from "../engine/testing.ts";
import { exportScala } from "../export/scala/index.ts";
import { importScala } from "./index.ts";

test("exported date steps and functions import as steps that give the same results", () => {
  for (const { recipe, inputs } of dateTrials(4, 40, 10)) {
    const scala = exportScala(recipe);
    const imported = importScala(scala);
    expect(imported.warnings, scala).toEqual([]);
    expect(imported.recipe.steps.map(({ op }) => op)).toEqual([recipe.steps[0]!.op]);
    for (const input of inputs) expect(briefly(imported.recipe, input), scala).toBe(briefly(recipe, input));
  }
});
