import type { Locator, Page } from "@playwright/test";
import { countActions, ORDER, TARGET } from "./order.ts";
import {
  button,
  expect,
  expectAccessible,
  expectResult,
  open,
  outline,
  paste,
  problems,
  test,
} from "./support.ts";

function proposal(page: Page): Locator {
  return page.getByRole("group", { name: "Proposal", exact: true });
}

async function pasteWanted(page: Page, wanted: unknown): Promise<void> {
  await page.evaluate((text) => navigator.clipboard.writeText(text), JSON.stringify(wanted, null, 2));
  await button(page, "By example").click();
  await expect(proposal(page)).toBeVisible();
  await page.keyboard.press("ControlOrMeta+V");
}

test("an order is mapped by example in at most 4 actions, as one undo, with the example pinned", async ({
  page,
}) => {
  await open(page, [], ORDER);
  const actions = await countActions(page);
  await pasteWanted(page, TARGET);
  await expect(proposal(page)).toContainText("These steps give your result.");
  await expect(page.getByRole("group", { name: "Result of the proposal" })).toContainText('"Ada Brook"');
  await expectAccessible(page);
  await button(page, "Apply").click();
  await expectResult(page, TARGET);
  expect(await actions()).toBeLessThanOrEqual(4);

  await paste(
    page,
    JSON.stringify({
      ...ORDER,
      buyer: { ...ORDER.buyer, first: "Eve" },
      items: [{ sku: "Z", qty: 2, cents: 5 }],
    }),
  );
  await expectResult(page, {
    ...TARGET,
    customer: { ...TARGET.customer, name: "Eve Brook" },
    items: [{ sku: "Z", qty: 2, price: 0.05 }],
  });
  await expect(problems(page)).toHaveText([/pinned/]);
  for (let times = 0; times < 2; times++)
    await page.getByRole("banner").getByRole("button", { name: "Undo" }).click();
  expect(await outline(page)).toEqual([]);
  await expect(problems(page)).toHaveCount(0);
});

test("editing the current result adds an everyday step after the others", async ({ page }) => {
  await open(page, [{ op: "remove", paths: ["$.debug"] }], ORDER);
  await button(page, "By example").click();
  const editor = page.getByRole("dialog").locator(".monaco-editor");
  await editor.getByText('"currency"').click();
  await page.keyboard.press("ControlOrMeta+Shift+K");
  await expect(page.getByRole("list", { name: "Proposed steps" })).toHaveText("remove currency");
  await button(page, "Apply").click();
  expect(await outline(page)).toEqual(["1 remove", "2 remove"]);
});

test("a toss-up offers its alternatives, and a value from nowhere is marked as a constant", async ({
  page,
}) => {
  await open(page, [], { id: 41, bill: { to: "Oulu" }, ship: { to: "Oulu" } });
  await pasteWanted(page, { order: { no: 41, town: "Oulu", channel: "web" } });
  await expect(page.getByRole("list", { name: "To confirm" })).toContainText(
    "order.channel is not in the input, so it is a constant: 'web'",
  );
  await page.getByRole("combobox", { name: "Source of order.town" }).selectOption({ label: "ship.to" });
  await expect(page.getByRole("list", { name: "Proposed steps" })).toContainText("ship.to");
  await expectAccessible(page);
  await button(page, "Apply with 1 constant").click();
  await expect(page.getByRole("group", { name: "Field order › town" })).toContainText("ship.to");
});

test("a search is stopped and started again", async ({ page, context }) => {
  await open(page, [], { a: "x" });
  await context.route(/assets\/propose-/, () => {}, { times: 1 });
  await pasteWanted(page, { b: "x" });
  await button(page, "Stop").click();
  await expect(proposal(page)).toContainText("Stopped");
  await expect(button(page, "Apply")).toBeDisabled();
  await context.unrouteAll({ behavior: "ignoreErrors" });
  await button(page, "Search again").click();
  await expect(proposal(page)).toContainText("These steps give your result.");
});
