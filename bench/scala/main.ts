// Prints the tables of docs/export.md. The lines need only Node; --time and --growth need Java 17 and Maven.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { compileScala, runMain, type Build } from "../../e2e/jvm/toolchain.ts";
import { exportScala } from "../../src/export/scala/index.ts";
import { DOZENS, lineCount, ORDINARY, type ExportCase } from "./cases.ts";
import { GROWING, grown } from "./inputs.ts";

const { values } = parseArgs({
  options: { time: { type: "boolean" }, growth: { type: "boolean" }, only: { type: "string", default: "" } },
});

const BYTES = 10_000_000;
const SIZES = [10_000, 100_000] as const;

async function printTable(
  title: string,
  head: readonly string[],
  rows: readonly (string | number)[][],
): Promise<void> {
  const rule = head.map((_, column) => (column === 0 ? "---" : "--:"));
  const table = [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  console.log(await format(`### ${title}\n\n${table}`, { parser: "markdown" }));
}

async function printLines(title: string, cases: readonly ExportCase[]): Promise<void> {
  const counts = cases.map(({ recipe, handwritten = "" }) =>
    [exportScala(recipe), exportScala(recipe, { sharedHelpers: true }), handwritten].map(lineCount),
  );
  const totals = counts.reduce((sums, row) => sums.map((sum, i) => sum + row[i]!));
  const rows = [...cases.map(({ name }, i) => [name, ...counts[i]!]), ["In all", ...totals]];
  const width = totals[2] === 0 ? 3 : 4;
  const head = ["Recipe", "Lines", "With shared helpers", "Handwritten"];
  await printTable(
    title,
    head.slice(0, width),
    rows.map((row) => row.slice(0, width)),
  );
}

async function withCompiled(sources: readonly string[], use: (build: Build) => Promise<void>): Promise<void> {
  const all = [readFileSync(join(import.meta.dirname, "Timing.scala"), "utf8"), ...sources];
  const build = await compileScala("2.13", Object.fromEntries(all.map((text, i) => [`${i}.scala`, text])), {
    lenient: true,
  });
  await use(build).finally(build.remove);
}

/** Each measurement has a JVM of its own, so that none runs on code that was optimized for another. */
async function timesOf(
  build: Build,
  objects: readonly string[],
  input: string,
  rounds: number,
): Promise<number[]> {
  const jvmOptions = ["-XX:TieredStopAtLevel=4", "-Xms3g", "-Xmn2g"];
  return (await runMain(build, "Timing", { args: [`${rounds}`, ...objects], input, jvmOptions }))
    .split(" ")
    .map(Number);
}

async function printTimes(cases: readonly ExportCase[]): Promise<void> {
  const sources = cases.flatMap(({ recipe, handwritten }, i) => [
    exportScala(recipe, { objectName: `Exported${i}` }),
    handwritten!.replace("object Transformer", `object Handwritten${i}`),
  ]);
  await withCompiled(sources, async (build) => {
    const rows = [];
    for (const [i, { name, input }] of cases.entries()) {
      const [ours = 0, theirs = 0] = await timesOf(
        build,
        [`Exported${i}`, `Handwritten${i}`],
        grown(input, BYTES),
        16,
      );
      rows.push([name, ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2)]);
    }
    await printTable(
      "From JsValue to JsValue on 10 MB: ms",
      ["Recipe", "Export", "Handwritten", "Ratio"],
      rows,
    );
  });
}

async function printGrowth(cases: typeof GROWING): Promise<void> {
  const sources = cases.map(([, steps], i) => exportScala({ steps }, { objectName: `Growing${i}` }));
  await withCompiled(sources, async (build) => {
    const rows = [];
    for (const [i, [name, , input]] of cases.entries()) {
      const times: number[] = [];
      for (const size of SIZES)
        times.push(...(await timesOf(build, [`Growing${i}`], JSON.stringify(input(size)), 4)));
      rows.push([name, ...times.map((time) => time.toFixed(0)), (times[1]! / times[0]!).toFixed(1)]);
    }
    await printTable(
      "Growth: ms",
      ["Step", ...SIZES.map((size) => size.toLocaleString("en-US")), "Ratio"],
      rows,
    );
  });
}

const isWanted = (name: string): boolean => new RegExp(values.only).test(name);
if (values.time) await printTimes(ORDINARY.filter(({ name }) => isWanted(name)));
if (values.growth) await printGrowth(GROWING.filter(([name]) => isWanted(name)));
if (!values.time && !values.growth)
  for (const [file, cases] of Object.entries(DOZENS)) await printLines(file, cases);
