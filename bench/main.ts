// Prints the tables of docs/performance.md. Narrow it with --in node, --megabytes 10 or --no-peers.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { CONTENDERS, type Contender } from "./contenders.ts";
import { JOBS } from "./jobs.ts";
import type { Timings } from "./measure.ts";
import { ordersDocument } from "./orders.ts";
import { peakMemory, RUNTIMES } from "./runtimes.ts";

const { values } = parseArgs({
  options: {
    in: { type: "string", multiple: true, default: Object.keys(RUNTIMES) },
    megabytes: { type: "string", multiple: true, default: ["10", "100"] },
    "no-peers": { type: "boolean" },
  },
});
const sizes = values.megabytes.map(Number);
const contenders = (Object.keys(CONTENDERS) as Contender[]).slice(0, values["no-peers"] ? 2 : undefined);

const whole = (value: number): string => Math.round(value).toLocaleString("en-US");

async function printTable(title: string, head: readonly string[], rows: readonly string[][]): Promise<void> {
  const rule = head.map((_, column) => (column === 0 ? "---" : "--:"));
  const table = [head, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  console.log(await format(`### ${title}\n\n${table}`, { parser: "markdown" }));
}

async function printTimes(runtime: keyof typeof RUNTIMES): Promise<void> {
  let first: Timings | undefined;
  for (const megabytes of sizes) {
    const rounds = megabytes > 20 ? 3 : 11;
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

async function printMemory(megabytes: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "graft-bench-"));
  const file = join(folder, "orders.json");
  try {
    writeFileSync(file, ordersDocument(megabytes));
    const rows = JOBS.map(({ name }, job) => {
      const [graft, handwritten] = contenders
        .slice(0, 2)
        .map((contender) => peakMemory({ file, job, contender }) / 1e6);
      return [name, whole(graft!), whole(handwritten!), `**${(graft! / megabytes).toFixed(1)}**`];
    });
    const head = ["Job", "Graft", "Handwritten", "Graft ÷ input"];
    await printTable(`Node, ${megabytes} MB: peak memory of the process in MB`, head, rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

console.log(
  `Measured on ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}.\n`,
);
for (const runtime of values.in) {
  if (!Object.hasOwn(RUNTIMES, runtime)) throw new Error(`--in takes ${Object.keys(RUNTIMES).join(" or ")}`);
  await printTimes(runtime as keyof typeof RUNTIMES);
}
if (values.in.includes("node")) await printMemory(Math.max(...sizes));
