import type { Page } from "@playwright/test";

export const ORDER = {
  order_id: "A-1001",
  currency: "EUR",
  buyer: { first: "Ada", last: "Brook", email: "Ada@Example.com", address: { city: "Oulu", zip: "90100" } },
  items: [
    { sku: "K7", qty: 3, cents: 1990, bin: "a4" },
    { sku: "M2", qty: 1, cents: 250, bin: "c1" },
  ],
  debug: true,
};

export const TARGET = {
  id: "A-1001",
  currency: "EUR",
  customer: { name: "Ada Brook", email: "ada@example.com", city: "Oulu" },
  items: [
    { sku: "K7", qty: 3, price: 19.9 },
    { sku: "M2", qty: 1, price: 2.5 },
  ],
};

/** Counts from now on: each click, each shortcut or key such as Enter, and each word that is typed in one go. */
export async function countActions(page: Page): Promise<() => Promise<number>> {
  await page.evaluate(() => {
    const counter = Object.assign(window, { actions: 0 });
    let typing = false;
    const count = (types: boolean): void => {
      if (!types || !typing) counter.actions++;
      typing = types;
    };
    addEventListener("mousedown", () => count(false), true);
    addEventListener(
      "keydown",
      ({ key, ctrlKey, metaKey }) =>
        /Control|Meta|Shift/.test(key) || count(key.length === 1 && !ctrlKey && !metaKey),
      true,
    );
  });
  return () => page.evaluate("actions");
}
