import type { Page } from "@playwright/test";
import {
  actionsOn,
  button,
  card,
  clickInInput,
  clipboard,
  expect,
  expectResult,
  open,
  outline,
  pane,
  paste,
  problems,
  resultViewer,
  test,
} from "./support.ts";

async function act(page: Page, text: string, path: string, action: string): Promise<void> {
  await clickInInput(page, text);
  await button(await actionsOn(page, path), action).click();
}

test("a newcomer drops, renames, defaults and shares in at most 12 clicks and shortcuts", async ({
  page,
}) => {
  await open(page);
  await page.evaluate(() => {
    const gestures = Object.assign(window, { gestures: 0 });
    addEventListener("mousedown", () => gestures.gestures++, true);
    addEventListener(
      "keydown",
      ({ key, ctrlKey, metaKey }) =>
        (key.length === 1 ? ctrlKey || metaKey : !/Control|Meta|Shift/.test(key)) && gestures.gestures++,
      true,
    );
  });
  await pane(page, "Input").locator(".view-lines").click();
  await paste(page, '{\n  "user": "dock",\n  "secret": "x",\n  "plan": null\n}');
  await act(page, '"secret"', "secret", "Remove");
  await act(page, '"user"', "user", "Rename");
  await page.keyboard.type("login");
  await expectResult(page, { login: "dock", plan: null });
  await act(page, '"plan"', "plan", "Default");
  await page.keyboard.type("free");
  await expectResult(page, { login: "dock", plan: "free" });
  await button(page, "Share").click();
  await expect.poll(() => clipboard(page)).toContain("#g1=");
  // Three of the ten bring in the user's own data.
  expect(await page.evaluate("gestures")).toBe(10);
});

test("a step lands with the path that the value has at that point", async ({ page }) => {
  const steps = [
    { op: "pick", path: "$.data" },
    { op: "rename", from: "$.user", to: "$.owner" },
  ];
  await open(page, steps, { data: { user: { name: "dock", pin: 1 } }, meta: { page: 1 } });
  await act(page, '"pin"', "data.user.pin", "Remove");
  await expect(card(page, "3")).toContainText("owner.pin");
  await expectResult(page, { owner: { name: "dock" } });

  // The first step drops meta, so a check of it has to come before that.
  await act(page, '"page"', "meta.page", "Require");
  expect(await outline(page)).toEqual(["1 Checks", "2 pick", "3 rename", "4 remove"]);
  await paste(page, '{"data": {}, "meta": {"page": "1"}}');
  await expect(problems(page)).toHaveText([/meta\.page must be a number/]);
});

