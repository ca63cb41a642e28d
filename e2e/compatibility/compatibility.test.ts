import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { buildLibrary } from "../../scripts/library.ts";
import { parseRecipe } from "../../src/engine/recipe/read-recipe.ts";
import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import { importScala } from "../../src/import/index.ts";
import { readLink } from "../../src/storage/link.ts";
import { CORRECTED_RESULTS } from "./corrections.ts";
import { behaviour, releases, type Behaviour, type Frozen } from "./frozen.ts";

const folder = mkdtempSync(join(tmpdir(), "graft-compatibility-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function expectSameRuns({ name, runs }: Frozen, run: (input: string) => Behaviour) {
  for (const { input, result } of runs) {
    const label = `${name} on ${input}`;
    expect.soft(run(input), label).toEqual(CORRECTED_RESULTS[label] ?? result);
  }
}

describe.for(releases())("what was written at $commit", ({ commit, recipes }) => {
  test("recipe files open whole, and give the same results", () => {
    for (const frozen of recipes) {
      const recipe = parseRecipe(frozen.file);
      expect(writeRecipe(recipe), frozen.name).toBe(frozen.file);
      expectSameRuns(frozen, (input) => behaviour(recipe, input));
    }
  });

  test("links open as the same recipes", () => {
    for (const { name, link, file } of recipes) expect(writeRecipe(readLink(link).recipe), name).toBe(file);
  });

  test("exported Scala imports, and gives the same results", () => {
    for (const frozen of recipes.filter(({ file }) => !/"op": ?"scala"/.test(file))) {
      const { recipe, warnings } = importScala(frozen.scala);
      expect.soft(warnings, frozen.name).toEqual([]);
      expectSameRuns(frozen, (input) => behaviour(recipe, input));
    }
  });

  test("exported TypeScript compiles against the library, and gives the same results", async () => {
    const { javascript, declarations } = buildLibrary();
    write("graft.js", javascript);
    write("graft.d.ts", declarations);
    const files = recipes.map(({ typescript }, i) =>
      write(`${commit}-${i}.ts`, typescript.replace('from "json-graft"', 'from "./graft.js"')),
    );
    const program = ts.createProgram(files, { strict: true, noEmit: true, types: [] });
    const complaints = ts.getPreEmitDiagnostics(program);
    expect(complaints.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))).toEqual(
      [],
    );

    const index = files.map((file, i) => `export { transformer as t${i} } from ${JSON.stringify(file)};`);
    const outfile = join(folder, `${commit}.mjs`);
    buildSync({ entryPoints: [write("index.ts", index.join("\n"))], bundle: true, format: "esm", outfile });
    const transformers = await import(pathToFileURL(outfile).href);
    recipes.forEach((frozen, i) =>
      expectSameRuns(frozen, (input) => {
        const result = transformers[`t${i}`].runText(input);
        return result.ok ? result.value : result.errors.map(({ playPath, key }) => [playPath, key]);
      }),
    );
  });
});
