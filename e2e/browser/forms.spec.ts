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
  problems,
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
  await page.keyboard.press("Tab");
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

test("two lists are joined by choosing, and Problems names the fields that are still blank", async ({
  page,
}) => {
  await open(page, [], { loans: [{ book: 1 }], books: [{ no: 1, title: "Kalevala" }] });
  await addStep(page, "left join");
  await expect(problems(page)).toHaveText([/^Right list: /, /^Left key: /, /^Right key: /]);
  for (const choice of ["loans", "books", "book", "no"]) {
    await card(page, "1")
      .getByRole("option")
      .filter({ has: page.getByText(choice, { exact: true }) })
      .click();
    await page.keyboard.press("Enter");
  }
  await expectResult(page, [{ book: 1, no: 1, title: "Kalevala" }]);
});

test("Enter goes on from a step's path to its next field, and $ is suggested", async ({ page }) => {
  await open(page, [], { sizes: [3, 1, 2] });
  await addStep(page, "sort");
  await page.keyboard.type("sizes\n");
  await expect(card(page, "1").getByRole("combobox", { name: "By", exact: true })).toBeFocused();
  await expect(card(page, "1").getByRole("listbox").getByRole("option").first()).toHaveText("$number3");
  await page.keyboard.press("Enter");

  await addStep(page, "fold");
  await page.keyboard.type("sizes\n10");
  await expectResult(page, { sizes: 16 });
  await page.keyboard.press("Enter");

  await addStep(page, "replace");
  await expect(card(page, "3").getByRole("option")).toHaveText([/^sizes/, /^\$the whole value/]);
});
