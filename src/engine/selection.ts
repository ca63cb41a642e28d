import { sharedKeys } from "../json/values/lists.ts";
import { isDescent, isKeyPath, isWildcard, type Path } from "../json/paths/path.ts";
import { SAFE_RECURSION_HEIGHT, recurseOnHeap } from "../json/values/deep-recursion.ts";
import { isContainer, type Container, type JsonObject, type Slot } from "../json/values/value.ts";

/** Several paths, matched together while walking down a value. */
export class Selection {
  /** One of the paths ends here. */
  readonly complete: boolean;
  /** One of the paths goes on with `[*]`. */
  readonly wild: boolean;
  readonly empty: boolean;
  /** The keys with which the paths go on, if none goes on in another way. */
  readonly keys: readonly string[] | undefined;
  private readonly named = new Set<string | number>();
  private readonly known = new Map<string | number | undefined, Selection>();

  constructor(private readonly paths: readonly Path[]) {
    this.complete = paths.some((path) => path.length === 0);
    this.wild = paths.some((path) => isWildcard(path[0]));
    this.empty = paths.length === 0;
    const firsts = [...new Set(paths.map(([first]) => first))];
    this.keys = isKeyPath(firsts as Path) ? (firsts as string[]) : undefined;
    for (const first of firsts) {
      if (isDescent(first)) this.named.add(first.descend);
      else if (first !== undefined && !isWildcard(first)) this.named.add(first);
    }
  }

  /** What is left of the paths inside the child `name`. */
  below(name: string | number): Selection {
    const key = this.named.has(name) ? name : undefined;
    let next = this.known.get(key);
    if (!next) this.known.set(key, (next = this.advance(key)));
    return next;
  }

  private advance(name: string | number | undefined): Selection {
    const rests = new Map<string, Path>();
    const add = (path: Path): unknown => rests.set(JSON.stringify(path), path);
    for (const path of this.paths) {
      const [first] = path;
      if (first === undefined) continue;
      if (isDescent(first)) add(path);
      if (first === name || isWildcard(first) || (isDescent(first) && first.descend === name))
        add(path.slice(1));
    }
    const paths = [...rests.values()];
    const same = paths.length === this.paths.length && paths.every((path, i) => path === this.paths[i]);
    return same ? this : new Selection(paths);
  }
}

/** Rebuilds `container` from the children for which `choose` gives a slot; the same container if that is all of them. */
function sift(
  container: Container,
  choose: (name: string | number, index: number) => Slot | undefined,
): Container {
  const keys = container.kind === "object" ? container.keys : undefined;
  const old = container.slots;
  const keptKeys: string[] = [];
  const slots: Slot[] = [];
  let changed = false;
  for (let i = 0; i < old.length; i++) {
    const slot = choose(keys ? keys[i]! : i, i);
    changed ||= slot !== old[i];
    if (slot === undefined) continue;
    slots.push(slot);
    if (keys) keptKeys.push(keys[i]!);
  }
  if (!changed) return container;
  // A list that grew by pushing holds spare room, which adds up over a million records.
  const exact = slots.slice();
  return container.kind === "object"
    ? container.withSlots(sharedKeys(keptKeys), exact)
    : container.withSlots(exact);
}

/** Sifts one container, and calls `inner` for each child that the selection goes on into. */
type Level = (
  container: Container,
  selection: Selection,
  inner: (child: Container, below: Selection, index: number) => Container,
) => Container;

/** Sifts the very deep children first, so that `level` finds them done. */
function siftOnHeap(
  first: Container,
  selected: Selection,
  level: Level,
  short: (child: Container, below: Selection) => Container,
): Container {
  type Call = readonly [Container, Selection];
  return recurseOnHeap<Call, Container>([first, selected], function* ([container, selection]) {
    const done = new Map<number, Container | undefined>();
    for (const [index, child] of container.values().entries()) {
      const below = selection.below(container.kind === "object" ? container.keys[index]! : index);
      if (child.height <= SAFE_RECURSION_HEIGHT || below.complete || below.empty) continue;
      const result = yield [child as Container, below];
      done.set(index, result === child ? undefined : result);
    }
    return level(container, selection, (child, below, index) =>
      done.has(index) ? (done.get(index) ?? child) : short(child, below),
    );
  });
}

/**
 * Only the selected places, and the way down to them. A container that is left empty goes too, unless a
 * `[*]` ranges over it or over its parent.
 */
export function keepSelected(container: Container, selection: Selection): Container {
  return container.height > SAFE_RECURSION_HEIGHT
    ? siftOnHeap(container, selection, keepByChild, keepSelected)
    : keepByChild(container, selection, keepSelected);
}

const keepByChild: Level = (container, selection, inner) =>
  sift(container, (name, index) => {
    const below = selection.below(name);
    if (below.complete) return container.slots[index];
    if (below.empty) return undefined;
    const child = container.at(index)!;
    if (!isContainer(child)) return undefined;
    const kept = inner(child, below, index);
    return kept.length > 0 || selection.wild || below.wild ? kept : undefined;
  });

/** All but the selected places. Indexes mean the positions before anything is removed. */
export function removeSelected(container: Container, selection: Selection): Container {
  if (container.height > SAFE_RECURSION_HEIGHT)
    return siftOnHeap(container, selection, removeByChild, removeSelected);
  const { keys } = selection;
  return container.kind === "object" && keys && keys.length <= FEW_KEYS
    ? removeByKey(container, keys, selection)
    : removeByChild(container, selection, removeSelected);
}

/** Up to here, copying an object once for each key beats looking at all its members. */
const FEW_KEYS = 3;

function removeByKey(object: JsonObject, keys: readonly string[], selection: Selection): JsonObject {
  let rest = object;
  for (const key of keys) {
    const below = selection.below(key);
    if (below.complete) rest = rest.without(key);
    else {
      const child = rest.get(key);
      const left = child && isContainer(child) ? removeSelected(child, below) : child;
      if (left !== child) rest = rest.with(key, left!);
    }
  }
  return rest;
}

const removeByChild: Level = (container, selection, inner) =>
  sift(container, (name, index) => {
    const below = selection.below(name);
    if (below.complete) return undefined;
    if (below.empty) return container.slots[index];
    const child = container.at(index)!;
    const rest = isContainer(child) ? inner(child, below, index) : child;
    return rest === child ? container.slots[index] : rest;
  });
