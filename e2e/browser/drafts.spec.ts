import type { Page } from "@playwright/test";
import { downloaded, edit, noise, openSample, showDialog, startDraft, STEPS } from "./saving.ts";
import { button, expect, expectAccessible, expectResult, open, outline, paste, test } from "./support.ts";

async function openRecent(page: Page, position: number): Promise<void> {
  await (
    await showDialog(page, "Recent")
  )
    .getByRole("listitem")
    .nth(position)
    .getByRole("button")
    .first()
    .click();
}

test("a draft survives a reload, a link and an example", async ({ page }) => {
  await open(page);
  await expect(await showDialog(page, "Recent")).toContainText("No drafts yet");
  await page.keyboard.press("Escape");
  await startDraft(page, "mine", { n: 1 });
  await page.reload();
  await expectResult(page, { n: 1 });

  await startDraft(page, "theirs", { n: 2 });
  await button(page, "Examples").click();
  await page.getByRole("option", { name: "Build a new shape" }).click();
  await expectResult(page, { id: "PAL-204", slot: "B-12", heavy: true });
  await openRecent(page, 1);
  await expectResult(page, { n: 1 });
  await openRecent(page, 0);
  await expectResult(page, { n: 2 });
});

test("deleting a draft can be undone until the dialog closes", async ({ page }) => {
  await startDraft(page, "<b>old</b>", { n: 1 });
  await startDraft(page, "new", { n: 2 });
  const dialog = await showDialog(page, "Recent");
  await expect(dialog.getByRole("listitem")).toContainText([/^new.*On screen$/, "<b>old</b>"]);
  await dialog.getByRole("button", { name: /^Delete/ }).click();
  await expect(dialog.getByRole("button", { name: /^Restore/ })).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await dialog.getByRole("button", { name: /^<b>old/ }).click();
  await expectResult(page, { n: 1 });

  await showDialog(page, "Recent");
  await dialog.getByRole("button", { name: /^Delete new/ }).click();
  await expect(dialog).toContainText("Deleted");
  await page.reload();
  await expect((await showDialog(page, "Recent")).getByRole("listitem")).toHaveText([/^<b>old/]);
});

for (const locks of [true, false]) {
  test(`two tabs never overwrite each other, ${locks ? "with" : "without"} Web Locks`, async ({
    page,
    context,
  }) => {
    if (!locks) await context.addInitScript("delete Navigator.prototype.locks");
    await startDraft(page, "shared", { tab: 0 });
    const other = await context.newPage();
    await open(other);
    await expectResult(other, { tab: 0 });
    await edit(other, { tab: 2 });
    await page.bringToFront();
    await edit(page, { tab: 1 });

    for (const [index, tab] of [page, other].entries()) {
      await tab.reload();
      await expectResult(tab, { tab: index + 1 });
    }
    await expect((await showDialog(page, "Recent")).getByRole("listitem")).toHaveCount(2);
  });
}

test("full storage is said aloud, and saving resumes when there is room", async ({
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await open(page, STEPS);
  await paste(page, '{"n":1}');
  await expect(page.getByRole("alert").filter({ hasText: "Browser storage is full" })).toBeVisible();
  await expect(button(page, "Not saved")).toBeVisible();

  await devtools.send("Storage.overrideQuotaForOrigin", { origin });
  await edit(page, { n: 2 });
  await page.reload();
  await expectResult(page, { n: 2 });
});

test("a large sample that does not fit leaves the steps saved", async ({ page, context, baseURL }) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(baseURL!).origin,
    quotaSize: 500_000,
  });
  await open(page, STEPS);
  await openSample(page, "large", noise(2_000_000));
  await expect(
    page.getByRole("alert").filter({ hasText: "your steps are saved, but a large sample is not" }),
  ).toBeVisible();
  const other = await context.newPage();
  await open(other);
  await expect(other.getByRole("tab", { name: "large" })).toBeVisible();
  expect(await outline(other)).toEqual(["1 remove"]);
});

test("blocked storage is said aloud, and the work can be saved to a file", async ({ page }) => {
  await page.addInitScript(
    "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }",
  );
  await open(page, STEPS);
  await paste(page, '{"n":1}');
  const alert = page.getByRole("alert").filter({ hasText: "This browser blocks storage" });
  const file = await downloaded(page, () => button(alert, "Save a file").click());
  expect(JSON.parse(file)).toEqual({
    graft: 1,
    steps: STEPS,
    samples: [{ name: "sample", text: '{"n":1}' }],
  });
  await expect((await showDialog(page, "Recent")).getByRole("alert")).toContainText("blocks storage");
});

test("a reload that comes before the save is over loses nothing", async ({ page, context }) => {
  await startDraft(page, "racing", { n: 1 });
  // A transaction that never ends keeps every later save waiting.
  await page.evaluate(`indexedDB.open("graft").onsuccess = ({ target }) => {
    const texts = target.result.transaction("texts", "readwrite").objectStore("texts");
    (function spin() { texts.get("").onsuccess = spin; })();
    window.holding = true;
  }; 0`);
  await expect.poll(() => page.evaluate("window.holding")).toBe(true);
  await edit(page, { n: 2 });
  await edit(page, { n: 3 });
  await page.reload();
  await expectResult(page, { n: 3 });
  const other = await context.newPage();
  await open(other);
  await expectResult(other, { n: 3 });
});
