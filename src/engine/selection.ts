import { EVERY, isDescent, isFromEnd, isKeyPath, isSelector, isWildcard } from "../json/paths/path.ts";
import type { Path, Segment, Selector } from "../json/paths/path.ts";
import { selectedPositions, type Holds } from "../json/paths/select.ts";
import { recurseOnHeap, SAFE_RECURSION_HEIGHT } from "../json/values/deep-recursion.ts";
import { withChildren } from "../json/values/build.ts";
import { oncePerKeyList } from "../json/values/key-list.ts";
import { isContainer, nestsAt, type Container, type JsonObject, type Slot } from "../json/values/value.ts";

function isNarrowing(segment: Segment | undefined): segment is Selector | number {
  return isFromEnd(segment) || (isSelector(segment) && !isWildcard(segment));
}

/** What is left of some paths inside each child of a container: a list by position, or the same for all. */
type Below = readonly Selection[] | Selection;

function belowAt(below: Below, index: number): Selection {
  return below instanceof Selection ? below : below[index]!;
}

/** Several paths, matched together while walking down a value. */
export class Selection {
  /** One of the paths ends here. */
  readonly complete: boolean;
  /** One of the paths goes on with `[*]`, a slice or a condition. */
  readonly wild: boolean;
  readonly empty: boolean;
  /** The keys with which the paths go on, if none goes on in another way. */
  readonly keys: readonly string[] | undefined;
  private readonly named = new Set<string | number>();
  private readonly known = new Map<string | number | undefined, Selection>();
  /** The first segments that take children by more than their name: slices, conditions and indexes from the end. */
  private readonly narrowing: readonly (Selector | number)[];
  /** By which of those take a child: the paths as they then stand, with `[*]` in their place or left out. */
  private readonly settled = new Map<string, Selection>();

  constructor(private readonly paths: readonly Path[]) {
    this.complete = paths.some((path) => path.length === 0);
    this.wild = paths.some((path) => isSelector(path[0]));
    this.narrowing = paths.flatMap(([first]) => (isNarrowing(first) ? [first] : []));
    this.empty = paths.length === 0;
    const firsts = [...new Set(paths.map(([first]) => first))];
    this.keys = isKeyPath(firsts as Path) ? (firsts as string[]) : undefined;
    for (const first of firsts) {
      if (isDescent(first)) this.named.add(first.descend);
      else if (first !== undefined && !isSelector(first)) this.named.add(first);
    }
  }

  /** For each child of `container`, what is left of the paths inside it. */
  belowEach(container: Container, holds: Holds): Below {
    if (this.narrowing.length > 0) return this.belowNarrowed(container, holds);
    if (this.named.size === 0) return this.below("");
    return container.kind === "object" ? this.belowKeys(container.keyList) : this.belowItems(container);
  }

  private readonly belowKeys = oncePerKeyList(({ names }) => names.map((name) => this.below(name)));

  private belowItems(array: Container): Below {
    return array.slots.map((_, index) => this.below(index));
  }

  private belowNarrowed(container: Container, holds: Holds): Below {
    const taken = this.narrowing.map((segment) => {
      if (typeof segment !== "number") return new Set(selectedPositions(container, segment, holds));
      return new Set(container.kind === "array" ? [container.length + segment] : []);
    });
    return container.slots.map((_, index) =>
      this.settle(taken.map((positions) => positions.has(index))).below(
        container.kind === "object" ? container.keys[index]! : index,
      ),
    );
  }

  private settle(takes: readonly boolean[]): Selection {
    let selection = this.settled.get(takes.join());
    if (!selection) {
      let next = 0;
      const paths = this.paths.flatMap((path) =>
        !isNarrowing(path[0]) ? [path] : takes[next++] ? [path.with(0, EVERY)] : [],
      );
      this.settled.set(takes.join(), (selection = new Selection(paths)));
    }
    return selection;
  }

