import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { deflateRawSync } from "node:zlib";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

/** Collects what a clean page never does: log a fault, throw, open a native dialog, or call another origin. */
export function watch(page: Page, origin: string, issues: string[] = []): string[] {
  page.on("console", (message) => {
    const isPlaywrights = message.text() === "Service Worker registration blocked by Playwright";
    if (["error", "warning"].includes(message.type()) && !isPlaywrights) issues.push(message.text());
  });
  page.on("pageerror", (error) => issues.push(String(error)));
  page.on("dialog", (dialog) => {
    if (dialog.type() !== "beforeunload") issues.push(`${dialog.type()}: ${dialog.message()}`);
    void dialog.accept();
  });
  page.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(origin)
    )
      issues.push(`request to ${request.url()}`);
  });
  return issues;
}

/** Every test also asserts that all its pages stayed clean. */
export const test = base.extend({
  context: async ({ context, baseURL }, use) => {
    const issues: string[] = [];
    context.on("page", (page) => watch(page, new URL(baseURL!).origin, issues));
    await use(context);
    expect(issues).toEqual([]);
  },
});

export function pane(page: Page, name: "Input" | "Steps" | "Result" | "Problems"): Locator {
  return page.getByRole("region", { name, exact: true });
}

export function card(page: Page, id: string): Locator {
  return page.getByRole("group", { name: `Step ${id}`, exact: true });
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

export function problems(page: Page): Locator {
  return pane(page, "Problems").getByRole("option");
}

export function linkTo(recipe: object): string {
  return `./#g1=${deflateRawSync(JSON.stringify({ graft: 1, ...recipe })).toString("base64url")}`;
}

/** Waits for the editor, which is the last thing to load. */
export async function ready(page: Page): Promise<void> {
  await page.locator(".monaco-editor, .large-input").first().waitFor({ state: "attached" });
}

/** Opens the page, on the first example or with these steps and this input. */
export async function open(
  page: Page,
  steps?: object[],
  input: unknown = {},
  more: object = {},
): Promise<void> {
  const text = typeof input === "string" ? input : JSON.stringify(input, null, 2);
  await page.goto(steps ? linkTo({ steps, samples: [{ name: "sample", text }], ...more }) : "./");
  await ready(page);
}

/** Pastes over all the text of the editor in a pane. */
export async function paste(page: Page, text: string, into: "Input" | "Steps" = "Input"): Promise<void> {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await pane(page, into).locator(".monaco-editor textarea.inputarea").focus();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+V");
}

export function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}

/** The rows of a viewer as compact JSON text. */
export async function viewed(viewer: Locator): Promise<string> {
  const rows = await viewer.getByRole("option").allTextContents();
  return rows.map((row) => row.trim().replace(/^("(?:[^"\\]|\\.)*"): /, "$1:")).join("");
}

export function resultViewer(page: Page): Locator {
  return page.getByRole("listbox", { name: "Result JSON" });
}

/** Waits for a fresh result with exactly this compact text. */
export async function expectResult(page: Page, value: unknown): Promise<void> {
  await expect
    .poll(() => viewed(resultViewer(page)))
    .toBe(typeof value === "string" ? value : JSON.stringify(value));
  await expect(resultViewer(page)).not.toHaveClass(/stale/);
}

/** Clicks the first place in the input editor that shows `text`. */
export async function clickInInput(page: Page, text: string, nth = 0): Promise<void> {
  await pane(page, "Input").locator(".view-line").getByText(text).nth(nth).click();
}

/** The actions, once they are about `path`. */
export async function actionsOn(page: Page, path: string, view = "input"): Promise<Locator> {
  const bar = page.getByRole("group", { name: `Actions on the ${view}` });
  await expect(bar.locator("code")).toHaveText(path);
  await expect(bar).toHaveAttribute("aria-busy", "false");
  return bar;
}

/** Adds a step through the palette. `where` is the label of the button that opens it. */
export async function addStep(page: Page, op: string, where = "Add step"): Promise<void> {
  await button(page, where).click();
  await page.getByRole("combobox", { name: "Search steps" }).fill(op);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
}

export async function chooseFromMenu(page: Page, menu: string, item: string): Promise<void> {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

/** Each card as its id and op. */
export function outline(page: Page): Promise<string[]> {
  return page
    .locator("[data-step]")
    .evaluateAll((steps) =>
      steps.map((step) => `${step.getAttribute("data-step")} ${step.querySelector(".card-op")!.textContent}`),
    );
}

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** axe finds nothing in what is on screen, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(`window.axe || (() => {${AXE}})()`);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    const found = await page.evaluate(
      "axe.run({ preload: false }).then(({ violations }) => violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`)))",
    );
    expect(found, colorScheme).toEqual([]);
  }
}

export async function openFile(page: Page, content: string | Buffer, name = "data.json"): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Open a file").click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/json", buffer: Buffer.from(content) });
}
