import { button, card, expect, expectAccessible, expectResult, open, pane, test } from "./support.ts";

const EVENING = { at: "2023-06-30T22:15:00-04:00" };

test("the code for dates is fetched only by a recipe that has one", async ({ page, context }) => {
  const fetched: string[] = [];
  context.on("request", (request) => fetched.push(request.url()));
  const hasCalendar = (): boolean => fetched.some((url) => /\/calendar-(?!on-demand)/.test(url));
  await open(page, [{ op: "pick", path: "$.at" }], EVENING);
  await expectResult(page, JSON.stringify(EVENING.at));
  expect(hasCalendar()).toBe(false);

  const other = await context.newPage();
  await open(other, [{ op: "date", path: "$.at", to: "HH:mm", zone: "Asia/Tokyo" }], EVENING);
  await expectResult(other, { at: "11:15" });
  expect(hasCalendar()).toBe(true);
});

test("a day that moves is named, and a zone is chosen from a list", async ({ page }) => {
  await open(page, [{ op: "date", path: "$.at", to: "yyyy-MM-dd" }], EVENING);
  await expectResult(page, { at: "2023-07-01" });
  await button(pane(page, "Steps"), "Keep its own offset").click();
  await expectResult(page, { at: "2023-06-30" });

  const zone = card(page, "1").getByRole("combobox", { name: "In zone" });
  if (!(await zone.isVisible())) await card(page, "1").locator(".card-op").click();
  await zone.fill("tok");
  const tokyo = page.getByRole("option", { name: "Asia/Tokyo 2023-07-01" });
  await expect(tokyo).toBeVisible();
  await expectAccessible(page);
  await tokyo.click();
  await expectResult(page, { at: "2023-07-01" });

  await zone.fill("");
  await expect(button(pane(page, "Steps"), "Keep its own offset")).toBeVisible();
});