  /** What is left of the paths inside the child `name`, if none of them narrows here. */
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

/** Sifts one container, and calls `inner` for each child that the selection goes on into. */
type Level = (
  container: Container,
  selection: Selection,
  holds: Holds,
  inner: (child: Container, below: Selection, holds: Holds, index: number) => Container,
) => Container;

/** Sifts the very deep children first, so that `level` finds them done. */
function siftOnHeap(
  first: Container,
  selected: Selection,
  holds: Holds,
  level: Level,
  short: (child: Container, below: Selection, holds: Holds) => Container,
): Container {
  type Call = readonly [Container, Selection];
  return recurseOnHeap<Call, Container>([first, selected], function* ([container, selection]) {
    const done = new Map<number, Container | undefined>();
    const belowEach = selection.belowEach(container, holds);
    for (const [index, child] of container.values().entries()) {
      const below = belowAt(belowEach, index);
      if (child.height <= SAFE_RECURSION_HEIGHT || below.complete || below.empty) continue;
      const result = yield [child as Container, below];
      done.set(index, result === child ? undefined : result);
    }
    return level(container, selection, holds, (child, below, _, index) =>
      done.has(index) ? (done.get(index) ?? child) : short(child, below, holds),
    );
  });
}

/**
 * Only the selected places, and the way down to them. A container that is left empty goes too, unless a
 * `[*]` ranges over it or over its parent.
 */
export function keepSelected(container: Container, selection: Selection, holds: Holds): Container {
  return container.height > SAFE_RECURSION_HEIGHT
    ? siftOnHeap(container, selection, holds, keepByChild, keepSelected)
    : keepByChild(container, selection, holds, keepSelected);
}

const keepByChild: Level = (container, selection, holds, inner) => {
  const belowEach = selection.belowEach(container, holds);
  const old = container.slots;
  const slots = new Array<Slot | undefined>(old.length);
  let changed = false;
  let hasGaps = false;
  for (let i = 0; i < old.length; i++) {
    const below = belowAt(belowEach, i);
    if (below.complete) slots[i] = old[i];
    else if (!below.empty && nestsAt(container, i)) {
      const child = container.at(i) as Container;
      const kept = inner(child, below, holds, i);
      if (kept.length > 0 || selection.wild || below.wild) slots[i] = kept === child ? old[i] : kept;
    }
    changed ||= slots[i] !== old[i];
    hasGaps ||= slots[i] === undefined;
  }
  return changed ? withChildren(container, slots, hasGaps) : container;
};

/** All but the selected places. Indexes mean the positions before anything is removed. */
export function removeSelected(container: Container, selection: Selection, holds: Holds): Container {
  if (container.height > SAFE_RECURSION_HEIGHT)
    return siftOnHeap(container, selection, holds, removeByChild, removeSelected);
  const { keys } = selection;
  return container.kind === "object" && keys && keys.length <= FEW_KEYS
    ? removeByKey(container, keys, selection, holds)
    : removeByChild(container, selection, holds, removeSelected);
}

/** Up to here, copying an object once for each key beats looking at all its members. */
const FEW_KEYS = 3;

function removeByKey(
  object: JsonObject,
  keys: readonly string[],
  selection: Selection,
  holds: Holds,
): JsonObject {
  let rest = object;
  for (const key of keys) {
    const below = selection.below(key);
    if (below.complete) rest = rest.without(key);
    else {
      const child = rest.get(key);
      const left = child && isContainer(child) ? removeSelected(child, below, holds) : child;
      if (left !== child) rest = rest.with(key, left!);
    }
  }
  return rest;
}

const removeByChild: Level = (container, selection, holds, inner) => {
  const belowEach = selection.belowEach(container, holds);
  let slots: (Slot | undefined)[] | undefined;
  let hasGaps = false;
  for (let i = 0; i < container.length; i++) {
    const below = belowAt(belowEach, i);
    if (below.complete) {
      (slots ??= container.slots.slice())[i] = undefined;
      hasGaps = true;
    } else if (!below.empty && nestsAt(container, i)) {
      const child = container.at(i) as Container;
      const rest = inner(child, below, holds, i);
      if (rest !== child) (slots ??= container.slots.slice())[i] = rest;
    }
  }
  return slots ? withChildren(container, slots, hasGaps) : container;
};
