// Prints the tables of docs/performance.md. Narrow it with --in node|chromium|page|hints, --megabytes 10 or --no-peers.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { CONTENDERS, type Contender } from "./contenders.ts";
import { HINT_JOBS } from "./hint-jobs.ts";
import { JOBS } from "./jobs.ts";
import type { Timings } from "./measure.ts";
import { ordersDocument, type Orders } from "./orders.ts";
import { hintCost, peakMemory, runCommand, RUNTIMES } from "./runtimes.ts";

const PLACES = [...Object.keys(RUNTIMES), "page", "hints"];

const { values } = parseArgs({
  options: {
    in: { type: "string", multiple: true, default: PLACES },
    megabytes: { type: "string", multiple: true, default: ["10", "100"] },
    "no-peers": { type: "boolean" },
  },
});
if (!values.in.every((place) => PLACES.includes(place))) throw new Error(`--in takes ${PLACES.join(", ")}`);
const sizes = values.megabytes.map(Number);
const contenders = (Object.keys(CONTENDERS) as Contender[]).slice(0, values["no-peers"] ? 3 : undefined);

const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

async function printTable(title: string, head: readonly string[], rows: readonly string[][]): Promise<void> {
  const rule = head.map((_, column) => (column === 0 ? "---" : "--:"));
  const table = [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  console.log(await format(`### ${title}\n\n${table}`, { parser: "markdown" }));
}

async function printTimes(runtime: keyof typeof RUNTIMES): Promise<void> {
  let first: Timings | undefined;
  for (const megabytes of sizes) {
    const rounds = megabytes > 20 ? 3 : 9;
    const measured = await RUNTIMES[runtime]({ megabytes, rounds, contenders });
    const rows = measured.timings.map((times, job) => [
      JOBS[job]!.name,
      ...times.map(whole),
      `**${(times[0]! / times[1]!).toFixed(2)}**`,
      ...(first ? [(times[0]! / first[job]![0]!).toFixed(1)] : []),
    ]);
    const head = [
      "Job",
      ...contenders,
      "Graft ÷ handwritten",
      ...(first ? [`Graft ÷ its ${sizes[0]} MB`] : []),
    ];
    await printTable(`${measured.runtime}, ${megabytes} MB: ms, median of ${rounds}`, head, rows);
    first ??= measured.timings;
  }
}

async function printMemory(folder: string, megabytes: number): Promise<void> {
  const file = join(folder, "orders.json");
  writeFileSync(file, ordersDocument(megabytes));
  const rows = JOBS.map(({ name }, job) => {
    const [graft, handwritten] = contenders
      .slice(0, 2)
      .map((contender) => peakMemory({ file, job, contender }) / 1e6);
    return [name, whole(graft!), whole(handwritten!), `**${(graft! / megabytes).toFixed(1)}**`];
  });
  const head = ["Job", "Graft", "Handwritten", "Graft ÷ input"];
  await printTable(`Node, ${megabytes} MB: peak memory of the process in MB`, head, rows);
}

/** The third job on one order a line, in a file that grows to each of `lengths`. */
async function printLines(folder: string, lengths: readonly number[]): Promise<void> {
  const [recipe, file] = [join(folder, "recipe.json"), join(folder, "orders.jsonl")];
  const steps = [
    { op: "remove", paths: ["$.customer.email"] },
    { op: "default", path: "$.coupon", value: "none" },
  ];
  writeFileSync(recipe, JSON.stringify({ graft: 1, steps }));
  const { orders } = JSON.parse(new TextDecoder().decode(ordersDocument(1))) as Orders;
  const megabyte = orders.map((order) => `${JSON.stringify(order)}\n`).join("");
  let written = 0;
  const rows = lengths.map((length) => {
    for (; written < length; written++) appendFileSync(file, megabyte);
    const { milliseconds, peakMemory } = runCommand(["run", recipe, file, "--lines"]);
    return [`${length} MB`, ...[length * orders.length, milliseconds, peakMemory / 1e6].map(whole)];
  });
  await printTable("`graft run --lines`: one run", ["Input", "Records", "ms", "Peak memory in MB"], rows);
}

/** Each side has a process of its own, so that the code with hints does not slow the code without. */
async function printHints(megabytes: number): Promise<void> {
  const rounds = 5;
  const rows = HINT_JOBS.map(({ name, steps, lines = false }) => {
    const plain = hintCost({ steps, lines, megabytes, rounds, hinted: false }).milliseconds;
    const { milliseconds, hints } = hintCost({ steps, lines, megabytes, rounds, hinted: true });
    return [name, ...[hints, plain, milliseconds].map(whole), `**${(milliseconds / plain).toFixed(2)}**`];
  });
  const head = ["Job", "Hints", "Without", "With hints", "With ÷ without"];
  await printTable(`Hints in Node, ${megabytes} MB: ms of processor time, least of ${rounds}`, head, rows);
}

console.log(
  `Measured on ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}.\n`,
);
for (const runtime of Object.keys(RUNTIMES) as (keyof typeof RUNTIMES)[]) {
  if (values.in.includes(runtime)) await printTimes(runtime);
}
if (values.in.includes("node")) {
  const folder = mkdtempSync(join(tmpdir(), "graft-bench-"));
  const largest = Math.max(...sizes);
  try {
    await printMemory(folder, largest);
    await printLines(folder, [largest, 5 * largest]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
if (values.in.includes("hints")) await printHints(Math.max(...sizes));
if (values.in.includes("page")) await import("./page.ts");
