import { isWildcard, type Path, type PlainPath, type Segment } from "./path.ts";
import type { Json } from "../values/value.ts";

export function childOf(value: Json, segment: string | number): Json | undefined {
  if (typeof segment === "string") return value.kind === "object" ? value.get(segment) : undefined;
  return value.kind === "array" ? value.at(segment) : undefined;
}

export function valueAtPath(value: Json, path: PlainPath): Json | undefined {
  let found: Json | undefined = value;
  for (let i = 0; found && i < path.length; i++) found = childOf(found, path[i]!);
  return found;
}

/** Every value that `path` matches, in reading order; a hit comes before the hits inside it. */
export function select(value: Json, path: Path): Json[] {
  let hits = [value];
  for (const segment of path) {
    const next: Json[] = [];
    for (const hit of hits) collect(hit, segment, next);
    hits = next;
  }
  return hits;
}

function collect(value: Json, segment: Segment, hits: Json[]): void {
  if (value.kind !== "object" && value.kind !== "array") return;
  if (typeof segment !== "object") {
    const child = childOf(value, segment);
    if (child) hits.push(child);
    return;
  }
  for (let i = 0; i < value.length; i++) {
    const child = value.at(i)!;
    if (isWildcard(segment)) hits.push(child);
    else {
      if (value.kind === "object" && value.keys[i] === segment.descend) hits.push(child);
      collect(child, segment, hits);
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
