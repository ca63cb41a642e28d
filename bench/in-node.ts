// One measurement in a process of its own. It takes a request as its argument and prints the answer as JSON.
import { readFileSync } from "node:fs";
import { CONTENDERS, type Contender } from "./contenders.ts";
import { JOBS } from "./jobs.ts";
import { measure, type Plan } from "./measure.ts";

export interface MemoryPlan {
  readonly file: string;
  readonly job: number;
  readonly contender: Contender;
}

/** The process's peak resident memory in bytes, which includes Node itself, the input and the output. */
async function peakMemory({ file, job, contender }: MemoryPlan): Promise<number> {
  await CONTENDERS[contender](JOBS[job]!)(readFileSync(file));
  return process.resourceUsage().maxRSS * 1024;
}

const request = JSON.parse(process.argv[2]!) as Plan | MemoryPlan;
console.log(JSON.stringify("file" in request ? await peakMemory(request) : await measure(request)));
