import { readFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import {
  button,
  chooseFromMenu,
  clipboard,
  expect,
  expectAccessible,
  expectResult,
  open,
  openFile,
  outline,
  pane,
  problems,
  ready,
  resultViewer,
  test,
} from "./support.ts";

function tab(page: Page, within: "Input" | "Result", name: string): Locator {
  return pane(page, within).getByRole("tab", { name, exact: true });
}

test("a spreadsheet's file is read, its choices outlast a reload, and the result downloads as CSV", async ({
  page,
}) => {
  await open(page, [], "");
  const saved = Buffer.from("\ufeffStock\t\r\n\r\nzip\tqty\r\n04100\t2\r\n=A1\t10\r\n", "utf16le");
  await openFile(page, gzipSync(saved), "stock.txt.gz");
  await expect(pane(page, "Input")).toContainText("TSV: one list of 2 records");
  await expect(problems(page)).toHaveText([/Left out 1 row.*line 1/]);
  await button(page, "How the input is read").click();
  await page.getByRole("checkbox", { name: "Read numbers as numbers" }).check();
  await chooseFromMenu(page, "Result actions", "Download as CSV, compact…");
  await page.getByRole("combobox", { name: "Download as" }).selectOption("CSV");
  await expectAccessible(page);

  await page.reload();
  await ready(page);
  await expectResult(page, '[{"zip":"04100","qty":2},{"zip":"=A1","qty":10}]');
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download the result").click(),
  ]);
  expect(download.suggestedFilename()).toBe("result.csv");
  expect(await readFile(await download.path(), "utf8")).toBe("zip,qty\n04100,2\n'=A1,10\n");
});

test("a list step on JSON Lines offers to treat it as one list", async ({ page }) => {
  await open(page, [{ op: "sort", by: "n" }], '{"n":2}\n{"n":1}\n');
  await button(pane(page, "Result"), "Treat as one list").click();
  await expectResult(page, [{ n: 1 }, { n: 2 }]);
});

test("a second file becomes a parameter, and samples join into one list", async ({ page }) => {
  await open(page, [{ op: "compute", expression: "[$, $towns[0].name]" }], "1");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    chooseFromMenu(page, "Sample actions", "Open a second file, for a join…"),
  ]);
  await chooser.setFiles({ name: "towns.csv", mimeType: "text/csv", buffer: Buffer.from("name\nOulu\n") });
  await expectResult(page, [1, "Oulu"]);
  await openFile(page, "2\n3\n", "more.jsonl");
  await expect(pane(page, "Input")).toContainText("2 records");
  await chooseFromMenu(page, "Sample actions", "Put all samples into one list");
  await expectResult(page, [[1, 2, 3], "Oulu"]);
});

test("the table shows any row of a long list, marks errors, and makes steps from its headers", async ({
  page,
}) => {
  const rows = Array.from({ length: 5000 }, (_, i) => `${i},${i === 1 ? "" : "a@b.co"}`);
  await open(
    page,
    [{ op: "check", path: "[*].mail", steps: [{ op: "email" }] }],
    `id,mail\n${rows.join("\n")}`,
  );
  await expect(problems(page)).toHaveText([/\[1\]\.mail.*line 3/]);
  await tab(page, "Input", "Table").click();
  const input = page.getByRole("grid", { name: "Input table" });
  await expect(input.getByRole("columnheader")).toHaveText(["id", "mail"]);
  await expect(input.locator("td.error")).toHaveAttribute("title", /\[1\]\.mail/);
  await input.press("End");
  await expect(input.getByRole("gridcell", { name: "4999" })).toBeInViewport();
  await expect(input.getByRole("columnheader", { name: "id" })).toBeInViewport();
  await expect(page.getByRole("group", { name: "Actions on the input" })).toContainText("[*].id");
  await expectAccessible(page);

  await open(page, [], "id,mail\n9,x\n10,y\n");
  await tab(page, "Result", "Table").click();
  await button(pane(page, "Result"), "id").click();
  await page.getByRole("menuitem", { name: "Sort descending" }).click();
  await expect(page.getByRole("grid", { name: "Result table" }).locator("tbody td")).toHaveText([
    "10",
    "y",
    "9",
    "x",
  ]);
  expect(await outline(page)).toEqual(["1 sort"]);
});

test("a column with empty cells is totalled, and a result that is no list still shows", async ({ page }) => {
  await open(page, [], "farm,litres\na,10\nb,\nc,9\n");
  await tab(page, "Result", "Table").click();
  await chooseFromMenu(page, "litres", "Totals…");
  await expectResult(page, { count: 3, litres: 19 });
  await tab(page, "Input", "Tree").click();
  await expect(page.getByRole("listbox", { name: "Input JSON" })).toContainText('"litres": "10"');
  await expectAccessible(page);
});

test("the tree folds, a search unfolds it, and Ctrl+A and Ctrl+C copy the whole result", async ({ page }) => {
  const orders = Array.from({ length: 300 }, (_, id) => ({ id, note: `order ${id}` }));
  await open(page, [], { orders, last: true });
  const rows = resultViewer(page).getByRole("option");
  await button(page, "Fold all").click();
  await expect(rows).toHaveText(["{", /"orders": \[… 300 items\],/, /"last"/, "}"]);
  await rows.nth(1).click();
  await page.keyboard.press("ArrowRight");
  await expect(rows.nth(2)).toHaveText(/{"id": 0, "note": "order 0"},/);
  await expectAccessible(page);

  await page.keyboard.press("ControlOrMeta+F");
  await page.keyboard.type("order 299\n");
  await expect(resultViewer(page).getByRole("option", { selected: true })).toHaveText(
    /^ *"note": "order 299"$/,
  );
  await expect(resultViewer(page).getByRole("option", { selected: true })).toBeInViewport();

  await resultViewer(page).press("ControlOrMeta+A");
  await page.keyboard.press("ControlOrMeta+C");
  await expect.poll(() => clipboard(page)).toBe(`${JSON.stringify({ orders, last: true }, null, 2)}\n`);
});

test("the browser is asked to keep the first draft", async ({ page }) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => Boolean((document.title = "asked"));
  });
  await open(page, [], "");
  await expect(page).not.toHaveTitle("asked");
  await openFile(page, "[1]");
  await expect(page).toHaveTitle("asked");
});

test("a runaway pattern names its step", async ({ page }) => {
  await open(
    page,
    [
      { op: "pick", path: "a" },
      { op: "pattern", regex: "(a+)+" },
    ],
    { a: `${"a".repeat(60)}!` },
  );
  await button(page, "Stop").click();
  await expect(pane(page, "Result")).toContainText("Stopped while step 2 was matching its pattern");
});
