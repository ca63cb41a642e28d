import {
  button,
  card,
  chooseFromMenu,
  expect,
  expectResult,
  open,
  outline,
  pane,
  paste,
  problems,
  test,
  viewed,
} from "./support.ts";

test("each card says how it fared", async ({ page }) => {
  const steps = [
    { op: "remove", paths: ["$.a", "$.b", "$.c"] },
    { op: "prune", path: "$.d", off: true },
    { op: "pick", path: "$.gone" },
    { op: "email" },
  ];
  await open(page, steps, { a: 1, b: 2, c: 3, d: 4 });
  for (const [index, state] of ["passed", "off", "failed", "not reached"].entries()) {
    await expect(card(page, `${index + 1}`).getByRole("img", { name: state })).toBeVisible();
  }
  await expect(card(page, "1")).toContainText("removed 3 keys");
  await expect(card(page, "3")).toContainText("gone is missing");
});

test("orElse shows which branch won and why the others failed", async ({ page }) => {
  const branches = [
    [{ op: "pick", path: "$.mail" }],
    [{ op: "pick", path: "$.phone" }],
    [{ op: "pure", value: null }],
  ];
  await open(page, [{ op: "orElse", branches }], { phone: "555" });
  await expect(page.locator(".branch-outcome")).toHaveText(["failed", "won", "not tried"]);
  await expect(card(page, "1a.1")).toContainText("mail is missing");
  await expect(pane(page, "Problems")).toContainText("No problems");
});

test("each counts its items and steps through them, however many there are", async ({ page }) => {
  const rows = Array.from({ length: 120 }, (_, n) => ({ n: n === 99 ? "x" : n }));
  const steps = [
    {
      op: "each",
      onError: "skip",
      steps: [
        { op: "pick", path: "$.n" },
        { op: "expect", type: "int" },
      ],
    },
  ];
  await open(page, steps, rows);
  await expect(card(page, "1")).toContainText("120 items");
  await expect(problems(page)).toHaveText([/\[99\]/]);
  await card(page, "1").locator(".card-title").click();
  await button(page, "By item").click();
  await button(page, "Next item").click();
  const [received, gave] = ["received", "gave"].map((side) =>
    page.getByRole("listbox", { name: `What the step ${side}` }),
  );
  await expect.poll(() => viewed(received!)).toBe('{"n":1}');
  expect(await viewed(gave!)).toBe("1");
  await page.getByRole("textbox", { name: "Item number" }).fill("77");
  await expect.poll(() => viewed(received!)).toBe('{"n":76}');
  await button(page, "Next failure").click();
  await expect(page.getByRole("group", { name: "Failed" })).toContainText('"x"');
  await expect(page.getByRole("textbox", { name: "Item number" })).toHaveValue("100");
});

test("a nested step shows its input and output, at the first difference", async ({ page }) => {
  const user = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, n]));
  await open(
    page,
    [{ op: "replace", path: "$.user", steps: [{ op: "rename", from: "$.k30", to: "$.thirty" }] }],
    { user },
  );
  await card(page, "1.1").locator(".card-title").click();
  const marked = page.getByRole("group", { name: "Inspector" }).getByRole("option", { selected: true });
  await expect(marked).toHaveText(['"k30": 30,', '"thirty": 30,']);
  await expect(marked.last()).toBeInViewport();
});

test("Changes shows a diff, of the whole recipe or of one step", async ({ page }) => {
  const steps = [
    { op: "remove", paths: ["$.gone"] },
    { op: "rename", from: "$.old", to: "$.new" },
    { op: "replace", path: "$.n", steps: [{ op: "compute", expression: "$ + 1" }] },
  ];
  await open(page, steps, { gone: true, old: "x", n: 1 });
  await page.getByRole("tab", { name: "Changes" }).click();
  const changes = page.getByRole("list", { name: "Changes" }).getByRole("listitem");
  await expect
    .poll(async () => (await changes.allTextContents()).sort())
    .toEqual(["gone removedtrue", "n changed12", 'new moved from old"x"']);
  await card(page, "1").locator(".card-title").click();
  await page.getByRole("combobox", { name: "Compare" }).selectOption("step");
  await expect(changes).toHaveText(["gone removedtrue"]);
});

test("a hint explains a trap and mends it in one click", async ({ page }) => {
  await open(page, [{ op: "update", path: "$.user", steps: [{ op: "prune", path: "$.pin" }] }], {
    user: { id: 1, pin: 2 },
  });
  await expectResult(page, { user: { id: 1, pin: 2 } });
  await card(page, "1").getByRole("note").getByRole("button").click();
  await expectResult(page, { user: { id: 1 } });
  expect(await outline(page)).toEqual(["1 replace", "1.1 prune"]);
  await expect(page.getByRole("note")).toHaveCount(0);
});

test("an input that is a string of JSON gets a hint, even without steps", async ({ page }) => {
  await open(page, [], JSON.stringify('{"a":1}'));
  await pane(page, "Steps").getByRole("note").getByRole("button").click();
  await expectResult(page, { a: 1 });
});

test("samples are tabs that pass or fail, and a result can be pinned", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.a" }], { a: 1, b: 2 });
  const tabs = page.getByRole("tablist", { name: "Samples" }).getByRole("tab");
  await button(page, "Add a sample").click();
  await paste(page, '{"b": 3}');
  await chooseFromMenu(page, "Sample actions", "Rename");
  await page.keyboard.type("without a\n");
  await expect(tabs).toHaveText(["samplepasses", "without afails"]);

  await tabs.first().click();
  await expectResult(page, 1);
  await chooseFromMenu(page, "Result actions", "Pin as the expected result");
  await card(page, "1").locator(".card-title").click();
  await card(page, "1").getByRole("combobox", { name: "Path" }).fill("b");
  await expect(tabs).toHaveText(["samplediffers from its pinned result", "without apasses"]);
  await page.getByRole("tab", { name: "Changes" }).click();
  await expect(page.getByRole("list", { name: "Changes" })).toHaveText("$ changed12");

  await chooseFromMenu(page, "Sample actions", "Delete");
  await expect(tabs).toHaveText(["without apasses"]);
  await button(page.getByRole("banner"), "Undo").click();
  await expect(tabs).toHaveCount(2);
});
