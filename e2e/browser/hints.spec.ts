import { card, expect, expectAccessible, expectResult, open, test } from "./support.ts";

test("each wrong path of a step has its own hint and fix", async ({ page }) => {
  const steps = [{ op: "remove", paths: ["id", "lockers.pin", "Password"] }];
  await open(page, steps, { id: 1, password: "x", lockers: [{ no: 4, pin: "0" }] });
  const hints = card(page, "1").getByRole("note");
  await expect(hints).toHaveText([/write lockers\[\*\]\.pin/, /there is "password"/]);
  await expectAccessible(page);
  await hints.getByRole("button", { name: "Use lockers[*].pin" }).click();
  await expect(hints).toHaveCount(1);
  await hints.getByRole("button", { name: "Use password" }).click();
  await expectResult(page, { lockers: [{ no: 4 }] });
  await expect(hints).toHaveCount(0);
});

test("missing quotes are put in with one click", async ({ page }) => {
  await open(page, [{ op: "filter", where: "role == admin" }], [{ role: "admin" }, {}]);
  await card(page, "1").getByRole("button", { name: "Use role == 'admin'" }).click();
  await expectResult(page, [{ role: "admin" }]);
});

test("a card counts every edit of a long list", async ({ page }) => {
  const users = Array.from({ length: 19_000 }, () => ({ email: 1 }));
  await open(page, [{ op: "remove", paths: ["users[*].email"] }], { users });
  await expect(card(page, "1")).toContainText("removed 19,000 keys");
});
