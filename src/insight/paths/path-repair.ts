import { tryParsePath } from "../../json/paths/parse-path.ts";
import { EVERY, isDescent, shortPath, type Path, type Segment, isSelector } from "../../json/paths/path.ts";
import type { JsonObject } from "../../json/values/value.ts";
import { keysWithin } from "./find-key.ts";
import type { HintKind } from "../hint.ts";
import { probe, type Miss } from "./survey.ts";
import { twinOf, type Likeness } from "./twins.ts";

// Finds the path that was meant, by trying the usual slips at the place where a path leads no further.

/** A path that matches where the typed one does not. */
export interface Repair {
  readonly kind: HintKind;
  readonly path: Path;
  /** What is wrong with the typed one, in whole sentences. */
  readonly cause: string;
}

export interface Allowance {
  readonly likeness: Likeness;
  /** Keys that are no twins, since the recipe names them too. */
  readonly named: ReadonlySet<string | undefined>;
  /** The step makes the last key, so only the way to it must exist. */
  readonly creates: boolean;
}

const MOST_SLIPS = 3;
const MOST_KEYS = 1000;

export function nameOf(path: Path): string {
  return path.length > 0 ? shortPath(path) : "The value";
}

export function repairAt(
  path: Path,
  miss: Miss,
  allowance: Allowance,
  slips = MOST_SLIPS,
): Repair | undefined {
  const { parent, depth } = miss;
  for (const guess of guesses(path, miss, allowance)) {
    const { hit, misses } = probe([parent], guess.path.slice(depth));
    if (hit) return guess;
    const further = misses.map((next) => ({ ...next, depth: next.depth + depth }));
    for (const next of slips > 1 ? further : []) {
      const more = repairAt(guess.path, next, allowance, slips - 1);
      if (more) return { ...guess, path: more.path, cause: `${guess.cause} ${more.cause}` };
    }
    if (allowance.creates && further.some((next) => next.parent.kind === "object" && next.depth > depth))
      return guess;
  }
  return undefined;
}

function guesses(path: Path, { parent, depth }: Miss, allowance: Allowance): Repair[] {
  const segment = path[depth]!;
  if (isDescent(segment))
    return twins(path, depth, segment.descend, keysWithin([parent]), allowance, (descend) => ({ descend }));
  if (parent.kind === "array") return inArray(path, depth);
  return parent.kind === "object" ? inObject(path, depth, parent, allowance) : [];
}

export function everyItem(path: Path, depth: number): Repair {
  const cause = `${nameOf(path.slice(0, depth))} is an array.`;
  return { kind: "inside-array", path: path.toSpliced(depth, 0, EVERY), cause };
}

function inArray(path: Path, depth: number): Repair[] {
  const segment = path[depth];
  const name = nameOf(path.slice(0, depth));
  if (typeof segment === "string" && /^-?\d{1,9}$/.test(segment)) {
    const cause = `${name} is an array, and an index stands in brackets.`;
    return [{ kind: "index-or-key", path: path.with(depth, Number(segment)), cause }];
  }
  return typeof segment === "string" ? [everyItem(path, depth)] : [];
}

function inObject(path: Path, depth: number, object: JsonObject, allowance: Allowance): Repair[] {
  const segment = path[depth]!;
  const name = nameOf(path.slice(0, depth));
  if (typeof segment !== "string") {
    const notList: Repair = {
      kind: "not-a-list",
      path: path.toSpliced(depth, 1),
      cause: `${name} is one object, not an array.`,
    };
    const cause = `${name} is an object, so ${shortPath([segment])} must be written as a key.`;
    const asKey: Repair[] =
      typeof segment === "number"
        ? [{ kind: "index-or-key", path: path.with(depth, String(segment)), cause }]
        : [];
    return [
      ...asKey,
      ...(depth < path.length - 1 && (segment === 0 || isSelector(segment)) ? [notList] : []),
    ];
  }
  return [
    ...dottedKeys(path, depth, object),
    ...splitKey(path, depth, segment),
    ...twins(path, depth, segment, object.keys.slice(0, MOST_KEYS), allowance, (twin) => twin),
  ];
}

/** Several segments are one key with dots in it, as the columns of CSV often are. */
function dottedKeys(path: Path, depth: number, object: JsonObject): Repair[] {
  const found: Repair[] = [];
  for (let end = depth + 2; end <= path.length && typeof path[end - 1] !== "object"; end++) {
    const key = path.slice(depth, end).join(".");
    const cause = `${JSON.stringify(key)} is one key, with the dot in it.`;
    if (object.get(key))
      found.push({ kind: "dotted-key", path: path.toSpliced(depth, end - depth, key), cause });
  }
  return found;
}

/** One key is a whole path, or starts as a path does in another tool. */
function splitKey(path: Path, depth: number, key: string): Repair[] {
  const isRoot = depth === 0 && /^(?:@|this|root|\$root)$/.test(key) && path.length > 1;
  if (isRoot)
    return [{ kind: "dotted-key", path: path.slice(1), cause: `A path needs no ${key} at its start.` }];
  const parts = /[./:>[]/.test(key) ? tryParsePath(key.replace(/->|[/:>]/g, ".")) : undefined;
  if (!parts || parts.length < 2) return [];
  const cause = `${JSON.stringify(key)} is read as one key.`;
  return [{ kind: "dotted-key", path: path.toSpliced(depth, 1, ...parts), cause }];
}

function twins(
  path: Path,
  depth: number,
  key: string,
  keys: Iterable<string>,
  { likeness, named }: Allowance,
  segmentOf: (twin: string) => Segment,
): Repair[] {
  const twin = twinOf(key, keys, likeness);
  if (twin === undefined || named.has(twin)) return [];
  const cause = `There is no ${JSON.stringify(key)} here, but there is ${JSON.stringify(twin)}.`;
  return [{ kind: "near-twin", path: path.with(depth, segmentOf(twin)), cause }];
}
