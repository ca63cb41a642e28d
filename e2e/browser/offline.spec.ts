import type { Page } from "@playwright/test";
import { downloaded, edit, showDialog, startDraft } from "./saving.ts";
import { hostSite, type Site } from "./site.ts";
import { button, expect, expectResult, open, paste, ready, test as base } from "./support.ts";

const test = base.extend<{ site: Site }>({
  serviceWorkers: "allow",
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await hostSite();
    await use(site);
    site.dispose();
  },
  baseURL: ({ site }, use) => use(site.url),
});

const STORING = { timeout: 60_000 };

async function expectStored(page: Page): Promise<void> {
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state), STORING)
    .toBe("activated");
}

/** The versions that have scripts in the browser's cache. */
function storedVersions(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const files = await (await caches.open((await caches.keys())[0]!)).keys();
    return [...new Set(files.flatMap(({ url }) => /assets\/(v\d)-/.exec(url)?.[1] ?? []))].sort();
  });
}

/** Needs code that the page loads only now: a dialog, its styles and its worker. */
async function expectExport(page: Page): Promise<void> {
  await button(page, "Export").click();
  await expect(page.getByRole("dialog")).toContainText("play.api.libs.json");
}

test("after one visit, all of the page works without its server", async ({ page, context, site }) => {
  await open(page, [{ op: "date", path: "$[*]", from: "iso", to: "seconds" }], []);
  await expectStored(page);
  site.stop();

  // The worker, which started before the page was stored, now loads the code for dates.
  await paste(page, '["1970-01-01T00:01:00Z"]');
  await expectResult(page, [60]);
  await expect(page.getByText("Saved in this browser", { exact: true })).toBeVisible();
  await page.close();

  const later = await context.newPage();
  await open(later);
  await expectResult(later, [60]);
  await expectExport(later);
  await later.getByRole("tab", { name: "TypeScript" }).click();
  await later.getByRole("combobox", { name: "Form" }).selectOption("typescript");
  const library = await downloaded(later, () => later.getByText("Download graft.ts").click());
  expect(library).toContain("export function");

  const linked = await context.newPage();
  await open(linked, [{ op: "pick", path: "$.a" }], { a: 1 });
  await expectResult(linked, 1);
});

test("a new version replaces the old, and neither loses work nor breaks an open tab", async ({
  page,
  context,
  site,
}) => {
  test.slow();
  site.publish("v1");
  await startDraft(page, "first", { tab: 1 });
  await expectStored(page);
  const other = await context.newPage();
  await startDraft(other, "second", { tab: 2 });

  site.publish("v2");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(page.getByText("A new version of Graft is ready")).toBeVisible(STORING);
  await expect(page).toHaveTitle("Graft v1");
  await Promise.all([page.waitForEvent("load"), button(page, "Reload").click()]);
  await expect(page).toHaveTitle("Graft v2");
  await expectResult(page, { tab: 1 });
  await ready(page);

  // The other tab still runs the old version, whose files the server no longer has.
  await edit(other, { tab: 2, edited: true });
  await expectExport(other);
  await expect(other).toHaveTitle("Graft v1");
  expect(await storedVersions(page)).toEqual(["v1", "v2"]);

  await other.close();
  site.stop();
  await page.reload();
  await expect(page).toHaveTitle("Graft v2");
  await expect.poll(() => storedVersions(page)).toEqual(["v2"]);
  await (await showDialog(page, "Recent")).getByRole("button", { name: /^second/ }).click();
  await expectResult(page, { tab: 2, edited: true });
});

test("a visit gets the newest version at once, and is not asked to reload", async ({ page, site }) => {
  site.publish("v1");
  await startDraft(page, "mine", { kept: 1 });
  await expectStored(page);
  site.publish("v2");
  await page.reload();
  await expect(page).toHaveTitle("Graft v2");
  await expectResult(page, { kept: 1 });
  await expect.poll(() => storedVersions(page), STORING).toEqual(["v2"]);
  expect(await button(page, "Reload").count()).toBe(0);
});

test("Chromium finds the page installable", async ({ playwright, launchOptions, site }) => {
  // Nothing can be installed from a private window, which an ordinary context is.
  const context = await playwright.chromium.launchPersistentContext("", launchOptions);
  const page = await context.newPage();
  await page.goto(site.url);
  const browser = await context.newCDPSession(page);
  const { errors, manifest } = await browser.send("Page.getAppManifest");
  expect({ errors, start: manifest.startUrl }).toEqual({ errors: [], start: site.url });
  expect(await browser.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
  await context.close();
});
