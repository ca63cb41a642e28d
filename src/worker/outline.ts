import type { JsonDocument } from "../json/reading/document.ts";
import type { PlainPath } from "../json/paths/path.ts";
import { count, preview } from "../json/printing/preview.ts";
import { printJson } from "../json/printing/print.ts";
import { NEXT, NODE, WIDE_FROM } from "../json/reading/tape.ts";
import {
  documentOf,
  sourceOf,
  isContainer,
  valueAt,
  type Container,
  type Json,
  type Slot,
} from "../json/values/value.ts";
import type { Mark, Opening, Row } from "./protocol.ts";

/*
 * A value as the rows of its indented text, without printing it: any window of rows costs about as much
 * in a document of 100 MB as in a small one.
 */

const LONGEST_TEXT = 2000;

export function isOpenable(value: Json): value is Container {
  if (!isContainer(value)) return false;
  return value.untouched
    ? documentOf(value)!.cells[value.node + NEXT]! > value.node + NODE
    : value.length > 0;
}

/** For each node, how many containers with children start before it. Each of them has a closing row. */
const closers = new WeakMap<JsonDocument, Int32Array>();

function closersOf(source: JsonDocument): Int32Array {
  let sums = closers.get(source);
  if (!sums) {
    const { cells } = source;
    const nodes = cells[NEXT]! / NODE;
    sums = new Int32Array(nodes + 1);
    for (let i = 0; i < nodes; i++)
      sums[i + 1] = sums[i]! + (cells[i * NODE + NEXT]! > (i + 1) * NODE ? 1 : 0);
    closers.set(source, sums);
  }
  return sums;
}

function nodeRows(source: JsonDocument, node: number): number {
  const next = source.cells[node + NEXT]!;
  if (next === node + NODE) return 1;
  // The index also holds the members that a duplicate key hides.
  if (source.duplicates.length > 0) return containerRows(valueAt(source, node) as Container);
  const sums = closersOf(source);
  return (next - node) / NODE + sums[next / NODE]! - sums[node / NODE]!;
}

function slotRows(container: Container, slot: Slot): number {
  return typeof slot === "number" ? nodeRows(sourceOf(container)!, slot) : rowCount(slot);
}

const knownStarts = new WeakMap<readonly Slot[], Float64Array>();

/** The row of each child, counted from the container's own, and last the closing row. */
export function childStarts(container: Container): Float64Array {
  const { slots } = container;
  let starts = knownStarts.get(slots);
  if (!starts) {
    starts = new Float64Array(slots.length + 1);
    starts[0] = 1;
    for (let i = 0; i < slots.length; i++) starts[i + 1] = starts[i]! + slotRows(container, slots[i]!);
    if (slots.length >= WIDE_FROM) knownStarts.set(slots, starts);
  }
  return starts;
}

function containerRows(container: Container): number {
  const { slots } = container;
  if (slots.length >= WIDE_FROM) return childStarts(container)[slots.length]! + 1;
  let rows = slots.length > 0 ? 2 : 1;
  for (const slot of slots) rows += slotRows(container, slot);
  return rows;
}

export function rowCount(value: Json): number {
  if (!isContainer(value)) return 1;
  return value.untouched ? nodeRows(documentOf(value)!, value.node) : containerRows(value);
}

/** The last child that starts at or before `row`. */
export function childAtRow(starts: Float64Array, row: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (starts[middle]! <= row) low = middle;
    else high = middle;
  }
  return low;
}

