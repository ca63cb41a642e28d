import { addStep, button, expect, expectAccessible, expectResult, open, test } from "./support.ts";

test("the palette knows functions, examples and the words of other tools", async ({ page }) => {
  await open(page, [], { name: "ada" });
  await button(page, "Add step").click();
  const search = page.getByRole("combobox", { name: "Search steps" });
  const details = page.getByRole("group", { name: "Details" });
  await search.fill("squashNulls");
  await expect(details).toContainText(/Drop nulls.*For Jolt’s/);
  await search.fill("envelope");
  await expect(page.getByRole("option").last()).toHaveText(/Unwrap an API envelope.*example/);
  await search.fill("ascii_upcase");
  await expect(details).toContainText(`upper('k7')"K7"`);
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await addStep(page, "uppercase");
  await page.keyboard.type("name");
  await expectResult(page, { name: "ADA" });
});

test("the reference explains paths, functions and a step's fields, and opens its example", async ({
  page,
}) => {
  await open(page, [], 7);
  await button(page, "Reference").click();
  const search = page.getByRole("combobox", { name: "Search the reference" });
  const details = page.getByRole("group", { name: "Details" });
  await expect(details).toContainText("items[*].kg → [2, 5, 1]");
  await search.fill("dateDiff");
  await expect(details.locator("pre").last()).toHaveText(/^-?\d+$/);
  await search.fill("sort_by");
  await page.getByRole("option", { name: "Sort items" }).click();
  await expect(details.getByRole("row", { name: /^Order/ })).toContainText("ascending, descending");
  await expectAccessible(page);
  await button(page, "Try the example").click();
  await expectResult(page, [{ t: 2 }, { t: 9 }]);
  await button(page, "Undo").click();
  await expectResult(page, 7);
});
