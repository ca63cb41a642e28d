import type { Container, Json } from "../values/value.ts";
import { isCondition, isDescent, isSlice, isWildcard } from "./path.ts";
import type { Condition, Path, PlainPath, Selector, Slice } from "./path.ts";

export function childOf(value: Json, segment: string | number): Json | undefined {
  if (typeof segment === "string") return value.kind === "object" ? value.get(segment) : undefined;
  return value.kind === "array" ? value.at(segment < 0 ? value.length + segment : segment) : undefined;
}

export function valueAtPath(value: Json, path: PlainPath): Json | undefined {
  let found: Json | undefined = value;
  for (let i = 0; found && i < path.length; i++) found = childOf(found, path[i]!);
  return found;
}

/** Whether the condition holds for the child at `index` of a container. */
export type Holds = (condition: Condition, container: Container, index: number) => boolean;

/** The positions that a slice takes from a list, in its own order. */
export function slicePositions({ slice: { start, end, step } }: Slice, length: number): number[] {
  const [least, most] = step > 0 ? [0, length] : [-1, length - 1];
  const within = (index: number): number =>
    Math.min(Math.max(index < 0 ? length + index : index, least), most);
  const first = start === undefined ? (step > 0 ? least : most) : within(start);
  const last = end === undefined ? (step > 0 ? most : least) : within(end);
  const positions: number[] = [];
  for (let i = first; (last - i) * step > 0; i += step) positions.push(i);
  return positions;
}

/** The positions of the children that a selector stands for. A slice takes nothing from an object. */
export function selectedPositions(container: Container, selector: Selector, holds: Holds): number[] {
  if (isSlice(selector)) return container.kind === "array" ? slicePositions(selector, container.length) : [];
  const all = container.slots.map((_, index) => index);
  return isCondition(selector) ? all.filter((index) => holds(selector, container, index)) : all;
}

/**
 * Every value that `path` matches, in reading order; a hit comes before the hits inside it.
 * @param holds judges conditions. Without it, the result is all that the path could match
 */
export function select(value: Json, path: Path, holds: Holds = () => true): Json[] {
  const hits: Json[] = [];
  visitHits(value, path, 0, holds, (hit) => hits.push(hit));
  return hits;
}

/** As `select`, without gathering the hits. */
export function forEachHit(value: Json, path: Path, holds: Holds, found: (hit: Json) => unknown): void {
  visitHits(value, path, 0, holds, found);
}

function visitHits(
  value: Json,
  path: Path,
  depth: number,
  holds: Holds,
  found: (hit: Json) => unknown,
): void {
  if (depth === path.length) return void found(value);
  if (value.kind !== "object" && value.kind !== "array") return;
  const segment = path[depth]!;
  if (typeof segment !== "object") {
    const child = childOf(value, segment);
    if (child) visitHits(child, path, depth + 1, holds, found);
  } else if (isWildcard(segment)) {
    for (let i = 0; i < value.length; i++) visitHits(value.at(i)!, path, depth + 1, holds, found);
  } else if (!isDescent(segment)) {
    for (const index of selectedPositions(value, segment, holds))
      visitHits(value.at(index)!, path, depth + 1, holds, found);
  } else {
    for (let i = 0; i < value.length; i++) {
      const child = value.at(i)!;
      if (value.kind === "object" && value.keys[i] === segment.descend)
        visitHits(child, path, depth + 1, holds, found);
      visitHits(child, path, depth, holds, found);
    }
  }
}

/** The last value on the way along `path` that exists, and the part of the path that is left. */
export function nearest(value: Json, path: Path): { parent: Json; rest: Path } {
  let parent = value;
  let depth = 0;
  for (const segment of path) {
    const child = typeof segment === "object" ? undefined : childOf(parent, segment);
    if (!child) break;
    parent = child;
    depth++;
  }
  return { parent, rest: path.slice(depth) };
}
