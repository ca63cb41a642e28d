// Whole processes, from their start to their end: the built command, a handwritten script, and jq and jaq.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeRecipe } from "../src/engine/recipe/write-recipe.ts";
import { readPlainCsv, writePlainCsv } from "./handwritten-io.ts";
import { inputBytes, INPUTS } from "./inputs.ts";
import type { Job } from "./jobs.ts";
import { median } from "./measure.ts";
import { sameResult } from "./same-result.ts";

export interface ProcessPlan {
  /** For inputs, programs and outputs. */
  readonly folder: string;
  readonly scale: number;
  readonly indent: number;
  readonly rounds: number;
  readonly peers: readonly string[];
  /** Without the handwritten script. */
  readonly alone?: true;
}

export interface ProcessCost {
  /** Medians, by contender. */
  readonly milliseconds: ReadonlyMap<string, number>;
  /** Graft's peak memory over the size of the input, if GNU time is installed. */
  readonly memory: number | undefined;
}

const COMMAND = join(import.meta.dirname, "../dist/cli/main.js");
/** After so many milliseconds a peer is stopped, and its time is infinite. */
const PEER_PATIENCE = 4000;
const GNU_TIME = "/usr/bin/time";

export const PEERS_ON_PATH = ["jq", "jaq"].filter((peer) => spawnSync(peer, ["--version"]).status === 0);

function handwrittenScript(job: Job, indent: number): string {
  const read = job.input === "csv" ? `(${readPlainCsv})` : "JSON.parse";
  const write =
    job.output === "csv" ? `(${writePlainCsv})(result)` : `JSON.stringify(result, null, ${indent})`;
  // tsx wraps named functions in calls of __name.
  return `const fs = require("node:fs"), __name = (value) => value;
    const result = (${job.handwritten})(${read}(fs.readFileSync(process.argv[2], "utf8")));
    fs.writeFileSync(1, ${write});`;
}

function commandsFor(
  job: Job,
  input: string,
  { folder, peers, ...plan }: ProcessPlan,
): Map<string, string[]> {
  const indent = job.output === "indented" ? 2 : plan.indent;
  const [recipe, script] = [join(folder, "recipe.json"), join(folder, "handwritten.cjs")];
  writeFileSync(recipe, writeRecipe({ steps: job.graft }));
  writeFileSync(script, handwrittenScript(job, indent));
  const layout = job.output === "csv" ? ["--to", "csv"] : indent ? [] : ["--compact"];
  const peerLayout = job.output === "csv" ? ["-r"] : indent ? [] : ["-c"];
  return new Map([
    ["Graft", [process.execPath, COMMAND, "run", recipe, input, ...layout]],
    ["Handwritten", [process.execPath, script, input]],
    ...(job.jq ? peers : []).map((peer): [string, string[]] => [peer, [peer, ...peerLayout, job.jq!, input]]),
  ]);
}

function timed([program, ...args]: readonly string[], output: string, timeout?: number): number {
  const file = openSync(output, "w");
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program!, args, { stdio: ["ignore", file, "pipe"], timeout });
  const milliseconds = performance.now() - start;
  closeSync(file);
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return Infinity;
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return milliseconds;
}

/** One run of the command. The peak is known where GNU time is installed. */
export function measureCommand(
  args: readonly string[],
  folder: string,
): { milliseconds: number; peakBytes: number | undefined } {
  const report = join(folder, "memory.txt");
  const timer =
    existsSync(GNU_TIME) && process.platform === "linux" ? [GNU_TIME, "-f", "%M", "-o", report] : [];
  const milliseconds = timed([...timer, process.execPath, COMMAND, ...args], join(folder, "output"));
  return {
    milliseconds,
    peakBytes: timer.length > 0 ? Number(readFileSync(report, "utf8")) * 1024 : undefined,
  };
}

/**
 * Contenders take turns, so that a busy spell of the machine hits all alike. The first round checks that they agree.
 * A peer that takes twice as long as Graft runs only once.
 */
export function measureProcesses(job: Job, plan: ProcessPlan): ProcessCost {
  const { folder, scale, indent, rounds } = plan;
  const input = join(folder, `${scale}-${indent}-${INPUTS[job.input].file}`);
  if (!existsSync(input)) writeFileSync(input, inputBytes(job.input, scale, indent));
  const commands = commandsFor(job, input, plan);
  if (plan.alone) commands.delete("Handwritten");
  const times = new Map([...commands.keys()].map((name): [string, number[]] => [name, []]));
  const output = join(folder, "output");
  let expected: Uint8Array | undefined;
  for (let round = 0; round < rounds; round++) {
    for (const [name, command] of commands) {
      const own = times.get(name)!;
      if (round > 0 && plan.peers.includes(name) && own[0]! > 2 * times.get("Graft")![0]!) continue;
      own.push(timed(command, output, plan.peers.includes(name) ? PEER_PATIENCE : undefined));
      if (round > 0 || plan.alone || own[0] === Infinity) continue;
      const bytes = readFileSync(output);
      if (!sameResult(bytes, (expected ??= bytes), job.output !== "csv"))
        throw new Error(`${name} differs on "${job.name}"`);
    }
  }
  const peak = measureCommand(commands.get("Graft")!.slice(2), folder).peakBytes;
  return {
    milliseconds: new Map([...times].map(([name, own]) => [name, median(own)])),
    memory: peak && peak / statSync(input).size,
  };
}
