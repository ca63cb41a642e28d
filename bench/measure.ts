// Warm code, in whichever runtime loads this.
import { CONTENDERS, type Contender, type Transform } from "./contenders.ts";
import { inputBytes } from "./inputs.ts";
import { JOBS } from "./jobs.ts";
import { sameResult } from "./same-result.ts";

export interface Plan {
  /** By position in JOBS. */
  readonly jobs: readonly number[];
  readonly rounds: number;
  readonly contenders: readonly Contender[];
}

/** For each job, the median milliseconds of each contender that can do it. */
export type Timings = Partial<Record<Contender, number>>[];

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

async function outputOf(transform: Transform, input: Uint8Array): Promise<Uint8Array> {
  const pieces: BlobPart[] = [];
  await transform(input, (piece) => pieces.push(piece.slice()));
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

/**
 * Contenders take turns, so that a busy spell of the machine hits all alike, and garbage is collected between
 * turns, so that none pays for another's. A round that is not timed warms them up, and checks that they agree.
 */
export async function measure({ jobs, rounds, contenders }: Plan): Promise<Timings> {
  const timings: Timings = [];
  const inputs = new Map<string, Uint8Array>();
  for (const job of jobs.map((index) => JOBS[index]!)) {
    if (!inputs.has(job.input)) inputs.set(job.input, inputBytes(job.input, 1, 0));
    const input = inputs.get(job.input)!;
    const entrants = contenders.flatMap((name) => {
      const transform = CONTENDERS[name](job);
      return transform ? { name, transform, times: [] as number[] } : [];
    });
    let expected: Uint8Array | undefined;
    for (const { name, transform } of entrants) {
      const output = await outputOf(transform, input);
      if (!sameResult(output, (expected ??= output), job.output !== "csv"))
        throw new Error(`${name} differs on "${job.name}"`);
    }
    for (let round = 0; round < rounds; round++) {
      for (const { transform, times } of entrants) {
        globalThis.gc!();
        const start = performance.now();
        await transform(input, () => {});
        times.push(performance.now() - start);
      }
    }
    timings.push(Object.fromEntries(entrants.map(({ name, times }) => [name, median(times)])));
  }
  return timings;
}
