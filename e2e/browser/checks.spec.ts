import type { Locator, Page } from "@playwright/test";
import {
  actionsOn,
  button,
  card,
  clickInInput,
  expect,
  expectAccessible,
  open,
  outline,
  pane,
  paste,
  problems,
  test,
} from "./support.ts";

function row(page: Page, path: string): Locator {
  return page.getByRole("group", { name: `Check of ${path}`, exact: true });
}

async function addRule(page: Page, path: string, rule: string): Promise<void> {
  await button(row(page, path), "Rule").click();
  await page.getByRole("menuitem", { name: rule, exact: true }).click();
}

test("three clicks on Require make one card, and four bad values are four errors", async ({ page }) => {
  await open(page, [], { id: 1, mail: "a@b.co", rows: [{ qty: 1 }, { qty: 2 }] });
  for (const path of ["mail", "id", "rows[*].qty"]) {
    await clickInInput(page, `"${path.replace(/.*\./, "")}"`);
    await button(await actionsOn(page, path), "Require").click();
  }
  await expect(card(page, "1").getByRole("combobox", { name: "Path" })).toHaveCount(3);
  expect(await outline(page)).toEqual(["1 Checks"]);
  await paste(page, '{"id": "1", "mail": 5, "rows": [{"qty": "x"}, {}]}');
  await expect(problems(page)).toHaveText([/^mail/, /^id/, /^rows\[0\]/, /^rows\[1\]/]);

  await addRule(page, "rows[*].qty", "at least");
  await page.keyboard.type("2");
  await addRule(page, "mail", "is an email address");
  await addRule(page, "mail", "length at least");
  await page.keyboard.type("6");
  await addRule(page, "id", "is one of");
  await page.keyboard.type("2, 3");
  await paste(page, '{"id": 1, "mail": "x", "rows": [{"qty": 1}]}');
  await expect(problems(page)).toHaveText([/email address/, /at least 6/, /2, 3/, /at least 2/]);
  await expect(row(page, "mail")).toContainText("and 1 more error");
  await problems(page).last().click();
  await expect(row(page, "rows[*].qty")).toHaveClass(/selected/);
  await expectAccessible(page);
});

test("Require this shape makes the rows from all samples", async ({ page }) => {
  const samples = [{ user: { name: "a", age: 1 } }, { user: { name: "b" } }].map((value, index) => ({
    name: `s${index}`,
    text: JSON.stringify(value, null, 2),
  }));
  await open(page, [], {}, { samples });
  await clickInInput(page, '"user"');
  await button(await actionsOn(page, "user"), "Require this shape").click();
  await expect(button(row(page, "user.name"), "required")).toBeVisible();
  await expect(row(page, "user.age").getByRole("combobox", { name: "Type" })).toHaveValue("number");
  await button(row(page, "user.age"), "optional").click();
  await expect(page.getByRole("tab", { name: "s1 fails" })).toBeVisible();
});

test("Problems says how many checks did not run, and gathers them", async ({ page }) => {
  await open(
    page,
    ["a", "b", "c"].map((key) => ({ op: "check", path: `$.${key}` })),
    {},
  );
  await expect(pane(page, "Problems")).toContainText("2 later checks did not run");
  await button(page, "Gather the checks").click();
  await expect(problems(page)).toHaveText([/^a is missing/, /^b is missing/, /^c is missing/]);
  await expect(pane(page, "Problems")).not.toContainText("did not run");
});
