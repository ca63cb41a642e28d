import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseRecipe } from "../../src/engine/recipe/read-recipe.ts";
import { briefly } from "../../src/engine/testing.ts";
import { importScala } from "../../src/import/index.ts";
import { onPath } from "../chromium.ts";

const PAGE = readFileSync(`${import.meta.dirname}/../../docs/coming-from.md`, "utf8");
const INPUT = /```json\n([^]*?)```/.exec(PAGE)![1]!;

/** The last three cells of each example in a section. */
function examples(tool: string): { theirs: string; steps: string; result: string }[] {
  const section = PAGE.split("\n## From ").find((each) => each.startsWith(tool))!;
  const rows = section.split("\n").filter((line) => line.includes('{"op":'));
  return rows.map((row) => {
    const cells = row.split(/(?<!\\)\|/).map((cell) => cell.replaceAll("\\|", "|").trim());
    const [theirs, steps, result] = cells.slice(-4, -1).map((cell) => /^(`+) ?(.*?) ?\1$/.exec(cell)![2]);
    return { theirs, steps, result };
  });
}

test.for(["jq", "Jolt", "Play"])("the steps for people who come from %s give what the page says", (tool) => {
  expect(examples(tool).length).toBeGreaterThan(4);
  for (const { steps, result } of examples(tool))
    expect(briefly(parseRecipe(`{"graft":1,"steps":[${steps}]}`), INPUT), steps).toBe(result);
});

test.skipIf(!onPath("jq"))("jq gives the same", () => {
  for (const { theirs, result } of examples("jq"))
    expect(execFileSync("jq", ["-c", theirs], { input: INPUT, encoding: "utf8" }).trim(), theirs).toBe(
      result,
    );
});

test("the Scala, imported, gives the same", () => {
  for (const { theirs, result } of examples("Play"))
    expect(briefly(importScala(theirs).recipe, INPUT), theirs).toBe(result);
});

test.for([
  ["flatten([tags])", '["a"]', '["a","b"]'],
  ["flatten([tags])[0]", '"a"', '"a"'],
])("%s stands in for Jolt's cardinality", ([expression, ...results]) => {
  const recipe = { steps: [{ op: "compute", expression }] };
  expect(PAGE).toContain(`\`${expression}\``);
  expect(['{"tags":"a"}', '{"tags":["a","b"]}'].map((input) => briefly(recipe, input))).toEqual(results);
});
