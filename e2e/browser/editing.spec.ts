import {
  addStep,
  button,
  card,
  chooseFromMenu,
  expect,
  expectResult,
  open,
  outline,
  pane,
  paste,
  test,
} from "./support.ts";

const STEPS = [
  { op: "remove", paths: ["$.a"] },
  { op: "default", path: "$.a", value: 0 },
  { op: "each", path: "$.rows", steps: [] },
];
const INPUT = { a: 1, rows: [{ a: 2 }] };

test("dragging reorders and nests", async ({ page }) => {
  await open(page, STEPS, INPUT);
  const head = (id: string) => card(page, id).locator(".card-head");
  await expect(head("2")).toHaveAttribute("draggable", "true");
  await head("2").dragTo(head("1"), { targetPosition: { x: 100, y: 4 }, steps: 5 });
  await expectResult(page, { rows: [{ a: 2 }] });
  await head("2").dragTo(button(page, "Add step in 3"), { steps: 5 });
  await expectResult(page, { a: 1, rows: [{}] });
  expect(await outline(page)).toEqual(["1 default", "2 each", "2.1 remove"]);
});

test("steps are wrapped, duplicated, collapsed, switched off and deleted, and all of it is undone", async ({
  page,
}) => {
  await open(page, [STEPS[0]!], INPUT);
  const states = [await outline(page)];
  for (const [id, command] of [
    ["1", "Wrap in each"],
    ["1", "Wrap in optional"],
    ["1", "Wrap in orElse"],
    ["1a.1.1.1", "Duplicate"],
    ["1a.1.1", "Delete"],
  ] as const) {
    await chooseFromMenu(page, `Actions for step ${id}`, command);
    states.push(await outline(page));
  }
  expect(states[4]).toEqual([
    "1 orElse",
    "1a.1 optional",
    "1a.1.1 each",
    "1a.1.1.1 remove",
    "1a.1.1.2 remove",
  ]);
  expect(states[5]).toEqual(["1 orElse", "1a.1 optional"]);
  await button(page, "Collapse step 1").click();
  expect(await outline(page)).toEqual(["1 orElse"]);
  await button(page, "Expand step 1").click();

  for (const state of states.toReversed().slice(1)) {
    await page.keyboard.press("ControlOrMeta+Z");
    expect(await outline(page)).toEqual(state);
  }
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  expect(await outline(page)).toEqual(states[1]);
  await button(page, "Undo").click();

  await chooseFromMenu(page, "Actions for step 1", "Switch off");
  await expectResult(page, INPUT);
});

test("loading an example is undone", async ({ page }) => {
  await open(page, STEPS, INPUT);
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByRole("option").nth(1).click();
  await expect(pane(page, "Input")).not.toContainText('"rows"');
  await button(page, "Undo").click();
  await expectResult(page, { rows: [{ a: 2 }], a: 0 });
  await expect(pane(page, "Input")).toContainText('"rows"');
});

test("the recipe's text and its cards follow each other", async ({ page }) => {
  await open(page, [STEPS[0]!], INPUT);
  await button(page, "Edit as text").click();
  await expect(pane(page, "Steps")).toContainText('"op": "remove"');
  await paste(page, '{"graft": 1, "steps": [{"op": "pure", "value": 1.50}]}', "Steps");
  await expectResult(page, "1.50");
  await paste(page, '{"graft": 1, "steps": [\n{"op": "pik"}]}', "Steps");
  await expect(pane(page, "Steps").getByRole("status")).toContainText(/Line 2.*pik/);
  await expect(pane(page, "Result")).toContainText("stale");

  await button(page, "Edit as text").click();
  expect(await outline(page)).toEqual(["1 pure"]);
  await button(page, "Edit as text").click();
  await expect(pane(page, "Steps")).toContainText('"pik"');
  await button(page, "Undo").click();
  await expect(pane(page, "Steps")).toContainText('"op": "remove"');
});

