import { jsonEquals } from "../json/values/compare.ts";
import { parsePath } from "../json/paths/parse-path.ts";
import { isCondition } from "../json/paths/path.ts";
import { select } from "../json/paths/select.ts";
import type { Container, Json, JsonArray, JsonObject } from "../json/values/value.ts";
import type { Step } from "../engine/recipe/recipe.ts";
import { samePlace } from "./provenance.ts";

export type EditPhrase =
  `${"added" | "removed"} ${"key" | "item"}` | "renamed key" | "moved value" | "changed value";

export type Tally = Map<EditPhrase, number>;

export function addTo(tally: Tally, phrase: EditPhrase, amount = 1): void {
  if (amount > 0) tally.set(phrase, (tally.get(phrase) ?? 0) + amount);
}

/** The page describes every step after each edit, also those whose results it has kept. */
const counted = new WeakMap<Json, { before: Json; tally: Tally }>();

/** How many edits of each kind the step made. It looks only into the parts that the step has rebuilt. */
export function countEdits(step: Step, before: Json, after: Json): Tally {
  const known = counted.get(after);
  if (known?.before === before) return known.tally;
  const tally =
    (step.op === "rename" && countMoves(step.from, step.to, before)) || new Counter(before, after).tally;
  counted.set(after, { before, tally });
  return tally;
}

/** A move to another parent looks like a removal and an addition, so it is counted by its path. */
function countMoves(fromText: string, toText: string, before: Json): Tally | undefined {
  const [from, to] = [parsePath(fromText), parsePath(toText)];
  if (from.some(isCondition)) return undefined;
  if (JSON.stringify(from.slice(0, -1)) === JSON.stringify(to.slice(0, -1))) return undefined;
  return new Map([["moved value", select(before, from).length]]);
}

class Counter {
  readonly tally: Tally = new Map();

  constructor(before: Json, after: Json) {
    this.compare(before, after);
  }

  private compare(a: Json, b: Json): void {
    if (a === b || (a.untouched && b.untouched && samePlace(a, b))) return;
    if (a.kind === "object" && b.kind === "object") this.members(a, b);
    else if (a.kind === "array" && b.kind === "array") this.items(a, b);
    else if (a.kind === "number" && b.kind === "number" ? a.text !== b.text : !jsonEquals(a, b))
      addTo(this.tally, "changed value");
  }

  private children(a: Container, i: number, b: Container, j: number): void {
    const slot = a.slots[i];
    if (slot !== b.slots[j] || (typeof slot === "number" && a.origin !== b.origin))
      this.compare(a.at(i)!, b.at(j)!);
  }

  private members(a: JsonObject, b: JsonObject): void {
    let paired = 0;
    for (let i = 0; i < a.length; i++) {
      let j = a.keys === b.keys ? i : b.indexOf(a.keys[i]!);
      if (j < 0 && isRenamed(a, i, b)) {
        addTo(this.tally, "renamed key");
        j = i;
      }
      if (j < 0) continue;
      paired++;
      this.children(a, i, b, j);
    }
    addTo(this.tally, "removed key", a.length - paired);
    addTo(this.tally, "added key", b.length - paired);
  }

  /** Where items are gone, the rest are known by their places in the input. */
  private items(a: JsonArray, b: JsonArray): void {
    let spare = a.length - b.length;
    addTo(this.tally, spare > 0 ? "removed item" : "added item", Math.abs(spare));
    for (let i = 0, j = 0; i < a.length && j < b.length; i++) {
      if (spare > 0 && a.slots[i] !== b.slots[j] && !samePlace(a.at(i)!, b.at(j)!)) spare--;
      else this.children(a, i, b, j++);
    }
  }
}

/** A renamed member keeps its position and its value's place. */
function isRenamed(a: JsonObject, index: number, b: JsonObject): boolean {
  if (index >= b.length || a.indexOf(b.keys[index]!) >= 0) return false;
  const [old, now] = [a.at(index)!, b.at(index)!];
  return old.origin === now.origin && old.node === now.node;
}
