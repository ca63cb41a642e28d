import { CONTENDERS, type Contender } from "./contenders.ts";
import { JOBS } from "./jobs.ts";
import { ordersDocument } from "./orders.ts";

export interface Plan {
  readonly megabytes: number;
  readonly rounds: number;
  readonly contenders: readonly Contender[];
}

/** Median milliseconds for each job, and in it for each contender, in their orders. */
export type Timings = number[][];

/** A contender that takes longer than this, and twice as long as every other, runs only once. */
const PATIENCE = 3000;

function isFarBehind(times: readonly number[][], index: number): boolean {
  const others = times.flatMap((each, other) => (other === index ? [] : each[0]!));
  return times[index]![0]! > Math.max(PATIENCE, 2 * Math.max(...others));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length && at === b.length;
}

/**
 * Contenders take turns, so that a busy spell of the machine hits all alike, and garbage is collected between
 * turns, so that none pays for another's. The first round also checks that all give the same bytes.
 */
export async function measure({ megabytes, rounds, contenders }: Plan): Promise<Timings> {
  const input = ordersDocument(megabytes);
  const timings: Timings = [];
  for (const job of JOBS) {
    const transforms = contenders.map((name) => CONTENDERS[name](job));
    let expected: Uint8Array | undefined;
    const times = transforms.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      for (const [index, transform] of transforms.entries()) {
        if (round > 0 && isFarBehind(times, index)) continue;
        globalThis.gc!();
        const start = performance.now();
        const output = await transform(input);
        times[index]!.push(performance.now() - start);
        if (round === 0 && !sameBytes(output, (expected ??= output)))
          throw new Error(`${contenders[index]} differs on "${job.name}"`);
      }
    }
    timings.push(times.map(median));
  }
  return timings;
}
