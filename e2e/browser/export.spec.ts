import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { parseRecipe } from "../../src/engine/recipe/read-recipe.ts";
import { exportTypes, TYPE_TARGETS } from "../../src/models/index.ts";
import { exportScala, exportScalaHelpers, exportScalaTest } from "../../src/export/scala/index.ts";
import { exportSpark } from "../../src/export/spark/job.ts";
import { exportTypeScript, exportVitest } from "../../src/export/typescript/export.ts";
import { exportPlain } from "../../src/export/typescript/plain/export.ts";
import { button, clipboard, expect, expectAccessible, open, ready, test } from "./support.ts";

const STEPS = [
  { op: "prune", path: "$.secret" },
  { op: "default", path: "$.qty", value: 1 },
];
const INPUT =
  '{"orderId":7,"secret":"x","state":"new","day":"2024-03-01","prices":{"eur":1.5},"<b>":{"n":1}}';
const RECIPE = parseRecipe(
  JSON.stringify({ graft: 1, steps: STEPS, samples: [{ name: "sample", text: INPUT }] }),
);

function dialog(page: Page): Locator {
  return page.getByRole("dialog", { name: "Export" });
}

function code(page: Page): Locator {
  return dialog(page).getByRole("group", { name: "Exported code" });
}

async function show(page: Page, tab: string): Promise<void> {
  if (!(await dialog(page).isVisible())) await button(page, "Export").click();
  await dialog(page).getByRole("tab", { name: tab, exact: true }).click();
}

async function expectCode(page: Page, expected: string): Promise<void> {
  await expect.poll(() => code(page).textContent()).toBe(expected);
}

