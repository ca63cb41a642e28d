import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileRecipe, type Program } from "../../src/engine/compile.ts";
import { playErrorJson } from "../../src/engine/issues/locate.ts";
import { runProgram } from "../../src/engine/run.ts";
import { writeRecipe } from "../../src/engine/recipe/write-recipe.ts";
import { jsonObject } from "../../src/json/values/build.ts";
import { jsonEquals } from "../../src/json/values/compare.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import type { Json } from "../../src/json/values/value.ts";
import { exportScala, exportScalaHelpers } from "../../src/export/scala/index.ts";
import type { Trial } from "../support/trial.ts";
import { compileScala, runMain, type AnyScalaVersion, type CompileOptions } from "./toolchain.ts";

/** One input of a trial. Each outcome is `{"value": …}`, `{"errors": JsError.toJson}` or `{"thrown": …}`. */
export interface Comparison {
  readonly trial: Trial;
  readonly input: string;
  readonly engine: Json;
  readonly play: Json;
}

/** Nothing if the run passes one of Graft's limits, which exports do not have. */
function engineOutcome(program: Program, input: string): Json | undefined {
  const outcome = runProgram(program, parseJson(input));
  if (!outcome.ok && outcome.limit) return undefined;
  return jsonObject([outcome.ok ? ["value", outcome.value] : ["errors", playErrorJson(outcome.errors)]]);
}

export interface ComparisonOptions extends Pick<CompileOptions, "play" | "flags"> {
  /** All exports call one file of helpers, instead of each its own. */
  readonly sharedHelpers?: boolean;
}

/** Compiles each trial's export exactly as a user gets it, with warnings as errors, and runs all its inputs. */
export async function compareWithPlay(
  version: AnyScalaVersion,
  trials: readonly Trial[],
  { sharedHelpers, ...compiling }: ComparisonOptions = {},
): Promise<Comparison[]> {
  const sources: Record<string, string> = {
    "Runner.scala": readFileSync(join(import.meta.dirname, "Runner.scala"), "utf8"),
    ...(sharedHelpers && { "Helpers.scala": exportScalaHelpers() }),
  };
  const names = new Map<string, string>();
  const runs = trials.flatMap((trial) => {
    const text = exportScala(trial.recipe);
    const objectName = names.get(text) ?? `Export${names.size}`;
    names.set(text, objectName);
    sources[`${objectName}.scala`] = exportScala(trial.recipe, { objectName, sharedHelpers });
    const program = compileRecipe(trial.recipe);
    return trial.inputs.flatMap((input) => {
      const engine = engineOutcome(program, input);
      return engine ? { trial, input, engine, objectName } : [];
    });
  });
  const build = await compileScala(version, sources, compiling);
  try {
    const requests = runs.map(({ objectName, input }) => `${JSON.stringify([objectName, input])}\n`);
    const lines = (await runMain(build, "Runner", { input: requests.join("") })).split("\n");
    return runs.map(({ trial, input, engine }, index) => ({
      trial,
      input,
      engine,
      play: parseJson(lines[index]!),
    }));
  } finally {
    build.remove();
  }
}

/** A report for each comparison whose sides differ: numbers by value, key order aside. */
export function disagreements(comparisons: readonly Comparison[]): string[] {
  return comparisons
    .filter(({ engine, play }) => !jsonEquals(engine, play))
    .map(({ trial, input, engine, play }) =>
      [
        trial.name,
        `  recipe ${writeRecipe({ ...trial.recipe, samples: [] }, "compact")}`,
        `  input  ${input}`,
        `  engine ${printJson(engine)}`,
        `  Play   ${printJson(play)}`,
      ].join("\n"),
    );
}
