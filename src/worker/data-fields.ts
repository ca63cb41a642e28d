import { EVERY, type Path } from "../json/paths/path.ts";
import { preview } from "../json/printing/preview.ts";
import type { Json, Kind } from "../json/values/value.ts";
import { spotOf } from "./input.ts";
import type { InputSpot } from "./protocol.ts";

/** A place that some values have, with `[*]` for the items of their lists. */
export interface DataField {
  readonly path: Path;
  /** The kinds that were found there, the commonest first. `null` is only named if there is no other. */
  readonly kinds: readonly Kind[];
  /** It is there, and not null, wherever it could be. */
  readonly always: boolean;
  readonly sample: string;
  /** Where the sample stands in the input. */
  readonly spot: InputSpot | undefined;
}

const MOST_FIELDS = 600;
const DEEPEST = 12;

/** Up to `most` of the lists' items, taken at even distances so that the end of a long list is seen too. */
export function someItems(values: readonly Json[], most: number): Json[] {
  const lists = values.filter((value) => value.kind === "array");
  const stride = Math.ceil(lists.reduce((sum, list) => sum + list.length, 0) / most);
  const items: Json[] = [];
  let next = 0;
  for (const list of lists) {
    for (; next < list.length; next += stride) items.push(list.at(next)!);
    next -= list.length;
  }
  return items;
}

function membersOf(values: readonly Json[]): Map<string, Json[]> {
  const members = new Map<string, Json[]>();
  for (const value of values) {
    if (value.kind !== "object") continue;
    for (const [index, key] of value.keys.slice(0, MOST_FIELDS).entries()) {
      if (!members.has(key)) members.set(key, []);
      members.get(key)!.push(value.at(index)!);
    }
  }
  return members;
}

function kindsOf(values: readonly Json[]): Kind[] {
  const counts = new Map<Kind, number>();
  for (const { kind } of values) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  if (counts.size > 1) counts.delete("null");
  return [...counts].sort((a, b) => b[1] - a[1]).map(([kind]) => kind);
}

/**
 * The fields of `values` as a tree in reading order, the values themselves first. If there are too many, the
 * deepest are left out.
 * @param mostItems how many items of each list are looked at
 */
export function dataFields(values: readonly Json[], mostItems: number): DataField[] {
  interface Place {
    readonly path: Path;
    readonly found: readonly Json[];
    readonly always: boolean;
    readonly inner: Place[];
  }
  const place = (path: Path, found: readonly Json[], everywhere: boolean): Place => ({
    path,
    found,
    always: everywhere && found.every((value) => value.kind !== "null"),
    inner: [],
  });
  const places = values.length > 0 ? [place([], values, true)] : [];
  for (const { path, found, always, inner } of places) {
    if (path.length === DEEPEST) break;
    const items = someItems(found, mostItems);
    const listsOnly = found.every((value) => value.kind === "array");
    if (items.length > 0) inner.push(place([...path, EVERY], items, always && listsOnly));
    for (const [key, members] of membersOf(found))
      inner.push(place([...path, key], members, always && members.length === found.length));
    inner.splice(MOST_FIELDS - places.length);
    places.push(...inner);
  }
  const describe = ({ path, found, always, inner }: Place): DataField[] => {
    const kinds = kindsOf(found);
    const sample = found.find((value) => value.kind === kinds[0])!;
    return [
      { path, kinds, always, sample: preview(sample), spot: spotOf(sample) },
      ...inner.flatMap(describe),
    ];
  };
  return places.slice(0, 1).flatMap(describe);
}
