import { readFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { parseRecipe } from "../../src/engine/recipe/read-recipe.ts";
import { MAX_LINK_BYTES, readLink } from "../../src/storage/link.ts";
import { downloaded, noise, openSample, showDialog, startDraft, STEPS } from "./saving.ts";
import {
  button,
  chooseFromMenu,
  clipboard,
  expect,
  expectAccessible,
  expectResult,
  linkTo,
  open,
  ready,
  test,
} from "./support.ts";

test("Share copies a link that opens the same work elsewhere, and leaves the address alone", async ({
  page,
  browser,
}) => {
  await startDraft(page, "mine", { secret: "s3" });
  const dialog = await showDialog(page, "Share");
  await expect(dialog.getByRole("status")).toHaveText("Link copied");
  const link = await clipboard(page);
  await expect(dialog.getByRole("textbox", { name: "Link" })).toHaveValue(link);
  await expect(dialog).toContainText(`${link.length} characters`);
  await expect(dialog.getByRole("alert")).toHaveCount(0);
  expect(new URL(page.url()).hash).toBe("");
  await expectAccessible(page);

  const other = await browser.newPage();
  await other.goto(link);
  await expectResult(other, { secret: "s3" });
  await other.close();
});

test("links start with the public address, which is remembered until it is emptied", async ({
  page,
  baseURL,
}) => {
  await open(page, STEPS, { a: 1 });
  const dialog = await showDialog(page, "Share");
  const address = dialog.getByRole("textbox", { name: "Public address" });
  await expect(dialog.getByRole("status")).toHaveText("Link copied");
  await expect(dialog).toContainText("This link opens only where Graft runs at");
  const { hash } = new URL(await clipboard(page));

  await address.fill("ftp://example.org/");
  await expect(address).toHaveAccessibleDescription(/Expected a web address/);
  await expectAccessible(page);
  await address.fill("example.org/graft/#g1=older");
  await expect.poll(() => clipboard(page)).toBe(`https://example.org/graft/${hash}`);
  await expect(dialog).not.toContainText("This link opens only");

  await page.evaluate(() => navigator.clipboard.writeText("other"));
  await page.reload();
  await showDialog(page, "Share");
  await expect.poll(() => clipboard(page)).toBe(`https://example.org/graft/${hash}`);
  await address.fill("");
  await page.reload();
  await showDialog(page, "Share");
  await expect(dialog.getByRole("textbox", { name: "Link" })).toHaveValue(baseURL + hash);
});

test("a long link warns, and link and file can both leave the samples out", async ({ page }) => {
  await open(page, STEPS, noise(3000));
  const dialog = await showDialog(page, "Share");
  const saved = async () =>
    parseRecipe(await downloaded(page, () => button(dialog, "Save as a file").click()));
  await expect(dialog.getByRole("alert")).toContainText(
    "may cut a link of over 2,000 characters. Leave the samples out",
  );
  await expectAccessible(page);
  expect((await saved()).samples).toEqual([{ name: "sample", text: noise(3000) }]);

  await dialog.getByRole("checkbox", { name: "Include the sample" }).uncheck();
  await expect(dialog.getByRole("alert")).toHaveCount(0);
  await expect.poll(async () => readLink(await clipboard(page)).recipe).toEqual({ steps: STEPS });
  expect(await saved()).toEqual({ steps: STEPS });
});

test("no link is offered that a browser would refuse, and a large sample is named", async ({ page }) => {
  await open(page, STEPS, "");
  await openSample(page, "large", noise(1_000_000));
  await page.evaluate(() => navigator.clipboard.writeText("kept"));
  const dialog = await showDialog(page, "Share");
  await expect(dialog.getByRole("alert")).toContainText("too much for a link");
  expect(await clipboard(page)).toBe("kept");
  await expect(dialog.getByRole("textbox")).toHaveCount(0);
  await button(dialog, "Done").click();

  await button(page, "Clear").click();
  await openSample(page, "huge", noise(2_000_000));
  await showDialog(page, "Share");
  await expect(dialog).toContainText("Too large for a link, and left out: huge");
  expect(readLink(await dialog.getByRole("textbox", { name: "Link" }).inputValue()).recipe).toEqual({
    steps: STEPS,
  });
  const file = await downloaded(page, () => button(dialog, "Save as a file").click());
  expect(parseRecipe(file).samples![0]!.text === noise(2_000_000)).toBe(true);
});

test("a browser that refuses to copy is not reported as success", async ({ page }) => {
  await open(page, STEPS);
  await page.evaluate(
    "navigator.clipboard.write = navigator.clipboard.writeText = () => Promise.reject(new Error('no')); 0",
  );
  await expect((await showDialog(page, "Share")).getByRole("status")).toContainText("Not copied yet");
});

const GOOD = linkTo({ steps: STEPS, samples: [{ name: "theirs", text: noise(200) }] });

for (const [name, link, message] of [
  ["cut-off", GOOD.slice(0, -40), "This link is cut off"],
  ["damaged", `${GOOD.slice(0, 30)}*${GOOD.slice(31)}`, "This link is damaged: character 25"],
  ["wrongly built", linkTo({ steps: [{ op: "explode" }] }), 'There is no step "explode"'],
  ["newer", GOOD.replace("#g1", "#g2"), "made by a newer Graft"],
  [
    "over-inflating",
    `./#g1=${deflateRawSync(Buffer.alloc(3 * MAX_LINK_BYTES, " ")).toString("base64url")}`,
    "the limit is 10 MB",
  ],
] as const) {
  test(`a link that is ${name} is explained and harms nothing`, async ({ page, context }) => {
    await startDraft(page, "mine", { kept: 1 });
    for (const tab of [page, await context.newPage()]) {
      await tab.goto(link);
      await expect(tab.getByRole("alert").filter({ hasText: message })).toBeVisible();
      await expectResult(tab, { kept: 1 });
      await expect((await showDialog(tab, "Recent")).getByRole("listitem")).toHaveCount(1);
    }
  });
}

test.describe("format 1, frozen", () => {
  const path = (name: string): string => `${import.meta.dirname}/../../src/storage/fixtures/format-1.${name}`;
  const fixture = (name: string): string => readFileSync(path(name), "utf8");

  /** It runs, and saving it again gives back every step, rule, parameter and sample. */
  async function expectWhole(page: Page, largeSample = ""): Promise<void> {
    await expectResult(
      page,
      '{"user":{"name":"Kärppä Oy"},"limits":{"2":9007199254740993,"1":1.50},"site":"Åland"}',
    );
    const expected = JSON.parse(fixture("expected.json"));
    expected.samples[1].text = largeSample;
    const saved = await downloaded(page, () => chooseFromMenu(page, "File", "Save the recipe to a file"));
    expect(parseRecipe(saved)).toEqual(expected);
  }

  test("a link", async ({ page }) => {
    await page.goto(`./#${fixture("link.txt").trim().split("#")[1]}`);
    await expectWhole(page);
  });

  test("a file", async ({ page }) => {
    await open(page);
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      chooseFromMenu(page, "File", "Open a recipe file"),
    ]);
    await chooser.setFiles(path("recipe.json"));
    await expectWhole(page);
  });

  test("a draft", async ({ page }) => {
    const draft = JSON.parse(fixture("draft.json"));
    // The database is laid out here as format 1 has it, without the page's code.
    await page.route("**/blank", (route) =>
      route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
    );
    await page.goto("./blank");
    await page.evaluate(({ summary, text, blobs }) => {
      const request = indexedDB.open("graft", 1);
      request.onupgradeneeded = () => {
        request.result.createObjectStore("drafts", { keyPath: "id" }).put(summary);
        request.result.createObjectStore("texts").put(text, summary.id);
        request.result.createObjectStore("blobs").put(new Blob([blobs[1]]), [summary.id, 1]);
      };
      return new Promise((resolve) => (request.onsuccess = () => resolve(request.result.close())));
    }, draft);
    await page.goto("./");
    await ready(page);
    await expectWhole(page, draft.blobs[1]);
    await expect((await showDialog(page, "Recent")).getByRole("listitem")).toContainText(["Signup"]);
  });
});
