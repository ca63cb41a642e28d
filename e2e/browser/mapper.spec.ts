import type { Locator, Page } from "@playwright/test";
import { countActions, ORDER, TARGET } from "./order.ts";
import {
  actionsOn,
  button,
  card,
  chooseFromMenu,
  clickInInput,
  expect,
  expectAccessible,
  expectResult,
  open,
  pane,
  resultViewer,
  test,
} from "./support.ts";

function source(page: Page, path: string): Locator {
  return pane(page, "Input").getByTitle(path, { exact: true });
}

function row(page: Page, name: string): Locator {
  return page.getByRole("group", { name: `Field ${name}`, exact: true });
}

function compute(expression: string): object[] {
  return [{ op: "compute", expression }];
}

test("an order is mapped to eight nested fields with a list in at most 20 actions and no expression", async ({
  page,
}) => {
  await open(page, [], ORDER);
  const actions = await countActions(page);
  await button(page, "New shape").click();
  await source(page, "order_id").click();
  await page.keyboard.type("id");
  await source(page, "currency").click();
  await button(page, "Add a group").click();
  await page.keyboard.type("customer");
  await source(page, "buyer.first").click();
  await page.keyboard.type("name");
  await source(page, "buyer.last").click({ modifiers: ["Shift"] });
  await source(page, "buyer.email").click();
  await chooseFromMenu(page, "Convert customer › email", "Lower case");
  await source(page, "buyer.address.city").click();
  await source(page, "items[*].sku").click();
  await source(page, "items[*].qty").click();
  await source(page, "items[*].cents").click();
  await page.keyboard.type("price");
  await row(page, "items › cents").getByRole("button", { name: "Convert" }).click();
  await page.getByRole("menuitem", { name: "Divide by 100" }).click();
  await expectResult(page, TARGET);
  expect(await actions()).toBeLessThanOrEqual(20);

  await expect(row(page, "items › price")).toContainText("19.9");
  await expect(source(page, "items[*].cents")).toHaveClass(/marked/);
  await expect(resultViewer(page).locator(".marked")).toHaveText([/"price": 19.9/, /"price": 2.5/]);
  await expectAccessible(page);
});

test("the keyboard alone names, fills, converts, moves and removes rows", async ({ page }) => {
  await open(page, [], ORDER);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("ControlOrMeta+K");
  await page.keyboard.type("mapping\n");
  await expect(card(page, "1").locator(".card-title")).toBeFocused();
  await button(page, "Add a field").press("Enter");
  await page.keyboard.type("firstName\n");
  await expect(row(page, "firstName").getByRole("option").first()).toContainText("buyer.first");
  await expectAccessible(page);
  await press("Enter");
  await expect(row(page, "firstName")).toContainText('"Ada"');
  await press("Enter");
  await expect(page.getByRole("menuitem", { name: "Upper case" })).toContainText('"ADA"');
  await page.getByRole("menuitem", { name: "Upper case" }).press("Enter");
  await press("ControlOrMeta+Enter");
  await page.keyboard.type("channel\nweb shop\n");
  await expectResult(page, { firstName: "ADA", channel: "web shop" });
  await press("Alt+1", "ArrowDown", "Enter");
  await expectResult(page, { firstName: "ADA", channel: "web shop", order_id: "A-1001" });
  await row(page, "order_id").getByRole("textbox").press("Alt+ArrowUp");
  await press("ArrowUp", "Alt+Delete");
  await expectResult(page, { order_id: "A-1001", channel: "web shop" });
  await press("ControlOrMeta+Z");
  await expectResult(page, { firstName: "ADA", order_id: "A-1001", channel: "web shop" });
});

test("nested lists and keys with dots reach outer values by dragging, and reopen as they were", async ({
  page,
}) => {
  await open(page, [], [{ "site.id": "N", vans: [{ no: 7, stops: [{ "at.time": "9:00" }] }] }]);
  await button(page, "New shape").click();
  await source(page, "[*].vans[*].stops[*]['at.time']").click();
  for (const path of ["[*].vans[*].no", "[*]['site.id']"])
    await source(page, path).dragTo(row(page, "vans › stops"), { steps: 5 });
  await row(page, "vans › stops › site.id")
    .locator(".row-grip")
    .dragTo(row(page, "vans › stops › at.time"), { targetPosition: { x: 200, y: 3 }, steps: 5 });
  const wanted = [{ vans: [{ stops: [{ "site.id": "N", "at.time": "9:00", no: 7 }] }] }];
  await expectResult(page, wanted);

  await button(page, "Edit step 1 as an expression").click();
  await expect(card(page, "1").getByRole("textbox")).toHaveValue(/no: \$parent\.no/);
  await page.reload();
  await expect(row(page, "vans › stops › site.id")).toContainText('"N"');
  await expectResult(page, wanted);
});

test("a row shows its own error, and what rows cannot show stays an expression", async ({ page }) => {
  const size = 'if qty > 1 then "many" else "one"';
  await open(page, compute(`{id, rows: map(rows, {size: ${size}, name: upper(name)})}`), {
    id: 1,
    rows: [...Array(30).fill({ qty: 2, name: "a" }), { qty: 1 }],
  });
  await expect(row(page, "rows › name")).toContainText("rows[30].name is missing");
  await expect(row(page, "rows › size")).toContainText(`${size}"many"`);
  await row(page, "rows › size").getByTitle('"many"', { exact: true }).click();
  await expect(row(page, "rows › size")).toHaveClass(/selected/);
  await row(page, "rows › name").hover();
  await chooseFromMenu(page, "Actions for rows › name", "Edit as an expression");
  await page.getByRole("textbox", { name: "Expression of name" }).fill("text(q");
  await expect(row(page, "rows › name").getByRole("option").first()).toContainText("qtynumber2");
  await expect(row(page, "rows › name")).toContainText("text(value)");
  await expectAccessible(page);
  await page.keyboard.type("ty)");
  await expect(pane(page, "Problems")).toContainText("No problems");
  await expect(row(page, "rows › size")).toContainText(size);
});

test("a value of the input's text fills the row that waits", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.buyer" }, ...compute("{town: null}")], ORDER);
  await button(row(page, "town"), "Choose a source").click();
  await button(pane(page, "Input"), "Text").click();
  await clickInInput(page, '"Oulu"');
  await button(await actionsOn(page, "buyer.address.city"), "Use in the shape").click();
  await expectResult(page, { town: "Oulu" });
});

test("a long expression grows into an editor that completes inside map", async ({ page }) => {
  await open(page, compute("1"), ORDER);
  await card(page, "1").locator(".card-title").click();
  await card(page, "1").getByRole("combobox").fill("");
  await page.keyboard.type("{id: order_id, skus: join(map(items, `${sku} in ${$parent.cur");
  await expect(card(page, "1").getByRole("option")).toHaveText(['$parent.currencystring"EUR"']);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("\n}`), ','),\nn: 1}");
  await expectResult(page, { id: "A-1001", skus: "K7 in EUR,M2 in EUR", n: 1 });
  await expect(card(page, "1").getByRole("textbox")).toHaveValue(/,\nn: 1\}$/);
  await button(page, "Edit step 1 as an expression").click();
  await expect(row(page, "n")).toBeVisible();
});
