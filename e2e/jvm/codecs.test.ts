import { beforeAll, describe, expect, test, vi } from "vitest";
import { compileRecipe } from "../../src/engine/compile.ts";
import { GALLERY } from "../../src/gallery/index.ts";
import { runProgram } from "../../src/engine/run.ts";
import { fingerprint, jsonEquals } from "../../src/json/values/compare.ts";
import { parseJson } from "../../src/json/reading/parse.ts";
import { printJson } from "../../src/json/printing/print.ts";
import type { Json } from "../../src/json/values/value.ts";
import { PITFALLS, sampled, type Pitfall } from "../../src/models/fixtures/pitfalls.ts";
import { crowdedCases, withSomeMarks } from "../../src/models/fixtures/random.ts";
import { inferModel } from "../../src/models/index.ts";
import { sampleValues } from "../../src/models/infer/samples.ts";
import { parsesExactly } from "../../src/export/scala/play-numbers.ts";
import { randomCases } from "../support/random-recipes.ts";
import { ADAPTERS, type Adapter, type LibraryName } from "./codecs/adapters.ts";
import { readAll, type Reading } from "./codecs/harness.ts";
import { SCALA_VERSIONS } from "./toolchain.ts";

const RANDOM_RECIPES = Number(process.env.GRAFT_RANDOM_MODELS ?? 6);

const BROKEN = ['{"a":', "nope"];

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
  ({ name, recipe, rewrites = {}, shows = {}, wrong, invalid = [], unfit = [] }) => {
    const model = inferModel(recipe);
    const { values } = sampleValues(recipe, compileRecipe(recipe), model.from);
    const samples = values.map((value) => printJson(value));
    const refused = [...wrong, ...invalid, ...unfit, ...BROKEN];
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

/** The text with each number that has a fraction or an exponent as a Double holds it. */
function withDoubles(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|-?\d+[.eE][-+\d.eE]*/g, (token) =>
    token[0] === '"' ? token : String(+token),
  );
}

/** These print their classes as json4s and spray-json do, so on Scala 3 a few models reach all that is their own. */
const ALIKE: readonly LibraryName[] = ["jackson", "jsoniter", "elastic4s", "lift-json", "scala-json-parser"];
const FEW = jobs.filter(({ name }) =>
  /several kinds|patch|BigDecimal|enums|like those of a library/.test(name),
);

const RUNS = Object.entries<Adapter>(ADAPTERS).flatMap(([library, { versions = SCALA_VERSIONS }]) =>
  versions.map((version) => [library as LibraryName, version] as const),
);

// A compiler keeps one core busy.
vi.setConfig({ maxConcurrency: 2 });

describe.concurrent.each(RUNS)("%s on Scala %s", (library, version) => {
  const isBrief = version === "3.3" && ALIKE.includes(library) && !process.env.GRAFT_RANDOM_MODELS;
  const chosen = isBrief ? FEW : jobs;
  const { doubles }: Adapter = ADAPTERS[library];
  const parse = (text: string): Json => parseJson(doubles ? withDoubles(text) : text);
  let readings: Map<string, Reading>[];
  beforeAll(async () => {
    readings = await readAll(library, version, chosen);
  });

  test.each(chosen.map((job, i) => [job.name, job, i] as const))("%s", (_, job, i) => {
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
      expect(isSame(parse(sample), parse(written), defaults), `${sample} became ${written}`).toBe(true);
    }
    for (const [text, expected] of Object.entries(job.rewrites))
      expect(fingerprint(parseJson(read(text).written))).toBe(fingerprint(parseJson(expected)));
    for (const [text, expected] of Object.entries(job.shows)) expect(read(text).shown).toBe(expected);
    for (const text of job.refused)
      expect(readings[i]!.get(text), text).toMatchObject({ outcome: "refused" });
  });
});

test("pickling reads what its own macros write, and runs the recipe's checks on it", async () => {
  const steps = [{ op: "check", path: "$.id", steps: [{ op: "min", value: 1 }] }];
  const model = inferModel(
    sampled(
      [
        { id: 5e9, xs: [1], note: "a", byDay: { 1: { n: 1 } } },
        { id: 1, xs: [], byDay: {} },
      ],
      steps,
    ),
  );
  const list = "scala.collection.immutable";
  const pickle = (id: string): string =>
    JSON.stringify({
      $type: "model0.Root",
      id,
      xs: { $type: `${list}.$colon$colon[scala.Int]`, head: 7, tl: { $type: `${list}.Nil.type` } },
      note: { $type: "scala.Some[java.lang.String]", x: "b" },
      byDay: {
        $type: `${list}.Map[java.lang.String,model0.ByDayItem]`,
        elems: [{ $type: "scala.Tuple2[java.lang.String,model0.ByDayItem]", _1: "2", _2: { n: 3 } }],
      },
    });
  const [readings] = await readAll("pickling", "2.11", [{ model, documents: [pickle("9"), pickle("0")] }]);
  expect([...readings!.values()]).toMatchObject([
    { outcome: "read", written: '{"id":9,"xs":[7],"note":"b","byDay":{"2":{"n":3}}}' },
    { outcome: "refused", error: expect.stringContaining("id: must be at least 1") },
  ]);
});
