import { jsonEquals } from "../json/values/compare.ts";
import { formatPath, type PlainPath } from "../json/paths/path.ts";
import { childOf } from "../json/paths/select.ts";
import { recurseOnHeap } from "../json/values/deep-recursion.ts";
import {
  documentOf,
  isContainer,
  type Container,
  type Json,
  type JsonArray,
  type JsonObject,
} from "../json/values/value.ts";
import { alignItems, stayers, stemsFrom } from "./align.ts";
import { cheapPreview, pathWithin, samePlace } from "./provenance.ts";

export type ChangeKind = "added" | "removed" | "changed" | "moved";

/** One line of the Changes view: plain data. */
export interface Change {
  readonly kind: ChangeKind;
  /** Where the value is now; for a removed one, where it was. */
  readonly path: string;
  /** Where a moved value was. */
  readonly from?: string;
  /** Previews. An added or moved value has only `after`, and a removed one only `before`. */
  readonly before?: string;
  readonly after?: string;
}

export interface Diff {
  readonly changes: readonly Change[];
  /** False if there are more changes than the limit. */
  readonly complete: boolean;
}

const PREVIEW_WIDTH = 80;

/** The first `limit` changes. Key order is no change; a number's spelling is. What both share is not looked into. */
export function diffJson(before: Json, after: Json, limit: number): Diff {
  const { edits, complete } = findEdits(before, after, limit);
  const changes = edits.map(({ kind, was, now }) => ({
    kind,
    path: formatPath((now ?? was)!.path),
    ...(kind === "moved"
      ? { from: formatPath(was!.path) }
      : was && { before: cheapPreview(was.value, PREVIEW_WIDTH) }),
    ...(now && { after: cheapPreview(now.value, PREVIEW_WIDTH) }),
  }));
  return { changes, complete };
}

export interface Spot {
  readonly path: PlainPath;
  readonly value: Json;
}

export interface Edit {
  readonly kind: ChangeKind;
  readonly was?: Spot;
  readonly now?: Spot;
}

/** @param effort how many children it may look at before it gives up */
export function findEdits(
  before: Json,
  after: Json,
  limit: number,
  effort = Infinity,
): { edits: Edit[]; complete: boolean } {
  // A removal and an addition may yet turn out to be one move.
  const differ = new Differ(2 * limit + 1, effort);
  differ.compare({ path: [], value: before }, { path: [], value: after });
  const edits = differ.withMoves();
  return { edits: edits.slice(0, limit), complete: !differ.stopped && edits.length <= limit };
}

function below({ path, value }: Spot, segment: string | number): Spot {
  return { path: [...path, segment], value: childOf(value, segment)! };
}

function namesOf(container: Container): readonly (string | number)[] {
  return container.kind === "object" ? container.keys : container.slots.map((_, i) => i);
}

/** The same unopened part of the input stands at both indexes. */
function sharedSlot(a: Container, i: number, b: Container, j: number): boolean {
  return a.slots[i] === b.slots[j] && (typeof a.slots[i] !== "number" || a.origin === b.origin);
}

type Pair = readonly [was: Spot, now: Spot];

/** Yields the pairs below it that are to be compared in turn. */
type Comparing<Result = void> = Generator<Pair, Result, void>;

class Differ {
  stopped = false;
  private edits: Edit[] = [];
  /** Parts of a parsed or split string all have that string's place, which tells nothing about moves. */
  private readonly vague = new Set<Edit>();

  constructor(
    private readonly limit: number,
    private effort: number,
  ) {}

  compare(was: Spot, now: Spot): void {
    recurseOnHeap<Pair, void>([was, now], (pair) => this.level(...pair));
  }

  private *level(was: Spot, now: Spot): Comparing {
    const [a, b] = [was.value, now.value];
    if (this.stopped || a === b || (a.untouched && b.untouched && samePlace(a, b))) return;
    if (isContainer(a) && isContainer(b)) {
      if (!samePlace(a, b) && ((yield* this.unwrapped(was, now)) || (yield* this.wrapped(was, now)))) return;
      if (a.kind === "object" && b.kind === "object") return yield* this.members(was, a, now, b);
      if (a.kind === "array" && b.kind === "array") return yield* this.items(was, a, now, b);
    } else if (a.kind === "number" && b.kind === "number" ? a.text === b.text : this.sameScalar(a, b)) return;
    this.note({ kind: "changed", was, now });
  }

  /** The edits, with every added value that was in a removed one turned into a move. */
  withMoves(): Edit[] {
    const found = this.edits;
    const removed = found.filter((edit) => edit.kind === "removed" && !this.vague.has(edit));
    const used = new Set<Edit>();
    const replaced = new Map<Edit, Edit[]>();
    for (const edit of found) {
      if (edit.kind !== "added" || this.vague.has(edit)) continue;
      for (const source of removed) {
        const whole = !used.has(source) && samePlace(source.was!.value, edit.now!.value);
        const way = whole ? [] : pathWithin(source.was!.value, edit.now!.value);
        if (!way) continue;
        if (whole) used.add(source);
        this.edits = [];
        const was = way.reduce(below, source.was!);
        this.compare(was, edit.now!);
        replaced.set(edit, [{ kind: "moved", was, now: edit.now }, ...this.edits]);
        break;
      }
    }
    return found.flatMap((edit) => replaced.get(edit) ?? (used.has(edit) ? [] : edit));
  }