export function childName(container: Container, index: number): string | number {
  return container.kind === "object" ? container.keys[index]! : index;
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** What a viewer shows. */
export interface Outline {
  readonly value: Json;
  /** The value is an array of JSON Lines records, which are shown one below the other. */
  readonly records: boolean;
}

export function outlineLength({ value, records }: Outline): number {
  return records ? Math.max(0, rowCount(value) - 2) : rowCount(value);
}

/** Which containers are folded, as seen from one value of an outline. */
export interface Folding {
  /** As `childStarts`, with folded containers as one row. Nothing if this container is folded itself. */
  starts(container: Container): Float64Array | undefined;
  child(name: string | number): Folding;
}

const UNFOLDED: Folding = { starts: childStarts, child: () => UNFOLDED };

export interface RowOptions {
  /** Number the rows by their line in the input, not by their position. */
  readonly sourceLines?: boolean;
  readonly folding?: Folding;
  /** @param whole the row stands for everything inside the value too */
  markOf?(value: Json, whole: boolean): Mark | undefined;
}

export function outlineRows(outline: Outline, from: number, amount: number, options: RowOptions = {}): Row[] {
  const { sourceLines, folding = UNFOLDED, markOf } = options;
  const hidden = outline.records ? 1 : 0;
  const end = from + amount;
  const rows: Row[] = [];

  /** `row` counts the rows that are shown, and `at` all rows. */
  const visit = (
    value: Json,
    path: PlainPath,
    row: number,
    at: number,
    comma: boolean,
    folds: Folding,
  ): void => {
    const depth = path.length - hidden;
    const add = (shown: number, position: number, text: string, fold?: Row["fold"]): void => {
      if (shown < from || shown >= end || depth < 0) return;
      const closing = shown > row;
      const source = sourceLines ? documentOf(value) : undefined;
      const span = source?.span(value.node);
      const line = span ? source!.positions.at(closing ? span.end - 1 : span.start).line : position + 1;
      const mark = closing ? undefined : markOf?.(value, fold === "closed");
      rows.push({ depth, text, path, line, at: position, fold, mark });
    };
    const name = path.at(-1);
    const label = typeof name === "string" ? `${cut(JSON.stringify(name))}: ` : "";
    const after = comma && depth > 0 ? "," : "";
    if (!isOpenable(value)) return add(row, at, label + cut(printJson(value)) + after);

    const starts = folds.starts(value);
    if (!starts) return add(row, at, label + foldedText(value) + after, "closed");
    const all = folds === UNFOLDED ? starts : childStarts(value);
    add(row, at, label + (value.kind === "object" ? "{" : "["), path.length > 0 ? "open" : undefined);
    for (let i = childAtRow(starts, from - row); i < value.length && row + starts[i]! < end; i++) {
      const child = childName(value, i);
      visit(
        value.at(i)!,
        [...path, child],
        row + starts[i]!,
        at + all[i]!,
        i < value.length - 1,
        folds.child(child),
      );
    }
    add(row + starts[value.length]!, at + all[value.length]!, (value.kind === "object" ? "}" : "]") + after);
  };
  visit(outline.value, [], -hidden, -hidden, false, folding);
  return rows;
}

/** A record is known by its first values, and a list by its length. */
function foldedText(container: Container): string {
  return container.kind === "object" ? preview(container, 80) : `[… ${count(container.length, "item")}]`;
}

/** The row of the value at `path`, or of its nearest parent that exists and is shown. */
export function rowOfPath(outline: Outline, path: PlainPath, folding = UNFOLDED): number {
  let { value } = outline;
  let row = outline.records ? -1 : 0;
  for (const segment of path) {
    if (!isOpenable(value)) break;
    const index = value.kind === "object" ? value.indexOf(String(segment)) : Number(segment);
    const starts = folding.starts(value);
    if (!starts || !(index >= 0 && index < value.length)) break;
    row += starts[index]!;
    folding = folding.child(childName(value, index));
    value = value.at(index)!;
  }
  return Math.max(0, row);
}

/** How many rows travel with a report. */
export const OPENING_ROWS = 200;

export function opening(outline: Outline, sourceLines = false): Opening<Row> {
  return { length: outlineLength(outline), first: outlineRows(outline, 0, OPENING_ROWS, { sourceLines }) };
}
