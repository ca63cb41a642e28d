import { readFile } from "node:fs/promises";
import {
  button,
  clipboard,
  expect,
  expectAccessible,
  expectResult,
  open,
  openFile,
  outline,
  pane,
  paste,
  problems,
  resultViewer,
  test,
  viewed,
} from "./support.ts";

function orders(length: number): { id: number; note: string; secret?: string }[] {
  return Array.from({ length }, (_, id) => ({ id, note: `order ${id}`, secret: "x" }));
}

test("dropped files become samples, and what was pasted stays", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.a" }]);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['{"a": 1}'], "first.json"));
    transfer.items.add(new File(['{"a": 2}'], "second.json"));
    return transfer;
  });
  await pane(page, "Input").locator(".view-lines").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByRole("tablist", { name: "Samples" }).getByRole("tab")).toHaveText([
    "samplefails",
    "firstpasses",
    "secondpasses",
  ]);
  await expectResult(page, 2);
});

test("a paste outside any field becomes the input", async ({ page }) => {
  await open(page, []);
  await page.evaluate(() => navigator.clipboard.writeText('{"pasted": true}'));
  await page.keyboard.press("ControlOrMeta+V");
  await expectResult(page, { pasted: true });
});

test("byte-order marks, UTF-16, any line ends and a legacy code page are read", async ({ page }) => {
  await open(page, []);
  const text = (n: number) => `{\r\n"café": ${n}\r}`;
  const files = [
    Buffer.from(`\ufeff${text(0)}`),
    Buffer.from(`\ufeff${text(1)}`, "utf16le"),
    Buffer.from(text(2), "utf16le").swap16(),
    Buffer.from(text(3), "latin1"),
  ];
  for (const [n, file] of files.entries()) {
    await openFile(page, file);
    await expectResult(page, { café: n });
  }
  await expect(page.getByText(/Windows-1252/i)).toBeVisible();
});

test("JSON Lines runs record by record", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.a" }], '{"a":1}\n{"b":2}\n{"a":\n{"a":4}\n');
  await expect(pane(page, "Input")).toContainText("4 records");
  await expect(problems(page)).toHaveText([/line 3/, /a is missing.*line 2/]);
  await button(page, "Copy the result").click();
  await expect.poll(() => clipboard(page)).toBe("1\n4\n");
});

test("loose JSON is named, and repaired in one click that can be undone", async ({ page }) => {
  await open(page, []);
  await paste(page, "INFO got {'id': 9007199254740993, ok: True, // why\n}");
  await expect(problems(page)).toHaveText([/line 1/]);
  await expectAccessible(page);
  await button(page, "Repair").click();
  await expectResult(page, '{"id":9007199254740993,"ok":true}');
  await button(page.getByRole("banner"), "Undo").click();
  await expect(pane(page, "Input")).toContainText("True");
  await expect(button(page, "Repair")).toBeVisible();
});

test("a duplicate key is a warning at its place", async ({ page }) => {
  await open(page, [], '{\n"a": 1,\n"a": 2\n}');
  await expectResult(page, { a: 2 });
  await expect(problems(page)).toHaveText([/line 3/]);
  await expect(page.locator(".squiggly-warning")).toHaveCount(1);
});

test("a large file on one line is viewed, searched, pointed at, downloaded whole and kept", async ({
  page,
}) => {
  await open(page, []);
  await openFile(page, JSON.stringify({ orders: orders(100_000) }));
  await expect(pane(page, "Input")).toContainText("too large to edit");
  await expect(page.locator(".monaco-editor")).toHaveCount(0);
  const input = page.getByRole("listbox", { name: "Input JSON" });
  await button(page, "Search the input").click();
  await page.keyboard.type("order 99998\n");
  await expect(input.getByRole("option", { selected: true })).toHaveText('"note": "order 99998",');
  await expect(input.getByRole("option", { selected: true })).toBeInViewport();
  expect(await input.getByRole("option").count()).toBeLessThan(100);
  await expectAccessible(page);

  await input.press("ArrowDown");
  await expect(page.locator(".point-path code")).toHaveText("orders[*].secret");
  await button(page, "Remove").click();
  await expect(resultViewer(page)).not.toContainText("secret");
  await resultViewer(page).press("End");
  await expect(resultViewer(page).getByText("order 99999")).toBeInViewport();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download the result").click(),
  ]);
  const expected = { orders: orders(100_000).map(({ id, note }) => ({ id, note })) };
  expect((await readFile(await download.path(), "utf8")) === `${JSON.stringify(expected, null, 2)}\n`).toBe(
    true,
  );

  await page.reload();
  await expect.poll(() => viewed(resultViewer(page))).toContain('{"orders":[{"id":0,"note":"order 0"},');
  expect(await outline(page)).toEqual(["1 remove"]);
});

