import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { totalmem } from "node:os";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { getHeapStatistics } from "node:v8";
import { placed, tell, UNUSABLE, write, type Status } from "../terminal.ts";
import { PULSE_MILLISECONDS, WORKER_VARIABLE, type News, type WorkerSetup } from "./activity.ts";
import type { RecordedStdin } from "./attempt.ts";
import { Job, type Ending } from "./job.ts";
import { ProgressLine } from "./progress.ts";
import { onEndingSignal, removeScratch } from "./signals.ts";

const PROGRESS_FROM_SECONDS = 1;

/** Node's usual heap is at most 4 GB whatever the machine has. A job may have half, unless the user set a size. */
function heapFlags(): string[] {
  if (/max.(old.space|heap).size/.test(`${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS}`))
    return [];
  const half = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2;
  return half > getHeapStatistics().heap_size_limit
    ? [`--max-old-space-size=${Math.floor(half / 2 ** 20)}`]
    : [];
}

function startWorker(
  args: string[],
  colours: WorkerSetup["colours"],
  piped: { stdin: boolean; stdout: boolean },
): { child: ChildProcess; messages: Readable; news: Readable } {
  // A shell passes `<(command)` as the name of a descriptor, which the worker must have under the same number.
  const passed = args.flatMap((arg) => /\/fd\/([3-9]|\d{2,3})$/.exec(arg)?.[1] ?? []).map(Number);
  const first = Math.max(2, ...passed) + 1;
  const setup: WorkerSetup = { messages: first, news: first + 1, colours };
  const child = spawn(process.execPath, [...process.execArgv, ...heapFlags(), process.argv[1]!, ...args], {
    env: { ...process.env, [WORKER_VARIABLE]: JSON.stringify(setup) },
    stdio: [
      piped.stdin ? "pipe" : "inherit",
      piped.stdout ? "pipe" : "inherit",
      "pipe",
      ...Array.from({ length: first - 3 }, (_, index) => (passed.includes(index + 3) ? index + 3 : "ignore")),
      "pipe",
      "pipe",
    ],
  });
  const [messages, news] = child.stdio.slice(first) as [Readable, Readable];
  return { child, messages, news };
}

/** Runs the command in a second process, and says why if that one does not end by itself. */
export async function supervise(
  args: string[],
  stdin: RecordedStdin,
  colours: WorkerSetup["colours"],
): Promise<Status> {
  const { stdout, stderr } = process;
  const progress = new ProgressLine(stderr);
  const piped = { stdin: stdin.touched, stdout: progress.enabled && stdout.isTTY };
  const { child, messages, news } = startWorker(args, colours, piped);
  const job = new Job();
  let ending: Ending | undefined;
  let dump = "";

  if (child.stdin) pipeline(stdin[Symbol.asyncIterator](true), child.stdin).catch(() => {});
  child.stderr!.on("data", (piece: Buffer) => (dump = (dump + String(piece)).slice(0, 20_000)));
  createInterface(news).on("line", (line) => line.endsWith("}") && job.take(JSON.parse(line) as News));
  const forward = async (from: Readable | null, to: Writable): Promise<void> => {
    for await (const piece of (from ?? []) as AsyncIterable<Uint8Array>) {
      progress.makeRoomFor(piece);
      await write(to, piece).catch(() => {});
    }
  };
  const forwarded = Promise.all([forward(messages, stderr), forward(child.stdout, stdout)]);

  const watching = setInterval(() => {
    const seconds = process.uptime();
    if (seconds >= (job.known.timeout || Infinity)) ending ??= job.timedOut();
    else if (job.isRunaway) ending ??= job.runaway();
    if (ending) child.kill("SIGKILL");
    else if (seconds >= PROGRESS_FROM_SECONDS && !(stdin.isTTY && job.place.file === "<stdin>"))
      progress.show(job.progress(seconds));
  }, PULSE_MILLISECONDS);
  const cleanUp = (): void => {
    clearInterval(watching);
    child.kill("SIGKILL");
    progress.clear();
    removeScratch(job.known.scratchFile);
  };
  const release = onEndingSignal(cleanUp);

  const [[code, signal]] = (await Promise.all([once(child, "close"), forwarded])) as [
    [number | null, NodeJS.Signals | null],
    unknown,
  ];
  cleanUp();
  release();
  if (stdin.touched) process.stdin.destroy();
  // Node's own status for an error that nobody caught is 1, which here would mean a failed check.
  const hasCrashed = code === null || code > UNUSABLE || /^\s+at /m.test(dump);
  if (!hasCrashed) return code as Status;
  if (signal === "SIGINT") process.kill(process.pid, signal);
  await announceEnding(ending ?? job.died(signal, dump), job, colours).catch(() => {});
  return UNUSABLE;
}

async function announceEnding(
  { key, message, step }: Ending,
  job: Job,
  colours: WorkerSetup["colours"],
): Promise<void> {
  const { file, line } = job.place;
  const source = step ? ` [step ${step}, ${key}]` : "";
  await tell({ stderr: process.stderr, colours }, [placed(file, { line }, message + source)]);
  const report = { ok: false, line, errors: [{ key, args: [], message, step, path: "$", playPath: "" }] };
  if (job.known.report) await write(process.stdout, `${JSON.stringify(report)}\n`);
}