async function downloaded(page: Page, control: Locator): Promise<{ name: string; text: string }> {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

test("each tab shows, copies and downloads what the command line exports", async ({ page }) => {
  await open(page, STEPS, INPUT);
  for (const [tab, name, text] of [
    ["Scala", "Transformer.scala", exportScala(RECIPE)],
    ["TypeScript", "transform.ts", exportPlain(RECIPE).code],
    ["Types", "Types.scala", exportTypes(RECIPE, "play-json")],
    ["Spark", "TransformerJob.scala", exportSpark(RECIPE)],
    ["Tests", "TransformerSuite.scala", exportScalaTest(RECIPE)],
  ] as const) {
    await show(page, tab);
    await expectCode(page, text);
    await button(dialog(page), "Copy").click();
    await expect.poll(() => clipboard(page)).toBe(text);
    expect(await downloaded(page, button(dialog(page), "Download"))).toEqual({ name, text });
  }
  await page.getByLabel("Framework").selectOption("vitest");
  await expectCode(page, exportVitest(RECIPE));

  await show(page, "Types");
  for (const target of TYPE_TARGETS) {
    await page.getByLabel("Library").selectOption(target);
    await expectCode(page, exportTypes(RECIPE, target));
  }
  await show(page, "Shell");
  await expect(code(page)).toHaveText(/^graft run '#g1=[\w-]+' input.json\s*$/);
});

test("the recipe file comes with or without its samples, and the library as one file", async ({ page }) => {
  await open(page, STEPS, INPUT);
  await show(page, "Recipe file");
  const save = async () => parseRecipe((await downloaded(page, button(dialog(page), "Download"))).text);
  expect(await save()).toEqual(RECIPE);
  await page.getByLabel("Include samples").uncheck();
  expect(await save()).toEqual({ steps: RECIPE.steps });

  await show(page, "TypeScript");
  await page.getByLabel("Form").selectOption("typescript");
  await expectCode(page, exportTypeScript(RECIPE));
  const library = await downloaded(page, page.getByRole("link", { name: "Download graft.ts" }));
  expect(library.name).toBe("graft.ts");
  expect(library.text).toMatch(/^export (function|const) prune\b/m);
  expect(library.text).not.toMatch(/^import /m);
});

test("classes are renamed and fields marked, and the choices stay with the recipe", async ({ page }) => {
  await open(page, STEPS, INPUT);
  await show(page, "Types");
  const name = page.getByLabel("Name of the class at the whole value");
  await name.fill("Option");
  await name.press("Enter");
  await expect(page.getByText("The generated code needs the name Option for itself")).toBeVisible();
  await name.fill("Order");
  await name.press("Enter");
  for (const [field, mark] of Object.entries({
    orderId: "a value class",
    state: "an enum",
    day: "a date",
    prices: "a map",
  }))
    await page.getByLabel(`Type of ${field}`, { exact: true }).selectOption({ label: mark });

  const chosen =
    /class Order\(\s*orderId: OrderId,\s*state: State,\s*day: LocalDate,\s*prices: Map\[String, BigDecimal\]/;
  await expect(code(page)).toContainText(chosen);
  await expect(code(page)).toContainText('"<b>" ->');
  await expect(code(page)).not.toContainText("secret");
  await page.getByLabel("Infer from").selectOption("inputs");
  await expect(code(page)).toContainText("secret: String");
  await expectAccessible(page);

  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  await expect.poll(() => clipboard(page)).toContain("#g1=");
  const other = await page.context().newPage();
  await other.goto(await clipboard(page));
  await ready(other);
  await show(other, "Types");
  await expect(code(other)).toContainText(/class Order\(\s*orderId: OrderId,\s*secret: String/);
});

test("it says where Play differs on this recipe and sample, and only there", async ({ page }) => {
  await open(page, [{ op: "prune", path: "$.items[*].cost" }], `{"items":[],"id":${"7".repeat(40)}}`);
  await show(page, "Scala");
  const remarks = dialog(page).getByRole("group", { name: "Remarks" });
  await expect(remarks).toContainText("Step 1: Play has no [*]");
  await expect(remarks).toContainText(/at \$\.id: .*34 digits/);
  await expectAccessible(page);
  await show(page, "TypeScript");
  await expect(remarks).toContainText(/Where JavaScript differs.*\$\.id is 7777/);
  await page.getByLabel("Form").selectOption("typescript");
  await expect(code(page)).toContainText("prune(");
  await expect(remarks).toBeHidden();
});

test("the name, the package and shared helpers go into the code and the file's name", async ({ page }) => {
  await open(page, STEPS, INPUT);
  await show(page, "Scala");
  await dialog(page).getByLabel("Name", { exact: true }).fill("Json");
  await expect(dialog(page).getByRole("alert")).toContainText("needs the name Json");
  await dialog(page).getByLabel("Name", { exact: true }).fill("Orders");
  await page.getByLabel("Package").fill("com.example");
  await page.getByLabel("Helpers in a shared file").check();
  const text = exportScala(RECIPE, { objectName: "Orders", packageName: "com.example", sharedHelpers: true });
  await expectCode(page, text);
  await expectAccessible(page);
  expect(await downloaded(page, button(dialog(page), "Download"))).toEqual({ name: "Orders.scala", text });
  await dialog(page).getByLabel("File", { exact: true }).selectOption("scala-helpers");
  await expectCode(page, exportScalaHelpers({ packageName: "com.example" }));
});

test("the Code tab has the plain function, with its helpers folded and its numbers remarked on", async ({
  page,
}) => {
  await open(page, [{ op: "compute", expression: "{total: qty * price}" }], '{"qty":3,"price":0.1}');
  await page.getByRole("tab", { name: "Code" }).click();
  await button(page, "TypeScript").click();
  const view = page.getByRole("group", { name: "TypeScript code" });
  await expect(view).toContainText("export function transform");
  await expect(page.getByRole("group", { name: "Remarks" })).toContainText("0.30000000000000004");
  await expect(view.getByText("AggregateError([")).toBeHidden();
  await view.getByText(/lines of helpers/).click();
  await expect(view.getByText("AggregateError([")).toBeVisible();
  expect(await view.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  await expectAccessible(page);
  await button(page, "Copy the code").click();
  await expect.poll(() => clipboard(page)).toContain("function fail(");
});

test("a half-typed step is named, and the recipe file can still be saved", async ({ page }) => {
  await open(page, [{ op: "prune", path: "$.a[" }]);
  await show(page, "Scala");
  await expect(dialog(page).getByRole("alert")).toContainText('step 1, "path"');
  await expect(button(dialog(page), "Copy")).toBeDisabled();
  await expectAccessible(page);
  await show(page, "Recipe file");
  await expect(code(page)).toContainText('"$.a["');
});

test("faulty choices are explained and can be reset", async ({ page }) => {
  await open(page, [], { a: 1 }, { types: { marks: { a: "list" } } });
  await show(page, "Types");
  await expect(dialog(page).getByRole("alert")).toContainText("Expected one of class, map");
  await button(dialog(page), "Reset choices").click();
  await expect(code(page)).toContainText("final case class Root(a: Int)");
});

test("a recipe that never finishes holds up no other tab", async ({ page }) => {
  await open(page, [{ op: "pattern", regex: "(a+)+b" }], JSON.stringify("a".repeat(60)));
  await show(page, "Tests");
  await expect(dialog(page).getByText("Working on it")).toBeVisible();
  await show(page, "Scala");
  await expect(code(page)).toContainText("(a+)+b");
});
