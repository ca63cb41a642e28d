/*
 * V8 aborts a process that runs out of memory, and nothing can interrupt a thread that is stuck in a regular
 * expression and then let it go on. So recipes run in a second process, and the first reports how that one ended.
 * Starting it costs more than most runs take, so a small job is first tried in place.
 */
import { wantsColour } from "../colour.ts";
import { graft } from "../command.ts";
import { SUBCOMMANDS } from "../subcommands.ts";
import type { Status } from "../terminal.ts";
import { installWasmScanner } from "../wasm-scan/install.ts";
import { WORKER_VARIABLE } from "./activity.ts";
import { attemptInPlace, mayBeSmall, RecordedStdin } from "./attempt.ts";

/** The whole command, in whichever of its roles this process or thread has. */
export async function start(args: string[]): Promise<Status> {
  installWasmScanner();
  const setup = process.env[WORKER_VARIABLE];
  if (setup) return (await import("./worker.ts")).work(args, setup);

  const { stdout, stderr, env } = process;
  const colours = { stdout: wantsColour(stdout.isTTY, env), stderr: wantsColour(stderr.isTTY, env) };
  // A failed write also rejects its promise, and is handled there.
  for (const stream of [stdout, stderr]) stream.on("error", () => {});
  const stdin = new RecordedStdin();
  const isSupervised = SUBCOMMANDS.get(args[0] ?? "")?.supervised && !args.includes("--help");
  if (!isSupervised) return graft(args, { stdin, stdout, stderr, colours });

  const status =
    args[0] === "run" && mayBeSmall(args) ? await attemptInPlace(args, stdin, colours) : undefined;
  return status ?? (await import("./supervisor.ts")).supervise(args, stdin, colours);
}