test("recipe text that cannot be read yet survives a reload", async ({ page }) => {
  await open(page, STEPS, INPUT);
  await button(page, "Edit as text").click();
  await paste(page, '{"graft": 1, "steps": [{"op": "half', "Steps");
  await expect(pane(page, "Steps").getByRole("status")).toContainText("Line 1");
  await page.reload();
  await expect(pane(page, "Steps")).toContainText('"half');
  await expect(pane(page, "Steps").getByRole("status")).toContainText("Line 1");
});

test("a recursive rule and a parameter are made without text", async ({ page }) => {
  await open(page, [], { kids: [{ kids: [] }] });
  await chooseFromMenu(page, "Recipe actions", "Add a parameter");
  await page.getByRole("textbox", { name: "Value of param" }).fill("7");
  await addStep(page, "rule");
  await page.getByRole("textbox", { name: "Rule name" }).fill("tree");
  await page.keyboard.press("Enter");
  await addStep(page, "each", "Add step to rule tree");
  await page.keyboard.type("kids\n");
  await addStep(page, "rule", "Add step in tree:1");
  await addStep(page, "set", "Add step to rule tree");
  await page.keyboard.type("n\n");
  await page.keyboard.type("$param");
  await expectResult(page, { kids: [{ kids: [], n: 7 }], n: 7 });
});

test("every step can be added from the palette and has a form", async ({ page }) => {
  test.slow();
  await open(page, [], { a: 1 });
  await button(page, "Add step").click();
  const ops = await page.getByRole("option").locator("code").allTextContents();
  expect(ops.length).toBeGreaterThan(50);
  await page.keyboard.press("Escape");
  for (const op of ops) {
    await addStep(page, op);
    await expect(card(page, "1").locator(".card-op")).toHaveText(op);
    await expect(card(page, "1").locator(".step-help").first()).not.toBeEmpty();
    await button(page, "Undo").click();
  }
});

test("four levels of nesting stay readable", async ({ page }) => {
  const nest = (op: string, path: string, inner: object) => ({ op, path, steps: [inner] });
  const deepest = { op: "rename", from: "$.postcode", to: "$.zip" };
  const step = nest(
    "each",
    "$.orders",
    nest("replace", "$.customer", nest("optional", "$.address", { op: "orElse", branches: [[deepest], []] })),
  );
  await open(page, [step], { orders: [{ customer: { address: { postcode: "1" } } }] });
  const summary = card(page, "1.1.1.1a.1").locator(".card-summary");
  await expect(summary).toHaveText("postcode → zip");
  expect(await summary.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
});

test("a half-typed value is still half typed after a reload", async ({ page }) => {
  await open(page, []);
  await addStep(page, "pure");
  await page.keyboard.type('{"x": 1');
  await expect(pane(page, "Result")).toContainText("Step 1 is not finished");
  await page.reload();
  await expect(card(page, "1")).toContainText('{"x": 1');
  await expect(pane(page, "Result")).toContainText("Step 1 is not finished");
});

test("recipe text with samples opens as new work", async ({ page }) => {
  await open(page, []);
  await paste(page, '{"mine": 1}');
  await button(page, "Edit as text").click();
  await paste(page, '{"graft": 1, "steps": [], "samples": [{"name": "theirs", "text": "2"}]}', "Steps");
  await expectResult(page, 2);
  await button(page, "Recent").click();
  await page.getByRole("dialog").getByText("sample", { exact: true }).click();
  await expectResult(page, { mine: 1 });
});

test("typing in the input is undone there, also after a look at another sample", async ({ page }) => {
  await open(
    page,
    [],
    {},
    {
      samples: [
        { name: "a", text: "[1, 2]" },
        { name: "b", text: "0" },
      ],
    },
  );
  await paste(page, "[1, 5, 2]");
  for (const name of ["b passes", "a passes"]) await page.getByRole("tab", { name }).click();
  await page.getByRole("textbox", { name: "Input JSON" }).press("ControlOrMeta+Z");
  await expectResult(page, [1, 2]);
  await page.keyboard.type("3");
  await expectResult(page, [1, 32]);
});