  private sameScalar(a: Json, b: Json): boolean {
    return a.kind === b.kind && this.spend(Math.min(a.size, b.size) >> 10) && jsonEquals(a, b);
  }

  private spend(amount: number): boolean {
    if ((this.effort -= amount) < 0) this.stopped = true;
    return !this.stopped;
  }

  private note(edit: Edit, parent?: Json): void {
    if (this.edits.length >= this.limit) this.stopped = true;
    if (this.stopped) return;
    this.edits.push(edit);
    if (parent && samePlace(parent, (edit.was ?? edit.now)!.value)) this.vague.add(edit);
  }

  private *move(was: Spot, now: Spot): Comparing {
    this.note({ kind: "moved", was, now });
    yield [was, now];
  }

  /** Notes all children of `parent` but one as removed or added. */
  private others(kind: "removed" | "added", parent: Spot, except: string | number): void {
    if (!this.spend((parent.value as Container).length)) return;
    for (const name of namesOf(parent.value as Container)) {
      if (this.stopped) return;
      if (name !== except) this.note({ kind, [kind === "added" ? "now" : "was"]: below(parent, name) });
    }
  }

  /** A part of the old value has taken its place. */
  private *unwrapped(was: Spot, now: Spot): Comparing<boolean> {
    const way = pathWithin(was.value, now.value);
    if (!way) return false;
    yield* this.move(way.reduce(below, was), now);
    way.reduce((parent, name) => (this.others("removed", parent, name), below(parent, name)), was);
    return true;
  }

  /** The old value has been put under a key of a new object. */
  private *wrapped(was: Spot, now: Spot): Comparing<boolean> {
    const wrapper = now.value;
    if (wrapper.kind !== "object" || documentOf(wrapper) || !this.spend(wrapper.length)) return false;
    const key = wrapper.keys.find((_, i) => samePlace(wrapper.at(i)!, was.value));
    if (key === undefined) return false;
    yield* this.move(was, below(now, key));
    this.others("added", now, key);
    return true;
  }

  private *members(was: Spot, a: JsonObject, now: Spot, b: JsonObject): Comparing {
    const fresh = new Map<number, string>();
    const added = new Set<string>();
    if (a.keys !== b.keys && this.spend(b.length)) {
      b.keys.forEach((key, j) => {
        if (a.indexOf(key) >= 0) return;
        added.add(key);
        const value = b.at(j)!;
        if (documentOf(value) && !samePlace(value, b) && !fresh.has(value.node)) fresh.set(value.node, key);
      });
    }
    for (let i = 0; i < a.length && this.spend(1); i++) {
      const key = a.keys[i]!;
      const j = a.keys === b.keys ? i : b.indexOf(key);
      if (j >= 0) {
        if (!sharedSlot(a, i, b, j)) yield [below(was, key), below(now, key)];
        continue;
      }
      const old = below(was, key);
      const renamed = fresh.get(old.value.node);
      if (renamed !== undefined && samePlace(old.value, b.get(renamed)!) && added.delete(renamed))
        yield* this.move(old, below(now, renamed));
      else this.note({ kind: "removed", was: old }, a);
    }
    for (const key of added) if (!this.stopped) this.note({ kind: "added", now: below(now, key) }, b);
  }

  private *items(was: Spot, a: JsonArray, now: Spot, b: JsonArray): Comparing {
    const even = a.length === b.length;
    let start = 0;
    for (; start < Math.min(a.length, b.length) && this.spend(1); start++) {
      if (sharedSlot(a, start, b, start)) continue;
      const [old, item] = [a.at(start)!, b.at(start)!];
      const kept = samePlace(old, item) && !samePlace(old, a);
      if (!kept && !(even && stemsFrom(item, old) && !samePlace(old, a))) break;
      yield [below(was, start), below(now, start)];
    }
    if (!this.spend(a.length + b.length - 2 * start)) return;

    const rest = (array: JsonArray): Json[] =>
      Array.from({ length: array.length - start }, (_, i) => array.at(start + i)!);
    const sources = alignItems(rest(a), rest(b));
    const stayed = stayers(sources);
    const used = new Set(sources);
    let next = 0;
    const removeUpTo = (end: number): void => {
      for (; next < end && !this.stopped; next++)
        if (!used.has(next)) this.note({ kind: "removed", was: below(was, start + next) }, a);
    };
    for (let j = 0; j < sources.length && !this.stopped; j++) {
      const source = sources[j]!;
      if (source < 0) this.note({ kind: "added", now: below(now, start + j) }, b);
      else if (!stayed.has(j)) yield* this.move(below(was, start + source), below(now, start + j));
      else {
        removeUpTo(source);
        yield [below(was, start + source), below(now, start + j)];
      }
    }
    removeUpTo(a.length - start);
  }
}
