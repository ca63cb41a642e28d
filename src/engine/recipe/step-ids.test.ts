import { expect, test } from "vitest";
import {
  allSteps,
  branchLetter,
  innerPipelineId,
  insertSteps,
  isInside,
  ownerOf,
  replaceStep,
  stepAt,
} from "./step-ids.ts";
import type { Recipe } from "./recipe.ts";

const leaf = { op: "email" };
const RECIPE: Recipe = {
  steps: [
    { op: "each", off: true, steps: [leaf] },
    { op: "all", branches: [[], [{ op: "check", path: "$" }]] },
  ],
  rules: [{ name: "v2", steps: [{ op: "each", steps: [leaf] }] }],
};
const ids = (recipe: Recipe, liveOnly = false): string =>
  allSteps(recipe, liveOnly)
    .map(([id]) => id)
    .join(" ");

test("ids are given in reading order, and lead back to their steps", () => {
  expect(ids(RECIPE)).toBe("1 1.1 2 2b.1 v2:1 v2:1.1");
  expect(ids(RECIPE, true)).toBe("2 2b.1 v2:1 v2:1.1");
  for (const [id, step] of allSteps(RECIPE)) expect(stepAt(RECIPE, id)).toBe(step);
  for (const id of ["3", "2c.1", "2.1", "v3:1", "", "0"]) expect(stepAt(RECIPE, id)).toBeUndefined();
});

test("branch letters go on past z, and are read back", () => {
  expect([0, 25, 26, 701, 702].map(branchLetter)).toEqual(["a", "z", "aa", "zz", "aaa"]);
  for (const branch of [undefined, 0, 25, 26, 702])
    expect(ownerOf(innerPipelineId("v2:10", branch))).toEqual({ id: "v2:10", branch });
  expect(ownerOf("v2:")).toBeUndefined();
});

test("step 10 is not inside step 1", () => {
  expect(["1.1", "1b.2", "1.", "1", "10", "10.1"].map((id) => isInside(id, "1"))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("edits copy the way down and share the rest", () => {
  const edited = insertSteps(RECIPE, "2b.1.1", [leaf, leaf]);
  expect(ids(edited)).toBe("1 1.1 2 2b.1 2b.1.1 2b.1.2 v2:1 v2:1.1");
  expect(edited.steps[0]).toBe(RECIPE.steps[0]);
  expect(ids(replaceStep(RECIPE, "v2:1.1", []))).toBe("1 1.1 2 2b.1 v2:1");
  expect(insertSteps(RECIPE, "9.1", [leaf])).toBe(RECIPE);
});
