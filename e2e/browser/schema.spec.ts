import { recipeSchema } from "../../src/engine/recipe/recipe-schema.ts";
import { definitionOf } from "../../src/engine/steps/index.ts";
import { button, expect, expectAccessible, expectResult, open, pane, paste, test } from "./support.ts";

test("the page publishes the schema of a recipe", async ({ request }) => {
  expect(await (await request.get("./recipe.schema.json")).json()).toEqual(recipeSchema());
});

test("Edit as text suggests steps and their fields, and explains them", async ({ page }) => {
  await open(page, [], [3, 1, 2]);
  await button(page, "Edit as text").click();
  await paste(page, '{"graft": 1, "steps": [{"op": ', "Steps");
  const suggestions = page.locator(".suggest-widget.visible .monaco-list-row");

  await page.keyboard.type('"tak');
  await expect(suggestions.first()).toContainText('"take"');
  await page.keyboard.press("Enter");
  await page.keyboard.type(', "');
  await expect(suggestions).toContainText([/^count/, /^note/, /^off/]);
  await expect(suggestions.filter({ hasText: "regex" })).toHaveCount(0);
  await expectAccessible(page);
  await page.keyboard.type('count": 2}]}');
  await expectResult(page, [3, 1]);

  await pane(page, "Steps").getByText('"take"').hover();
  await expect(page.locator(".monaco-hover:visible")).toContainText(definitionOf("take").help);
});
