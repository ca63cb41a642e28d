import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readCases } from "../../src/engine/cases/load.ts";
import { exampleRecipe } from "../../src/engine/declaration/example.ts";
import { definitionOf, OPS } from "../../src/engine/steps/index.ts";
import { GALLERY } from "../../src/gallery/index.ts";
import type { Trial } from "./trial.ts";

const CASES = join(import.meta.dirname, "../../src/engine/cases");

/** The engine's cases, every step's declared example, and the gallery. */
export function knownCases(): Trial[] {
  return [
    ...readdirSync(CASES)
      .filter((file) => file.endsWith(".cases.json"))
      .flatMap((file) => readCases(readFileSync(join(CASES, file), "utf8")))
      .map(({ name, recipe, input }) => ({ name, recipe, inputs: [input] })),
    ...OPS.map((op) => ({
      name: `the example of ${op}`,
      recipe: exampleRecipe(op),
      inputs: [definitionOf(op).example.input],
    })),
    ...GALLERY.map(({ title, recipe }) => ({
      name: `gallery: ${title}`,
      recipe,
      inputs: recipe.samples!.map((sample) => sample.text),
    })),
  ];
}
