import { button, expect, expectAccessible, open, test } from "./support.ts";

const INPUT = {
  note: "rush",
  stock: { "2024-05-01": 3 },
  parts: [
    { kind: "tube", mm: 4, bent: true },
    { kind: "sheet", area: 1.5 },
  ],
};

test("the dialog says what it inferred, and each inference can be overruled", async ({ page }) => {
  await open(page, [], INPUT);
  await button(page, "Export").click();
  await page.getByRole("tab", { name: "Types", exact: true }).click();
  const code = page.getByRole("group", { name: "Exported code" });
  await expect(code).toContainText("stock: Map[String, Int]");
  await expect(code).toContainText("sealed trait Part");

  for (const [field, inferred] of Object.entries({ stock: "a map", "parts[*]": "a union" })) {
    const type = page.getByLabel(`Type of ${field}`, { exact: true });
    await expect(type.locator("option:checked")).toHaveText(`${inferred} (inferred)`);
    await type.selectOption({ label: "a class" });
  }
  await page.getByLabel("Presence of note").selectOption({ label: "a patch: null ≠ missing" });
  await expect(code).toContainText(/note: Option\[Option\[String\]\] = None,\s*stock: Stock/);
  await expect(code).toContainText("final case class Part(");
  await expectAccessible(page);

  const library = page.getByLabel("Library");
  await expect(library.locator("option").last()).toHaveText(/no longer maintained/);
  await library.selectOption("lift-json");
  await expect(page.getByRole("group", { name: "Remarks" })).toContainText("as a Double");
});