test("a large paste bypasses the editor, and its syntax error has a place", async ({ page }) => {
  await open(page, []);
  await paste(page, JSON.stringify(orders(20_000), null, 1).replace('"order 15000"', "oops"));
  await expect(problems(page)).toHaveText([/line 75,004/]);
  await expect(page.locator(".monaco-editor")).toHaveCount(0);
  await expect(page.getByRole("group", { name: "The text around the error" })).toContainText("oops");
});

test("a million errors are counted, grouped and windowed, and each can be gone to", async ({ page }) => {
  await open(page, [{ op: "each", steps: [{ op: "min", value: 1 }] }], []);
  await openFile(page, `[\n${Array.from({ length: 1e6 }, (_, n) => (n === 7 ? '"x"' : -n)).join(",\n")}]`);
  await expect(pane(page, "Problems")).toContainText("1,000,000 errors", { timeout: 60_000 });
  await expect(problems(page)).toHaveText([/999,999 alike/, /"x"/]);
  await problems(page).first().click();
  await expect(problems(page).nth(5)).toContainText("found -4");
  const list = page.getByRole("listbox", { name: "List of problems" });
  await list.press("End");
  await list.press("ArrowUp");
  await expect(list.getByRole("option", { selected: true })).toContainText(/found -999999.*line 1,000,001/);
  expect(await problems(page).count()).toBeLessThan(100);
  await list.press("Enter");
  await expect(
    page.getByRole("listbox", { name: "Input JSON" }).getByRole("option", { selected: true }),
  ).toHaveText("-999999");
  await expect(page.getByRole("textbox", { name: "Item number" })).toHaveValue("1000000");
});

test("an error at the end of a long line is scrolled to", async ({ page }) => {
  await open(page, [{ op: "check", path: "$[*].id", steps: [{ op: "max", value: 1998 }] }]);
  await paste(page, JSON.stringify(orders(2000)));
  await problems(page)
    .filter({ hasText: /found 1999.*line 1, column/ })
    .click();
  await expect(page.locator(".editor-spot").first()).toBeInViewport();
});

test("the worker's small stack is enough for 1,000 levels", async ({ page }) => {
  const steps = [
    { op: "renameKeys", style: "camel" },
    { op: "remove", paths: ["..z"] },
    { op: "rename", from: "..aB", to: "..c" },
    { op: "default", path: "..c", value: 1 },
    { op: "dropEmpty" },
    { op: "merge", with: "c" },
    { op: "convert", to: "jsonText" },
    { op: "compute", expression: "length($)" },
  ];
  await open(page, steps, `${'{"a_b":'.repeat(1000)}null${"}".repeat(1000)}`);
  await expectResult(page, 999 * 6 + 1);
});

test("loading a large file shows progress, can be stopped, and can be taken up again", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$[19999].id" }], "");
  // This worker never gets past a file's first piece.
  const worker = page.workers().find((each) => /\/worker-/.test(each.url()))!;
  await worker.evaluate("Blob.prototype.arrayBuffer = () => new Promise(() => {}); 0");
  await openFile(page, JSON.stringify(orders(20_000)));
  await expect(page.getByRole("progressbar", { name: "Reading the input" })).toBeVisible();
  await button(page, "Stop").click();
  await button(page, "Run again").click();
  await expectResult(page, 19999);
});
