import type { Page } from "@playwright/test";
import {
  actionsOn,
  button,
  chooseFromMenu,
  clickInInput,
  expect,
  expectAccessible,
  open,
  test,
} from "./support.ts";

test.use({ viewport: { width: 360, height: 720 }, hasTouch: true });

/** The controls on screen that are too low for a finger, or stick out of it sideways. */
function awkwardControls(page: Page): Promise<string[]> {
  return page
    .locator(":is(.button, .tab, .card-title, .add-step, .menu-item, .row-line select):visible")
    .evaluateAll((controls) =>
      controls.flatMap((control) => {
        const { height, right } = control.getBoundingClientRect();
        return height < 36 || right > innerWidth ? (control.ariaLabel ?? control.textContent) : [];
      }),
    );
}

test("on a phone, every action is high enough for a finger and within the screen", async ({ page }) => {
  const steps = [
    { op: "all", branches: [[{ op: "check", path: "$.rows[*].qty", steps: [{ op: "min", value: 1 }] }]] },
    { op: "compute", expression: "{lines: map(rows, {amount: qty * 2})}" },
  ];
  await open(page, steps, { rows: [{ qty: 1 }] });
  await clickInInput(page, '"qty"');
  await actionsOn(page, "rows[*].qty");
  expect(await awkwardControls(page)).toEqual([]);
  await page.getByRole("tab", { name: "Steps" }).click();
  await expect(button(page, "Add a field")).toBeVisible();
  expect(await awkwardControls(page)).toEqual([]);
  await expectAccessible(page);
  await page.getByRole("tab", { name: "Result" }).click();
  await expect(page.getByRole("tab", { name: "Code" })).toBeInViewport({ ratio: 1 });
  expect(await awkwardControls(page)).toEqual([]);

  await chooseFromMenu(page, "More", "Switch to the dark theme");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await chooseFromMenu(page, "More", "Reference");
  await page.getByRole("option", { name: "Operators" }).click();
  await expect(page.getByRole("heading", { name: "Operators" })).toBeInViewport();
});
