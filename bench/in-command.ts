// Runs the command with the arguments that it is given as JSON, drops its output, and prints what it cost.
import { Writable } from "node:stream";
import { graft } from "../src/cli/command.ts";

export interface CommandCost {
  readonly milliseconds: number;
  /** Of the whole process, in bytes. */
  readonly peakMemory: number;
}

const stdout = new Writable({ write: (_piece, _encoding, done) => done() });
const start = performance.now();
const { stdin, stderr } = process;
process.exitCode = await graft(JSON.parse(process.argv[2]!) as string[], { stdin, stdout, stderr });
const cost = { milliseconds: performance.now() - start, peakMemory: process.resourceUsage().maxRSS * 1024 };
console.log(JSON.stringify(cost satisfies CommandCost));
