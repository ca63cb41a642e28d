// Freezes what the checked-out commit writes: `npx tsx e2e/compatibility/record.ts`. Run it once for a release that
// changes a stored or exported form, and never change the file afterwards.
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import { exportScala } from "../../src/export/scala/index.ts";
import { writeLink } from "../../src/storage/link.ts";
import { exportTypeScript } from "../../src/export/typescript/export.ts";
import { knownCases } from "../support/known-cases.ts";
import { randomCases } from "../support/random-recipes.ts";
import { behaviour, FIXTURES, type Frozen } from "./frozen.ts";

const frozen = [...knownCases(), ...randomCases(11, 80)].map(({ name, recipe, inputs }): Frozen => ({
  name,
  file: writeRecipe(recipe),
  link: writeLink(recipe),
  typescript: exportTypeScript(recipe),
  scala: exportScala(recipe),
  runs: inputs.slice(0, 5).map((input) => ({ input, result: behaviour(recipe, input) })),
}));
const commit = execSync("git rev-parse --short=7 HEAD").toString().trim();
writeFileSync(`${FIXTURES}/${commit}.json.gz`, gzipSync(JSON.stringify(frozen, null, 1), { level: 9 }));
