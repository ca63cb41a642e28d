import { statSync } from "node:fs";
import { Writable } from "node:stream";
import { isatty } from "node:tty";
import { getHeapStatistics } from "node:v8";
import { createContext, Script } from "node:vm";
import { graft } from "../command.ts";
import type { Announcement, Monitor } from "../monitor.ts";
import { isClosedPipe, tell, UNUSABLE, write, type Status, type Terminal } from "../terminal.ts";
import { onEndingSignal, removeScratch } from "./signals.ts";

/** Reading more than this and then beginning again would waste more than a second process costs. */
const MOST_BYTES = 64_000_000;
/** Steps fill less of the heap than this in a millisecond, so a time limit keeps it from getting full. */
const FASTEST_FILLING = 1_900_000;
const MOST_MILLISECONDS = 2000;
const LEAST_HEAP = 1_500_000_000;

/** Stdin, which a second process can be given from its start although some of it was read here. */
export class RecordedStdin {
  readonly fd = 0;
  readonly isTTY = isatty(0);
  private readonly seen: Uint8Array[] = [];
  private source: AsyncIterator<Uint8Array> | undefined;

  get touched(): boolean {
    return this.source !== undefined;
  }

  /** Each time from the start. What the last reader reads is not kept. */
  async *[Symbol.asyncIterator](isLast = false): AsyncGenerator<Uint8Array> {
    this.source ??= process.stdin[Symbol.asyncIterator]();
    yield* isLast ? this.seen.splice(0) : this.seen;
    for (let next = await this.source.next(); !next.done; next = await this.source.next()) {
      if (!isLast) this.seen.push(next.value);
      yield next.value;
    }
  }
}

/** Ends the command by an error as soon as the job turns out not to be small. */
class SmallJobMonitor implements Monitor {
  gaveUp = false;
  /** Stops listening for signals. */
  release = (): void => {};
  private bytes = 0;
  private millisecondsLeft = Math.min(
    MOST_MILLISECONDS,
    getHeapStatistics().heap_size_limit / FASTEST_FILLING,
  );
  /** What was written while the job could still be begun again. */
  private held: [Writable, Uint8Array][] | undefined = [];
  /** Only a script can be given a time limit, so this fixed one calls the work. */
  private readonly caller = new Script("work()");
  private readonly context = createContext({});

  noRestart(): never {
    this.gaveUp = true;
    throw new Error("This job needs a process of its own");
  }

  announce({ scratchFile }: Announcement): void {
    if (scratchFile) this.release = onEndingSignal(() => removeScratch(scratchFile));
  }

  startFile(_name: string, size = 0): void {
    if (this.bytes + size > MOST_BYTES) this.noRestart();
  }

  read(): void {}

  hold(bytes: number): void {
    if ((this.bytes += bytes) > MOST_BYTES) this.noRestart();
  }

  atLine(): void {}

  /** Writes to `stream`, once it is sure that the job ends here. */
  holding(stream: Writable): Writable {
    return new Writable({
      write: (piece: Uint8Array, _, done) => {
        if (!this.held) return void stream.write(piece, done);
        this.held.push([stream, Buffer.from(piece)]);
        done();
      },
    });
  }

  async computed(): Promise<void> {
    const { held = [] } = this;
    this.held = undefined;
    for (const [stream, piece] of held) await write(stream, piece);
  }

  compute<Result>(work: () => Result): Result {
    const started = process.uptime() * 1000;
    this.context.work = work;
    try {
      return this.caller.runInContext(this.context, {
        timeout: Math.max(1, Math.ceil(this.millisecondsLeft)),
      }) as Result;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") this.noRestart();
      throw error;
    } finally {
      this.millisecondsLeft -= process.uptime() * 1000 - started;
    }
  }
}

function sizeOf(argument: string): number {
  try {
    return statSync(argument, { throwIfNoEntry: false })?.size ?? 0;
  } catch {
    // A link is too long for the name of a file.
    return 0;
  }
}

/** False where the command line alone shows that an attempt would be wasted. */
export function mayBeSmall(args: readonly string[]): boolean {
  if (getHeapStatistics().heap_size_limit < LEAST_HEAP) return false;
  return args.every((argument) => !argument.startsWith("--timeout") && sizeOf(argument) <= MOST_BYTES);
}

/** Gives the status, or nothing if the job is not small. It then has printed nothing, and can be begun again. */
export async function attemptInPlace(
  args: string[],
  stdin: RecordedStdin,
  colours: Terminal["colours"],
): Promise<Status | undefined> {
  const monitor = new SmallJobMonitor();
  const { stdout, stderr } = process;
  const status = await graft(args, {
    stdin,
    stdout: monitor.holding(stdout),
    stderr: monitor.holding(stderr),
    colours,
    monitor,
  });
  monitor.release();
  if (monitor.gaveUp) return undefined;
  try {
    await monitor.computed();
  } catch (error) {
    if (isClosedPipe(error)) return status;
    await tell({ stderr, colours }, [`graft: ${(error as Error).message}`]).catch(() => {});
    return UNUSABLE;
  }
  return status;
}
