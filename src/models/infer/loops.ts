import { EVERY, startsWith } from "../../json/paths/path.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { casesOf, factsAt, settled, type Facts, type Part } from "../facts/facts.ts";
import { columnsOf, kindsOf, ofKind, share, valuesAt, type Columns } from "./values.ts";

/** A path from an object to more objects of its own shape. */
export type Loop = readonly Part[];

/** Enough for `replies.data.children[*].data`. */
const LONGEST_LOOP = 5;
const MOST_LOOPS = 16;

/**
 * Finds the recursion in `objects`.
 * @param kindAt what the objects at a path below them are, if that is settled
 * @returns the loops, and the objects with all that those lead to
 */
export function unrolled(
  objects: readonly JsonObject[],
  facts: Facts,
  kindAt: (path: Loop, found: readonly JsonObject[]) => "map" | "class" | undefined,
): { loops: Loop[]; all: readonly JsonObject[] } {
  const { rule } = settled(facts);
  const loops: Loop[] = [];
  let all = objects;

  const search = (own: Columns, values: readonly Json[], path: Loop): Loop | undefined => {
    if (path.length > LONGEST_LOOP || loops.some((loop) => startsWith(path, loop))) return undefined;
    const found = ofKind(values, "object");
    const kind = found.length > 0 ? kindAt(path, found) : undefined;
    const map = kind === "map";
    const inner: Columns = map ? new Map() : columnsOf(found);
    if (kind !== "class" && !loops.some((loop) => startsWith(loop, path))) {
      const shared = [...inner.keys()].filter((key) => own.has(key));
      const sameRule = rule && casesOf(factsAt(facts, path)).some((one) => one.rule === rule);
      if (sameRule && shared.length > 0) return path;
      // `{id, owner: {id}}` looks alike too, so the inner objects must lead on as the outer ones do.
      const leadsOn = [path, ...loops].some(([first]) => inner.has(first as string));
      const mostly = shared.length * 2 > Math.min(own.size, inner.size);
      const alike = leadsOn && mostly && shared.every((key) => agree(own.get(key)!, inner.get(key)!));
      if (alike && !strays(all, found, path)) return path;
    }
    const items = valuesAt(map ? values : ofKind(values, "array"), [EVERY]);
    return among(own, inner, path) ?? (items.length > 0 ? search(own, items, [...path, EVERY]) : undefined);
  };
  const among = (own: Columns, columns: Columns, path: Loop): Loop | undefined => {
    for (const [key, values] of columns) {
      const found = search(own, values, [...path, key]);
      if (found) return found;
    }
    return undefined;
  };

  while (loops.length < MOST_LOOPS) {
    const own = columnsOf(all);
    const loop = among(own, own, []);
    if (!loop) break;
    loops.push(loop);
    const generations = [objects];
    for (let last = objects; last.length > 0; generations.push(last))
      last = loops.flatMap((each) => ofKind(valuesAt(last, each), "object"));
    all = generations.flat();
  }
  return { loops, all };
}

function agree(a: readonly Json[], b: readonly Json[]): boolean {
  const [first, second] = [kindsOf(a), kindsOf(b)];
  return first.length === 0 || second.length === 0 || first.some((kind) => second.includes(kind));
}

/** Whether the path, followed from the inner objects, meets other objects than it does from the outer ones. */
function strays(outer: readonly JsonObject[], inner: readonly JsonObject[], path: Loop): boolean {
  return path.some((key, i) => {
    if (i === 0 || typeof key !== "string") return false;
    const keysFrom = (start: readonly Json[]): Columns =>
      columnsOf(ofKind(valuesAt(start, path.slice(0, i)), "object"));
    const [usual, met] = [keysFrom(outer), keysFrom(inner)];
    return met.size > 0 && !met.has(key) && share([...usual.keys()], (each) => met.has(each)) <= 1 / 2;
  });
}
