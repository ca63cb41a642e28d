import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import {
  button,
  card,
  expect,
  expectAccessible,
  expectResult,
  open,
  outline,
  pane,
  problems,
  test,
} from "./support.ts";

const scala = String.raw;

function dialog(page: Page): Locator {
  return page.getByRole("dialog", { name: "Import Scala" });
}

function field(page: Page): Locator {
  return dialog(page).getByRole("textbox", { name: "Scala code" });
}

async function enter(page: Page, code: string): Promise<void> {
  await button(page, "Import").click();
  await field(page).fill(code);
}

function selection(page: Page): Promise<string> {
  return field(page).evaluate((area: HTMLTextAreaElement) =>
    area.value.slice(area.selectionStart, area.selectionEnd),
  );
}

test("the example runs on its own sample", async ({ page }) => {
  await open(page, [], { other: true });
  await button(page, "Import").click();
  await expect(button(dialog(page), "Import")).toBeDisabled();
  await button(page, "Try an example").click();
  await expect(dialog(page).getByRole("status")).toContainText("Translated in full");
  await expect(page.getByRole("checkbox", { name: "Use the JSON of line 1 as a sample" })).toBeChecked();
  await button(dialog(page), "Import").click();
  await expectResult(page, { id: 7, user: { handle: "kestrel" }, tags: ["new", "trial"], version: 2 });
});

test("another entry can be chosen, and the sample declined", async ({ page }) => {
  await open(page, [], { a: 1, b: 2 });
  await enter(
    page,
    scala`val json = Json.parse("""{"a": 8, "b": 9}""")
val dropA = (__ \ "a").json.prune
val pickA = (__ \ "a").json.pick`,
  );
  const entry = page.getByRole("combobox", { name: "Transformer" });
  await expect(entry).toHaveValue("pickA");
  await entry.selectOption("dropA");
  await page.getByRole("checkbox").uncheck();
  await field(page).press("ControlOrMeta+Enter");
  await expectResult(page, { b: 2 });
});

test("Scala pasted onto the Steps pane is imported, and an undefined transformer is asked about", async ({
  page,
}) => {
  await open(page, [], { id: 1, x: 2 });
  const code = scala`((__ \ 'id).json.pickBranch and ((__ \ 'note).json.pickBranch orElse doNothing)) reduce`;
  await page.evaluate((text) => navigator.clipboard.writeText(text), code);
  await button(pane(page, "Steps"), "Add step").focus();
  await page.keyboard.press("ControlOrMeta+V");
  await expect(field(page)).toHaveValue(code);
  await expect(dialog(page).getByRole("status")).toContainText("1 part not translated");
  await button(page.getByRole("group", { name: "What doNothing gives" }), "An empty object").click();
  await expect(dialog(page).getByRole("status")).toContainText("Translated in full");
  await button(dialog(page), "Import").click();
  await expectResult(page, { id: 1 });
});

test("what is not translated is listed with its line, and becomes a card that fails", async ({ page }) => {
  await open(page, [], { a: 1, mail: "ops@example.io", rows: [{}] });
  const hashing = scala`  (__ \ "mail").json.update(of[String].map(s => JsString(sha256("<b>" + s))))`;
  await enter(
    page,
    scala`val t = (__ \ "a").json.prune andThen
  (__ \ "rows" \ 0).json.update(of[JsObject] orElse keep) andThen
${hashing}`,
  );
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText(
    /Play throws an exception.*Line 2/,
  );
  const parts = page.getByRole("list", { name: "Not translated" });
  await expect(parts).toContainText("sha256 is not defined here");
  await expectAccessible(page);
  await button(parts, "Line 3").click();
  expect(await selection(page)).toBe(hashing);

  await button(page, "Its input, unchanged").click();
  await button(dialog(page), "Import").click();
  await expect
    .poll(() => outline(page))
    .toEqual(expect.arrayContaining(["1 prune", "3 update", "3.1 scala"]));
  await expect(card(page, "3.1")).toContainText('sha256("<b>" + s)');
  await expect(problems(page)).toContainText(["not translated (its line 3)"]);
});

test("text that is no Scala gets its cause and place, and nothing is imported", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.a" }], { a: 1 });
  await enter(page, scala`val t =` + "\n" + scala`  (__ \ "a").json.update(`);
  await expect(dialog(page).getByRole("alert")).toContainText(/This \( is never closed.*Line 2/);
  await expect(button(dialog(page), "Import")).toBeDisabled();
  await field(page).fill("def f(n: Int): Reads[JsValue] = f(n + 1)\nval t = f(0)");
  await expect(page.getByRole("list", { name: "Not translated" })).toContainText("nests too deeply");
  await page.keyboard.press("Escape");
  expect(await outline(page)).toEqual(["1 pick"]);
});

test("a file can be opened, in UTF-16 too", async ({ page }) => {
  await open(page, [], { é: 1, b: 2 });
  await button(page, "Import").click();
  const chooser = page.waitForEvent("filechooser");
  await button(dialog(page), "Open a file").click();
  const buffer = Buffer.from(`\uFEFF${scala`(__ \ "é").json.prune`}\r\n`, "utf16le");
  await (await chooser).setFiles({ name: "Clean.scala", mimeType: "text/plain", buffer });
  await button(dialog(page), "Import").click();
  await expectResult(page, { b: 2 });
});

test("several files are imported together, and another of them can be chosen", async ({ page }) => {
  await open(page, [], { pin: 1, cvv: 2 });
  await button(page, "Import").click();
  const chooser = page.waitForEvent("filechooser");
  await button(dialog(page), "Open a file").click();
  const files = {
    "Card.scala": scala`object Card extends Hider { override def secret = "cvv" }`,
    "Hider.scala": scala`trait Hider { def secret = "pin"; def hide = (__ \ secret).json.prune }`,
  };
  await (
    await chooser
  ).setFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    })),
  );
  await expect(field(page)).toHaveValue(files["Hider.scala"]);
  await page.getByRole("combobox", { name: "File" }).selectOption("Card.scala");
  await expect(dialog(page).getByRole("status")).toContainText("This is Card.hide, with 1 other file read");
  await expectAccessible(page);
  await button(dialog(page), "Import").click();
  await expectResult(page, { pin: 1 });
});

test("a dropped folder supplies what the pasted code lacks", async ({ page }, { outputDir }) => {
  mkdirSync(join(outputDir, "app"), { recursive: true });
  writeFileSync(join(outputDir, "app", "Keys.scala"), 'package app\nobject Keys { val secret = __ \\ "a" }');
  await open(page, [], { a: 1, b: 2 });
  await enter(page, "Keys.secret.json.prune");
  await expect(dialog(page).getByRole("status")).toContainText("not translated");
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [outputDir], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  await expect(dialog(page).getByRole("status")).toContainText("Translated in full");
  await button(dialog(page), "Import").click();
  await expectResult(page, { b: 2 });
});
