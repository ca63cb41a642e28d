import {
  actionsOn,
  addStep,
  button,
  card,
  chooseFromMenu,
  clickInInput,
  expect,
  expectAccessible,
  expectResult,
  open,
  pane,
  test,
} from "./support.ts";

const FARMS = {
  days: [
    { farm: "a", l: 5, tags: ["x"] },
    { farm: "b", l: 9, tags: ["y", "z"] },
    { farm: "a", l: 7, tags: [] },
  ],
};

test("a filter, a sort by two keys and a constant are made without an expression", async ({ page }) => {
  await open(page, [{ op: "remove", paths: ["$[*].tags"] }], FARMS.days);
  await addStep(page, "filter");
  await card(page, "2").getByRole("combobox", { name: "Field" }).selectOption("l");
  await card(page, "2").getByRole("combobox", { name: "Test" }).selectOption("is less than");
  await card(page, "2").getByRole("textbox", { name: "Compared with" }).fill("9");
  await expect(card(page, "2").getByRole("combobox", { name: "Where" })).toHaveValue("l < 9");
  await expectAccessible(page);

  await addStep(page, "sort");
  await page.keyboard.type("\nfarm");
  await button(card(page, "3"), "Then by").click();
  await card(page, "3").getByRole("combobox", { name: "Then by", exact: true }).fill("l");
  await card(page, "3").getByRole("combobox", { name: "Order of Then by" }).selectOption("descending");

  await addStep(page, "set");
  await page.keyboard.type("[*].unit");
  await card(page, "4").getByRole("combobox", { name: "To" }).selectOption("value");
  await card(page, "4").getByRole("textbox", { name: "Value" }).fill("litre");
  await expectResult(
    page,
    [7, 5].map((l) => ({ farm: "a", l, unit: "litre" })),
  );
});

test("a list is totalled and unnested by pointing", async ({ page }) => {
  await open(page, [], FARMS);
  await clickInInput(page, '"tags"');
  await actionsOn(page, "days[*].tags");
  await chooseFromMenu(page, "More actions", "One row for each item");
  await clickInInput(page, '"days"');
  await actionsOn(page, "days");
  await chooseFromMenu(page, "More actions", "Count and total its items");
  await expect(card(page, "2").getByRole("option")).toHaveText([/^farm/, /^l/, /^tags/]);
  await card(page, "2").getByRole("option").first().click();
  await expectResult(page, {
    days: [
      { farm: "a", count: 1 },
      { farm: "b", count: 2 },
    ],
  });
});

test("twelve steps are in view, with a name and a note, in the theme that was chosen", async ({ page }) => {
  const steps = Array.from({ length: 12 }, (_, n) => ({
    op: "replace",
    path: "$.n",
    steps: [{ op: "compute", expression: `$ + ${n}` }],
  }));
  await open(page, steps, { n: 0 });
  await chooseFromMenu(page, "Recipe actions", "Add a name");
  await page.keyboard.type("Sums");
  await chooseFromMenu(page, "Actions for step 2", "Add a note");
  await page.keyboard.type("The first that counts");
  await button(page, "Switch to the dark theme").click();
  await page.reload();
  await expect(button(page, "Switch to the light theme")).toBeVisible();
  await expect(pane(page, "Steps").getByRole("textbox", { name: "Note on step 2" })).toHaveValue(
    "The first that counts",
  );
  await expectResult(page, { n: 66 });
  await expect(card(page, "12.1")).toBeInViewport({ ratio: 1 });
  await button(page, "Recent").click();
  await expect(page.getByRole("list", { name: "Drafts" })).toContainText("Sums");
});
