import type { Locator, Page } from "@playwright/test";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { allSteps, innerPipelineId, isInside, stepId } from "../../src/engine/recipe/step-ids.ts";
import { GALLERY, previewOf } from "../../src/gallery/index.ts";
import { readRow } from "../../src/ui/checks/check-rows.ts";
import { isChecksCard } from "../../src/ui/checks/is-checks.ts";
import { shapeOf } from "../../src/ui/mapper/shape.ts";
import {
  button,
  card,
  expect,
  expectAccessible,
  expectResult,
  open,
  outline,
  pane,
  problems,
  test,
} from "./support.ts";

async function search(page: Page, query: string): Promise<Locator> {
  await button(page, "Examples").click();
  await page.getByRole("combobox", { name: "Search examples" }).fill(query);
  return page.getByRole("dialog", { name: "Examples" });
}

/** Every step has a card, except those that a Checks card shows as one of its rows. */
function shownOf(recipe: Recipe): { cards: string[]; checkRows: number } {
  const steps = allSteps(recipe);
  const rows = steps.flatMap(([id, step]) =>
    isChecksCard(step)
      ? step.branches.flatMap((branch, index) => {
          const first = stepId(innerPipelineId(id, index), 0);
          return readRow(branch, first) ? first : [];
        })
      : [],
  );
  const cards = steps
    .filter(([id]) => !rows.some((row) => id === row || isInside(id, row)))
    .map(([id, step]) => `${id} ${isChecksCard(step) ? "Checks" : shapeOf(step) ? "Shape" : step.op}`);
  return { cards, checkRows: rows.length };
}

test("an example is found by its job, previewed, opened by keyboard and undone", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.mine" }], { mine: 1 });
  const dialog = await search(page, "");
  await expect(dialog.getByRole("option")).toHaveCount(GALLERY.length);
  await expectAccessible(page);

  await page.keyboard.type("default");
  await page.keyboard.press("ArrowDown");
  await expect(dialog.getByRole("heading", { level: 3 })).toHaveText("Default supplied by the caller");
  await page.keyboard.press("ArrowUp");
  await expect(dialog.getByRole("figure", { name: "Steps" })).toContainText('default unit = "box"');
  await expect(dialog.getByRole("figure", { name: "Result" })).toContainText('"unit": "box"');
  await page.keyboard.press("Enter");
  await expect(dialog).toBeHidden();
  await expectResult(page, { sku: "K7-BLK", qty: 4, unit: "box" });

  await button(page, "Undo").click();
  await expectResult(page, 1);
});

test("a search that finds nothing says so, and Escape changes nothing", async ({ page }) => {
  await open(page, [], 7);
  const dialog = await search(page, "zebra");
  await expect(dialog.getByRole("status")).toContainText("No example matches");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await expect(button(page, "Examples")).toBeFocused();
  await expectResult(page, 7);
});

test("every example opens with all its steps, and fails only where its preview does", async ({ page }) => {
  test.slow();
  await open(page);
  for (const example of GALLERY) {
    const dialog = await search(page, example.title);
    await dialog.getByRole("option", { name: example.title, exact: true }).click();
    const { cards, checkRows } = shownOf(example.recipe);
    await expect.poll(() => outline(page)).toEqual(cards);
    await expect(page.getByRole("group", { name: /^Check of / })).toHaveCount(checkRows);
    const { errors } = previewOf(example);
    if (errors.length > 0) await expect(problems(page)).toContainText(errors);
    else if (example.title.startsWith("Trap")) await expect(button(page, "1 hint")).toBeVisible();
    else await expect(pane(page, "Problems")).toContainText(/No problems|was skipped/);
  }
});

test("the hint of each trap mends it with one click", async ({ page }) => {
  await open(page);
  await button(await search(page, "pruned key"), "Open").click();
  await button(card(page, "1"), "Use replace").click();
  await expectResult(page, { user: { handle: "nobody" }, plan: "free" });

  await button(await search(page, "hides a bad value"), "Open").click();
  await expectResult(page, { limit: 20 });
  await button(card(page, "1"), "Use default").click();
  await expect(problems(page)).toContainText(['limit must be a number, found "fifty"']);
});

test("an input that is a string of JSON gets a hint before there is any step", async ({ page }) => {
  await open(page, [], JSON.stringify('{"n":1}'));
  await button(pane(page, "Steps"), "Parse it").click();
  await expectResult(page, { n: 1 });
});
