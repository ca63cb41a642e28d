/** This Scala has no steps to match. The smallest transformer around it becomes a `scala` step. */
export class Unsupported {
  /** Where the cause is. The evaluator fills it in on the way out. */
  at: number | undefined;

  /** @param playThrows the reason is also a fault of the Scala itself */
  constructor(
    readonly reason: string,
    readonly playThrows = false,
  ) {}
}

export function unsupported(reason: string): never {
  throw new Unsupported(reason);
}

/** About the bytes of recipe that one value may take. Names that each use the last twice double it. */
const MAX_WEIGHT = 2_000_000;
const weights = new WeakMap<object, number>();

export function weightOf(part: unknown): number {
  if (typeof part !== "object" || part === null) return typeof part === "string" ? part.length + 1 : 1;
  if (!weights.has(part))
    weights.set(
      part,
      Object.values(part).reduce<number>((sum, each) => sum + weightOf(each), 1),
    );
  return weights.get(part)!;
}

export function bounded<Part>(part: Part): Part {
  return weightOf(part) > MAX_WEIGHT ? unsupported("This grows too large for a recipe") : part;
}
