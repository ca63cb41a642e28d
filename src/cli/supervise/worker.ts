import { realpathSync, writeSync } from "node:fs";
import { Writable } from "node:stream";
import { isMainThread, Worker, workerData } from "node:worker_threads";
import { graft } from "../command.ts";
import type { Monitor } from "../monitor.ts";
import { SUCCESS, type Status } from "../terminal.ts";
import { ACTIVITY, PHASE, PULSE_MILLISECONDS, type News, type WorkerSetup } from "./activity.ts";

function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += writeSync(fd, bytes, at);
}

/** The second process: its main thread runs the command, and another thread reports on it. */
export async function work(args: string[], setupText: string): Promise<Status> {
  const { messages, news, colours } = JSON.parse(setupText) as WorkerSetup;
  const send = (item: News): void => writeAll(news, Buffer.from(`${JSON.stringify(item)}\n`));
  if (!isMainThread) return pulse(workerData as Float64Array, send);

  const activity = new Float64Array(new SharedArrayBuffer(8 * Object.keys(ACTIVITY).length));
  // Without its pulse the supervisor still ends the job in time; it only cannot say what it was doing.
  new Worker(realpathSync(process.argv[1]!), { workerData: activity }).on("error", () => {}).unref();
  const stderr = new Writable({ write: (piece: Uint8Array, _, done) => (writeAll(messages, piece), done()) });
  const { stdin, stdout } = process;
  return graft(args, { stdin, stdout, stderr, colours, monitor: await monitorOver(activity, send) });
}

function pulse(activity: Float64Array, send: (news: News) => void): Status {
  setInterval(() => {
    try {
      send({ activity: [...activity] });
    } catch {
      // The supervisor was killed, and nobody else would end a run that is stuck.
      process.kill(process.pid, "SIGKILL");
    }
  }, PULSE_MILLISECONDS);
  return SUCCESS;
}

async function monitorOver(activity: Float64Array, send: (news: News) => void): Promise<Monitor> {
  const { watchPatterns } = await import("../../engine/text/guard-pattern.ts");
  const stepNumbers = new Map<string, number>();
  watchPatterns({
    start(step) {
      if (!stepNumbers.has(step)) {
        stepNumbers.set(step, stepNumbers.size + 1);
        send({ step });
      }
      activity[ACTIVITY.matches]!++;
      activity[ACTIVITY.matchingStep] = stepNumbers.get(step)!;
    },
    end: () => void (activity[ACTIVITY.matchingStep] = 0),
  });
  return {
    noRestart() {},
    announce: send,
    startFile(name, size) {
      activity[ACTIVITY.read] = activity[ACTIVITY.line] = 0;
      activity[ACTIVITY.phase] = PHASE.reading;
      send({ file: { name, size } });
    },
    read: (bytes) => void (activity[ACTIVITY.read]! += bytes),
    hold() {},
    async computed() {},
    atLine: (line) => void (activity[ACTIVITY.line] = line),
    compute(steps) {
      activity[ACTIVITY.phase] = PHASE.running;
      try {
        return steps();
      } finally {
        activity[ACTIVITY.phase] = PHASE.writing;
      }
    },
  };
}
