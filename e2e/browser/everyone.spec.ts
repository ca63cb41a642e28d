import {
  button,
  card,
  clickInInput,
  clipboard,
  expect,
  expectAccessible,
  expectResult,
  open,
  outline,
  pane,
  paste,
  problems,
  resultViewer,
  test,
} from "./support.ts";

const FAILING = [
  { op: "update", path: "$.user", steps: [{ op: "prune", path: "$.pin" }] },
  { op: "prune", path: "$.x", off: true },
  {
    op: "each",
    path: "$.rows",
    steps: [{ op: "orElse", branches: [[{ op: "email" }], [{ op: "min", value: 1 }]] }],
  },
  { op: "email" },
];
const INPUT = { user: { pin: 1 }, rows: [0, 5, -1] };

test("the keyboard alone points, edits, moves, finds an error and shares", async ({ page }) => {
  await open(page, [], { a: 1, b: 2 });
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Alt+1");
  await expect(page.getByRole("textbox", { name: "Input JSON" })).toBeFocused();
  await press("ArrowDown", "Home");
  await expect(page.locator(".point-path code")).toHaveText("a");
  await press("ControlOrMeta+.", "Tab", "Enter");
  await expectResult(page, { b: 2 });

  await press("ControlOrMeta+K");
  await page.keyboard.type("check\na\n");
  await expect(problems(page)).toHaveText([/a is missing/]);
  await press("Alt+4");
  await expect(page.getByRole("listbox", { name: "List of problems" })).toBeFocused();
  await press("ArrowDown", "Enter");
  await expect(page.getByRole("textbox", { name: "Input JSON" })).toBeFocused();

  await press("Alt+2");
  await expect(card(page, "1").locator(".card-title")).toBeFocused();
  await press("ArrowDown", "Alt+ArrowUp");
  expect(await outline(page)).toEqual(["1 check", "2 remove"]);
  await expectResult(page, { b: 2 });
  await press("ArrowDown", "Alt+ArrowRight");
  expect(await outline(page)).toEqual(["1 check", "1.1 remove"]);
  await press("Alt+ArrowLeft", "ControlOrMeta+D", "Delete", "ControlOrMeta+/");
  await expectResult(page, { a: 1, b: 2 });

  await press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText(
    "Move into the step above",
  );
  await press("Escape");
  await expect(card(page, "2").locator(".card-title")).toBeFocused();
  await press("ControlOrMeta+Shift+S");
  await expect.poll(() => clipboard(page)).toContain("#g1=");
});

test("Tab passes through all four panes", async ({ page }) => {
  await open(page, FAILING, INPUT);
  const visited = new Set();
  for (let i = 0; i < 70; i++) {
    await page.keyboard.press("Tab");
    visited.add(await page.evaluate(() => document.activeElement!.closest("[role=region]")?.ariaLabel));
  }
  expect([...visited].filter(Boolean)).toEqual(["Input", "Steps", "Result", "Problems"]);
});

test("results and error counts are announced", async ({ page }) => {
  await open(page, FAILING.slice(0, 3), INPUT);
  const said = page.getByRole("status", { name: "Outcome" });
  await expect(said).toHaveText("No result. 2 errors.");
  await paste(page, '{"user": {"pin": 1}, "rows": []}');
  await expect(said).toHaveText("Result: 6 lines. No errors.");
});

test("axe finds nothing in the panes, in light or dark", async ({ page }) => {
  await open(page);
  await clickInInput(page, '"sku"');
  await resultViewer(page).getByText('"qty"').first().click();
  await expectAccessible(page);
  for (const tab of ["Changes", "Code"]) {
    await page.getByRole("tab", { name: tab }).click();
    await expect(page.locator(".changes, .code-view")).toBeVisible();
    await expectAccessible(page);
  }
  await page.getByRole("tab", { name: "JSON" }).click();
  await page.getByRole("textbox", { name: "Input JSON" }).press("ControlOrMeta+A");
  await page.keyboard.press("Delete");
  await expect(pane(page, "Result")).toContainText("empty");
  await expectAccessible(page);
});

