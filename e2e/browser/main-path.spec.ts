import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import {
  addStep,
  button,
  card,
  clipboard,
  expect,
  expectResult,
  open,
  outline,
  pane,
  paste,
  problems,
  ready,
  resultViewer,
  test,
  viewed,
  watch,
} from "./support.ts";

const RESPONSE = `{
  "status": "ok",
  "data": {
    "id": 9007199254740993,
    "login": "harbour-ops",
    "token": "tok_4f9a",
    "seats": [
      { "team": "ops", "count": 12 },
      { "team": "data", "count": 3 }
    ],
    "balance": 10.50,
    "2": "second", "1": "first"
  }
}`;
const REST =
  '"seats":[{"team":"ops","count":12},{"team":"data","count":3}],"balance":10.50,"2":"second","1":"first"';

test("a response is reshaped, broken and shared through the page alone", async ({
  page,
  browser,
  baseURL,
}) => {
  await open(page);
  await paste(page, RESPONSE);
  await expect.poll(() => outline(page)).toEqual([]);

  await addStep(page, "pick");
  await page.keyboard.type("data");
  await expectResult(page, `{"id":9007199254740993,"login":"harbour-ops","token":"tok_4f9a",${REST}}`);
  await page.keyboard.press("Enter");

  await addStep(page, "prune");
  await page.keyboard.type("token\n");
  await expectResult(page, `{"id":9007199254740993,"login":"harbour-ops",${REST}}`);

  await addStep(page, "update");
  await page.keyboard.type("seats[*].count\n");
  await addStep(page, "orElse", "Add step in 3");
  await addStep(page, "expect", "Add step in 3.1a");
  await card(page, "3.1a.1").getByRole("combobox").selectOption("null");
  await addStep(page, "min", "Add step in 3.1b");
  await page.keyboard.type("1");
  await expectResult(page, `{"id":9007199254740993,"login":"harbour-ops",${REST}}`);
  await expect(pane(page, "Problems")).toContainText("No problems");

  await paste(page, RESPONSE.replace("12", "0").replace('"count": 3', '"count": "three"'));
  const errors = [
    /data\.seats\[0\]\.count must be at least 1, found 0.*step 3\.1b\.1 · line 8/,
    /data\.seats\[1\]\.count .*"three".*line 9/,
  ];
  await expect(problems(page)).toHaveText(errors);
  await expect(pane(page, "Input").locator(".squiggly-error")).toHaveCount(2);
  await expect(card(page, "3.1b.1")).toContainText("must be at least 1");

  await card(page, "1").locator(".card-title").click();
  await problems(page).nth(1).click();
  await expect(page.locator(".active-line-number")).toHaveText("9");
  await expect(card(page, "3.1b.1")).toHaveClass(/selected/);

  await button(page, "Share").click();
  await expect.poll(() => clipboard(page)).toContain("#g1=");
  const link = await clipboard(page);
  expect(page.url()).not.toContain("#");

  const other = await (await browser.newContext()).newPage();
  const issues = watch(other, new URL(baseURL!).origin);
  await other.goto(link);
  await expect(problems(other)).toHaveText(errors);
  expect(await outline(other)).toEqual([
    "1 pick",
    "2 prune",
    "3 update",
    "3.1 orElse",
    "3.1a.1 expect",
    "3.1b.1 min",
  ]);
  await ready(other);
  await expect(pane(other, "Input")).toContainText("9007199254740993");
  expect(issues).toEqual([]);
  await other.context().close();
});

test("the first visit shows a working example, before the editor has loaded", async ({ page }) => {
  await page.route(/MonacoEditor/, () => {});
  await page.goto("./");
  await expect(resultViewer(page)).toContainText('"total": 59.7');
  await expect(pane(page, "Input")).toContainText("not-for-the-logs");
  await expect(resultViewer(page)).not.toContainText("not-for-the-logs");
});

test("the example's steps stay while its data is only edited, and can be kept for other data", async ({
  page,
}) => {
  await open(page);
  await paste(page, '{"items":[{"sku":"K7","qty":0,"price":1}]}');
  await expect(problems(page)).toHaveText([/must be at least 1/]);
  await page.reload();
  await paste(page, '{"items":[{"qty":2,"price":4}]}');
  await expectResult(page, { items: [{ qty: 2, price: 4 }] });
  await button(page, "Keep them").click();
  await expectResult(page, { items: [{ qty: 2, price: 4, total: 8 }] });
});

