import {
  isCondition,
  isDescent,
  isFromEnd,
  isSlice,
  isWildcard,
  type Condition,
  type Path,
  type PlainPath,
} from "../../json/paths/path.ts";
import { scalaString } from "./literals.ts";
import { atom, bindingOf, called, type Piece } from "./piece.ts";
import type { Scope } from "./scope.ts";

/** `__ \ "a" \ 0 \\ "b"`, for a path of keys, indexes and searches. */
export function jsPath(path: Path): Piece {
  const nodes = path.map((segment) => {
    if (isDescent(segment)) return ` \\\\ ${scalaString(segment.descend)}`;
    return ` \\ ${typeof segment === "string" ? scalaString(segment) : (segment as number)}`;
  });
  return nodes.length === 0 ? atom("__") : { code: `__${nodes.join("")}`, binds: bindingOf("\\") };
}

/** Whether the path names one place, and Play can find it. */
export function isPlayPlain(path: Path): path is PlainPath {
  return path.every((segment) => typeof segment !== "object" && !isFromEnd(segment));
}

/** The parts before and after the only `[*]` of a path that is otherwise plain. */
export function aroundWildcard(path: Path): [before: PlainPath, after: PlainPath] | undefined {
  const at = path.findIndex(isWildcard);
  const [before, after] = [path.slice(0, at), path.slice(at + 1)];
  return at >= 0 && isPlayPlain(before) && isPlayPlain(after) ? [before, after] : undefined;
}

export const SEGMENTS = {
  key: "Key($key)",
  index: "Index($index)",
  search: "Search($key)",
  every: "everyChild",
  slice: "sliced($start, $end, $step)",
  condition: "childrenWhere($condition)",
} as const;

/** `List(Key("a"), everyChild)`: any path, for the helpers that take them all. */
export function segmentList(path: Path, scope: Scope, conditionOf: (segment: Condition) => Piece): Piece {
  const bound = (index: number | undefined): Piece => atom(index === undefined ? "None" : `Some(${index})`);
  const segments = path.map((segment) => {
    if (typeof segment === "string") return scope.fill(SEGMENTS.key, { key: atom(scalaString(segment)) });
    if (typeof segment === "number") return scope.fill(SEGMENTS.index, { index: atom(String(segment)) });
    if (isDescent(segment)) return scope.fill(SEGMENTS.search, { key: atom(scalaString(segment.descend)) });
    if (isCondition(segment)) return scope.fill(SEGMENTS.condition, { condition: conditionOf(segment) });
    if (!isSlice(segment)) return scope.fill(SEGMENTS.every);
    const { start, end, step } = segment.slice;
    return scope.fill(SEGMENTS.slice, { start: bound(start), end: bound(end), step: atom(String(step)) });
  });
  return called("List", ...segments);
}
