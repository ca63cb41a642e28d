import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { runInThisContext } from "node:vm";
import { transformSync } from "esbuild";
import { compileRecipe } from "../../src/engine/compile.ts";
import { locate } from "../../src/engine/issues/locate.ts";
import type { Recipe } from "../../src/engine/recipe/recipe.ts";
import { runProgram } from "../../src/engine/run.ts";
import { javaScriptDifferences } from "../../src/export/typescript/plain/differences.ts";
import { exportPlain } from "../../src/export/typescript/plain/export.ts";
import { render } from "../../src/export/layout.ts";
import { literal } from "../../src/export/typescript/syntax.ts";
import { printJson } from "../../src/json/printing/print.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { Decimal } from "../../src/json/values/decimal.ts";
import type { Trial } from "../support/trial.ts";

export type PlainResult =
  { ok: true; value: unknown } | { ok: false; errors: { path: string; key: string; message: string }[] };
export type Transform = (input: unknown, params?: Record<string, unknown>) => PlainResult;

export function loadPlain(code: string): Transform {
  const script = transformSync(code, { loader: "ts", format: "iife", globalName: "exported" }).code;
  return runInThisContext(`(() => { "use strict"; ${script}; return exported.transform; })()`);
}

export function plainOf(recipe: Recipe): Transform {
  return loadPlain(exportPlain(recipe).code);
}

/** Frozen at every depth, so that changing it throws. */
function frozen(text: string): unknown {
  return JSON.parse(text, (_, value) => Object.freeze(value));
}

/** What is thrown counts as a difference like any other, so that it is reported with its recipe. */
function guarded(transform: Transform, input: unknown): PlainResult {
  try {
    return transform(input);
  } catch (error) {
    return { ok: false, errors: [{ path: "", key: `thrown: ${error}`, message: "" }] };
  }
}

export interface Tally {
  files: string[];
  /** Runs in which the export and the engine differ, and the export does not say so. */
  differences: string[];
  runs: number;
  /** Runs in which they differ as the export says: by JavaScript's numbers or key order. */
  announced: number;
  /** Runs in which they agree, though the export says otherwise. */
  falseAlarms: number;
  errors: number;
  /** Errors that have the engine's path too. */
  samePath: number;
}

/** The export has none of the engine's limits on size and depth. */
const LIMIT = /^error\.limit\.(?:size|depth)/;

/** Runs each trial's plain export beside the engine, and writes it into `folder`. Every other one has samples. */
export function comparePlain(trials: readonly Trial[], folder: string): Tally {
  const tally: Tally = {
    files: [],
    differences: [],
    runs: 0,
    announced: 0,
    falseAlarms: 0,
    errors: 0,
    samePath: 0,
  };
  trials.forEach(({ name, recipe, inputs }, index) => {
    const samples = index % 2 === 0 ? [] : inputs.slice(0, 3).map((text) => ({ name: "one", text }));
    const { code } = exportPlain({ ...recipe, samples });
    let loaded: Transform | undefined;
    const file = join(folder, `plain${index}.ts`);
    const results: string[] = [];
    tally.files.push(file);
    const transform: Transform = (input) => (loaded ??= loadPlain(code))(input);
    const program = compileRecipe(recipe);
    const announcements = javaScriptDifferences(recipe);
    // As JavaScript has read it, an input seldom leaves room for a difference to be excused.
    for (const input of new Set(inputs.flatMap((text) => [text, JSON.stringify(JSON.parse(text))]))) {
      const outcome = runProgram(program, parseJson(input));
      if (!outcome.ok && LIMIT.test(outcome.errors[0]!.key)) continue;
      tally.runs++;
      const wanted = outcome.ok
        ? numbersByValue(printJson(outcome.value))
        : outcome.errors.map(({ key }) => key);
      const result = guarded(transform, frozen(input));
      const given = result.ok
        ? numbersByValue(JSON.stringify(result.value) ?? "undefined")
        : result.errors.map(({ key }) => key);
      const isTyped = samples.length === 0 || samples.some(({ text }) => text === input);
      if (
        result.ok &&
        outcome.ok &&
        isTyped &&
        isDeepStrictEqual(given, wanted) &&
        input.length < 2000 &&
        outcome.value.height < 10
      )
        results.push(render(literal(parseJson(JSON.stringify(result.value)))));
      const isAnnounced = announcements(parseJson(input)).length > 0;
      if (isDeepStrictEqual(given, wanted)) {
        if (isAnnounced) tally.falseAlarms++;
        if (outcome.ok || result.ok) continue;
        tally.errors += result.errors.length;
        tally.samePath += result.errors.filter(
          ({ path }, i) => path === locate(outcome.errors[i]!).path,
        ).length;
      } else if (isAnnounced) tally.announced++;
      else tally.differences.push(`${name} (${file}) on ${input}: ${given} in place of ${wanted}`);
    }
    // The type checker then tells whether the results have the type that the export gives them.
    const typed = code.includes("export type Output =")
      ? `export const results: Output[] = [${results.join()}];\n`
      : "";
    writeFileSync(file, code + typed);
  });
  return tally;
}

/** JSON text in which equal numbers are spelled alike. */
function numbersByValue(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|-?\d[-+.\deE]*/g, (token) =>
    token[0] === '"' ? JSON.stringify(JSON.parse(token)) : new Decimal(token).toString(),
  );
}
