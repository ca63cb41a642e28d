import { isDescent, type Path, type PlainPath } from "../json/paths/path.ts";
import { childOf } from "../json/paths/select.ts";
import { isContainer, type Json } from "../json/values/value.ts";

/** A place where a path led no further. */
export interface Miss {
  readonly parent: Json;
  /** The position, in the path, of the segment that `parent` lacks. */
  readonly depth: number;
}

export interface Probe {
  /** The way to the first match. */
  readonly hit: PlainPath | undefined;
  /** The first few, up to the first match. */
  readonly misses: readonly Miss[];
  /** It looked everywhere, so no `hit` means that there is none. */
  readonly exhaustive: boolean;
}

const EFFORT = 1000;
const MOST_MISSES = 20;

/** Looks for a match of `path` in any of `values`, with an effort that does not grow with them. */
export function probe(values: readonly Json[], path: Path): Probe {
  const misses: Miss[] = [];
  const way: (string | number)[] = [];
  let effort = EFFORT;
  const miss = (parent: Json, depth: number): false => {
    if (misses.length < MOST_MISSES) misses.push({ parent, depth });
    return false;
  };
  const enter = (name: string | number, child: Json, depth: number, searching = false): boolean => {
    way.push(name);
    if (visit(child, depth, searching)) return true;
    way.pop();
    return false;
  };
  const visit = (value: Json, depth: number, searching: boolean): boolean => {
    const segment = path[depth];
    if (segment === undefined) return true;
    if (--effort < 0) return false;
    if (typeof segment !== "object") {
      const child = childOf(value, segment);
      return child ? enter(segment, child, depth + 1) : miss(value, depth);
    }
    if (!isContainer(value)) return !searching && miss(value, depth);
    if (isDescent(segment) && value.kind === "object") {
      const child = value.get(segment.descend);
      if (child ? enter(segment.descend, child, depth + 1) : miss(value, depth)) return true;
    }
    const wild = !isDescent(segment);
    for (let i = 0; i < value.length && effort >= 0; i++) {
      if (enter(value.kind === "object" ? value.keys[i]! : i, value.at(i)!, wild ? depth + 1 : depth, !wild))
        return true;
    }
    return false;
  };
  const found = values.some((value) => visit(value, 0, false));
  return { hit: found ? way : undefined, misses, exhaustive: effort >= 0 };
}
