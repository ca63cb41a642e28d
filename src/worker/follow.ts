import type { PlainPath } from "../json/paths/path.ts";
import { valueAtPath } from "../json/paths/select.ts";
import { NEXT } from "../json/reading/tape.ts";
import { documentOf, isContainer, sourceOf, type Json } from "../json/values/value.ts";
import { childName } from "./outline.ts";

/** The path within `value` of the part that stands for `original`, a value of the input. */
export function pathTo(value: Json, original: Json, sameKind: boolean): PlainPath | undefined {
  const source = documentOf(original)!;
  const mine = value.origin === source;
  if (mine && value.node === original.node && (!sameKind || value.kind === original.kind)) return [];
  if (!isContainer(value)) return undefined;

  const holds = (node: number): boolean =>
    sourceOf(value) === source && node <= original.node && original.node < source.cells[node + NEXT]!;
  if (value.untouched) {
    return holds(value.node)
      ? source.pathOf(original.node).slice(source.pathOf(value.node).length)
      : undefined;
  }
  for (let i = 0; i < value.length; i++) {
    const slot = value.slots[i]!;
    const rest =
      typeof slot === "number" && !holds(slot) ? undefined : pathTo(value.at(i)!, original, sameKind);
    if (rest) return [childName(value, i), ...rest];
  }
  return undefined;
}

/**
 * Where the value at `path` in `input` is in `later`, after steps have moved it. A value that a step
 * replaced is still found under its old key, if its parent is.
 */
export function follow(input: Json, path: PlainPath, later: Json): PlainPath | undefined {
  if (later === input) return path;
  const original = valueAtPath(input, path);
  if (!original) return undefined;
  const direct = pathTo(later, original, true) ?? pathTo(later, original, false);
  if (direct || path.length === 0) return direct;
  const parent = follow(input, path.slice(0, -1), later);
  const guess = parent && [...parent, path.at(-1)!];
  const found = guess && valueAtPath(later, guess);
  return found && !documentOf(found) ? guess : undefined;
}