test("the example's steps go when other data is pasted into a new sample", async ({ page }) => {
  await open(page);
  await button(page, "Add a sample").click();
  await paste(page, '{"sku":"K7"}');
  await expectResult(page, { sku: "K7" });
});

test("other data never stands beside the stale result of the data before it", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.order" }], { order: 1 });
  await expectResult(page, 1);
  await paste(page, '{"town": "Oulu"}');
  await expect(pane(page, "Result")).toContainText("These steps were made for other data");
  await expect(resultViewer(page)).toBeHidden();
  await button(pane(page, "Result"), "Delete all steps").click();
  await expectResult(page, { town: "Oulu" });
});

test("the last good result stays, stale, while the input or a field is half typed", async ({ page }) => {
  await open(page, [{ op: "pick", path: "$.a" }], { a: [1] });
  await expectResult(page, [1]);
  await paste(page, '{\n  "a": [1, ');
  await expect(problems(page)).toHaveText([/line 2/]);
  await expect(pane(page, "Result")).toContainText("stale");
  expect(await viewed(resultViewer(page))).toBe("[1]");
  await expect(button(page, "Copy the result")).toBeDisabled();

  await paste(page, '{"a": [2]}');
  await expectResult(page, [2]);
  await card(page, "1").locator(".card-title").click();
  await card(page, "1").getByRole("combobox", { name: "Path" }).fill("a[");
  await expect(pane(page, "Result")).toContainText("Step 1 is not finished");
  expect(await viewed(resultViewer(page))).toBe("[2]");
  await page.keyboard.type("0]");
  await expectResult(page, 2);
});

test("the result is copied and downloaded with every digit", async ({ page }) => {
  await open(page, [], '{"n":1.10000000000000000001}');
  const text = '{\n  "n": 1.10000000000000000001\n}\n';
  await button(page, "Copy the result").click();
  await expect.poll(() => clipboard(page)).toBe(text);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download the result").click(),
  ]);
  expect(await readFile(await download.path(), "utf8")).toBe(text);
});

test("a catastrophic regular expression is stopped, and the page carries on", async ({ page }) => {
  await open(page, [{ op: "pattern", regex: "(a+)+" }], `"${"a".repeat(60)}!"`);
  await button(page, "Stop").click();
  await expect(pane(page, "Result")).toContainText("Stopped");
  await button(page, "Run again").click();
  await expect(button(page, "Stop")).toBeVisible();
  // An edit gets through without Stop, too.
  await card(page, "1").locator(".card-title").click();
  await card(page, "1").getByRole("textbox", { name: "Pattern" }).fill("a+!");
  await expectResult(page, `"${"a".repeat(60)}!"`);
});

test("the Code tab follows the steps, and Problems can speak as Play does", async ({ page }) => {
  await open(
    page,
    [
      { op: "prune", path: "$.id" },
      { op: "pick", path: "$.owner" },
    ],
    { id: 1 },
  );
  await button(page, "As Play reports it").click();
  const reported = await page.getByRole("group", { name: "JsError.toJson" }).textContent();
  expect(JSON.parse(reported!)).toEqual({ "obj.id.owner": [{ msg: ["error.path.missing"], args: [] }] });

  await page.getByRole("tab", { name: "Code" }).click();
  await expect(pane(page, "Result")).toContainText('(__ \\ "id").json.prune');
  await card(page, "1").locator(".card-title").click();
  await card(page, "1").getByRole("combobox", { name: "Path" }).fill("key");
  await expect(pane(page, "Result")).toContainText('(__ \\ "key").json.prune');
  await button(page, "TypeScript").click();
  await expect(pane(page, "Result")).toContainText('omit(asObject(input, "$"), "key")');
  await button(page, "Lossless TS").click();
  await expect(pane(page, "Result")).toContainText('prune("$.key")');
});

test("the page works under a sub-path", async ({ browser, baseURL }) => {
  const prefix = "/tools/graft/";
  const proxy = createServer(({ url }, response) => {
    if (!url!.startsWith(prefix)) return void response.writeHead(404).end();
    get(new URL(url!.slice(prefix.length), baseURL!.replace("localhost", "127.0.0.1")), (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const page = await browser.newPage();
  const issues = watch(page, origin);
  await page.goto(origin + prefix);
  await ready(page);
  await expect(resultViewer(page)).toContainText("north-dock");
  await button(page, "Share").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(
    new RegExp(`^${origin}${prefix}#g1=`),
  );
  expect(issues).toEqual([]);
  await page.close();
  proxy.close();
});
