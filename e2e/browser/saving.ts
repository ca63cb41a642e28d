import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { button, expect, expectResult, open, openFile, paste } from "./support.ts";

export const STEPS = [{ op: "remove", paths: ["$.pin"] }];

/** Replaces the input, and waits until a draft holds it. */
export async function edit(page: Page, value: object): Promise<void> {
  await paste(page, JSON.stringify(value));
  await expectResult(page, value);
  await expect(page.getByText("Saved in this browser", { exact: true })).toBeVisible();
}

/** Starts a draft whose title begins with `name`. */
export async function startDraft(page: Page, name: string, value: object): Promise<void> {
  await open(page, STEPS, {}, { samples: [{ name, text: '{"fresh":true}' }] });
  await expectResult(page, { fresh: true });
  await edit(page, value);
}

export async function showDialog(page: Page, opener: "Share" | "Recent"): Promise<Locator> {
  await button(page, opener).click();
  return page.getByRole("dialog");
}

export async function downloaded(page: Page, start: () => Promise<void>): Promise<string> {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFileSync(await download.path(), "utf8");
}

/** A JSON string that does not deflate. */
export function noise(bytes: number): string {
  return JSON.stringify(createHash("shake256", { outputLength: bytes }).digest("base64"));
}

export async function openSample(page: Page, name: string, text: string): Promise<void> {
  await openFile(page, text, `${name}.json`);
  await expect(page.getByRole("tab", { name })).toBeVisible();
}
