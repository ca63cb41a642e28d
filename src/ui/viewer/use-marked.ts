import { useEffect, useRef } from "react";
import { isWildcard, type PlainPath } from "../../json/paths/path.ts";
import type { View } from "../../worker/protocol.ts";
import { useMapping } from "../mapper/mapping.ts";
import { useAnswer } from "../state/ask.ts";

/** Whether the mapper's chosen row makes the value at a path of the result. The first such value is brought into sight. */
export function useMarked(view: View, reveal: (row: number) => void): (path: PlainPath) => boolean {
  const marked = useMapping((state) => (view === "result" ? state.inResult : undefined));
  const first = useAnswer("resultRow", marked && [marked])?.answer;
  const latest = useRef(reveal);
  useEffect(() => {
    latest.current = reveal;
  });
  useEffect(() => {
    if (first !== undefined) latest.current(first);
  }, [first]);
  return (path) =>
    marked?.every((segment, at) => at < path.length && (isWildcard(segment) || segment === path[at])) ??
    false;
}