test("inside an array, every item comes first", async ({ page }) => {
  await open(page, [], {
    rows: [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
  });
  await act(page, '"a"', "rows[*].a", "Remove");
  await expectResult(page, { rows: [{ b: 2 }, { b: 4 }] });
  await act(page, '"b"', "rows[*].b", "Only this");
  await button(await actionsOn(page, "rows[0].b"), "Change").click();
  await page.keyboard.type("$ * 10");
  await expectResult(page, { rows: [{ b: 20 }, { b: 4 }] });
});

test("fields that are kept one after another share a step", async ({ page }) => {
  await open(page, [], { a: 1, b: 2, "c d": 3 });
  await act(page, '"a"', "a", "Keep");
  await expectResult(page, { a: 1 });
  await act(page, '"c', "['c d']", "Keep");
  await expectResult(page, { a: 1, "c d": 3 });
  expect(await outline(page)).toEqual(["1 keep"]);
});

test("a value of the result shows where it came from, and can be acted on", async ({ page }) => {
  const steps = [
    { op: "rename", from: "$.a.b", to: "$.top" },
    { op: "default", path: "$.made", value: 0 },
  ];
  await open(page, steps, { a: { b: "moved" } });
  await resultViewer(page).getByText('"made"').click();
  await expect(await actionsOn(page, "made", "result")).toContainText("made by step 2");
  await resultViewer(page).getByText('"moved"').click();
  const bar = await actionsOn(page, "top", "result");
  await expect(bar).toContainText("from line 3");
  const [tint, source] = [
    pane(page, "Input").locator(".editor-spot"),
    pane(page, "Input").getByText('"moved"'),
  ];
  expect(Math.abs((await tint.boundingBox())!.y - (await source.boundingBox())!.y)).toBeLessThan(5);
  await button(bar, "Remove").click();
  await expectResult(page, { a: {}, made: 0 });
});

test("paths complete from the data that reaches the step", async ({ page }) => {
  const steps = [
    { op: "rename", from: "$.rows", to: "$.lines" },
    { op: "pick", path: "$.lines" },
  ];
  await open(page, steps, { rows: [{ sku: "K7", qty: 2 }, { sku: "M2" }] });
  await card(page, "2").locator(".card-title").click();
  await card(page, "2").getByRole("combobox", { name: "Path" }).fill("lines[*].");
  const suggestions = card(page, "2").getByRole("option");
  await expect(suggestions).toHaveText(['lines[*].skustring"K7"', "lines[*].qtynumber2"]);
  await suggestions.first().click();
  await expect(card(page, "2")).toContainText("2 matches");
  await expectResult(page, ["K7", "M2"]);
});

test("expressions complete from each item, and show their syntax errors in the field", async ({ page }) => {
  await open(page, [{ op: "filter", path: "$.rows", where: "true" }], {
    rows: [{ weight: 30 }, { weight: 2 }],
  });
  await card(page, "1").locator(".card-title").click();
  const field = card(page, "1").getByRole("combobox").nth(1);
  await field.fill("wei");
  await expect(card(page, "1").getByRole("option")).toHaveText(["weightnumber30"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.type(" >");
  await expect(field).toHaveAttribute("aria-invalid", "true");
  await expect(card(page, "1").locator(".field-fault mark")).toBeVisible();
  await page.keyboard.type(" 25");
  await expectResult(page, { rows: [{ weight: 30 }] });
});

test("Keep joins the keep that receives the value, wherever that is", async ({ page }) => {
  const steps = [
    { op: "keep", paths: ["$.user.name", "$.id", "$.list[2]"] },
    { op: "rename", from: "$.id", to: "$.key" },
  ];
  await open(page, steps, { user: { name: "x", age: 3 }, id: 1, list: ["aa", "bb", "cc"] });
  await act(page, '"user"', "user", "Keep");
  await expectResult(page, { user: { name: "x", age: 3 }, key: 1, list: ["cc"] });
  await act(page, '"cc"', "list[*]", "Only this");
  await button(await actionsOn(page, "list[2]"), "Keep").click();
  await expect(page.getByText("Step 1 does that already")).toBeVisible();

  await resultViewer(page).getByText('"key"').click();
  await button(await actionsOn(page, "key", "result"), "Keep").click();
  await expectResult(page, { key: 1 });
});

test("removing a value twice removes no other", async ({ page }) => {
  await open(page, [], ["aa", "bb"]);
  await act(page, '"aa"', "[*]", "Only this");
  await button(await actionsOn(page, "[0]"), "Remove").click();
  await expect(await actionsOn(page, "[0]")).toContainText("gone after step 1");
  await button(await actionsOn(page, "[0]"), "Remove").click();
  await expect(page.getByText("Step 1 does that already")).toBeVisible();
  await expectResult(page, ["bb"]);
});

test("a key with an apostrophe is renamed whole, to another such key", async ({ page }) => {
  await open(page, [], { "it's": 1 });
  await act(page, "it's", "['it\\'s']", "Rename");
  await page.keyboard.type("owner's");
  await expectResult(page, { "owner's": 1 });
});

test("after a removal in the result the focus stays there, and the offer to undo ends with the next change", async ({
  page,
}) => {
  await open(page, [], { a: 1, b: 2 });
  await resultViewer(page).getByText('"b"').click();
  await button(await actionsOn(page, "b", "result"), "Remove").press("Enter");
  await expect(resultViewer(page)).toBeFocused();
  await expect(button(page, "Undo")).toHaveCount(2);
  await paste(page, "{}");
  expect(await button(page, "Undo").count()).toBe(1);
});
