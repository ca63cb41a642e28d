// Prints the figures of docs/performance.md. Narrow it with --in PART, --job TEXT, --rounds NUMBER or --no-peers.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CONTENDERS, type Contender } from "./contenders.ts";
import { HINT_JOBS } from "./hint-jobs.ts";
import { JOBS, type Job } from "./jobs.ts";
import { ordersDocument, type Orders } from "./orders.ts";
import { measureCommand, measureProcesses, PEERS_ON_PATH, type ProcessCost } from "./processes.ts";
import { hintCost, RUNTIMES } from "./runtimes.ts";
import { geometricMean, printTable, whole } from "./tables.ts";

const { values } = parseArgs({
  options: {
    in: { type: "string", multiple: true },
    job: { type: "string", default: "" },
    rounds: { type: "string", default: "5" },
    "no-peers": { type: "boolean" },
  },
});
const isChosen = ({ name }: { name: string }): boolean =>
  name.toLowerCase().includes(values.job.toLowerCase());
const jobs = JOBS.filter(isChosen);
const rounds = Number(values.rounds);
const folder = mkdtempSync(join(tmpdir(), "graft-bench-"));

const ratioOf = ({ milliseconds }: ProcessCost): number =>
  milliseconds.get("Graft")! / milliseconds.get("Handwritten")!;

/** The last row of a table whose last column holds `ratios`. */
function meanRow(head: readonly string[], ratios: readonly number[]): string[] {
  return ["Geometric mean", ...head.slice(2).map(() => ""), `**${geometricMean(ratios).toFixed(2)}**`];
}

async function printProcesses(indent: number): Promise<void> {
  const peers = values["no-peers"] ? [] : PEERS_ON_PATH;
  const costs = jobs.map((job) => measureProcesses(job, { folder, scale: 1, indent, rounds, peers }));
  const names = ["Graft", "Handwritten", ...peers];
  const head = ["Job", ...names, "Memory ÷ input", "Graft ÷ handwritten"];
  const rows = costs.map((cost, index) => [
    jobs[index]!.name,
    ...names.map((name) => whole(cost.milliseconds.get(name))),
    cost.memory?.toFixed(1) ?? "",
    `**${ratioOf(cost).toFixed(2)}**`,
  ]);
  const title = `Whole processes, ${indent ? "indented" : "compact"}: ms, median of ${rounds}`;
  await printTable(title, head, [...rows, meanRow(head, costs.map(ratioOf))]);
}

async function printTenfold(): Promise<void> {
  const alone = (job: Job, scale: number, times: number): ProcessCost =>
    measureProcesses(job, { folder, scale, indent: 0, rounds: times, peers: [], alone: true });
  const rows = jobs.map((job) => {
    const costs = [alone(job, 1, rounds), alone(job, 10, 1)];
    const [once, tenfold] = costs.map(({ milliseconds }) => milliseconds.get("Graft")!) as [number, number];
    return [
      job.name,
      whole(once),
      whole(tenfold),
      costs[1]!.memory?.toFixed(1) ?? "",
      (tenfold / once).toFixed(1),
    ];
  });
  const head = ["Job", "Usual input", "Ten times", "Memory ÷ input", "Ten times ÷ usual"];
  await printTable("Whole processes on ten times the input: ms", head, rows);
}

async function printWarm(runtime: keyof typeof RUNTIMES): Promise<void> {
  // The page's worker always traces, and nothing else does.
  const graft = runtime === "node" ? "Graft" : "Graft, traced";
  const others = (Object.keys(CONTENDERS) as Contender[]).filter((name) => !name.startsWith("Graft"));
  const contenders: Contender[] = [graft, ...others.slice(0, values["no-peers"] ? 1 : undefined)];
  const measured = await RUNTIMES[runtime]({
    jobs: jobs.map((job) => JOBS.indexOf(job)),
    rounds,
    contenders,
  });
  const ratios = measured.timings.map((times) => times[graft]! / times.Handwritten!);
  const head = ["Job", ...contenders, "Graft ÷ handwritten"];
  const rows = measured.timings.map((times, index) => [
    jobs[index]!.name,
    ...contenders.map((name) => whole(times[name])),
    `**${ratios[index]!.toFixed(2)}**`,
  ]);
  await printTable(`Warm, ${measured.runtime}: ms, median of ${rounds}`, head, [
    ...rows,
    meanRow(head, ratios),
  ]);
}

/** "Remove and default" on one order a line, in a file that grows. */
async function printLines(): Promise<void> {
  const [recipe, file] = [join(folder, "recipe.json"), join(folder, "orders.jsonl")];
  const steps = [
    { op: "remove", paths: ["$.customer.email"] },
    { op: "default", path: "$.coupon", value: "none" },
  ];
  writeFileSync(recipe, JSON.stringify({ graft: 1, steps }));
  const { orders } = JSON.parse(new TextDecoder().decode(ordersDocument(1))) as Orders;
  const megabyte = orders.map((order) => `${JSON.stringify(order)}\n`).join("");
  let written = 0;
  const rows = [100, 500].map((length) => {
    for (; written < length; written++) appendFileSync(file, megabyte);
    const { milliseconds, peakBytes } = measureCommand(["run", recipe, file, "--lines"], folder);
    return [
      `${length} MB`,
      ...[length * orders.length, milliseconds, peakBytes && peakBytes / 1e6].map(whole),
    ];
  });
  await printTable("`graft run --lines`: one run", ["Input", "Records", "ms", "Peak memory in MB"], rows);
}

/** Each side has a process of its own, so that the code with hints does not slow the code without. */
async function printHints(): Promise<void> {
  const megabytes = 31;
  const rows = HINT_JOBS.filter(isChosen).map(({ name, steps, lines = false }) => {
    const plain = hintCost({ steps, lines, megabytes, rounds, hinted: false }).milliseconds;
    const { milliseconds, hints } = hintCost({ steps, lines, megabytes, rounds, hinted: true });
    return [name, ...[hints, plain, milliseconds].map(whole), `**${(milliseconds / plain).toFixed(2)}**`];
  });
  const head = ["Job", "Hints", "Without", "With hints", "With ÷ without"];
  await printTable(`Hints in Node, ${megabytes} MB: ms of processor time, least of ${rounds}`, head, rows);
}

const PARTS: Record<string, () => Promise<unknown>> = {
  compact: () => printProcesses(0),
  indented: () => printProcesses(2),
  tenfold: printTenfold,
  lines: printLines,
  node: () => printWarm("node"),
  chromium: () => printWarm("chromium"),
  hints: printHints,
  page: () => import("./page.ts"),
};

console.log(
  `Measured on ${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}.\n`,
);
try {
  for (const part of values.in ?? Object.keys(PARTS)) {
    if (!PARTS[part]) throw new Error(`--in takes ${Object.keys(PARTS).join(", ")}`);
    await PARTS[part]();
  }
} finally {
  rmSync(folder, { recursive: true });
}
