import type { PlainPath } from "../json/paths/path.ts";
import { grouped, KIND_NAMES, preview } from "../json/printing/preview.ts";
import { valueAtPath } from "../json/paths/select.ts";
import { NEXT } from "../json/reading/tape.ts";
import { documentOf, isContainer, type Json } from "../json/values/value.ts";

/** Both stem from one place in the input, though either may have been edited. */
export function samePlace(a: Json, b: Json): boolean {
  return a.node === b.node && a.origin === b.origin && documentOf(a) !== undefined;
}

/** Whether the place of `inner` in the input is that of `outer`, or within it. */
export function placeHolds(outer: Json, inner: Json): boolean {
  const source = documentOf(outer);
  if (!source || source !== inner.origin) return false;
  return outer.node <= inner.node && inner.node < source.cells[outer.node + NEXT]!;
}

/** The way down from `outer` to where `inner` stands in it, if it still stands where it did in the input. */
export function pathWithin(outer: Json, inner: Json): PlainPath | undefined {
  if (outer.node === inner.node || !placeHolds(outer, inner)) return undefined;
  const source = documentOf(outer)!;
  const path = source.pathOf(inner.node).slice(source.pathOf(outer.node).length);
  const found = valueAtPath(outer, path);
  return found && samePlace(found, inner) ? path : undefined;
}

/** A string of more bytes than this is not decoded just to be shown or looked at. */
export const LONG_STRING = 65_536;

/** As `preview`, but it does not decode a long string. */
export function cheapPreview(value: Json, width?: number): string {
  const long = value.kind === "string" && value.size > LONG_STRING;
  return long ? `a text of ${grouped(Math.round(value.size / 1000))} KB` : preview(value, width);
}

/** A value with its type, for a sentence: `the text "30"`, `an array`. */
export function typed(value: Json): string {
  if (isContainer(value) || value.kind === "null") return KIND_NAMES[value.kind];
  return `the ${value.kind === "string" ? "text" : value.kind} ${cheapPreview(value)}`;
}
