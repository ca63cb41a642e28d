import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { GALLERY } from "../../gallery/index.ts";
import { readCases } from "../cases/load.ts";
import { exampleRecipe } from "../declaration/example.ts";
import { definitionOf, OPS } from "../steps/index.ts";
import { parseRecipe, readDraft } from "./read-recipe.ts";
import { recipeSchema } from "./recipe-schema.ts";
import { writeRecipe } from "./write-recipe.ts";

const conforms = new Ajv({ strictTypes: true }).compile(recipeSchema());
const fileOf = (recipe) => JSON.parse(writeRecipe(recipe));

function succeeds(read) {
  try {
    return Boolean(read());
  } catch {
    return false;
  }
}

test("every example and every case conforms", () => {
  const folder = `${import.meta.dirname}/../cases`;
  const cases = readdirSync(folder)
    .filter((name) => name.endsWith(".cases.json"))
    .flatMap((name) => readCases(readFileSync(`${folder}/${name}`, "utf8")));
  const recipes = [...OPS.map(exampleRecipe), ...[...GALLERY, ...cases].map(({ recipe }) => recipe)];
  expect(recipes.length).toBeGreaterThan(500);
  expect(recipes.map(fileOf).filter((file) => !conforms(file))).toEqual([]);
});

test("it has the fields that the reader names", () => {
  const { properties } = recipeSchema();
  expect(() => parseRecipe('{"graft":1,"steps":[],"unheardOf":1}')).toThrow(
    `Its fields are: ${Object.keys(properties).join(", ")} (`,
  );
});

test.for(OPS)("%s: what runs conforms, and what cannot be read does not", (op) => {
  const file = fileOf(exampleRecipe(op));
  for (const field of [...Object.keys(definitionOf(op).fields), "op", "off", "note", "unheardOf"]) {
    for (const value of [
      undefined,
      null,
      true,
      2,
      -1,
      0.5,
      "a",
      [],
      ["a"],
      [1],
      [[], []],
      [{ op: "no" }],
      {},
    ]) {
      const text = JSON.stringify({ ...file, steps: [{ ...file.steps[0], [field]: value }] });
      if (conforms(JSON.parse(text)))
        expect(
          succeeds(() => readDraft(text)),
          text,
        ).toBe(true);
      else
        expect(
          succeeds(() => parseRecipe(text)),
          text,
        ).toBe(false);
    }
  }
});

test.for([
  { steps: [{ op: "renameKeys", case: "shouting" }] },
  { steps: [{ op: "min", value: "1" }] },
  { steps: [{ op: "when", condition: "a", branches: [[], [], []] }] },
  { steps: [], rules: { "no name": [] } },
  { steps: [], input: { format: "xml" } },
  { steps: [], samples: [{ name: "no text" }] },
  { steps: [], graft: 2 },
])("%j is refused by the schema and by the reader", (recipe) => {
  const file = { graft: 1, ...recipe };
  expect([conforms(file), succeeds(() => parseRecipe(JSON.stringify(file)))]).toEqual([false, false]);
});

test("a recipe may name the schema, and keeps that", () => {
  const file = { $schema: "./recipe.schema.json", graft: 1, steps: [] };
  expect(conforms(file)).toBe(true);
  expect(fileOf(parseRecipe(JSON.stringify(file)))).toEqual(file);
});
