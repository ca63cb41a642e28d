// Follows docs/tutorial.md. With GRAFT_PICTURES=1 it also takes that page's pictures anew.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import {
  actionsOn,
  addStep,
  button,
  clickInInput,
  expect,
  expectResult,
  open,
  pane,
  paste,
  problems,
  test,
} from "./support.ts";

const DOCS = join(import.meta.dirname, "../../docs");
const TUTORIAL = readFileSync(join(DOCS, "tutorial.md"), "utf8");
const block = (language: string): string =>
  new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(TUTORIAL)![1]!;

async function picture(page: Page, name: string): Promise<void> {
  const file = `images/tutorial-${name}.png`;
  expect(TUTORIAL).toContain(`(${file})`);
  if (!process.env.GRAFT_PICTURES) return;
  await page.mouse.move(0, 0);
  await expect(page.locator(".toasts .notice")).toHaveCount(0);
  await page.screenshot({ path: join(DOCS, file), animations: "disabled" });
}

async function act(page: Page, key: string, path: string, action: string): Promise<void> {
  await clickInInput(page, `"${key}"`);
  await button(await actionsOn(page, path), action).click();
}

test("the tutorial gives what it says", async ({ page }) => {
  const input = block("json");
  const tidied = `{"id":9007199254740993,"items":${JSON.stringify(JSON.parse(input).items)}}`;
  const withTotal = tidied.replace(/}$/, ',"total":9.1}');
  await open(page);
  await paste(page, input);
  await expectResult(page, input.replace(/\s/g, ""));

  await act(page, "token", "token", "Remove");
  await act(page, "order_id", "order_id", "Rename");
  await page.keyboard.type("id\n");
  await expectResult(page, tidied);
  await clickInInput(page, '"qty"');
  await actionsOn(page, "items[*].qty");
  await picture(page, "point");

  await addStep(page, "set");
  await page.keyboard.type(`total\n${block("text")}\n`);
  await expectResult(page, withTotal);
  await picture(page, "compute");

  await act(page, "qty", "items[*].qty", "Require");
  await button(page, "Rule").click();
  await page.getByRole("menuitem", { name: "at least", exact: true }).click();
  await page.keyboard.type("1");
  await paste(page, input.replace('"qty": 2', '"qty": 0'));
  await expect(problems(page)).toHaveText([/items\[0\]\.qty must be at least 1, found 0.*line 5/]);
  await expect(pane(page, "Input").locator(".squiggly-error")).toHaveCount(1);
  await picture(page, "check");
  await paste(page, input);
  await expectResult(page, withTotal);

  await button(page, "Export").click();
  await expect(page.getByRole("dialog")).toContainText('"total"');
  await picture(page, "export");
});