test("axe finds nothing in failing steps, forms, menus and dialogs", async ({ page }) => {
  await open(page, FAILING, INPUT);
  await card(page, "3").locator(".card-title").click();
  await button(page, "By item").click();
  await card(page, "3").getByRole("combobox").first().fill("ro");
  await expect(card(page, "3").getByRole("listbox").getByRole("option").first()).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.type("ws\n");
  for (const name of ["Actions for step 3", "Add step", "Keyboard shortcuts"]) {
    await button(page, name).click();
    await expect(page.locator("[role=menu], [role=dialog]")).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  }
});

test("panes resize by mouse and keyboard, and remember their size", async ({ page }) => {
  await open(page);
  const width = async () => Math.round((await pane(page, "Input").boundingBox())!.width);
  const before = await width();
  await page.mouse.move(before, 300);
  await page.mouse.down();
  await page.mouse.move(before + 100, 300, { steps: 4 });
  await page.mouse.up();
  expect(await width()).toBeGreaterThan(before + 90);
  await page.getByRole("separator", { name: "Resize Input and Steps" }).press("ArrowLeft");
  const after = await width();
  expect(after).toBeLessThan(before + 90);
  await page.reload();
  await expect.poll(width).toBe(after);
});

test("at phone width the panes are tabs", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 720 });
  await open(page, FAILING, INPUT);
  for (const name of ["Steps", "Result", "Problems"] as const) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("region")).toHaveCount(1);
    await expect(pane(page, name)).toBeVisible();
    await expectAccessible(page);
  }
  await expect(button(page, "Share")).toBeInViewport({ ratio: 1 });
  await problems(page).last().click();
  await expect(pane(page, "Input").locator(".editor-spot")).toBeVisible();
});

test("markup in keys, values and names stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const path = `$['${markup}']`;
  const samples = [{ name: markup, text: JSON.stringify({ [markup]: markup }) }];
  await open(page, [{ op: "default", path: "$.b", value: markup }], {}, { samples });
  await expectResult(page, { [markup]: markup, b: markup });
  await resultViewer(page).getByRole("option").nth(1).click();
  await expect(page.locator(".point-path code")).toContainText(markup);
  await page.getByRole("tab", { name: "Changes" }).click();
  await expect(page.getByRole("list", { name: "Changes" })).toContainText(markup);
  await expect(page.locator("main img")).toHaveCount(0);

  await open(page, [{ op: "check", path, steps: [{ op: "email" }] }], {}, { samples });
  await expect(problems(page)).toContainText([markup]);
  await expect(page.getByRole("tab", { name: markup })).toBeVisible();
  await pane(page, "Input").locator(".view-line span span").nth(3).hover();
  await expect(page.locator(".monaco-hover:visible")).toContainText(markup);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("the content security policy allows only the page's own files", async ({ browser, baseURL }) => {
  const page = await browser.newPage();
  await page.goto(baseURL!);
  const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy!.split("; ")).toEqual(
    expect.arrayContaining(["default-src 'none'", "script-src 'self'", "connect-src 'self'"]),
  );
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })),
  );
  expect(await page.evaluate("window.ran")).toBeUndefined();
  await page.close();
});

test("on a phone, a chosen problem's step is in view, and its inspector can be closed", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 560 });
  await open(page, FAILING, INPUT);
  await page.getByRole("tab", { name: "Problems" }).click();
  await problems(page).first().click();
  await page.getByRole("tab", { name: "Steps" }).click();
  await expect(button(page, "Next failure")).toBeInViewport({ ratio: 1 });
  await expect(button(page, "Close the inspector")).toBeInViewport({ ratio: 1 });
  await expect(card(page, "3.1b.1").locator(".card-title")).toBeInViewport();
});

test("tabs are one stop for Tab, and are chosen by the arrow keys, Home and End", async ({ page }) => {
  await open(page);
  const tabs = pane(page, "Result").getByRole("tab");
  await tabs.first().click();
  for (const [key, position] of [
    ["ArrowRight", 1],
    ["End", -1],
    ["ArrowRight", 0],
    ["ArrowLeft", -1],
    ["Home", 0],
  ] as const) {
    await page.keyboard.press(key);
    await expect(tabs.nth(position)).toBeFocused();
    await expect(tabs.nth(position)).toHaveAttribute("aria-selected", "true");
  }
  await page.keyboard.press("Tab");
  await expect(page.locator("[role=tab]:focus")).toHaveCount(0);
});
