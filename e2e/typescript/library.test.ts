import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { buildSync, transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { buildLibrary } from "../../scripts/library.ts";
import { exampleRecipe } from "../../src/engine/declaration/example.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { definitionOf, OPS } from "../../src/engine/steps/index.ts";
import { exportTypeScript } from "../../src/export/typescript/export.ts";
import { RecipeTransformer } from "../../src/library/transformer.ts";
import type { Transformer } from "../../src/library/types.ts";
import { typeErrors } from "./support.ts";

const folder = mkdtempSync(join(tmpdir(), "graft-library-"));
afterAll(() => rmSync(folder, { recursive: true }));

const { javascript, declarations } = buildLibrary();
writeFileSync(join(folder, "graft.js"), javascript);
writeFileSync(join(folder, "graft.d.ts"), declarations);

function evaluated<Exports>(script: string): Exports {
  return runInThisContext(`(() => { ${script}; return exported; })()`);
}

/** As JavaScript sees it, without a bundler. */
const graft = evaluated<Record<string, (...args: unknown[]) => Transformer>>(
  transformSync(javascript, { format: "iife", globalName: "exported", treeShaking: false }).code,
);
const { check, each, fromRecipe, json, lookup, max, min, pick, pipe, recipe, remove, set, sort, when } =
  graft;

function bundled(code: string): { bytes: number; transformer: Transformer } {
  const { text } = buildSync({
    stdin: { contents: code.replace('"json-graft"', '"./graft.js"'), resolveDir: folder, loader: "ts" },
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    globalName: "exported",
  }).outputFiles[0];
  return { bytes: text.length, transformer: evaluated<{ transformer: Transformer }>(text).transformer };
}

describe("arguments from JavaScript", () => {
  test.for<[() => unknown, string]>([
    [() => check("a", min(1), max(3)), "Join several steps with pipe"],
    [() => each(min(1), max(3)), "options of each must be a plain object"],
    [() => sort("t"), 'as in { path, by, order, thenBy }, found "t"'],
    [() => sort({ bye: "t" }), 'sort has no option "bye"'],
    [() => each(pipe(), { onEror: "skip" }), "Did you mean onError?"],
    [() => remove("a"), 'paths must be an array of strings, found "a"'],
    [() => remove(["a"], ["b"]), "takes no more arguments"],
    [() => pick(), "path must be a string, found undefined"],
    [() => pick(0), "path must be a string, found 0"],
    [() => check("a", min), "found a function"],
    [() => when("a", pipe()), "elseSteps must be a transformer"],
    [() => lookup({ a: "A" }, { ignoreCase: "yes" }), "true or false"],
    [() => lookup(new Map()), "table is not JSON"],
    [() => set("a", "free"), "options of set"],
    [() => pipe([pick("a")]), "found an array"],
    [() => json(1.5), "json takes JSON text"],
    [() => recipe(pipe(), { parms: {} }), "Did you mean params?"],
    [() => pipe().run({}, { rate: 2 } as object), 'run has no option "rate"'],
    [() => pipe().runText("{}", 2 as never), "options of runText"],
    [() => min("1").run(1), "Expected a number"],
    [() => fromRecipe({ graft: 1, steps: [{ op: "pik" }] }), 'step 1: There is no step "pik"'],
  ])("%s is refused", ([call, message]) => {
    expect(call).toThrow(message);
    expect(call).toThrow(graft.RecipeError as unknown as ErrorConstructor);
  });

  test("a recipe may be text, bytes or parsed JSON", () => {
    const file = { graft: 1, steps: [{ op: "default", path: "a", value: { b: 1 } }] };
    for (const source of [file, JSON.stringify(file), Buffer.from(JSON.stringify(file))])
      expect(fromRecipe(source).run({})).toMatchObject({ value: { a: { b: 1 } } });
  });
});

test("constants may be typed by an interface or be `as const`, and RecipeError is a type too", () => {
  const file = join(folder, "typed.ts");
  writeFileSync(
    file,
    `import { fromRecipe, lookup, pure, recipe, RecipeError, remove, set, switchOn, withDefault } from "./graft.js";
    interface Plan { tier: string; seats?: number }
    const plan: Plan = { tier: "free" };
    const tags = ["a", "b"] as const;
    const table = { a: [1, 2] } as const;
    recipe(withDefault("plan", plan), { params: plan }).run({}, { params: plan });
    switchOn("kind", tags, [lookup(table), lookup(plan), pure(tags), remove(tags), set("a", pure(1)), fromRecipe(plan)]);
    export const stepOf = (error: unknown) => error instanceof RecipeError && error.issues[0]?.step;`,
  );
  expect(typeErrors([file])).toEqual([]);
});

describe("hints", () => {
  const wrongLevel = remove(["pin"]);
  const hint = { step: "1", kind: expect.any(String), message: expect.stringContaining("[*].pin") };

  test("come with a result of any size, and leave it as it is", () => {
    for (const length of [1, 20_000]) {
      const value = Array.from({ length }, () => ({ pin: "0" }));
      expect(wrongLevel.run(value)).toEqual({ ok: true, value, warnings: [], hints: [hint] });
    }
    expect(wrongLevel.run({ pin: "0" }).hints).toEqual([]);
  });

  test("come with errors too, and are about the bytes as they were", () => {
    const bytes = Buffer.from('[{"pin":"0"}]');
    const result = pipe(wrongLevel, min(1)).runText(bytes);
    bytes.fill(0x20);
    expect(result).toMatchObject({ ok: false, hints: expect.arrayContaining([hint]) });
  });
});

describe("in a bundle", () => {
  test("a step without expressions takes a fraction of the library", () => {
    const { bytes } = bundled(exportTypeScript({ steps: [{ op: "rename", from: "a", to: "b" }] }));
    expect(bytes).toBeLessThan(74_000);
  });

  const conditional: Recipe = { steps: [{ op: "remove", paths: ["$[?length(@) > 1]"] }] };

  test.for<[string, Recipe, string]>([
    ...OPS.map((op): [string, Recipe, string] => [op, exampleRecipe(op), definitionOf(op).example.input]),
    ["a condition", conditional, '["a","bc"]'],
  ])("%s alone does what the whole engine does", ([, recipe, input]) => {
    const { transformer } = bundled(exportTypeScript(recipe));
    for (const text of [input, "[1e400]", "{"])
      expect(transformer.runText(text)).toEqual(new RecipeTransformer(recipe).runText(text));
  });

  test("a condition without the expression language is refused at once, with the remedy", () => {
    const code = exportTypeScript(conditional).replace(/^includeExpressions.*/m, "");
    expect(() => bundled(code)).toThrow("Call includeExpressions()");
  });

  test("hints can be asked for", () => {
    const code =
      'import { includeHints, remove } from "json-graft"; includeHints(); export const transformer = remove(["a"]);';
    expect(bundled(code).transformer.run([{ a: 1 }]).hints).toHaveLength(1);
  });
});
