/** This Scala has no steps to match. The smallest transformer around it becomes a `scala` step. */
export class Unsupported {
  /** Where the cause is. The evaluator fills it in on the way out. */
  at: number | undefined;

  /** @param playThrows the reason is also an issue of the Scala itself */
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
/** How deep it may nest. A fold adds a level for each item, and all that walks steps is recursive. */
const MAX_HEIGHT = 450;

interface Extent {
  readonly weight: number;
  readonly height: number;
}

const extents = new WeakMap<object, Extent>();

function extentOf(part: unknown): Extent {
  if (typeof part !== "object" || part === null)
    return { weight: typeof part === "string" ? part.length + 1 : 1, height: 0 };
  if (!extents.has(part)) {
    const extent = { weight: 1, height: 1 };
    for (const { weight, height } of Object.values(part).map(extentOf)) {
      extent.weight += weight;
      extent.height = Math.max(extent.height, height + 1);
    }
    extents.set(part, extent);
  }
  return extents.get(part)!;
}

export function weightOf(part: unknown): number {
  return extentOf(part).weight;
}

export function bounded<Part>(part: Part): Part {
  const { weight, height } = extentOf(part);
  if (height > MAX_HEIGHT) unsupported("This nests too deeply");
  return weight > MAX_WEIGHT ? unsupported("This grows too large for a recipe") : part;
}

/** A worker has a smaller stack than a page or Node, and may run out of it before a limit here is reached. */
export function isStackOverflow(thrown: unknown): boolean {
  if (!(thrown instanceof Error)) return false;
  // Where the stack ends while V8 compiles a regular expression, it throws a SyntaxError.
  return /call stack|Stack overflow$/.test(thrown.message) || thrown.name === "InternalError";
}
