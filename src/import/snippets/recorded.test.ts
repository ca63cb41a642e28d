import { expect, test } from "vitest";
import { compileRecipe } from "../../engine/compile.ts";
import { runProgram } from "../../engine/run.ts";
import { playPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import { parseJson } from "../../json/reading/parse.ts";
import { importScala } from "../index.ts";
import CASES from "./recorded.cases.json";

// Each case has the output or the errors that play-json 3.0.6 gave.
test.for(CASES)("$name", ({ scala, otherFile, entry, params = {}, input, output, errors }) => {
  const others = otherFile ? [{ name: "Other.scala", text: otherFile }] : [];
  const { recipe, untranslated } = importScala(scala, { entry, others });
  expect(untranslated).toEqual([]);
  const given = new Map(
    Object.entries(params).map(([name, value]) => [name, parseJson(JSON.stringify(value))]),
  );
  const result = runProgram(compileRecipe(recipe), parseJson(input), given);
  expect(
    result.ok
      ? printJson(result.value)
      : result.errors.map(({ playPath: path, key }) => ({ playPath: playPath(path), key })),
  ).toEqual(output ?? errors);
});
