import { isWildcard, type Path } from "../../json/paths/path.ts";
import { childOf, select } from "../../json/paths/select.ts";
import { isContainer, type Json } from "../../json/values/value.ts";

interface Visitor {
  readonly done: boolean;
  see(value: Json): unknown;
}

/** Shows the visitor what `select` would give, until it is done, without gathering anything. */
export function forEachAt(value: Json, path: Path, visitor: Visitor, depth = 0): void {
  const segment = path[depth];
  if (segment === undefined) visitor.see(value);
  else if (typeof segment !== "object") {
    const child = childOf(value, segment);
    if (child) forEachAt(child, path, visitor, depth + 1);
  } else if (isWildcard(segment) && isContainer(value)) {
    for (let i = 0; i < value.length && !visitor.done; i++) forEachAt(value.at(i)!, path, visitor, depth + 1);
  } else
    for (const child of select(value, [segment]))
      if (!visitor.done) forEachAt(child, path, visitor, depth + 1);
}

/** The first `most` values that the path matches in `values`, and that pass the test. */
export function firstAt(
  values: readonly Json[],
  path: Path,
  most: number,
  test?: (value: Json) => boolean,
): Json[] {
  const found: Json[] = [];
  const visitor = {
    done: false,
    see(value: Json) {
      if (!test || test(value)) visitor.done = found.push(value) >= most;
    },
  };
  for (const value of values) if (!visitor.done) forEachAt(value, path, visitor);
  return found;
}
