import { beforeAll, describe, expect, test } from "vitest";
import { compileRecipe } from "../../src/engine/compile.ts";
import { GALLERY } from "../../src/gallery/index.ts";
import { runProgram } from "../../src/engine/run.ts";
import { fingerprint, jsonEquals } from "../../src/json/values/compare.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import type { Json } from "../../src/json/values/value.ts";
import { PITFALLS, type Pitfall } from "../../src/models/fixtures/pitfalls.ts";
import { crowdedCases, withSomeMarks } from "../../src/models/fixtures/random.ts";
import { inferModel, LIBRARIES } from "../../src/models/index.ts";
import { sampleValues } from "../../src/models/infer/samples.ts";
import { parsesExactly } from "../../src/export/scala/play-numbers.ts";
import { randomCases } from "../support/random-recipes.ts";
import { readAll, type LibraryName, type Reading } from "./codecs/harness.ts";
import { SCALA_VERSIONS } from "./toolchain.ts";

const RANDOM_RECIPES = Number(process.env.GRAFT_RANDOM_MODELS ?? 6);

const gallery = GALLERY.filter(({ recipe }) =>
  /"(?:switch|lookup|rule|date)"/.test(JSON.stringify(recipe.steps)),
).map(({ title, recipe }) => ({
  name: `gallery: ${title}`,
  recipe,
  inputs: recipe.samples!.map(({ text }) => text),
}));

const others = [...gallery, ...randomCases(8, RANDOM_RECIPES), ...crowdedCases(RANDOM_RECIPES * 2)].flatMap(
  ({ name, recipe, inputs }, i): Pitfall[] => {
    const program = compileRecipe(recipe);
    const passing = inputs.filter((text) => {
      const input = parseJson(text);
      const outcome = runProgram(program, input);
      // Play's parser rounds longer numbers before a codec sees them.
      return outcome.ok && parsesExactly(input) && parsesExactly(outcome.value);
    });
    if (passing.length === 0) return [];
    const samples = passing.slice(0, 6).map((text) => ({ name, text }));
    return [
      { name, recipe: withSomeMarks({ ...recipe, samples }, i % 2 ? "inputs" : "results", i), wrong: [] },
    ];
  },
);

const jobs = [...PITFALLS, ...others].map(
  ({ name, recipe, rewrites = {}, shows = {}, wrong, invalid = [] }) => {
    const model = inferModel(recipe);
    const { values } = sampleValues(recipe.samples!, compileRecipe(recipe), model.from);
    const samples = values.map((value) => printJson(value));
    const refused = [...wrong, ...invalid];
    const documents = [...samples, ...Object.keys({ ...rewrites, ...shows }), ...refused];
    return { name, model, samples, rewrites, shows, refused, documents };
  },
);

/** Equal, but that a member that is null or absent may come back as either, or as its default. */
function isSame(sample: Json, written: Json, defaults: ReadonlySet<string>): boolean {
  if (sample.kind === "array" && written.kind === "array")
    return (
      sample.length === written.length &&
      sample.values().every((item, i) => isSame(item, written.at(i)!, defaults))
    );
  if (sample.kind !== "object" || written.kind !== "object") return jsonEquals(sample, written);
  return [...sample.keys, ...written.keys].every((key) => {
    const [before, after] = [sample, written]
      .map((object) => object.get(key))
      .map((value) => value?.kind !== "null" && value);
    return before ? !!after && isSame(before, after, defaults) : !after || defaults.has(key);
  });
}

describe.each(
  SCALA_VERSIONS.flatMap((version) => Object.keys(LIBRARIES).map((library) => [library, version] as const)),
)("%s on Scala %s", (library, version) => {
  let readings: Map<string, Reading>[];
  beforeAll(async () => {
    readings = await readAll(library as LibraryName, version, jobs);
  });

  test.each(jobs.map((job, i) => [job.name, job, i] as const))("%s", (_, job, i) => {
    const read = (text: string) => {
      const reading = readings[i]!.get(text)!;
      if (reading.outcome !== "read") throw new Error(`${text} was not read: ${reading.error}`);
      return reading;
    };
    const fields = job.model.declarations.flatMap(({ shape }) =>
      shape.kind === "record" ? shape.fields : [],
    );
    const defaults = new Set(fields.filter((field) => field.fallback).map((field) => field.key));
    for (const sample of job.samples) {
      const { written } = read(sample);
      expect(isSame(parseJson(sample), parseJson(written), defaults), `${sample} became ${written}`).toBe(
        true,
      );
    }
    for (const [text, expected] of Object.entries(job.rewrites))
      expect(fingerprint(parseJson(read(text).written))).toBe(fingerprint(parseJson(expected)));
    for (const [text, expected] of Object.entries(job.shows)) expect(read(text).shown).toBe(expected);
    for (const text of job.refused)
      expect(readings[i]!.get(text), text).toMatchObject({ outcome: "refused" });
  });
});
