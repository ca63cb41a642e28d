import { readFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { parseRecipe } from "../../src/engine/recipe/read-recipe.ts";
import { briefly } from "../../src/engine/testing.ts";
import { functionReference } from "./functions.ts";
import { stepReference } from "./steps.ts";

const docPath = (name: string): string => `${import.meta.dirname}/../../docs/${name}`;
const doc = (name: string): string => readFileSync(docPath(name), "utf8");
const firstJson = (text: string): string => /```json\n([^]*?)```/.exec(text)![1]!;

test.for([
  { name: "steps.md", render: stepReference },
  { name: "functions.md", render: functionReference },
])("$name in docs is current", async ({ name, render }) => {
  const filepath = docPath(name);
  const text = await format(render(), { ...(await resolveConfig(filepath)), filepath });
  await expect(text).toMatchFileSnapshot(filepath);
});

test("the examples in docs/expressions.md give what it says", () => {
  const text = doc("expressions.md");
  const rows = [...text.matchAll(/^\|.*\| (`+) ?(.+?) ?\1 +\| `(.+?)` +\|$/gm)];
  expect(rows.length).toBeGreaterThan(25);
  for (const [, , expression, result] of rows) {
    const recipe = { steps: [{ op: "compute", expression }], params: [{ name: "rate", value: "2" }] };
    expect(briefly(recipe, firstJson(text)).replace(/^\$\S* /, ""), expression).toBe(result);
  }
});

test("the examples in docs/dates.md give what it says", () => {
  const text = doc("dates.md");
  const steps = [...text.matchAll(/^\| `(".+?")` +\| `(\{.+?\})` +\| `(.+?)` +\|$/gm)];
  const calls = [...text.matchAll(/^\| `(\w+\(.+?\))` +\| `(.+?)` +\|$/gm)];
  expect([steps.length, calls.length]).toEqual([5, 6]);
  for (const [, input, fields, result] of steps)
    expect(briefly({ steps: [{ op: "date", ...JSON.parse(fields) }] }, input), fields).toBe(result);
  for (const [, expression, result] of calls)
    expect(briefly({ steps: [{ op: "compute", expression }] }, "{}"), expression).toBe(result);
});

test("the recipe in docs/recipes.md gives its pinned result", () => {
  const recipe = parseRecipe(firstJson(doc("recipes.md")));
  const [{ text, expected }] = recipe.samples;
  expect(briefly(recipe, text)).toBe(expected);
});
