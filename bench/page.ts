// Prints the page's table of docs/performance.md: the production build in Chromium, used as a person would.
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium, type Page } from "@playwright/test";
import { format } from "prettier";
import { build } from "vite";
import { findChromium } from "../scripts/chromium.ts";
import { pageServer } from "../src/cli/serve.ts";
import { writeLink } from "../src/storage/link.ts";
import { median } from "./measure.ts";
import { ordersDocument } from "./orders.ts";

const ROUNDS = 5;
const RESULT = "[aria-label='Result JSON']:not(.stale)";

const LINK = writeLink({
  steps: [
    { op: "remove", paths: ["$.orders[*].customer.email"] },
    { op: "default", path: "$.orders[*].coupon", value: '"NONE"' },
    { op: "rename", from: "$.meta", to: "$.m" },
  ],
  samples: [{ name: "orders", text: "" }],
});

const folder = mkdtempSync(join(tmpdir(), "graft-bench-"));
const site = join(folder, "page");
await build({
  root: join(import.meta.dirname, ".."),
  logLevel: "warn",
  build: { outDir: site, emptyOutDir: true },
});
const server = pageServer(site);
await once(server.listen(0, "127.0.0.1"), "listening");
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
const browser = await chromium.launch({ executablePath: findChromium() });

function ordersFile(megabytes: number): string {
  const file = join(folder, `orders-${megabytes}.json`);
  writeFileSync(file, ordersDocument(megabytes));
  return file;
}

/** The gzipped size of every script that the server is asked for, the worker's too, until the first result is there. */
async function firstScript(): Promise<number> {
  const served: [path: string, time: number][] = [];
  server.on("request", ({ url }) => served.push([url!, Date.now()]));
  const page = await browser.newPage();
  await page.addInitScript(`new MutationObserver(() => { if (document.querySelector("${RESULT}")) window.shownAt ??= Date.now(); })
    .observe(document, { childList: true, subtree: true })`);
  await page.goto(address);
  await page.locator(".monaco-editor").waitFor();
  const shownAt = await page.evaluate<number>("shownAt");
  await page.close();
  const scripts = served.filter(([path, time]) => path.endsWith(".js") && time <= shownAt);
  return scripts.reduce((sum, [path]) => sum + gzipSync(readFileSync(join(site, path))).length, 0);
}

async function freshPage(): Promise<Page> {
  // Storing the page for use offline would run beside what is measured.
  const page = await browser.newPage({
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.goto(address + LINK);
  await page.locator(".monaco-editor").waitFor();
  await page.locator("[data-step='3'] .card-title").click();
  await page.waitForTimeout(1000);
  return page;
}

/** Milliseconds from the file's being chosen, or from a key press, to the frame after the result shows `text`. */
async function timeUntil(page: Page, text: string, act: () => Promise<void>): Promise<number> {
  await page.evaluate(`window.started = undefined;
    addEventListener("keydown", (event) => (window.started ??= event.timeStamp), { capture: true, once: true });
    window.painted = new Promise((resolve) => new MutationObserver((_, observer) => {
      if (!document.querySelector("${RESULT}")?.textContent.includes(${JSON.stringify(text)})) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - started)));
    }).observe(document, { childList: true, subtree: true, characterData: true, attributes: true })); 0`);
  await act();
  return page.evaluate<number>("painted");
}

async function openFile(page: Page, file: string): Promise<number> {
  await page.evaluate(`HTMLInputElement.prototype.click = function () {
    this.addEventListener("input", () => (window.started = performance.now()));
    HTMLElement.prototype.click.call(this);
  }; 0`);
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open a file" }).click(),
  ]);
  return timeUntil(page, '"orders"', () => chooser.setFiles(file));
}

/** Types a letter at a time into the last step. */
async function repaint(page: Page): Promise<number> {
  await page.getByRole("combobox", { name: "To" }).press("End");
  const times: number[] = [];
  for (let typed = 1; typed <= ROUNDS; typed++) {
    await page.waitForTimeout(300);
    times.push(await timeUntil(page, `"m${"x".repeat(typed)}"`, () => page.keyboard.press("x")));
  }
  return median(times);
}

async function liveTimes(
  megabytes: number,
  rounds: number,
): Promise<{ first: number; again: number; longest: number }> {
  const file = ordersFile(megabytes);
  const [firsts, repaints, tasks]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < rounds; round++) {
    const page = await freshPage();
    await page.evaluate(`window.tasks = []; new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration)))
      .observe({ type: "longtask" })`);
    firsts.push(await openFile(page, file));
    await page.waitForTimeout(1000);
    repaints.push(await repaint(page));
    await page.locator(RESULT).press("End");
    await page.waitForTimeout(1000);
    tasks.push(...(await page.evaluate<number[]>("tasks")));
    await page.close();
  }
  return { first: median(firsts), again: median(repaints), longest: Math.round(Math.max(0, ...tasks)) };
}

try {
  const script = await firstScript();
  const rows = [];
  for (const megabytes of [10, 100]) {
    const { first, again, longest } = await liveTimes(megabytes, megabytes > 20 ? 3 : ROUNDS);
    rows.push(
      `| ${megabytes} MB | ${Math.round(first)} | ${Math.round(again)} | **${(again / first).toFixed(2)}** | ${longest || "under 50"} |`,
    );
  }
  const table = [
    `### The page in Chromium ${browser.version().split(".")[0]}: ms, medians\n`,
    "| Input | File chosen to result | Key press to repaint | Repaint ÷ first | Longest main-thread task |",
    "| --- | --: | --: | --: | --: |",
    ...rows,
    `\nScript loaded before the first example's result: **${Math.round(script / 1000)} KB** gzipped.`,
  ];
  console.log(await format(table.join("\n"), { parser: "markdown" }));
} finally {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
}
