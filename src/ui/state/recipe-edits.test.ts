import { expect, test } from "vitest";
import { allSteps } from "../../engine/recipe/step-ids.ts";
import { readDraft } from "../../engine/recipe/read-recipe.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { newStep, OPS } from "../../engine/steps/index.ts";
import { writeRecipe } from "../../engine/recipe/write-recipe.ts";
import { moveStep, moveTarget, withBranchAdded, withBranchRemoved, withRuleRenamed } from "./recipe-edits.ts";

const RECIPE: Recipe = {
  steps: [{ op: "email" }, { op: "orElse", branches: [[{ op: "flatten" }], []] }, { op: "each", steps: [] }],
};

const listed = (recipe: Recipe) =>
  allSteps(recipe)
    .map(([id, step]) => `${id} ${step.op}`)
    .join(", ");

test.each([
  ["1", "down", "2", "1 orElse, 1a.1 flatten, 2 email, 3 each"],
  ["2a.1", "down", "2b.1", "1 email, 2 orElse, 2b.1 flatten, 3 each"],
  ["2a.1", "out", "3", "1 email, 2 orElse, 3 flatten, 4 each"],
  ["3", "in", "2b.1", "1 email, 2 orElse, 2a.1 flatten, 2b.1 each"],
] as const)("step %s moves %s to %s", (id, direction, landed, steps) => {
  const moved = moveStep(RECIPE, id, moveTarget(RECIPE, id, direction)!)!;
  expect([moved.id, listed(moved.recipe)]).toEqual([landed, steps]);
});

test("a step moves into a later one, whose id changes by that", () => {
  expect(moveStep(RECIPE, "1", "3.1")!.id).toBe("2.1");
});

test("a step does not move into itself, or past an end", () => {
  expect(moveStep(RECIPE, "2", "2b.1")).toBeUndefined();
  expect(moveTarget(RECIPE, "1", "up")).toBeUndefined();
  expect(moveTarget(RECIPE, "2", "in")).toBeUndefined();
});

test("tags stay with their branches, and the branch for any other tag stays last", () => {
  const other = [{ op: "email" }];
  const added = withBranchAdded({ op: "switch", tags: ['"a"'], branches: [[], other] }, true);
  expect(added).toMatchObject({ tags: ['"a"', '""'], branches: [[], [], other] });
  expect(withBranchRemoved(added, 0)).toMatchObject({ tags: ['""'], branches: [[], other] });
});

test("renaming a rule renames its uses", () => {
  const using = (name: string) => ({
    steps: [{ op: "rule", name }],
    rules: [{ name, steps: [{ op: "each", steps: [{ op: "rule", name }] }] }],
  });
  expect(withRuleRenamed(using("a"), "a", "b")).toEqual(using("b"));
});

test.each(OPS)("a new, unfinished %s step is saved and read back as it is", (op) => {
  const steps = [newStep(op)];
  expect(readDraft(writeRecipe({ steps })).recipe.steps).toEqual(steps);
});

test.each<Recipe>([
  { steps: [{ op: "pure", value: '{"a": [1' }] },
  { steps: [{ op: "switch", path: "$.t", tags: ['"a'], branches: [[]] }] },
  { steps: [], params: [{ name: "p", value: "" }] },
])("a half-typed value comes back as typed, and still at fault: %j", (typed) => {
  const { recipe, issues } = readDraft(writeRecipe(typed));
  expect(recipe).toEqual(typed);
  expect(issues).toHaveLength(1);
});
