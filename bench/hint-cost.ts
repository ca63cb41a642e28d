// A run with or without hints, in a process of its own. It takes a plan as its argument and prints the answer as JSON.
import { compileRecipe } from "../src/engine/compile.ts";
import type { Pipeline } from "../src/engine/recipe/recipe.ts";
import { runProgram, type Outcome } from "../src/engine/run.ts";
import { HintCollector } from "../src/insight/hint-collector.ts";
import { printBytes } from "../src/json/printing/print.ts";
import { splitLines } from "../src/json/reading/lines.ts";
import { parseJson } from "../src/json/reading/parse.ts";
import type { Json } from "../src/json/values/value.ts";
import { ordersDocument, type Orders } from "./orders.ts";

export interface HintPlan {
  readonly steps: Pipeline;
  readonly megabytes: number;
  /** One order a line, and not one document. */
  readonly lines: boolean;
  readonly rounds: number;
  readonly hinted: boolean;
}

export interface HintCost {
  /** The least processor time of the rounds, for reading, running and printing. */
  readonly milliseconds: number;
  readonly hints: number;
}

const { steps, megabytes, lines, rounds, hinted } = JSON.parse(process.argv[2]!) as HintPlan;

function inputs(): Uint8Array[] {
  const document = ordersDocument(megabytes);
  if (!lines) return [document];
  const { orders } = JSON.parse(new TextDecoder().decode(document)) as Orders;
  const bytes = new TextEncoder().encode(orders.map((order) => JSON.stringify(order)).join("\n"));
  return [...splitLines(bytes)].map(({ start, end }) => bytes.subarray(start, end));
}

const records = inputs();

function runAll(run: (input: Json) => Outcome): void {
  for (const record of records) {
    const outcome = run(parseJson(record));
    if (!outcome.ok) throw new Error(`The job failed with ${outcome.errors[0]!.key}`);
    printBytes(outcome.value);
  }
}

function processorTime(work: () => void): number {
  globalThis.gc!();
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

let hints = 0;

function once(): void {
  if (!hinted) {
    const program = compileRecipe({ steps });
    return runAll((input) => runProgram(program, input));
  }
  const collector = new HintCollector({ steps });
  runAll((input) => collector.run(input));
  hints = collector.takeHints().length;
}

const milliseconds = Math.min(...Array.from({ length: rounds }, () => processorTime(once)));
console.log(JSON.stringify({ milliseconds, hints } satisfies HintCost));
