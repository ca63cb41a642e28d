import type { Locator } from "@playwright/test";
import {
  button,
  card,
  chooseFromMenu,
  expect,
  expectAccessible,
  expectResult,
  open,
  outline,
  pane,
  test,
} from "./support.ts";

test("twelve steps are in view, with a name and a note, in the theme that was chosen", async ({ page }) => {
  const steps = Array.from({ length: 12 }, (_, n) => ({
    op: "replace",
    path: "$.n",
    steps: [{ op: "compute", expression: `$ + ${n}` }],
  }));
  await open(page, steps, { n: 0 });
  await chooseFromMenu(page, "Recipe actions", "Add a name");
  await page.keyboard.type("Sums");
  await chooseFromMenu(page, "Actions for step 2", "Add a note");
  await page.keyboard.type("The first that counts");
  await button(page, "Switch to the dark theme").click();
  await page.reload();
  await expect(button(page, "Switch to the light theme")).toBeVisible();
  await expect(pane(page, "Steps").getByRole("textbox", { name: "Note on step 2" })).toHaveValue(
    "The first that counts",
  );
  await expectResult(page, { n: 66 });
  await expect(card(page, "12.1")).toBeInViewport({ ratio: 1 });
  expect((await pane(page, "Problems").boundingBox())!.height).toBeLessThan(40);
  await expectAccessible(page);

  await button(page, "Recent").click();
  await expect(page.getByRole("list", { name: "Drafts" })).toContainText(
    /Sums12 steps, ending in .*\$ \+ 11/,
  );
  await page.keyboard.press("Escape");
  await chooseFromMenu(page, "Recipe actions", "Add a description");
  await page.keyboard.type("Adds up");
  await page.getByRole("tab", { name: "Code" }).click();
  await expect(pane(page, "Result")).toContainText("// The first that counts");
  await button(page, "Recent").click();
  await expect(page.getByRole("list", { name: "Drafts" })).toContainText("SumsAdds up");
});

function isCut(text: Locator): Promise<boolean> {
  return text.evaluate((element) => {
    const summary = element.closest(".card-summary")!.getBoundingClientRect();
    return (
      element.scrollWidth > element.clientWidth || element.getBoundingClientRect().right > summary.right + 1
    );
  });
}

test("a long path loses its middle, a handled failure is no error, and all can be collapsed", async ({
  page,
}) => {
  const at = "$.response.customer.shipping.address";
  await open(
    page,
    [
      { op: "rename", from: `${at}.postal_code`, to: `${at}.zip` },
      { op: "replace", path: `${at}.country`, steps: [{ op: "compute", expression: "upper($)" }] },
      { op: "orElse", branches: [[{ op: "pick", path: "$.legacy" }], [{ op: "pick", path: at }]] },
    ],
    { response: { customer: { shipping: { address: { postal_code: "1", country: "fi" } } } } },
  );
  await expectResult(page, { zip: "1", country: "FI" });
  for (const [id, end] of [
    ["1", ".postal_code"],
    ["1", ".zip"],
    ["2", ".country"],
    ["2.1", "upper($)"],
  ] as const)
    expect(await isCut(card(page, id).getByText(end, { exact: true })), end).toBe(false);
  expect(await isCut(card(page, "2").getByText(at.slice(2), { exact: true }))).toBe(true);

  await expect(card(page, "3a.1").getByRole("img", { name: "failed, but handled" })).toBeVisible();
  await expect(pane(page, "Steps").locator(".bad")).toHaveCount(0);

  // The ring of a focused card goes around its note too.
  await card(page, "3").locator(".card-title").press("ArrowDown");
  await expect(card(page, "3a.1")).toHaveCSS("outline-style", "solid");
  await expect(card(page, "3a.1").locator(".card-title")).toHaveCSS("outline-style", "none");

  await chooseFromMenu(page, "Recipe actions", "Collapse all");
  expect(await outline(page)).toEqual(["1 rename", "2 replace", "3 orElse"]);
  await chooseFromMenu(page, "Recipe actions", "Expand all");
  expect(await outline(page)).toHaveLength(6);
});
