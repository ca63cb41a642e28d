/*
 * The fast path of a large document that is mostly one list. If the recipe treats each item by itself, all its steps
 * run on one slice of the list after another, and each slice's result is printed at once. The data is then still in the
 * processor's cache, and what the steps build is garbage before the collector has to move it.
 *
 * Only a run that has nothing to report ends here. After an error, a warning or a hint, the caller runs the recipe in
 * the plain way, so that these are the same with and without slices.
 */
import { Failure, LimitReached } from "../../engine/issues/failure.ts";
import { listAfter } from "../../engine/recipe/item-wise.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { runWithinLimits, startRun } from "../../engine/run.ts";
import { HintCollector } from "../../insight/hint-collector.ts";
import type { KeyPath } from "../../json/paths/path.ts";
import { valueAtPath } from "../../json/paths/select.ts";
import { printBytes } from "../../json/printing/print.ts";
import { Printer } from "../../json/printing/printer.ts";
import type { JsonDocument } from "../../json/reading/document.ts";
import { NEXT, NODE, START } from "../../json/reading/tape.ts";
import { jsonNumber } from "../../json/values/build.ts";
import type { Json, JsonArray, JsonObject } from "../../json/values/value.ts";

const SLICE_BYTES = 1 << 15;
const LEAST_SLICES = 32;
/** The text is held until the run has succeeded. One that grows more than this is better printed from values. */
const MOST_GROWTH = 8;

/** Prints as a zero byte, which no JSON text has. */
const GAP = jsonNumber("\0");

/** The list that is all of the document but for a slice's worth, which every slice's run goes through again. */
function mainList(input: Json, sliceBytes: number): KeyPath | undefined {
  const path: string[] = [];
  for (let value = input; value.kind !== "array";) {
    if (value.kind !== "object" || value.length > 100) return undefined;
    const index = value.values().findIndex(({ size }) => size >= input.size - sliceBytes);
    if (index < 0) return undefined;
    path.push(value.keys[index]!);
    value = value.at(index)!;
  }
  return path;
}

function replaced(value: Json, path: KeyPath, part: Json): Json {
  if (path.length === 0) return part;
  const object = value as JsonObject;
  return object.with(path[0]!, replaced(object.get(path[0]!)!, path.slice(1), part));
}

/** The input with one slice after another in the place of its list. */
function* slicesOf(input: Json, path: KeyPath, sliceBytes: number): Generator<Json> {
  const list = valueAtPath(input, path) as JsonArray;
  const { cells } = list.origin as JsonDocument;
  const end = cells[list.node + NEXT]!;
  for (let item = list.node + NODE; item < end;) {
    const items = itemsFrom(item, end, cells, sliceBytes);
    item = cells[items.at(-1)! + NEXT]!;
    yield replaced(input, path, list.withSlots(items));
  }
}

function itemsFrom(first: number, end: number, cells: Int32Array, bytes: number): number[] {
  const items: number[] = [];
  const until = cells[first + START]! + bytes;
  for (let item = first; item < end && cells[item + START]! < until; item = cells[item + NEXT]!)
    items.push(item);
  return items;
}

/** Most slips show in the first items, and it is then no use to go on. */
function startsWell(recipe: Recipe, firstSlice: Json): boolean {
  const collector = new HintCollector(recipe);
  return collector.run(firstSlice).ok && collector.takeHints().length === 0;
}

/** The text of the result with its line end, or nothing if the recipe must be run in the plain way. */
export function runInSlices(
  recipe: Recipe,
  input: Json,
  indent: number,
  sliceBytes = SLICE_BYTES,
  leastSlices = LEAST_SLICES,
): Uint8Array[] | undefined {
  const isLarge = input.untouched && input.size >= leastSlices * sliceBytes && recipe.steps.length > 0;
  const from = isLarge ? mainList(input, Math.max(sliceBytes, 100)) : undefined;
  const to = from && listAfter(recipe, from);
  const [firstSlice] = to ? slicesOf(input, from, sliceBytes) : [];
  if (!to || !firstSlice || !startsWell(recipe, firstSlice)) return undefined;

  const collector = new HintCollector(recipe);
  const program = collector.programFor(input);
  const context = startRun(program, input);
  // A slice may grow by half of its share, so that no run succeeds here that would pass the limit as a whole.
  context.sizeLimit *= Math.min(1, sliceBytes / input.size) / 2;
  const printer = new Printer(4 * sliceBytes, indent);
  const pieces: Uint8Array[] = [];
  let printed = 0;
  let result: Json = input;
  for (const slice of slicesOf(input, from, sliceBytes)) {
    const outcome = runWithinLimits(program.run, slice, context);
    if (outcome instanceof Failure || outcome instanceof LimitReached || context.warnings.length > 0)
      return undefined;
    const items = valueAtPath((result = outcome), to) as JsonArray;
    if (items.length === 0) continue;
    if (printed > 0) printer.byte(0x2c);
    printer.children(items, 0, items.length, to.length + 1);
    printed += printer.length;
    if (printed > MOST_GROWTH * input.size) return undefined;
    pieces.push(printer.take().slice());
  }
  if (collector.takeHints().length > 0) return undefined;

  const around = printBytes(replaced(result, to, GAP), indent);
  const gap = around.indexOf(0);
  const lastLine = printed > 0 && indent > 0 ? `\n${" ".repeat(indent * to.length)}` : "";
  const text = (ascii: string): Uint8Array => new TextEncoder().encode(ascii);
  return [
    around.subarray(0, gap),
    text("["),
    ...pieces,
    text(`${lastLine}]`),
    around.subarray(gap + 1),
    text("\n"),
  ];
}
